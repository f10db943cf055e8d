package org.chirpstream.aligned.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Injector;
import org.chirpstream.data.simulation.Scenario;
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
 * The sensitive distance on a remake of data set 1 of the MLGWSC-1 challenge (Schäfer et al., arXiv
 * 2209.11146). The background is estimated on one stretch, and then frozen while injections are
 * made in another.
 */
public final class ChallengeBench {
  private static final int FIRST_SECONDS = 160;

  /** Beyond the event window, and far enough apart to leave the noise estimate alone. */
  private static final double APART_SECONDS = 10.37;

  private static final long FOUND_WITHIN_NANOS = Gps.nanos(0.2);
  private static final double FRAME_SECONDS = 4;
  private static final double DAY_SECONDS = 86_400;
  private static final double MONTH_SECONDS = 30 * DAY_SECONDS;

  private final SearchInputs inputs;
  private final Simulation quiet;
  private final Simulation injected;
  private final List<ChallengeSignals.Weighted> signals;

  /**
   * @param glitches a scenario's list of them, for both stretches
   */
  public ChallengeBench(
      SearchInputs inputs, int noiseSeconds, int injections, long seed, String glitches) {
    if (!inputs.settings().savesBackground()
        || !inputs.settings().detectors().equals(ChallengeSignals.DETECTORS)) {
      throw new BadInputException(
          "the challenge needs --profile bbh --config replay-tools/challenge.yaml, or other"
              + " aligned-spin settings for H1 and L1");
    }
    this.inputs = inputs;
    quiet = noise(noiseSeconds, 2 * seed, glitches);
    injected = noise((int) (FIRST_SECONDS + injections * APART_SECONDS), 2 * seed + 1, glitches);
    long startNanos = injected.scenario().span().startNanos();
    List<Long> timesNanos =
        IntStream.range(0, injections)
            .mapToObj(i -> startNanos + Gps.nanos(FIRST_SECONDS + i * APART_SECONDS))
            .toList();
    signals = ChallengeSignals.draw(timesNanos, NoiseCurves.named("design"), seed);
  }

  /** Of both stretches. */
  public long seconds() {
    return (quiet.scenario().span().durationNanos() + injected.scenario().span().durationNanos())
        / Gps.SECOND;
  }

  /** {@code progress} is told how many more seconds are done. */
  public Map<String, Object> run(LongConsumer progress) throws Exception {
    SavedBackground model = Objects.requireNonNull(search(quiet.sources(), inputs, progress).model);
    List<Injection> injections =
        signals.stream().map(ChallengeSignals.Weighted::injection).toList();
    List<StrainSource> strain =
        injected.sources().stream().map(source -> Injector.inject(source, injections)).toList();
    List<Alert> events = search(strain, inputs.frozenAt(model), progress).record.events();
    double[] farHz = injections.stream().mapToDouble(one -> lowestFarHz(one, events)).toArray();
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("templates", inputs.bank().templates().size());
    figures.put("injections", injections.size());
    putDistance(figures, "sensitive_distance", farHz, 1 / MONTH_SECONDS);
    putDistance(figures, "at_one_a_day", farHz, 1 / DAY_SECONDS);
    putDistance(figures, "at_one_a_year", farHz, 1 / (365.25 * DAY_SECONDS));
    return figures;
  }

  private static double lowestFarHz(Injection injection, List<Alert> events) {
    return events.stream()
        .filter(
            one -> Math.abs(one.gpsNanos() - injection.geocentreEndNanos()) < FOUND_WITHIN_NANOS)
        .mapToDouble(one -> Objects.requireNonNull(one.farHz()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void putDistance(
      Map<String, Object> figures, String name, double[] farHz, double limitHz) {
    DescriptiveStatistics volumes = new DescriptiveStatistics();
    for (int i = 0; i < farHz.length; i++) {
      volumes.addValue(farHz[i] <= limitHz ? signals.get(i).volumeMpc3() : 0);
    }
    double mpc = Math.cbrt(3 * volumes.getSum() / (4 * Math.PI));
    figures.put(name + "_mpc", mpc);
    double spread = mpc / 3 * volumes.getStandardDeviation() * Math.sqrt(farHz.length);
    figures.put(name + "_error_mpc", mpc == 0 ? 0 : spread / volumes.getSum());
  }

  private static Simulation noise(int seconds, long seed, String glitches) {
    String yaml =
        "{duration: %d, seed: %d, low_frequency: 20, detectors: {H1: {noise: design}, L1: {noise: design}}, glitches: [%s]}"
            .formatted(seconds, seed, glitches);
    return new Simulation(Scenario.parse(yaml, "the challenge's scenario"));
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
