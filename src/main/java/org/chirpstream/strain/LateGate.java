package org.chirpstream.strain;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.astro.Detector;

/**
 * The gate of the detectors that nobody waits for. Their frames count if they come, in the log's
 * order, before the other detectors are a set time further on.
 */
public final class LateGate {

  private final long waitNanos;
  private final long maxSkewNanos;
  private final FrameGate.Listener listener;
  private final Map<Detector, FrameGate> gates = new EnumMap<>(Detector.class);

  public LateGate(
      List<Detector> detectors,
      long waitNanos,
      long maxSkewNanos,
      List<FrameGate.Lane> restored,
      FrameGate.Listener listener) {

    this.waitNanos = waitNanos;
    this.maxSkewNanos = maxSkewNanos;
    this.listener = listener;
    for (Detector detector : detectors) {
      var own = restored.stream().filter(lane -> lane.detector() == detector).toList();
      gates.put(detector, new FrameGate(List.of(detector), maxSkewNanos, own, listener));
    }
  }

  public List<FrameGate.Lane> state() {
    return gates.values().stream().flatMap(gate -> gate.state().stream()).toList();
  }

  public boolean takes(StrainFrame frame) {
    return gates.containsKey(frame.detector());
  }

  /**
   * @param leadNanos how far the other detectors have come
   */
  public void accept(long offset, StrainFrame frame, long leadNanos) {
    if (leadNanos > 0 && frame.startNanos() > leadNanos + maxSkewNanos) {
      String detail = "the " + frame.detector() + " frame is far from all other data";
      listener.refuse(offset, Irregularity.FAR_FUTURE, detail);
    } else {
      Objects.requireNonNull(gates.get(frame.detector())).accept(offset, frame);
    }
  }

  /** Gives up on what has not come by now. */
  public void follow(long leadNanos) {
    long dueNanos = (leadNanos - waitNanos) / StrainFrame.SLOT_NANOS * StrainFrame.SLOT_NANOS;
    gates.forEach(
        (detector, gate) -> {
          if (gate.endNanos(detector) < dueNanos) {
            gate.accept(-1, StrainFrame.gap(detector, gate.endNanos(detector), dueNanos));
          }
        });
  }
}
