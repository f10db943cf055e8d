package org.chirpstream.aligned.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;

/**
 * How much of its volume the search keeps in rough noise. Both runs have the same Gaussian noise
 * and the same signals.
 */
public final class WeatherBench {
  private static final int FIRST_SECONDS = 160;
  private static final double APART_SECONDS = 6.37;
  private static final double LIGHTEST = 20;
  private static final double HEAVIEST = 250;
  private static final double FAINTEST_SNR = 5;
  private static final double LOUDEST_SNR = 25;
  private static final double SPIN_WIDTH = 0.2;
  private static final String SIGNAL =
      "  - {waveform: aligned, time: %s, mass1: %s, mass2: %s, spin1: %s, spin2: %s, network_snr:"
          + " %s}\n";

  private final SearchInputs inputs;
  private final Weather weather;
  private final int noiseSeconds;
  private final int signalSeconds;
  private final long seed;
  private final Simulation signals;

  public WeatherBench(
      SearchInputs inputs, Weather weather, int noiseSeconds, int injections, long seed) {
    InjectionTrial.requireAlignedPair(
        inputs, "the benchmark needs --profile bbh --set detectors=H1,L1");
    this.inputs = inputs;
    this.weather = weather;
    this.noiseSeconds = noiseSeconds;
    this.seed = seed;
    signalSeconds =
        (int) Math.max(Weather.LEAST_SECONDS, FIRST_SECONDS + injections * APART_SECONDS);
    Random random = new Random(seed);
    signals =
        simulate(
            weather.scenario(signalSeconds, 2 * seed + 1, Set.of())
                + "injections:\n"
                + IntStream.range(0, injections)
                    .mapToObj(n -> signal(n, random))
                    .collect(Collectors.joining()));
  }

  /** Of all four stretches. */
  public long seconds() {
    return 2L * (noiseSeconds + signalSeconds);
  }

  /** {@code progress} is told how many more seconds are done. */
  public Map<String, Object> run(Set<Weather.Disturbance> disturbances, LongConsumer progress)
      throws Exception {
    double[] roughHz = farHz(disturbances, progress);
    return figures(farHz(Set.of(), progress), roughHz);
  }

  List<Injection> injections() {
    return signals.injections();
  }

  Map<String, Object> figures(double[] calmHz, double[] roughHz) {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("templates", inputs.bank().templates().size());
    figures.put("injections", calmHz.length);
    double[] all = found(calmHz, Double.POSITIVE_INFINITY, one -> true);
    putShare(figures, "calm_found", found(calmHz, InjectionTrial.MONTH_HZ, one -> true), all);
    Map<String, Predicate<Injection>> cuts = new LinkedHashMap<>();
    cuts.put("", one -> true);
    cuts.put("_below_60", one -> totalMass(one) < 60);
    cuts.put("_60_to_140", one -> totalMass(one) >= 60 && totalMass(one) <= 140);
    cuts.put("_above_140", one -> totalMass(one) > 140);
    cuts.put("_in_storms", this::isInAStorm);
    cuts.put("_between_storms", one -> !isInAStorm(one));
    cuts.forEach(
        (name, cut) ->
            putShare(
                figures,
                "kept" + name,
                found(roughHz, InjectionTrial.MONTH_HZ, cut),
                found(calmHz, InjectionTrial.MONTH_HZ, cut)));
    for (String name : List.of("", "_above_140")) {
      Predicate<Injection> cut = Objects.requireNonNull(cuts.get(name));
      putShare(
          figures,
          "kept_at_one_a_year" + name,
          found(roughHz, InjectionTrial.YEAR_HZ, cut),
          found(calmHz, InjectionTrial.YEAR_HZ, cut));
    }
    return figures;
  }

  private double[] farHz(Set<Weather.Disturbance> disturbances, LongConsumer progress)
      throws Exception {
    return InjectionTrial.farHz(
        inputs,
        simulate(weather.scenario(noiseSeconds, 2 * seed, disturbances)),
        simulate(weather.scenario(signalSeconds, 2 * seed + 1, disturbances)),
        signals.injections(),
        progress);
  }

  /**
   * Each signal's volume if it is found, else 0. SNRs are even in their logarithm, so a volume goes
   * as SNR⁻³.
   */
  private double[] found(double[] farHz, double limitHz, Predicate<Injection> cut) {
    return signals.injections().stream()
        .mapToDouble(
            one ->
                cut.test(one) && farHz[one.id()] <= limitHz
                    ? Math.pow(Math.hypot(one.snr(Detector.H1), one.snr(Detector.L1)), -3)
                    : 0)
        .toArray();
  }

  /**
   * With the sampling error of a ratio of paired sums. Nothing is put if there is nothing to share.
   */
  private static void putShare(
      Map<String, Object> figures, String name, double[] part, double[] whole) {
    double sum = Arrays.stream(whole).sum();
    if (sum > 0) {
      double share = Arrays.stream(part).sum() / sum;
      figures.put(name, share);
      figures.put(name + "_error", MathArrays.distance(part, MathArrays.scale(share, whole)) / sum);
    }
  }

  private boolean isInAStorm(Injection signal) {
    return Weather.isStormy(
        (signal.geocentreEndNanos() - signals.scenario().span().startNanos()) / Gps.SECOND);
  }

  private static double totalMass(Injection signal) {
    return signal.binary().mass1() + signal.binary().mass2();
  }

  private static String signal(int index, Random random) {
    double total = LIGHTEST * Math.pow(HEAVIEST / LIGHTEST, random.nextDouble());
    double ratio = 0.4 + 0.6 * random.nextDouble();
    DoubleSupplier spin = () -> Math.max(-0.99, Math.min(0.99, SPIN_WIDTH * random.nextGaussian()));
    return SIGNAL.formatted(
        FIRST_SECONDS + index * APART_SECONDS,
        total / (1 + ratio),
        total * ratio / (1 + ratio),
        spin.getAsDouble(),
        spin.getAsDouble(),
        FAINTEST_SNR * Math.pow(LOUDEST_SNR / FAINTEST_SNR, random.nextDouble()));
  }

  private static Simulation simulate(String yaml) {
    return new Simulation(Scenario.parse(yaml, "the benchmark's scenario"));
  }
}
