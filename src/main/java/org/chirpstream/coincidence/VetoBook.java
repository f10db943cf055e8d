package org.chirpstream.coincidence;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.filter.Trigger;

/** The vetoes in force, and the playground. */
final class VetoBook {

  /** What a checkpoint keeps. */
  record State(Map<Detector, List<Segment>> hard, Map<Detector, List<Segment>> conditional) {
    static final State EMPTY = new State(Map.of(), Map.of());
  }

  private final Map<Detector, Segments> hard = new EnumMap<>(Detector.class);
  private final Map<Detector, Segments> conditional = new EnumMap<>(Detector.class);

  VetoBook(State state) {
    state.hard().forEach((detector, spans) -> hard.put(detector, new Segments(spans)));
    state
        .conditional()
        .forEach((detector, spans) -> conditional.put(detector, new Segments(spans)));
  }

  State state() {
    return new State(lists(hard), lists(conditional));
  }

  void add(Veto veto) {
    Stream.of(Detector.values())
        .filter(veto::appliesTo)
        .forEach(detector -> of(veto.hard() ? hard : conditional, detector).add(veto.segment()));
  }

  Segments hard(Detector detector) {
    return of(hard, detector);
  }

  /** The flags that this time earns a trigger's alert. */
  Stream<String> flags(Trigger trigger) {
    long gpsNanos = trigger.gpsNanos();
    List<String> flags = new ArrayList<>();
    if (hard(trigger.detector()).contains(gpsNanos)) {
      flags.add(Alert.RETRACTED);
    }
    if (of(conditional, trigger.detector()).contains(gpsNanos)) {
      flags.add(Alert.CONDITIONAL_VETO);
    }
    if (Playground.contains(gpsNanos)) {
      flags.add(Alert.PLAYGROUND);
    }
    return flags.stream();
  }

  void forgetBefore(long gpsNanos) {
    Segment past = new Segment(Math.min(0, gpsNanos), gpsNanos);
    hard.values().forEach(segments -> segments.remove(past));
    conditional.values().forEach(segments -> segments.remove(past));
  }

  private static Segments of(Map<Detector, Segments> kind, Detector detector) {
    return kind.computeIfAbsent(detector, key -> new Segments());
  }

  private static Map<Detector, List<Segment>> lists(Map<Detector, Segments> kind) {
    Map<Detector, List<Segment>> lists = new EnumMap<>(Detector.class);
    kind.forEach((detector, segments) -> lists.put(detector, segments.toList()));
    return lists;
  }
}
