package org.chirpstream.search.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.jspecify.annotations.Nullable;

/** Conditions whole strides of one detector's good data, at one sample rate. */
final class StrainStream {
  /** After a longer gap the noise may have changed, and the PSD starts afresh. */
  private static final long PSD_KEPT_NANOS = 600 * Gps.SECOND;

  /** A young PSD has segments of 1 s, so its whitening filter forgets a change within that time. */
  private static final long RINGING_NANOS = Gps.SECOND;

  /** By then a growing PSD has its segments of 4 s, and the variance correction a whole window. */
  private static final long UNSETTLED_NANOS = 30 * Gps.SECOND;

  /** A change began less than this long before it is confirmed. */
  private static final long WITHDRAWN_NANOS = 4 * Gps.SECOND;

  private static final long NEVER = -1;

  /**
   * What a checkpoint keeps.
   *
   * @param runStartNanos where the last gap ended
   * @param whitenedNanos the end of the last stride that was whitened
   * @param raw the resampled strain, from which the PSD is estimated
   * @param changeNanos the PSD rests on the strain since this change in the noise; -1 if none
   * @param surgeNanos where the surge began that the last stride left out; -1 if none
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
      Map<String, Long> labelledUntil,
      List<NoiseMonitor.Periodogram> monitor,
      long changeNanos,
      long surgeNanos) {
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
          Map.of(),
          List.of(),
          NEVER,
          NEVER);
    }
  }

  private final Detector detector;
  private final StrideLayout layout;
  private final int inputRateHz;
  private final Resampler resampler;
  private final ConditioningSettings settings;
  private final Whitener.Band band;
  private final NoiseMonitor monitor;
  private final double[] raw;
  private final Map<String, Long> labelledUntil;
  private RunningPsd psd;
  private Autogating gating;
  private VarianceTracker variance;
  private Resampler.Memory memory;
  private long runStartNanos;
  private long endNanos;
  private long whitenedNanos;
  private long changeNanos;
  private long surgeNanos;

  StrainStream(Detector detector, StrideLayout layout, ConditioningSettings settings, State state) {
    this.detector = detector;
    this.layout = layout;
    inputRateHz = state.inputRateHz();
    resampler = new Resampler(layout, inputRateHz);
    this.settings = settings;
    band = Whitener.Band.of(layout, resampler);
    psd = new RunningPsd(band, settings.psd(), state.noise());
    gating = Autogating.of(settings, detector, state.gating());
    monitor = new NoiseMonitor(layout, resampler.rateHz(), gating.listed, state.monitor());
    variance = new VarianceTracker(layout, settings.varianceSeconds(), state.variances());
    raw = state.raw();
    labelledUntil = new TreeMap<>(state.labelledUntil());
    memory = state.memory();
    runStartNanos = state.runStartNanos();
    endNanos = state.endNanos();
    whitenedNanos = state.whitenedNanos();
    changeNanos = state.changeNanos();
    surgeNanos = state.surgeNanos();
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
        labelledUntil,
        monitor.state(),
        changeNanos,
        surgeNanos);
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
        Math.max(
            Math.max(settledNanos, bufferStartNanos) + Gps.nanos(layout.whiteningSeconds()),
            changeNanos + RINGING_NANOS);

    // Renewing first keeps the stride out of the PSD that whitens it.
    boolean isRenewed = psd.renew(changeNanos != NEVER);
    psd.learn(raw, fresh, Math.max(settledNanos, changeNanos));
    Whitener whitener = psd.current().whitener();
    StrainBuffer buffer =
        whitener == null ? null : new StrainBuffer(raw, endNanos, validNanos, whitener);
    Autogating.Gated gated = buffer == null ? null : gating.whiten(buffer, fresh, whitenedNanos);
    if (buffer == null || gated == null) {
      return new ConditionedStride(report(span, TimeUse.WARM_UP, List.of(), null), null);
    }
    NoiseMonitor.Finding finding =
        followsNoise()
            ? monitor.watch(
                buffer, gating.gates.isEmpty() ? gated.white() : buffer.whitened(), fresh)
            : NoiseMonitor.Finding.NOISE;
    if (finding == NoiseMonitor.Finding.CHANGE) {
      return startAfresh(buffer, span, settledNanos);
    }
    long changedNanos = Math.min(gated.changedNanos(), leaveOutSurge(buffer, gated.white(), span));

    boolean isAnalysed = startNanos >= validNanos;
    double[] matched = buffer.whitener().matchedSpectrum(gated.white().clone());
    // A loud inspiral would raise the variance that its own SNR is divided by.
    boolean mayHoldInspiral = isRevisable() && finding == NoiseMonitor.Finding.PEAK;
    List<Segment> unmeasured =
        isAnalysed && !mayHoldInspiral && !isSilent(endNanos - 1) ? gating.gates : List.of(span);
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
            changedNanos,
            this::isSilent,
            matched,
            factor,
            buffer.whitener(),
            isRenewed));
  }

  private boolean followsNoise() {
    return settings.varianceSeconds() > 0;
  }

  /**
   * A search that inpaints keeps the whitened strain, and takes corrections to its last seconds.
   */
  private boolean isRevisable() {
    return settings.gating() == ConditioningSettings.Gating.INPAINTED;
  }

  private boolean isSilent(long gpsNanos) {
    return (surgeNanos != NEVER && gpsNanos >= surgeNanos) || gating.isSilent(gpsNanos);
  }

  /** Zeroes a surge, and returns the time from which that or the last one alters the strain. */
  private long leaveOutSurge(StrainBuffer buffer, double[] white, Segment span) {
    long lastNanos = surgeNanos == NEVER ? endNanos : surgeNanos;
    surgeNanos =
        followsNoise() && isRevisable()
            ? Surge.startNanos(buffer, white, gating::isSilent, span.startNanos()).orElse(NEVER)
            : NEVER;
    long fromNanos = surgeNanos == NEVER ? endNanos : surgeNanos;
    Arrays.fill(white, buffer.indexOf(fromNanos), white.length, 0);
    return Math.max(buffer.validNanos(), Math.min(lastNanos, fromNanos));
  }

  /** Starts a new PSD from the strain since a change, and withdraws what the old one whitened. */
  private ConditionedStride startAfresh(StrainBuffer buffer, Segment span, long settledNanos) {
    changeNanos = Math.max(settledNanos, endNanos - NoiseMonitor.CONFIRMED_NANOS);
    labelledUntil.put(StrideReport.NOISE_CHANGE, changeNanos + UNSETTLED_NANOS);
    psd = new RunningPsd(band, settings.psd(), List.of());
    psd.learn(raw, new Segment(changeNanos, endNanos), changeNanos);
    gating = Autogating.of(settings, detector, new Autogating.State(List.of(), false, raw.clone()));
    variance = new VarianceTracker(layout, settings.varianceSeconds(), List.of());
    whitenedNanos = NEVER;
    surgeNanos = NEVER;
    return new ConditionedStride(
        report(span, TimeUse.WARM_UP, List.of(), null),
        new ConditionedStride.White(
            new double[raw.length],
            endNanos,
            Math.max(buffer.validNanos(), endNanos - WITHDRAWN_NANOS),
            gpsNanos -> true,
            new double[2 * layout.bins()],
            1,
            buffer.whitener(),
            false));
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
      surgeNanos = NEVER;
      Arrays.fill(raw, 0);
    }
    endNanos = good.span().endNanos();
    double[] resampled = resampler.apply(good.samples(), memory);
    StrainBuffer.shiftIn(raw, resampled);
    gating.append(resampled, raw.length, isAfterGap);
  }
}
