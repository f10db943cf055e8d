package org.chirpstream.aligned.ranking;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.filter.Fit;
import org.chirpstream.aligned.filter.NetworkPeak;
import org.chirpstream.aligned.filter.Shape;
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

  private final RankModel model = new RankModel(RankModel.State.EMPTY);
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
          MadeUpPeaks.BINS,
          6 * 3600);
    }
  }

  @Benchmark
  public double rate() {
    return model
        .rate(model.rank(candidate(9), MadeUpPeaks.BINS).orElseThrow(), MadeUpPeaks.BINS, NETWORK)
        .hz();
  }

  private NetworkPeak candidate(double snr) {
    return MadeUpPeaks.peak(
        0,
        snr,
        20,
        Shape.CLEAN,
        NETWORK.stream()
            .skip(1)
            .map(
                detector ->
                    MadeUpPeaks.fit(detector, 0, random.nextDouble(snr), 0, 1, 20, Shape.CLEAN))
            .toArray(Fit[]::new));
  }
}
