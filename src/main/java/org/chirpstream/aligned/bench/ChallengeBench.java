package org.chirpstream.aligned.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;

/**
 * The sensitive distance on a remake of data set 1 of the MLGWSC-1 challenge (Schäfer et al., arXiv
 * 2209.11146). The background is estimated on one stretch, and then frozen while injections are
 * made in another.
 */
public final class ChallengeBench {
  private static final int FIRST_SECONDS = 160;

  /** Beyond the event window, and far enough apart to leave the noise estimate alone. */
  private static final double APART_SECONDS = 10.37;

  private final SearchInputs inputs;
  private final Simulation quiet;
  private final Simulation injected;
  private final List<ChallengeSignals.Weighted> signals;

  /**
   * @param glitches a scenario's list of them, for both stretches
   */
  public ChallengeBench(
      SearchInputs inputs, int noiseSeconds, int injections, long seed, String glitches) {
    InjectionTrial.requireAlignedPair(
        inputs, "the challenge needs --profile bbh --config replay-tools/challenge.yaml");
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

    List<Injection> injections =
        signals.stream().map(ChallengeSignals.Weighted::injection).toList();
    double[] farHz = InjectionTrial.farHz(inputs, quiet, injected, injections, progress);
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("templates", inputs.bank().templates().size());
    figures.put("injections", injections.size());
    putDistance(figures, "sensitive_distance", farHz, InjectionTrial.MONTH_HZ);
    putDistance(figures, "at_one_a_day", farHz, InjectionTrial.DAY_HZ);
    putDistance(figures, "at_one_a_year", farHz, InjectionTrial.YEAR_HZ);
    return figures;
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
}
