package org.chirpstream.study.campaign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.Segments;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Population;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.results.RunRecord;
import org.chirpstream.search.background.Network;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.NoiseFollower;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.veto.Playground;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.Waveform;

/** Draws a campaign's injections, and measures each against the noise at its time. */
public record Planner(SearchInputs search, Population population, int count, long seed) {
  public static final int MAX_INJECTIONS = 100_000;

  /** Beyond the side peaks of a loud signal, and the window of the variance correction. */
  private static final long LEAST_SPACING_NANOS = 16 * Gps.SECOND;

  private static final long MARGIN_NANOS = 8 * Gps.SECOND;

  /**
   * The time to leave out of a campaign, found without a search. Refuses strain that has none to
   * inject into.
   *
   * @param playgroundOnly whether all but the playground is left out
   */
  public static List<Veto> vetoesFor(
      List<StrainSource> strain, List<Detector> detectors, boolean playgroundOnly) {
    Map<Detector, Segments> spans = new HashMap<>();
    strain.forEach(source -> spans.put(source.detector(), new Segments(List.of(source.span()))));
    spans.keySet().retainAll(detectors);
    Segments shared = Network.liveTime(spans, 2);
    if (shared.durationNanos() == 0) {
      throw new BadInputException(
          "there is no time to inject into: the strain of "
              + detectors
              + " never covers two sites at once");
    }
    if (!playgroundOnly) {
      return List.of();
    }
    if (Playground.outside(shared).durationNanos() == shared.durationNanos()) {
      throw new BadInputException("--playground: the strain has no playground time at two sites");
    }
    return Playground.outside(new Segments(strain.stream().map(StrainSource::span).toList()))
        .toList()
        .stream()
        .map(span -> new Veto(null, span.startNanos(), span.endNanos(), true, "not playground"))
        .toList();
  }

  /** Refuses now, not after hours of searching, a draw whose waveform cannot be made. */
  public void check(Runnable afterInjection) {
    for (int id = 0; id < count; id++) {
      draw(id, 0);
      afterInjection.run();
    }
  }

  /** For strain whose search without injections has ended. */
  public Plan plan(
      Map<String, String> inputs,
      RunRecord run,
      SlidBackground background,
      List<StrainSource> strain,
      Runnable afterInjection) {
    Segments live = run.liveTime();
    if (live.durationNanos() == 0) {
      throw new BadInputException(
          "there is no time to inject into: two sites were never analysed together");
    }
    Timetable table =
        Timetable.of(live, count, spacingNanos(), warmUpNanos(), new SplittableRandom(seed));
    List<Plan.Event> events =
        run.events().stream()
            .filter(Alert::isAcrossSites)
            .map(alert -> new Plan.Event(alert.eventId(), alert.gpsNanos(), alert.rank()))
            .toList();
    List<Trial> trials = trials(table.slots(), run, strain, afterInjection);
    List<Detector> detectors = search.settings().detectors();
    return new Plan(
        inputs, population.kind(), detectors, background.curves(), events, table.rounds(), trials);
  }

  private List<Trial> trials(
      List<Timetable.Slot> slots,
      RunRecord run,
      List<StrainSource> sources,
      Runnable afterInjection) {
    // The band is wider than the search's, so that SNR above its cut-off counts as lost.
    ConditioningSettings survey = search.settings().search().placement().survey().withStride(4);
    Map<Detector, NoiseFollower> noise = new EnumMap<>(Detector.class);
    Map<Detector, Segments> analysed = new EnumMap<>(Detector.class);
    List<Trial> trials = new ArrayList<>();
    try {
      for (StrainSource source : sources) {
        noise.put(
            source.detector(), new NoiseFollower(source, survey, lowHz(), Response.HIGHEST_HZ));
        analysed.put(
            source.detector(), new Segments(run.time(TimeUse.ANALYSED.label(), source.detector())));
      }
      List<Integer> idsByTime =
          IntStream.range(0, count)
              .boxed()
              .sorted(Comparator.comparingLong(id -> slots.get(id).endNanos()))
              .toList();
      for (int id : idsByTime) {
        long endNanos = slots.get(id).endNanos();
        Injection injection = draw(id, endNanos);
        Waveform waveform = Waveform.of(injection.binary());
        Map<Detector, Response> responses = new EnumMap<>(Detector.class);
        for (Detector detector : noise.keySet()) {
          if (Objects.requireNonNull(analysed.get(detector)).contains(endNanos)) {
            Optional<NoiseCurve> curve = noise.get(detector).at(endNanos);
            curve.ifPresent(psd -> responses.put(detector, Response.of(waveform, psd, lowHz())));
          }
        }
        double volumeMpc3 = population.volumeMpc3(injection.distanceMpc());
        trials.add(new Trial(injection, slots.get(id).round(), volumeMpc3, responses).measured());
        afterInjection.run();
      }
    } finally {
      sources.forEach(StrainSource::close);
    }
    trials.sort(Comparator.comparingInt(trial -> trial.injection().id()));
    return trials;
  }

  /** Each has its own stream, so that the same seed gives the same binaries on any strain. */
  private Injection draw(int id, long endNanos) {
    SplittableRandom own = new SplittableRandom(new SplittableRandom(seed).nextLong() + id).split();
    return population.draw(id, endNanos, lowHz(), own);
  }

  private double lowHz() {
    return search.bank().lowFrequencyHz();
  }

  private long spacingNanos() {
    return Math.max(
        LEAST_SPACING_NANOS,
        search.settings().search().criteria().clusteringNanos() + MARGIN_NANOS);
  }

  /** Fills the running median, whose segments overlap by half. */
  private long warmUpNanos() {
    ConditioningSettings settings = search.settings().conditioning();
    double psdSeconds = settings.psd().segmentSeconds() * settings.psd().segments() / 2;
    return Gps.nanos(psdSeconds + settings.varianceSeconds()) + spacingNanos();
  }
}
