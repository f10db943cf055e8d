package org.chirpstream.aligned.background;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time from a candidate in four detectors to its rank and rate, after a short run and a long
 * one.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class RateBenchmark {
  private static final List<Detector> NETWORK =
      List.of(Detector.H1, Detector.L1, Detector.V1, Detector.K1);
  private static final int BLOCK_SECONDS = 4;

  @Param({"0.1", "24"})
  public double hours;

  private final BackgroundModel model = new BackgroundModel(BackgroundModel.State.EMPTY);
  private final Random random = new Random(1);

  @Setup
  public void learn() {
    for (double seconds = 0; seconds < 3600 * hours; seconds += BLOCK_SECONDS) {
      Segments time =
          new Segments(
              List.of(new Segment(Simulated.at(seconds), Simulated.at(seconds + BLOCK_SECONDS))));
      model.learn(
          NETWORK.stream().collect(Collectors.toMap(detector -> detector, detector -> time)),
          List.of(candidate(5 + Math.abs(random.nextGaussian()))),
          MadeUpCandidates.BINS,
          new NoiseStates(Map.of()),
          6 * 3600);
    }
  }

  @Benchmark
  public double rate() {
    return FalseAlarmRate.of(
            MadeUpCandidates.rank(model, candidate(9)), model, MadeUpCandidates.BINS)
        .hz();
  }

  private CoincidentCandidate candidate(double snr) {
    return MadeUpCandidates.peak(
        0,
        snr,
        20,
        SignalConsistency.CLEAN,
        NETWORK.stream()
            .skip(1)
            .map(
                detector ->
                    MadeUpCandidates.fit(
                        detector, 0, random.nextDouble(snr), 0, 1, 20, SignalConsistency.CLEAN))
            .toArray(SingleTrigger[]::new));
  }
}
