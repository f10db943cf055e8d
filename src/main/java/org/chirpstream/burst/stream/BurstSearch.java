package org.chirpstream.burst.stream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.burst.hacr.Spectrogram;
import org.chirpstream.search.conditioning.ConditionedStride;
import org.chirpstream.search.conditioning.Conditioner;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.QualityMasks;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.strain.StrainFrame;

/**
 * One detector's frames in, its bursts out. It whitens the strain for itself: without the gates
 * that would hide the loudest glitches, and in a wider band than the templates'.
 */
public final class BurstSearch {
  private static final double HIGH_HZ = 800;
  private static final double STRIDE_SECONDS = 1;
  private static final int STEPS_PER_STRIDE =
      (int) (Gps.nanos(STRIDE_SECONDS) / RollingMap.STEP_NANOS);
  private static final double PSD_SEGMENT_SECONDS = 1;
  private static final int PSD_SEGMENTS = 127;

  /** What a checkpoint keeps. */
  public record State(Conditioner.State conditioner, RollingMap.State map) {
    public static final State EMPTY = new State(Conditioner.State.EMPTY, RollingMap.State.EMPTY);
  }

  private final int firstBin;
  private final RollingMap map;
  private final Conditioner conditioner;
  private final List<Burst> found = new ArrayList<>();
  private final Map<Integer, Spectrogram> spectrograms = new HashMap<>();

  public BurstSearch(
      Detector detector, double lowHz, double threshold, QualityMasks quality, State state) {
    firstBin = (int) Math.ceil(lowHz / RollingMap.STEP_HZ);
    map = new RollingMap(detector, firstBin, binsBelow(HIGH_HZ), threshold, state.map());
    // A stride's last segment reaches one step past it.
    ConditioningSettings settings =
        new ConditioningSettings(
            STRIDE_SECONDS,
            Gps.seconds(RollingMap.STEP_NANOS),
            new ConditioningSettings.Psd(PSD_SEGMENT_SECONDS, PSD_SEGMENTS, false),
            0,
            ConditioningSettings.Gating.TAPERED,
            0,
            quality,
            Map.of());
    StrideLayout layout = StrideLayout.fitting(lowHz, HIGH_HZ, frequencyHz -> 0, settings);
    conditioner = new Conditioner(detector, layout, settings, state.conditioner());
  }

  /** Shares arrays with this search: write it out before the next frame. */
  public State state() {
    return new State(conditioner.state(), map.state());
  }

  /** Every burst before this time has been given out. */
  public long doneNanos() {
    return map.startNanos();
  }

  /**
   * The bursts that this frame settles, which do not depend on how the strain was cut into frames.
   */
  public List<Burst> accept(StrainFrame frame) {
    List<StrideReport> reports = new ArrayList<>();
    conditioner.accept(
        frame,
        stride -> {
          reports.add(stride.report());
          if (stride.report().use() == TimeUse.ANALYSED) {
            take(stride.report().startNanos(), Objects.requireNonNull(stride.white()));
          }
        });
    StrideReport last = reports.isEmpty() ? null : reports.get(reports.size() - 1);
    if (last != null && last.use() != TimeUse.ANALYSED) {
      map.end(frame.isEndMark() ? frame.endNanos() : last.endNanos(), found::add);
    }
    List<Burst> bursts = List.copyOf(found);
    found.clear();
    return bursts;
  }

  private void take(long startNanos, ConditionedStride.White white) {
    int rateHz = white.whitener().rateHz();
    int first =
        white.samples().length - (int) ((white.endNanos() - startNanos) * rateHz / Gps.SECOND);
    int length = (int) (rateHz / RollingMap.STEP_HZ);
    Spectrogram spectrogram = spectrograms.computeIfAbsent(length, Spectrogram::hann);
    List<float[]> rows = new ArrayList<>();
    for (int step = 0; step < STEPS_PER_STRIDE; step++) {
      rows.add(new float[binsBelow(white.whitener().topHz())]);
      spectrogram.add(white.samples(), first + step * length / 2, rows.get(step), firstBin);
    }
    map.add(startNanos, rows, found::add);
  }

  private int binsBelow(double hz) {
    return (int) (hz / RollingMap.STEP_HZ) - firstBin;
  }
}
