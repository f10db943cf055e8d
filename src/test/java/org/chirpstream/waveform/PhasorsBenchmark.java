package org.chirpstream.waveform;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Why {@link Phasors} exists: microseconds for a thousand sines and cosines. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class PhasorsBenchmark {
  private final double[] angles = new Random(1).doubles(1000, -1e4, 1e4).toArray();

  @Benchmark
  public double table() {
    double sum = 0;
    for (double angle : angles) {
      sum += Phasors.cos(angle) + Phasors.sin(angle);
    }
    return sum;
  }

  @Benchmark
  public double java() {
    double sum = 0;
    for (double angle : angles) {
      sum += Math.cos(angle) + Math.sin(angle);
    }
    return sum;
  }
}
