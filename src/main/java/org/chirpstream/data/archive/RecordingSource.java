package org.chirpstream.data.archive;

import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import org.apache.commons.lang3.function.Failable;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/**
 * A part of one recording as frames of up to a second. Seconds that the file marks as empty are
 * gaps.
 */
final class RecordingSource implements StrainSource {
  private final String fileName;
  private final Recording recording;
  private final Segment part;
  private Recording.@Nullable Samples samples;
  private long positionNanos;

  RecordingSource(String fileName, Recording recording, Segment part) {
    this.fileName = fileName;
    this.recording = recording;
    this.part = part;
    positionNanos = part.startNanos();
  }

  @Override
  public Detector detector() {
    return recording.detector().orElseThrow();
  }

  @Override
  public Segment span() {
    return part;
  }

  @Override
  public Set<String> absentBits() {
    return recording.quality().absentBits();
  }

  @Override
  public @Nullable StrainFrame next() {
    if (positionNanos == part.endNanos()) {
      return null;
    }
    try {
      samples = samples == null ? recording.opener().open() : samples;
      StrainFrame frame =
          read(samples, Math.min(part.endNanos(), (positionNanos / Gps.SECOND + 1) * Gps.SECOND));
      positionNanos = frame.endNanos();
      return frame;
    } catch (IOException | RuntimeException e) {
      throw Contents.blame(fileName, e);
    }
  }

  @Override
  public void skipTo(long gpsNanos) {
    if (gpsNanos > positionNanos) {
      // An open file is read in order only.
      close();
      positionNanos = Math.min(gpsNanos, part.endNanos());
    }
  }

  private StrainFrame read(Recording.Samples open, long toNanos) throws IOException {
    int rateHz = recording.wholeRateHz();
    int slots = (int) ((toNanos - positionNanos) / StrainFrame.SLOT_NANOS);
    int[] state = new int[open.scheme() == StateScheme.NONE ? 0 : slots];
    Arrays.setAll(state, slot -> open.stateAt(positionNanos + slot * StrainFrame.SLOT_NANOS));
    if (open.scheme() != StateScheme.GWOSC
        || Arrays.stream(state).anyMatch(word -> (word & GwoscBits.DATA) != 0)) {
      // A start between two samples of the GPS grid moves to the nearer.
      long first = Math.round(Gps.seconds(positionNanos - recording.span().startNanos()) * rateHz);
      double[] strain = open.read(first, slots * (rateHz / StrainFrame.SLOTS_PER_SECOND));
      if (!Arrays.stream(strain).allMatch(Double::isNaN)) {
        long nanos = toNanos - positionNanos;
        return new StrainFrame(
            detector(), positionNanos, nanos, rateHz, strain, open.scheme(), state);
      }
    }
    return StrainFrame.gap(detector(), positionNanos, toNanos);
  }

  @Override
  public void close() {
    if (samples != null) {
      Failable.run(samples::close);
      samples = null;
    }
  }
}
