package org.chirpstream.aligned.bench;

import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Injector;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.results.RunListener;
import org.chirpstream.results.RunRecord;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.service.run.Deployment;
import org.chirpstream.service.run.ReplayedSearch;
import org.chirpstream.service.run.RunningSearch;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the background on one stretch, and keeps it frozen while injections are searched for in
 * another.
 */
final class InjectionTrial {
  static final double DAY_HZ = 1 / 86_400.0;
  static final double MONTH_HZ = DAY_HZ / 30;
  static final double YEAR_HZ = DAY_HZ / 365.25;

  private static final long FOUND_WITHIN_NANOS = Gps.nanos(0.2);
  private static final double FRAME_SECONDS = 4;

  private InjectionTrial() {}

  /**
   * Each injection's lowest false-alarm rate, which is infinite if it is missed. {@code progress}
   * is told how many more seconds are done.
   */
  static double[] farHz(
      SearchInputs inputs,
      Simulation learned,
      Simulation searched,
      List<Injection> injections,
      LongConsumer progress)
      throws Exception {
    SavedBackground model =
        Objects.requireNonNull(search(learned.sources(), inputs, progress).model);
    List<StrainSource> strain =
        searched.sources().stream().map(source -> Injector.inject(source, injections)).toList();
    List<Alert> events = search(strain, inputs.frozenAt(model), progress).record.events();
    return injections.stream().mapToDouble(one -> lowestFarHz(one, events)).toArray();
  }

  static void requireAlignedPair(SearchInputs inputs, String advice) {
    if (!inputs.settings().savesBackground()
        || !inputs.settings().detectors().equals(ChallengeSignals.DETECTORS)) {
      throw new BadInputException(advice + ", or other aligned-spin settings for H1 and L1");
    }
  }

  private static double lowestFarHz(Injection injection, List<Alert> events) {
    return events.stream()
        .filter(
            one -> Math.abs(one.gpsNanos() - injection.geocentreEndNanos()) < FOUND_WITHIN_NANOS)
        .mapToDouble(one -> Objects.requireNonNull(one.farHz()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static Stretch search(
      List<StrainSource> sources, SearchInputs inputs, LongConsumer progress) throws Exception {
    try (Replay replay = new Replay(sources, FRAME_SECONDS, Replay.MAX_SPEED);
        RunningSearch system = RunningSearch.start(inputs, Deployment.batch(), notice -> {})) {
      Stretch stretch = new Stretch(replay.span(), progress);
      ReplayedSearch.run(system, replay, origin -> {}, stretch);
      return stretch;
    }
  }

  private static final class Stretch implements RunListener {
    private final RunRecord record;
    private final LongConsumer progress;
    private long doneSeconds;
    private @Nullable SavedBackground model;

    Stretch(Segment span, LongConsumer progress) {
      record = new RunRecord(span, 1);
      this.progress = progress;
      doneSeconds = span.startNanos() / Gps.SECOND;
    }

    @Override
    public void alert(Alert alert) {
      record.add(alert);
    }

    @Override
    public void background(SavedBackground background) {
      model = background;
    }

    @Override
    public void heartbeat(Heartbeat heartbeat) {
      long more = Math.max(0, heartbeat.doneNanos() / Gps.SECOND - doneSeconds);
      doneSeconds += more;
      progress.accept(more);
    }
  }
}
