package org.chirpstream.strain;

import java.util.Optional;
import java.util.Set;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.jspecify.annotations.Nullable;

/** One detector's strain from an archive or a simulation, read once, in constant memory. */
public interface StrainSource extends AutoCloseable {
  Detector detector();

  /** From the first frame's start to the last frame's end. */
  Segment span();

  /**
   * The next frame, of whatever length suits the source, or null after the last. Each frame starts
   * where the one before ended: time without data comes as gap frames.
   */
  @Nullable StrainFrame next();

  /** Allows the source to leave out strain before a time on the grid, where that saves work. */
  default void skipTo(long gpsNanos) {}

  /** The GWOSC quality bits that some of its files lack, and that count as set there. */
  default Set<String> absentBits() {
    return Set.of();
  }

  /** The channel's name in its files, if it has one. */
  default Optional<String> channel() {
    return Optional.empty();
  }

  @Override
  void close();
}
