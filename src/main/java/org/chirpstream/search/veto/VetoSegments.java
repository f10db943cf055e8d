package org.chirpstream.search.veto;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;

/** The vetoes in force. */
public final class VetoSegments {

  /** What a checkpoint keeps. */
  public record State(Map<Detector, List<Segment>> hard, Map<Detector, List<Segment>> conditional) {
    public static final State EMPTY = new State(Map.of(), Map.of());
  }

  private final Map<Detector, Segments> hard = new EnumMap<>(Detector.class);
  private final Map<Detector, Segments> conditional = new EnumMap<>(Detector.class);

  public VetoSegments(State state) {
    state.hard().forEach((detector, spans) -> hard.put(detector, new Segments(spans)));
    state
        .conditional()
        .forEach((detector, spans) -> conditional.put(detector, new Segments(spans)));
  }

  public State state() {
    return new State(lists(hard), lists(conditional));
  }

  public void add(Veto veto) {
    Stream.of(Detector.values())
        .filter(veto::appliesTo)
        .forEach(detector -> of(veto.hard() ? hard : conditional, detector).add(veto.segment()));
  }

  public Segments hard(Detector detector) {
    return of(hard, detector);
  }

  public Segments conditional(Detector detector) {
    return of(conditional, detector);
  }

  public void forgetBefore(long gpsNanos) {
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
