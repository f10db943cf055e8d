package org.chirpstream.aligned.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.background.PartResult;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.job.state.StateCodec;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.HeldVetoes;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * {@link AlignedEvents} fed with scripted filter results. Times are seconds after the data's start.
 *
 * <pre>
 * new ScriptedSearch().finds(merger(20.1, 9)).runTo(25).veto(H1, 20, 21).out.story()
 * </pre>
 */
final class ScriptedSearch {
  private static final long STRIDE_NANOS = Gps.nanos(OverwhitenedStrain.STRIDE_SECONDS);
  private static final MassBins BINS =
      new MassBins(
          new double[] {0.15, 0.05, 0.05, 0.1, 0.1, 0.05},
          new double[] {5e-3, 5e-3, 5e-3, 5e-3, 5e-3, 5e-3});

  final Published out;
  private final EventSettings settings;

  /** Of each part of the bank: two of full length, then one for each early warning. */
  private final List<Double> cutsHz;

  private final List<Found> script = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final List<Veto> vetoesSinceCheckpoint = new ArrayList<>();
  private AlignedEvents events;
  private HeldVetoes vetoes;
  private @Nullable Checkpoint checkpoint;
  private String bankId = "first";
  private long sequence;
  private long doneNanos = Simulated.at(0);

  private record Found(int part, CoincidentCandidate candidate) {}

  private record Gap(Detector detector, Segment span) {}

  private record Label(String name, Segment span) {}

  private record Checkpoint(byte[] state, long sequence, long doneNanos) {}

  /** H1 and L1 with both follow-up stages and an event window of 1 s, unless changed. */
  ScriptedSearch(String... changes) {
    this(List.of(FollowUpStage.PROMPT, FollowUpStage.FINAL), changes);
  }

  ScriptedSearch(List<FollowUpStage> stages, String... changes) {
    Settings all =
        Settings.of(
            "cbc",
            "detectors=H1,L1",
            "coincidence.event_window=1",
            "alert.far=1e-3",
            "notice.far=1e-3",
            "early_warning.far=1e-3");
    settings = new AlignedSettings(all.with(changes)).search().events();
    cutsHz = Stream.concat(Stream.of(0.0, 0.0), settings.background().cutsHz().stream()).toList();
    out = new Published(stages);
    events = new AlignedEvents(settings, null, AlignedEvents.State.first(null), out);
    vetoes = new HeldVetoes(events, List.of(), List.of());
  }

  /** Each will be in the results of the stride in which its template ends. */
  ScriptedSearch finds(Signal... signals) {
    Arrays.stream(signals)
        .forEach(
            signal ->
                script.add(
                    new Found(cutsHz.indexOf(signal.cutHz()) + signal.part(), signal.candidate())));
    return this;
  }

  /** The detector has no data in the strides that start in this time. */
  ScriptedSearch gap(Detector detector, double fromSeconds, double toSeconds) {
    gaps.add(new Gap(detector, new Segment(Simulated.at(fromSeconds), Simulated.at(toSeconds))));
    return this;
  }

  /** Every detector's state declares this in the strides that start in this time. */
  ScriptedSearch label(String name, double fromSeconds, double toSeconds) {
    labels.add(new Label(name, new Segment(Simulated.at(fromSeconds), Simulated.at(toSeconds))));
    return this;
  }

  /** For the strides from now on. */
  ScriptedSearch bank(String id) {
    bankId = id;
    return this;
  }

  /** A hard veto arrives now. It is late if the search has passed its start. */
  ScriptedSearch veto(Detector detector, double fromSeconds, double toSeconds) {
    return add(new Veto(detector, Simulated.at(fromSeconds), Simulated.at(toSeconds), true, ""));
  }

  ScriptedSearch conditionalVeto(Detector detector, double fromSeconds, double toSeconds) {
    return add(new Veto(detector, Simulated.at(fromSeconds), Simulated.at(toSeconds), false, ""));
  }

  /** Delivers every stride that starts before this time. */
  ScriptedSearch runTo(double seconds) {
    resultsTo(seconds).forEach(this::deliver);
    return this;
  }

  /** The producers end. */
  ScriptedSearch end() {
    Segment none = new Segment(doneNanos, doneNanos);
    return deliver(
        new PartResult(sequence++, 0, 1, none, reports(none), "", MassBins.none(), 0, List.of()));
  }

  /** Goes on from a checkpoint taken now. */
  ScriptedSearch restore() {
    return checkpoint().crash();
  }

  ScriptedSearch checkpoint() {
    checkpoint = new Checkpoint(StateCodec.encode(events.state()), sequence, doneNanos);
    vetoesSinceCheckpoint.clear();
    return this;
  }

  /** Goes back to the last checkpoint, and is handed the vetoes since then before any result. */
  ScriptedSearch crash() {
    Checkpoint last = Objects.requireNonNull(checkpoint);
    sequence = last.sequence();
    doneNanos = last.doneNanos();
    events =
        new AlignedEvents(
            settings, null, StateCodec.decode(last.state(), AlignedEvents.State.class), out);
    vetoes = new HeldVetoes(events, out.versions, List.of());
    vetoesSinceCheckpoint.forEach(vetoes::add);
    return advance();
  }

  /** Forgets what it was to find, as if the data had changed. */
  ScriptedSearch findsNothing() {
    script.clear();
    return this;
  }

  /** The results that {@link #runTo} would deliver, for the caller to {@link #deliver} instead. */
  List<PartResult> resultsTo(double seconds) {
    List<PartResult> results = new ArrayList<>();
    for (; doneNanos < Simulated.at(seconds); doneNanos += STRIDE_NANOS, sequence++) {
      Segment span = new Segment(doneNanos, doneNanos + STRIDE_NANOS);
      IntStream.range(0, cutsHz.size()).forEach(part -> results.add(result(part, span)));
    }
    return results;
  }

  ScriptedSearch deliver(PartResult result) {
    events.add(result);
    return advance();
  }

  private ScriptedSearch add(Veto veto) {
    vetoes.add(veto);
    vetoesSinceCheckpoint.add(veto);
    return advance();
  }

  private ScriptedSearch advance() {
    vetoes.release();
    events.advance();
    vetoes.release();
    return this;
  }

  private PartResult result(int part, Segment span) {
    List<CoincidentCandidate> candidates =
        script.stream()
            .filter(found -> found.part() == part && span.contains(found.candidate().gpsNanos()))
            .map(Found::candidate)
            .toList();
    return new PartResult(
        sequence,
        part,
        cutsHz.size(),
        span,
        part == 0 ? reports(span) : List.of(),
        bankId,
        BINS,
        cutsHz.get(part),
        candidates);
  }

  private List<StrideReport> reports(Segment span) {
    return settings.detectors().stream()
        .map(
            detector ->
                new StrideReport(
                    detector,
                    span.startNanos(),
                    span.endNanos(),
                    useOf(detector, span),
                    labels.stream()
                        .filter(label -> label.span().contains(span.startNanos()))
                        .map(Label::name)
                        .toList(),
                    List.of(),
                    null))
        .toList();
  }

  private TimeUse useOf(Detector detector, Segment span) {
    return span.durationNanos() == 0
            || gaps.stream()
                .anyMatch(
                    gap -> gap.detector() == detector && gap.span().contains(span.startNanos()))
        ? TimeUse.GAP
        : TimeUse.ANALYSED;
  }
}
