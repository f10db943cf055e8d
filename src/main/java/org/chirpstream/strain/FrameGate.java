package org.chirpstream.strain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;

/**
 * Turns the strain log into one orderly stream per detector. It decides by the log's order alone,
 * so a replay decides the same; and the first record for a span wins.
 */
public final class FrameGate {
  /** A frame that leaves a hole and starts this far past all other data is suspect. */
  private static final long FAR_NANOS = 16 * Gps.SECOND;

  /** This many frames past a hole show that it will stay one, or that a jump in time is real. */
  private static final int CONFIRMING_FRAMES = 4;

  private static final int MOST_FAR_FRAMES = 64;

  /** What the gate decides. */
  public interface Listener {
    /** Never overlaps the detector's frames before, but may leave time out. */
    void admit(StrainFrame frame);

    default void count(Irregularity irregularity) {}

    default void refuse(long offset, Irregularity irregularity, String detail) {}
  }

  /** A frame and its place in the log. */
  public record Logged(long offset, StrainFrame frame) {}

  /**
   * One detector's stream, as a checkpoint keeps it.
   *
   * @param gapUntilNanos the end of a long gap, which is passed on only as others reach it
   * @param early frames past a hole, by start
   * @param far a run of frames far ahead, waiting to be confirmed
   */
  public record Lane(
      Detector detector,
      long endNanos,
      long gapUntilNanos,
      int rateHz,
      List<Logged> early,
      List<Logged> far) {}

  private static final class Track {
    private long endNanos;
    private long gapUntilNanos;
    private int rateHz;
    private final List<Logged> early = new ArrayList<>();
    private final List<Logged> far = new ArrayList<>();

    Lane toLane(Detector detector) {
      return new Lane(
          detector, endNanos, gapUntilNanos, rateHz, List.copyOf(early), List.copyOf(far));
    }

    boolean hasFarFramesNear(long gpsNanos, long withinNanos) {
      return !far.isEmpty() && Math.abs(far.get(0).frame().startNanos() - gpsNanos) <= withinNanos;
    }
  }

  private final Map<Detector, Track> tracks = new EnumMap<>(Detector.class);
  private final long maxSkewNanos;
  private final Listener listener;

  public FrameGate(
      List<Detector> detectors, long maxSkewNanos, List<Lane> restored, Listener listener) {
    this.maxSkewNanos = maxSkewNanos;
    this.listener = listener;
    detectors.forEach(detector -> tracks.put(detector, new Track()));
    for (Lane lane : restored) {
      Track track = trackOf(lane.detector());
      track.endNanos = lane.endNanos();
      track.gapUntilNanos = lane.gapUntilNanos();
      track.rateHz = lane.rateHz();
      track.early.addAll(lane.early());
      track.far.addAll(lane.far());
    }
  }

  public List<Lane> state() {
    return tracks.entrySet().stream().map(one -> one.getValue().toLane(one.getKey())).toList();
  }

  public long endNanos(Detector detector) {
    return trackOf(detector).endNanos;
  }

  /** How far any detector has come; 0 before the first data. */
  public long leadNanos() {
    return tracks.values().stream().mapToLong(track -> track.endNanos).max().orElseThrow();
  }

  public long slowestNanos() {
    return tracks.values().stream().mapToLong(track -> track.endNanos).min().orElseThrow();
  }

  public void accept(long offset, StrainFrame frame) {
    Track track = tracks.get(frame.detector());
    if (track == null) {
      String detail = frame.detector() + " is not among the detectors searched, " + tracks.keySet();
      listener.refuse(offset, Irregularity.UNKNOWN_DETECTOR, detail);
      return;
    }
    Logged logged = new Logged(offset, frame);
    if (track.gapUntilNanos > track.endNanos
        && (!frame.isGap() || frame.startNanos() >= track.gapUntilNanos)) {
      // What follows a long gap confirms it; data from inside it shows that it was wrong.
      passGap(
          frame.detector(), frame.startNanos() == track.gapUntilNanos ? track.gapUntilNanos : 0);
      track.gapUntilNanos = 0;
    }
    if (frame.startNanos() > leadNanos() + FAR_NANOS) {
      holdFar(track, logged);
    } else if (frame.isGap() && frame.durationNanos() > FAR_NANOS) {
      track.gapUntilNanos = Math.max(track.gapUntilNanos, frame.endNanos());
    } else {
      // The watchdog's gaps say nothing of what the detector's own clock reads.
      if (!frame.isGap() && frame.endNanos() > track.endNanos) {
        refuseFar(track, track.far.size());
      }
      place(track, logged);
    }
    catchUp();
    limitSkew();
  }

  /**
   * Passes on long gaps as far as other detectors confirm them, and far frames that are far no
   * longer.
   */
  private void catchUp() {
    long[] claims =
        tracks.values().stream()
            .mapToLong(track -> Math.max(track.endNanos, track.gapUntilNanos))
            .sorted()
            .toArray();
    long confirmedNanos = Math.max(leadNanos(), claims[Math.max(0, claims.length - 2)]);
    for (Detector detector : tracks.keySet()) {
      Track track = trackOf(detector);
      passGap(detector, Math.min(track.gapUntilNanos, confirmedNanos));
      while (!track.far.isEmpty()
          && track.far.get(0).frame().startNanos() <= leadNanos() + FAR_NANOS) {
        place(track, track.far.remove(0));
      }
    }
  }

  private void passGap(Detector detector, long untilNanos) {
    Track track = trackOf(detector);
    if (untilNanos > track.endNanos) {
      place(track, new Logged(-1, StrainFrame.gap(detector, track.endNanos, untilNanos)));
    }
  }

  private void holdFar(Track track, Logged logged) {
    boolean continues =
        !track.far.isEmpty()
            && track.far.get(track.far.size() - 1).frame().endNanos()
                == logged.frame().startNanos();
    boolean first = leadNanos() == 0;
    // At the very start nothing is known yet, so frames that are merely out of order stay together.
    boolean near = first && track.hasFarFramesNear(logged.frame().startNanos(), FAR_NANOS);
    refuseFar(track, continues || near ? track.far.size() + 1 - MOST_FAR_FRAMES : track.far.size());
    track.far.add(logged);
    long start = track.far.get(0).frame().startNanos();
    long withinNanos = first ? FAR_NANOS : maxSkewNanos;
    List<Track> agreeing =
        tracks.values().stream().filter(one -> one.hasFarFramesNear(start, withinNanos)).toList();
    List<Track> confirmed =
        agreeing.stream().filter(other -> other.far.size() >= CONFIRMING_FRAMES).toList();
    // At the start one detector must do, since the others' data may come only after all of its own.
    if (first && (!confirmed.isEmpty() || (continues && logged.frame().isEndMark()))) {
      agreeing.forEach(this::jump);
    } else if (confirmed.size() >= Math.min(2, tracks.size())) {
      confirmed.forEach(this::jump);
    }
  }

  private void jump(Track track) {
    List<Logged> run = new ArrayList<>(track.far);
    run.sort(Comparator.comparingLong(logged -> logged.frame().startNanos()));
    track.far.clear();
    giveUpOnHoles(track, 0);
    skipTo(track, run.get(0).frame().startNanos());
    run.forEach(logged -> place(track, logged));
  }

  private void refuseFar(Track track, int count) {
    for (int i = 0; i < count; i++) {
      Logged logged = track.far.remove(0);
      String detail = describe(logged.frame()) + " is far from all other data";
      listener.refuse(logged.offset(), Irregularity.FAR_FUTURE, detail);
    }
  }

  private void place(Track track, Logged logged) {
    StrainFrame frame = logged.frame();
    if (frame.isEndMark()) {
      giveUpOnHoles(track, 0);
      if (frame.startNanos() >= track.endNanos) {
        skipTo(track, frame.startNanos());
        listener.admit(frame);
      }
    } else if (frame.startNanos() > track.endNanos) {
      if (track.rateHz != 0) {
        listener.count(Irregularity.EARLY);
      }
      track.early.add(logged);
      track.early.sort(Comparator.comparingLong(held -> held.frame().startNanos()));
      giveUpOnHoles(track, CONFIRMING_FRAMES - 1);
    } else {
      // Frames that are waiting came first, so this one fills only the time up to them.
      long before = track.endNanos;
      while (!track.early.isEmpty()
          && track.early.get(0).frame().startNanos()
              <= Math.max(frame.endNanos(), track.endNanos)) {
        Logged waiting = track.early.remove(0);
        pass(track, frame, waiting.frame().startNanos());
        passOrRefuse(track, waiting, track.endNanos);
      }
      passOrRefuse(track, logged, before);
    }
  }

  private void giveUpOnHoles(Track track, int framesKept) {
    while (track.early.size() > framesKept) {
      Logged next = track.early.remove(0);
      skipTo(track, next.frame().startNanos());
      place(track, next);
    }
  }

  private void skipTo(Track track, long gpsNanos) {
    if (gpsNanos > track.endNanos) {
      if (track.rateHz != 0) {
        listener.count(Irregularity.MISSING);
      }
      track.endNanos = gpsNanos;
    }
  }

  private void passOrRefuse(Track track, Logged logged, long coveredNanos) {
    StrainFrame frame = logged.frame();
    // A gap that data has beaten is no fault: the watchdog and a slow producer race by design.
    if (!frame.isGap() && frame.endNanos() <= coveredNanos) {
      String detail = " came when the stream had reached " + Gps.text(coveredNanos);
      listener.refuse(logged.offset(), Irregularity.LATE, describe(frame) + detail);
    } else if (!frame.isGap() && frame.startNanos() < coveredNanos) {
      listener.count(Irregularity.OVERLAP);
    }
    pass(track, frame, frame.endNanos());
  }

  private void pass(Track track, StrainFrame frame, long untilNanos) {
    if (untilNanos <= track.endNanos) {
      return;
    }
    if (!frame.isGap()) {
      if (track.rateHz != 0 && track.rateHz != frame.sampleRateHz()) {
        listener.count(Irregularity.RATE_CHANGE);
      }
      track.rateHz = frame.sampleRateHz();
    }
    listener.admit(frame.slice(track.endNanos, untilNanos));
    track.endNanos = untilNanos;
  }

  /** Results wait for the slowest detector, so this is what bounds the state. */
  private void limitSkew() {
    long allowedNanos = leadNanos() - maxSkewNanos;
    for (Detector detector : tracks.keySet()) {
      Track track = trackOf(detector);
      if (track.endNanos < allowedNanos) {
        if (track.rateHz != 0) {
          listener.count(Irregularity.SKEW);
        }
        passGap(detector, allowedNanos);
      }
    }
  }

  private Track trackOf(Detector detector) {
    return Objects.requireNonNull(tracks.get(detector));
  }

  private static String describe(StrainFrame frame) {
    return "the " + frame.detector() + " frame from GPS " + Gps.text(frame.startNanos());
  }
}
