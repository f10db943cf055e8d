package org.chirpstream.search.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;

/** Zeroes a glitch before whitening, since a causal whitening filter rings after one. */
final class TaperedGates extends Autogating {
  private static final long RAMP_NANOS = Gps.SECOND / 8;
  private static final long LONGEST_NANOS = 32 * Gps.SECOND;
  private static final long BEFORE_NANOS = Gps.SECOND / 8 + RAMP_NANOS;
  private static final long AFTER_NANOS = Gps.SECOND / 4 + RAMP_NANOS;

  TaperedGates(double threshold, Segments listed, State state) {
    super(threshold, listed, state);
  }

  @Override
  State state() {
    return new State(gates, false, new double[0]);
  }

  /** Gates each glitch in the fresh samples, and whitens again. */
  @Override
  Gated whiten(StrainBuffer raw, Segment fresh, long whitenedNanos) {
    gates.removeIf(gate -> gate.endNanos() < raw.startNanos());
    List<Segment> found = new ArrayList<>(listedNear(fresh));
    found.removeAll(gates);
    gates.addAll(found);
    int from = raw.indexOf(fresh.startNanos());
    while (true) {
      double[] white = raw.strain().clone();
      gates.forEach(gate -> apply(gate, white, raw.startNanos(), raw.rateHz()));
      OptionalInt glitch = findGlitch(raw.whiten(white), from, raw.rateHz());
      if (glitch.isEmpty()) {
        return new Gated(white, found, raw.validNanos());
      }
      long gpsNanos = raw.startNanos() + glitch.getAsInt() * Gps.SECOND / raw.rateHz();
      Segment gate = new Segment(gpsNanos - BEFORE_NANOS, gpsNanos + AFTER_NANOS);
      gates.add(gate);
      found.add(gate);
      // What passes the threshold inside a gate is the filter's own ringing, which no gate cures.
      from = glitch.getAsInt() + raw.rateHz() / 4;
    }
  }

  /** The listed gates that reach into a span, ramps included. */
  private List<Segment> listedNear(Segment span) {
    return listed
        .within(new Segment(span.startNanos() - LONGEST_NANOS, span.endNanos() + LONGEST_NANOS))
        .stream()
        .map(core -> new Segment(core.startNanos() - RAMP_NANOS, core.endNanos() + RAMP_NANOS))
        .filter(span::overlaps)
        .toList();
  }

  private static void apply(Segment gate, double[] buffer, long bufferStartNanos, int rateHz) {
    double startSeconds = Gps.seconds(gate.startNanos() - bufferStartNanos);
    double endSeconds = Gps.seconds(gate.endNanos() - bufferStartNanos);
    int last = Math.min(buffer.length - 1, (int) Math.floor(endSeconds * rateHz));
    for (int n = Math.max(0, (int) Math.ceil(startSeconds * rateHz)); n <= last; n++) {
      double seconds = (double) n / rateHz;
      double depth =
          Math.min(seconds - startSeconds, endSeconds - seconds) / Gps.seconds(RAMP_NANOS);
      buffer[n] *= depth < 1 ? 0.5 + 0.5 * Math.cos(Math.PI * depth) : 0;
    }
  }
}
