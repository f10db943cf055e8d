package org.chirpstream.aligned.filter;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/**
 * One detector's last minutes of strain divided by its PSD, and how much each moment of it counts.
 * A gap or a gate is a stretch that counts for nothing. All that is read from it follows from its
 * {@link StrainSnapshot}, so a restored buffer gives the same digits.
 *
 * <p>Each stretch is filtered backwards by the very filter that whitened it, so changes of the PSD
 * cost no phase.
 */
public final class OverwhitenedStrain {
  public static final double STRIDE_SECONDS = 0.25;

  /** A spectrum's data ends this long after the middle of the stride, which is its time zero. */
  static final double AFTER_SECONDS = 0.375;

  /**
   * However much of a template is missing, its norm is taken as at least this share of a whole
   * one's, squared.
   */
  public static final double LEAST_SHARE = 0.25;

  /**
   * A norm takes the present PSD's shape for all times. It is wrong by up to the share of the
   * squared SNR that has moved to other frequencies, and more would spoil the χ² of SNR 18.
   */
  private static final double MOST_MOVED_SHARE = 0.12;

  /**
   * If the past counted more than this many times the present, a long template would rest on its
   * first seconds, which tell neither the time of the merger nor the masses.
   */
  private static final float MOST_PAST_WEIGHT = 2;

  private static final int SLOTS = StrainFrame.SLOTS_PER_SECOND;
  private static final int RATE_HZ = MultirateSeries.TOP_RATE_HZ;

  private record Key(int seconds, int level) {}

  private final Detector detector;
  private final StrideLayout layout;
  private final float[] slotWeights;
  private final double[] weightBefore;
  private final Map<Key, float[]> spectra = new HashMap<>();
  private final Set<Key> current = new HashSet<>();
  private final float[] work = new float[WhiteUpdate.BUFFER_SECONDS * RATE_HZ];
  private MultirateSeries series;
  private long endNanos;
  private float weight;
  private double unit;
  private float[] gain;
  private double[] powerBelow;
  private @Nullable BandPowers bandPowers;

  public OverwhitenedStrain(Detector detector, StrideLayout layout, StrainSnapshot state) {
    this.detector = detector;
    this.layout = layout;
    series = new MultirateSeries(layout.historySeconds() + 2);
    slotWeights = Arrays.copyOf(state.slotWeights(), layout.historySeconds() * SLOTS);
    weightBefore = new double[slotWeights.length + 1];
    endNanos = state.endNanos();
    weight = state.weight();
    unit = state.unit();
    gain = state.gain();
    powerBelow = accumulatePower(gain, layout);
    float[] samples = new float[state.samples().length / Float.BYTES];
    ByteBuffer.wrap(state.samples()).asFloatBuffer().get(samples);
    series.extendTo(indexOf(endNanos));
    series.addAtEnd(samples, 0, samples.length);
    accumulateWeights();
  }

  public StrainSnapshot snapshot() {
    // The extra second lets the coarse copies be rebuilt to their oldest sample.
    float[] samples = series.newest((layout.historySeconds() + 1) * RATE_HZ);
    ByteBuffer bytes = ByteBuffer.allocate(samples.length * Float.BYTES);
    bytes.asFloatBuffer().put(samples);
    return new StrainSnapshot(endNanos, bytes.array(), slotWeights.clone(), weight, unit, gain);
  }

  /** Moves on to the stride that ends at this trigger time. */
  public void advance(long strideEndNanos, @Nullable WhiteUpdate update) {
    long newEndNanos = strideEndNanos + layout.lookAheadNanos();
    int passed =
        (int) Math.min(slotWeights.length, (newEndNanos - endNanos) / StrainFrame.SLOT_NANOS);
    System.arraycopy(slotWeights, passed, slotWeights, 0, slotWeights.length - passed);
    Arrays.fill(slotWeights, slotWeights.length - passed, slotWeights.length, 0);
    endNanos = newEndNanos;
    series.extendTo(indexOf(endNanos));
    // A buffer that joins a running search must wait for the next PSD.
    if (update != null && gain.length + update.gain().length > 0) {
      add(update);
    }
    accumulateWeights();
    current.clear();
    bandPowers = null;
  }

  private void accumulateWeights() {
    for (int slot = 0; slot < slotWeights.length; slot++) {
      weightBefore[slot + 1] = weightBefore[slot] + slotWeights[slot];
    }
  }

  public Detector detector() {
    return detector;
  }

  /** The middle of the stride that is being searched. Times in seconds count from here. */
  public long middleNanos() {
    return endNanos - layout.lookAheadNanos() - layout.strideNanos() / 2;
  }

  /** What the buffer's amplitudes, and so a template's norm, must be multiplied by. */
  public double unit() {
    return unit;
  }

  /** Changes whenever the PSD does. */
  Object noiseIdentity() {
    return gain;
  }

  /** The share of a long inspiral's squared SNR in a band. */
  public double power(double fromHz, double toHz) {
    return interpolate(powerBelow, toHz * WhiteUpdate.BUFFER_SECONDS + 0.5)
        - interpolate(powerBelow, fromHz * WhiteUpdate.BUFFER_SECONDS + 0.5);
  }

  BandPowers bandPowers() {
    if (bandPowers == null) {
      bandPowers = new BandPowers(this);
    }
    return bandPowers;
  }

  /** How much good data counts now. */
  public double wholeWeight() {
    return weight;
  }

  /** How much the data between two times counts, on average. */
  public double meanWeight(double oneSeconds, double otherSeconds) {
    double origin = slotWeights.length - Gps.seconds(endNanos - middleNanos()) * SLOTS;
    double from = origin + Math.min(oneSeconds, otherSeconds) * SLOTS - 0.01;
    double to = origin + Math.max(oneSeconds, otherSeconds) * SLOTS + 0.01;
    return (interpolate(weightBefore, to) - interpolate(weightBefore, from)) / (to - from);
  }

  /**
   * The Fourier transform of the last so many seconds, as (re, im) per bin, good up to a frequency.
   */
  public float[] spectrum(int seconds, double topHz) {
    Key key = new Key(seconds, MultirateSeries.levelFor(topHz));
    int rateHz = RATE_HZ >> key.level();
    float[] spectrum = spectra.computeIfAbsent(key, unused -> new float[seconds * rateHz]);
    if (current.add(key)) {
      long origin = indexOf(middleNanos());
      long to = origin + (long) (AFTER_SECONDS * RATE_HZ);
      Arrays.fill(spectrum, 0);
      series.read(
          key.level(),
          Math.max(
              to - (long) seconds * RATE_HZ,
              indexOf(endNanos) - (long) layout.historySeconds() * RATE_HZ),
          to,
          origin,
          spectrum);
      Fourier.floatPlan(spectrum.length).realForward(spectrum);
      for (int at = 0; at < spectrum.length; at++) {
        spectrum[at] /= rateHz;
      }
    }
    return spectrum;
  }

  private void add(WhiteUpdate update) {
    unit = unit > 0 ? unit : update.sigma();
    double relative = update.sigma() / unit;
    float newWeight = (float) (update.weight() * relative * relative);
    if (update.gain().length > 0) {
      double[] newPowerBelow = accumulatePower(update.gain(), layout);
      if (isResuming()) {
        boolean isAlike = movedShare(powerBelow, newPowerBelow) < MOST_MOVED_SHARE;
        float factor = isAlike ? MOST_PAST_WEIGHT * newWeight / weight : 0;
        if (factor < 1) {
          scaleThePast(factor);
        }
      }
      gain = update.gain();
      powerBelow = newPowerBelow;
    }
    weight = newWeight;
    float[] fresh = update.slotWeights();
    for (int slot = 0; slot < fresh.length; slot++) {
      slotWeights[slotWeights.length - fresh.length + slot] =
          (float) (fresh[slot] * relative * relative);
    }

    int length = WhiteUpdate.BUFFER_SECONDS * update.rateHz();
    Arrays.fill(work, 0);
    System.arraycopy(
        update.samples(), 0, work, length - update.samples().length, update.samples().length);
    Fourier.floatPlan(length).realForward(work);
    float scale = (float) (relative * RATE_HZ / Math.sqrt(2.0 * update.rateHz()));
    for (int at = 0; at < length; at += 2) {
      float re = work[at];
      work[at] = scale * (re * gain[at] + work[at + 1] * gain[at + 1]);
      work[at + 1] = scale * (work[at + 1] * gain[at] - re * gain[at + 1]);
    }
    Fourier.floatPlan(work.length).realInverse(work, true);
    int count =
        (fresh.length + (WhiteUpdate.BUFFER_SECONDS - WhiteUpdate.LONGEST_SECONDS) * SLOTS)
            * (RATE_HZ / SLOTS);
    series.addAtEnd(work, work.length - count, count);
  }

  /** Whether the last second counts for nothing, as after a gap or a change in the noise. */
  private boolean isResuming() {
    return IntStream.range(slotWeights.length - SLOTS, slotWeights.length)
        .allMatch(slot -> slotWeights[slot] == 0);
  }

  private void scaleThePast(float factor) {
    float[] samples = series.newest((layout.historySeconds() + 1) * RATE_HZ);
    for (int n = 0; n < samples.length; n++) {
      samples[n] *= factor;
    }
    for (int slot = 0; slot < slotWeights.length; slot++) {
      slotWeights[slot] *= factor;
    }
    series = new MultirateSeries(layout.historySeconds() + 2);
    series.extendTo(indexOf(endNanos));
    series.addAtEnd(samples, 0, samples.length);
  }

  /** The largest difference between two PSDs in the share of the squared SNR below a frequency. */
  private static double movedShare(double[] oneBelow, double[] otherBelow) {
    return IntStream.range(0, Math.min(oneBelow.length, otherBelow.length))
        .mapToDouble(k -> Math.abs(oneBelow[k] - otherBelow[k]))
        .max()
        .orElse(0);
  }

  private static double[] accumulatePower(float[] gain, StrideLayout layout) {
    double[] below = new double[gain.length / 2 + 1];
    for (int k = layout.firstBin() / 2; 2 * k < gain.length; k++) {
      double hz = (double) k / WhiteUpdate.BUFFER_SECONDS;
      below[k + 1] =
          below[k]
              + 4.0
                  / WhiteUpdate.BUFFER_SECONDS
                  * Math.pow(hz, -7.0 / 3)
                  * (gain[2 * k] * gain[2 * k] + gain[2 * k + 1] * gain[2 * k + 1]);
    }
    return below;
  }

  private static double interpolate(double[] rising, double position) {
    double inside = Math.max(0, Math.min(rising.length - 1, position));
    int below = (int) inside;
    return below == inside
        ? rising[below]
        : rising[below] + (inside - below) * (rising[below + 1] - rising[below]);
  }

  private static long indexOf(long gpsNanos) {
    return gpsNanos / StrainFrame.SLOT_NANOS * (RATE_HZ / SLOTS);
  }
}
