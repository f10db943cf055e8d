package org.chirpstream.data.simulation;

import java.util.Arrays;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/** A simulated detector's noise and lines, with a gap frame for each lock loss. */
final class NoiseSource implements StrainSource {
  private static final int ALL_GOOD = (1 << StateScheme.GWOSC_BITS.size()) - 1;

  private final Instrument instrument;
  private final ColouredNoise noise;
  private final List<ColouredNoise> bands;
  private long nowNanos;

  NoiseSource(Instrument instrument) {
    this.instrument = instrument;
    noise = new ColouredNoise(instrument);
    bands =
        instrument.breathing().stream()
            .map(one -> new ColouredNoise(instrument, one.bandHz()))
            .toList();
    nowNanos = instrument.span().startNanos();
  }

  @Override
  public Detector detector() {
    return instrument.detector();
  }

  @Override
  public Segment span() {
    return instrument.span();
  }

  @Override
  public @Nullable StrainFrame next() {
    if (nowNanos == span().endNanos()) {
      return null;
    }
    StrainFrame frame = frameFrom(nowNanos);
    nowNanos = frame.endNanos();
    return frame;
  }

  /** Lands on a whole second, from which the same samples follow. */
  @Override
  public void skipTo(long gpsNanos) {
    nowNanos = Math.max(nowNanos, Math.min(span().endNanos(), gpsNanos / Gps.SECOND * Gps.SECOND));
  }

  @Override
  public void close() {}

  private StrainFrame frameFrom(long startNanos) {
    long hopNanos = ColouredNoise.HOP_SECONDS * Gps.SECOND;
    long intoHopNanos = (startNanos - span().startNanos()) % hopNanos;
    long endNanos = Math.min(span().endNanos(), startNanos + hopNanos - intoHopNanos);
    for (Segment gap : instrument.gaps()) {
      if (gap.contains(startNanos)) {
        return StrainFrame.gap(detector(), startNanos, gap.endNanos());
      }
      if (gap.startNanos() > startNanos) {
        endNanos = Math.min(endNanos, gap.startNanos());
      }
    }
    long fromSecond = (startNanos - span().startNanos()) / Gps.SECOND;
    long toSecond = (endNanos - span().startNanos()) / Gps.SECOND;
    double[] samples = noise.between(fromSecond, toSecond);
    for (int n = 0; n < bands.size(); n++) {
      Breathing breathing = instrument.breathing().get(n);
      breathing.addTo(
          samples,
          breathing.isEverywhere() ? samples : bands.get(n).between(fromSecond, toSecond),
          startNanos,
          instrument);
    }
    for (Instrument.Line line : instrument.lines()) {
      add(line, samples, fromSecond);
    }
    int[] state = new int[(int) ((endNanos - startNanos) / StrainFrame.SLOT_NANOS)];
    Arrays.fill(state, ALL_GOOD);
    int rateHz = instrument.sampleRateHz();
    return new StrainFrame(
        detector(), startNanos, endNanos - startNanos, rateHz, samples, StateScheme.GWOSC, state);
  }

  /** By the two-term recurrence of a sinusoid: a sine per sample would cost more than the noise. */
  private void add(Instrument.Line line, double[] samples, long fromSecond) {
    double step = 2 * Math.PI * line.frequencyHz() / instrument.sampleRateHz();
    double phase = line.phase() + 2 * Math.PI * (line.frequencyHz() * fromSecond % 1);
    double twiceCos = 2 * Math.cos(step);
    double before = line.amplitude() * Math.sin(phase - step);
    double now = line.amplitude() * Math.sin(phase);
    for (int i = 0; i < samples.length; i++) {
      samples[i] += now;
      double after = twiceCos * now - before;
      before = now;
      now = after;
    }
  }
}
