package org.chirpstream.data.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.Signal;
import org.jspecify.annotations.Nullable;

/** Adds signals to any strain source. Each is made when its time comes, and dropped after it. */
public final class Injector implements StrainSource {
  private final StrainSource source;
  private final Deque<Addition> waiting;
  private final List<Addition> current = new ArrayList<>();

  /** A signal that can be made at whatever rate the strain turns out to have. */
  static final class Addition {
    private final Segment span;
    private final IntFunction<Signal> atRate;
    private @Nullable Signal made;

    Addition(Segment span, IntFunction<Signal> atRate) {
      this.span = span;
      this.atRate = atRate;
    }

    private Signal signal(int sampleRateHz) {
      if (made == null || made.sampleRateHz() != sampleRateHz) {
        made = atRate.apply(sampleRateHz);
      }
      return made;
    }
  }

  Injector(StrainSource source, Stream<Addition> additions) {
    this.source = source;
    waiting =
        additions
            .sorted(Comparator.comparingLong(addition -> addition.span.startNanos()))
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /** The source with the injections as its detector sees them. Gaps stay gaps. */
  public static StrainSource inject(StrainSource source, List<Injection> injections) {
    Detector detector = source.detector();
    Function<Injection, Addition> seen =
        one -> new Addition(one.span(detector), rateHz -> one.signal(detector, rateHz));
    return new Injector(source, injections.stream().map(seen));
  }

  @Override
  public Detector detector() {
    return source.detector();
  }

  @Override
  public Segment span() {
    return source.span();
  }

  @Override
  public @Nullable StrainFrame next() {
    StrainFrame frame = source.next();
    if (frame == null || frame.isGap()) {
      return frame;
    }
    while (!waiting.isEmpty() && waiting.getFirst().span.startNanos() < frame.endNanos()) {
      current.add(waiting.removeFirst());
    }
    current.removeIf(addition -> addition.span.endNanos() <= frame.startNanos());
    if (current.isEmpty()) {
      return frame;
    }
    double[] samples = frame.samples().clone();
    for (Addition addition : current) {
      addition.signal(frame.sampleRateHz()).addTo(samples, frame.startNanos());
    }
    return new StrainFrame(
        frame.detector(),
        frame.startNanos(),
        frame.durationNanos(),
        frame.sampleRateHz(),
        samples,
        frame.scheme(),
        frame.state());
  }

  @Override
  public void skipTo(long gpsNanos) {
    source.skipTo(gpsNanos);
  }

  @Override
  public void close() {
    source.close();
  }
}
