package org.chirpstream.burst.thresholds;

import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import org.chirpstream.burst.lisa.Source;
import org.jspecify.annotations.Nullable;

/**
 * Missions that differ only in their noise, and what to read from each.
 *
 * @param purpose batches of different purposes share no noise, whatever their seeds
 * @param source null for noise alone
 */
public record Batch(
    String purpose, long seed, int count, @Nullable Source source, List<Probe> probes)
    implements Serializable {

  /** Runs batches, wherever that is done. */
  @FunctionalInterface
  public interface Runner {
    /** The readings, by mission and then by probe. */
    float[][] run(Batch batch) throws Exception;
  }

  SplittableRandom noiseOf(int mission) {
    long ofSeed = new SplittableRandom(seed).nextLong();
    long ofPurpose = new SplittableRandom(ofSeed + purpose.hashCode()).nextLong();
    return new SplittableRandom(ofPurpose + mission).split();
  }
}
