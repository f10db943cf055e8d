package org.chirpstream.service.replay;

import java.util.Objects;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/** The part of a source inside a window. */
public final class ClippedSource implements StrainSource {
  private final StrainSource source;
  private final Segment span;
  private long positionNanos;

  /** The window must be on the grid of 1/16 s. */
  public ClippedSource(StrainSource source, Segment window) {
    Segment whole = source.span();
    if (!whole.overlaps(window)) {
      throw new BadInputException(
          "no strain between --start and --end; it runs from GPS %s to %s"
              .formatted(Gps.decimal(whole.startNanos()), Gps.decimal(whole.endNanos())));
    }
    this.source = source;
    positionNanos = Math.max(whole.startNanos(), window.startNanos());
    span = new Segment(positionNanos, Math.min(whole.endNanos(), window.endNanos()));
    source.skipTo(positionNanos);
  }

  @Override
  public Detector detector() {
    return source.detector();
  }

  @Override
  public Segment span() {
    return span;
  }

  @Override
  public @Nullable StrainFrame next() {
    while (positionNanos < span.endNanos()) {
      StrainFrame frame = Objects.requireNonNull(source.next(), "a source ended before its span");
      if (frame.endNanos() > positionNanos) {
        StrainFrame part = frame.slice(positionNanos, Math.min(frame.endNanos(), span.endNanos()));
        positionNanos = part.endNanos();
        return part;
      }
    }
    return null;
  }

  @Override
  public void skipTo(long gpsNanos) {
    positionNanos = Math.max(positionNanos, Math.min(gpsNanos, span.endNanos()));
    source.skipTo(positionNanos);
  }

  @Override
  public void close() {
    source.close();
  }
}
