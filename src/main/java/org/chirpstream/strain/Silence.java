package org.chirpstream.strain;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.chirpstream.astro.Detector;

/**
 * Decides when a silent detector is given gap frames. Times are those of any steady clock, in ms.
 */
public final class Silence implements FrameGate.Listener {
  /**
   * A producer this far behind the others is still waited for. So are all of them for this long at
   * the start and after an outage, when they reconnect one by one.
   */
  private static final long PATIENCE_MILLIS = 5000;

  /** In archives, a detector is waited for until it has sent nothing new for this long. */
  private static final long ARCHIVE_PATIENCE_MILLIS = 30_000;

  private final List<Detector> detectors;
  private final Pace pace = new Pace();
  private final Map<Detector, Long> advancedMillis = new EnumMap<>(Detector.class);
  private final long graceMillis;
  private final FrameGate gate;
  private final NavigableMap<Long, Long> leadByMillis = new TreeMap<>();
  private final Map<Detector, Long> overdueMillis = new EnumMap<>(Detector.class);
  private final Map<Detector, Long> writtenNanos = new EnumMap<>(Detector.class);
  private final Set<Detector> ended = EnumSet.noneOf(Detector.class);
  private long anyOverdueMillis = Long.MIN_VALUE;
  private long calmUntilMillis;

  public Silence(List<Detector> detectors, long graceMillis, long maxSkewNanos) {
    this.detectors = detectors;
    this.graceMillis = graceMillis;
    gate = new FrameGate(detectors, maxSkewNanos, List.of(), this);
  }

  public void saw(long offset, StrainFrame frame, long nowMillis) {
    saw(offset, frame, nowMillis, nowMillis);
  }

  /**
   * @param writtenMillis when the frame was written, by the writer's or the broker's clock
   */
  public void saw(long offset, StrainFrame frame, long nowMillis, long writtenMillis) {
    if (!detectors.contains(frame.detector())) {
      return;
    }
    long leadNanos = gate.leadNanos();
    long ownNanos = gate.endNanos(frame.detector());
    gate.accept(offset, frame);
    if (!frame.isGap() && gate.leadNanos() > leadNanos) {
      pace.add(frame, writtenMillis);
    }
    boolean ours =
        frame.isGap() && frame.endNanos() <= writtenNanos.getOrDefault(frame.detector(), 0L);
    boolean current =
        frame.endNanos() >= leadAt(nowMillis - PATIENCE_MILLIS)
            && frame.endNanos() <= gate.leadNanos() + PATIENCE_MILLIS * 1_000_000;
    if (!frame.isGap() && gate.endNanos(frame.detector()) > ownNanos) {
      advancedMillis.put(frame.detector(), nowMillis);
    }
    if (!ours && current && !frame.isEndMark()) {
      if (nowMillis > anyOverdueMillis + graceMillis) {
        calmUntilMillis = nowMillis + PATIENCE_MILLIS;
        detectors.forEach(detector -> advancedMillis.put(detector, nowMillis));
      }
      // The next frame is due one frame's length from now.
      long overdue =
          nowMillis + Math.min(PATIENCE_MILLIS, frame.durationNanos() / 1_000_000) + graceMillis;
      overdueMillis.put(frame.detector(), overdue);
      anyOverdueMillis = Math.max(anyOverdueMillis, overdue);
    }
    leadByMillis.put(nowMillis, gate.leadNanos());
    Long oldest = leadByMillis.floorKey(nowMillis - Math.max(PATIENCE_MILLIS, graceMillis));
    leadByMillis.headMap(Objects.requireNonNullElse(oldest, Long.MIN_VALUE)).clear();
  }

  /** The frames that should be written now. */
  public List<StrainFrame> due(long nowMillis) {
    List<StrainFrame> frames = new ArrayList<>();
    // Staying this far behind lets a returning producer's frames come first, and win.
    long targetNanos = leadAt(nowMillis - graceMillis);
    for (Detector detector : detectors) {
      long fromNanos = Math.max(gate.endNanos(detector), writtenNanos.getOrDefault(detector, 0L));
      if (nowMillis
              >= Math.max(calmUntilMillis, overdueMillis.getOrDefault(detector, Long.MIN_VALUE))
          && fromNanos < targetNanos
          && !isStillWritingArchives(detector, nowMillis)) {
        // The job may have seen less of this detector than we think, and an overlap costs nothing.
        frames.add(StrainFrame.gap(detector, gate.endNanos(detector), targetNanos));
        if (ended.stream().anyMatch(other -> gate.endNanos(other) == targetNanos)
            && targetNanos == gate.leadNanos()) {
          frames.add(StrainFrame.endMark(detector, targetNanos));
        }
      }
    }
    return frames;
  }

  public void wrote(StrainFrame frame) {
    writtenNanos.put(frame.detector(), frame.endNanos());
  }

  private boolean isStillWritingArchives(Detector detector, long nowMillis) {
    return gate.endNanos(detector) < pace.archivedUntilNanos()
        && nowMillis
            < advancedMillis.getOrDefault(detector, nowMillis)
                + Math.max(graceMillis, ARCHIVE_PATIENCE_MILLIS);
  }

  private long leadAt(long millis) {
    Map.Entry<Long, Long> then = leadByMillis.floorEntry(millis);
    return then == null ? 0 : then.getValue();
  }

  @Override
  public void admit(StrainFrame frame) {
    if (frame.isEndMark()) {
      ended.add(frame.detector());
    } else {
      ended.remove(frame.detector());
    }
  }
}
