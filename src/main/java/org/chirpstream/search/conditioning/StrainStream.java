package org.chirpstream.search.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.jspecify.annotations.Nullable;

/** Conditions whole strides of one detector's good data, at one sample rate. */
final class StrainStream {
  /** After a longer gap the noise may have changed, and the PSD starts afresh. */
  private static final long PSD_KEPT_NANOS = 600 * Gps.SECOND;

  /**
   * What a checkpoint keeps.
   *
   * @param runStartNanos where the last gap ended
   * @param whitenedNanos the end of the last stride that was whitened
   * @param raw the resampled strain, from which the PSD is estimated
   */
  record State(
      int inputRateHz,
      long runStartNanos,
      long endNanos,
      long whitenedNanos,
      double[] raw,
      Resampler.Memory memory,
      Autogating.State gating,
      List<PsdEstimator.State> noise,
      List<Double> variances,
      Map<String, Long> labelledUntil) {
    static State fresh(StrideLayout layout, int inputRateHz) {
      double[] raw = new double[layout.bufferSeconds() * layout.workingRateHz(inputRateHz)];
      return new State(
          inputRateHz,
          -1,
          -1,
          -1,
          raw,
          Resampler.Memory.empty(),
          Autogating.State.EMPTY,
          List.of(),
          List.of(),
          Map.of());
    }
  }

  private final Detector detector;
  private final StrideLayout layout;
  private final int inputRateHz;
  private final Resampler resampler;
  private final RunningPsd psd;
  private final Autogating gating;
  private final VarianceTracker variance;
  private final double[] raw;
  private final Map<String, Long> labelledUntil;
  private Resampler.Memory memory;
  private long runStartNanos;
  private long endNanos;
  private long whitenedNanos;

  StrainStream(Detector detector, StrideLayout layout, ConditioningSettings settings, State state) {
    this.detector = detector;
    this.layout = layout;
    inputRateHz = state.inputRateHz();
    resampler = new Resampler(layout, inputRateHz);
    psd = new RunningPsd(Whitener.Band.of(layout, resampler), settings.psd(), state.noise());
    Segments listed = settings.gatesOf(detector);
    gating =
        switch (settings.gating()) {
          case TAPERED -> new TaperedGates(settings.gateThreshold(), listed, state.gating());
          case INPAINTED -> new InpaintedGates(settings.gateThreshold(), listed, state.gating());
        };
    variance = new VarianceTracker(layout, settings.varianceSeconds(), state.variances());
    raw = state.raw();
    labelledUntil = new TreeMap<>(state.labelledUntil());
    memory = state.memory();
    runStartNanos = state.runStartNanos();
    endNanos = state.endNanos();
    whitenedNanos = state.whitenedNanos();
  }

  State state() {
    return new State(
        inputRateHz,
        runStartNanos,
        endNanos,
        whitenedNanos,
        raw,
        memory,
        gating.state(),
        psd.state(),
        variance.history(),
        labelledUntil);
  }

  boolean continuesInto(StrideCutter.Good good) {
    return inputRateHz == good.rateHz() && good.span().startNanos() - endNanos <= PSD_KEPT_NANOS;
  }

  /** Answers for the trigger times one look-ahead before the new data. */
  ConditionedStride next(StrideCutter.Good good) {
    Segment fresh = good.span();
    append(good);
    long startNanos = fresh.startNanos() - layout.lookAheadNanos();
    Segment span = new Segment(startNanos, startNanos + layout.strideNanos());
    // The triggers are a look-ahead older than the fresh data, so the labels of both times apply.
    good.labels().forEach(label -> labelledUntil.put(label, endNanos));
    labelledUntil.values().removeIf(untilNanos -> untilNanos <= startNanos);
    long settledNanos = runStartNanos + Resampler.SETTLING_NANOS;
    long bufferStartNanos = endNanos - layout.bufferSeconds() * Gps.SECOND;
    long validNanos =
        Math.max(settledNanos, bufferStartNanos) + Gps.nanos(layout.whiteningSeconds());

    // Renewing first keeps the stride out of the PSD that whitens it.
    boolean isRenewed = psd.renew();
    psd.learn(raw, fresh, settledNanos);
    Whitener whitener = psd.current().whitener();
    Autogating.Gated gated =
        whitener == null
            ? null
            : gating.whiten(
                new StrainBuffer(raw, endNanos, validNanos, whitener), fresh, whitenedNanos);
    if (whitener == null || gated == null) {
      return new ConditionedStride(report(span, TimeUse.WARM_UP, List.of(), null), null);
    }

    boolean isAnalysed = startNanos >= validNanos;
    double[] matched = whitener.matchedSpectrum(gated.white().clone());
    List<Segment> unmeasured =
        isAnalysed && !gating.isSilent(endNanos - 1) ? gating.gates : List.of(span);
    double factor = variance.measure(matched, startNanos, psd.effectiveSegments(), unmeasured);
    NoiseSpectrum noise =
        isRenewed || whitenedNanos != fresh.startNanos()
            ? psd.current().describe(detector, fresh.startNanos(), factor)
            : null;
    whitenedNanos = endNanos;
    return new ConditionedStride(
        report(span, isAnalysed ? TimeUse.ANALYSED : TimeUse.WARM_UP, gated.newGates(), noise),
        new ConditionedStride.White(
            gated.white(),
            endNanos,
            gated.changedNanos(),
            gating::isSilent,
            matched,
            factor,
            whitener,
            isRenewed));
  }

  private StrideReport report(
      Segment span, TimeUse use, List<Segment> gates, @Nullable NoiseSpectrum noise) {
    return new StrideReport(
        detector,
        span.startNanos(),
        span.endNanos(),
        use,
        List.copyOf(labelledUntil.keySet()),
        gates,
        noise);
  }

  private void append(StrideCutter.Good good) {
    boolean isAfterGap = good.span().startNanos() != endNanos;
    if (isAfterGap) {
      runStartNanos = good.span().startNanos();
      memory = Resampler.Memory.empty();
      Arrays.fill(raw, 0);
    }
    endNanos = good.span().endNanos();
    double[] resampled = resampler.apply(good.samples(), memory);
    StrainBuffer.shiftIn(raw, resampled);
    gating.append(resampled, raw.length, isAfterGap);
  }
}
