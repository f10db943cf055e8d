package org.chirpstream.data.archive;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;

/**
 * A stretch of one channel in one file, which is not held open.
 *
 * @param span from its first sample to just after its last
 * @param isStrain whether its name or its place in the file says so
 */
record Recording(
    String channel, Segment span, double rateHz, boolean isStrain, Quality quality, Opener opener) {
  /**
   * What the file says of this stretch's quality.
   *
   * @param channels the frame's state channels that go with it
   * @param absentBits GWOSC's bits that the file lacks, and that count as set
   */
  record Quality(Set<String> channels, Set<String> absentBits) {
    static final Quality UNKNOWN = new Quality(Set.of(), Set.copyOf(StateScheme.GWOSC_BITS));
  }

  Recording named(String name) {
    return new Recording(name, span, rateHz, true, quality, opener);
  }

  /** With other samples, or another state. */
  Recording filtered(Segment moved, UnaryOperator<Samples> filter) {
    return new Recording(
        channel, moved, rateHz, isStrain, quality, () -> filter.apply(opener.open()));
  }

  /** Samples that are asked for in rising order, with their data-quality words. */
  interface Samples extends AutoCloseable {
    double[] read(long first, int count) throws IOException;

    default StateScheme scheme() {
      return StateScheme.NONE;
    }

    /** For the 1/16 s from this time. */
    default int stateAt(long gpsNanos) {
      return 0;
    }

    @Override
    void close() throws IOException;
  }

  interface Opener {
    Samples open() throws IOException;
  }

  /** By the names that the observatories and GWOSC use. */
  static boolean soundsLikeStrain(String channel, double rateHz) {
    return rateHz > StrainFrame.SLOTS_PER_SECOND
        && channel.matches("(?i).*(strain|hoft|:h_\\d+Hz).*");
  }

  Optional<Detector> detector() {
    return Stream.of(Detector.values())
        .filter(one -> channel.regionMatches(true, 0, one + ":", 0, 3))
        .findAny();
  }

  /** The rate, if it is one that can be searched. */
  int wholeRateHz() {
    int whole = (int) Math.round(rateHz);
    if (Math.abs(rateHz - whole) > 1e-9 * whole) {
      throw new BadInputException(
          "sample rate " + rateHz + " Hz is not a power of two from 1024 to 16384");
    }
    StrainFrame.requireSupportedRate(whole);
    return whole;
  }

  /** The span narrowed to the frames' grid, allowing for times that were stored as doubles. */
  Segment gridSpan() {
    long slot = StrainFrame.SLOT_NANOS;
    long slack = 1000;
    long from = (span.startNanos() - slack + slot - 1) / slot * slot;
    return new Segment(from, Math.max(from, (span.endNanos() + slack) / slot * slot));
  }
}
