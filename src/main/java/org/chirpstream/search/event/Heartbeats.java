package org.chirpstream.search.event;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.template.Trigger;

/** Counts what is published and notes the use of each detector's time, for the heartbeats. */
public final class Heartbeats implements Publisher {
  /** What a checkpoint keeps. */
  public record State(
      long lastBeatNanos,
      boolean drained,
      List<Heartbeat.Span> spans,
      long alerts,
      long triggers,
      long spectra) {
    public static final State EMPTY = new State(0, false, List.of(), 0, 0, 0);
  }

  private final Publisher out;
  private final List<Heartbeat.Span> spans;
  private long lastBeatNanos;
  private boolean drained;
  private long alerts;
  private long triggers;
  private long spectra;

  public Heartbeats(Publisher out, State state) {
    this.out = out;
    lastBeatNanos = state.lastBeatNanos();
    spans = new ArrayList<>(state.spans());
    drained = state.drained();
    alerts = state.alerts();
    triggers = state.triggers();
    spectra = state.spectra();
  }

  public State state() {
    return new State(lastBeatNanos, drained, spans, alerts, triggers, spectra);
  }

  public void note(Detector detector, Segment span, String use) {
    if (span.startNanos() <= 0) {
      // The time before any data is nobody's gap.
      return;
    }
    for (int i = 0; i < spans.size(); i++) {
      Heartbeat.Span earlier = spans.get(i);
      if (earlier.detector() == detector
          && earlier.use().equals(use)
          && earlier.endNanos() == span.startNanos()) {
        spans.set(i, new Heartbeat.Span(detector, earlier.startNanos(), span.endNanos(), use));
        return;
      }
    }
    spans.add(new Heartbeat.Span(detector, span.startNanos(), span.endNanos(), use));
  }

  /** Sends a heartbeat for each second of data, and at the end. */
  public void reach(long doneNanos, boolean ended) {
    drained = ended;
    if (drained || doneNanos / Gps.SECOND > lastBeatNanos / Gps.SECOND) {
      lastBeatNanos = Math.max(lastBeatNanos, doneNanos);
      heartbeat(
          new Heartbeat(lastBeatNanos, drained, List.copyOf(spans), alerts, triggers, spectra));
      spans.clear();
    }
  }

  public void repeat() {
    heartbeat(new Heartbeat(lastBeatNanos, drained, List.of(), alerts, triggers, spectra));
  }

  @Override
  public void trigger(Trigger trigger) {
    triggers++;
    out.trigger(trigger);
  }

  @Override
  public void alert(Alert alert) {
    alerts++;
    out.alert(alert);
  }

  @Override
  public void notice(Alert alert, boolean first) {
    out.notice(alert, first);
  }

  @Override
  public void spectrum(NoiseSpectrum spectrum) {
    spectra++;
    out.spectrum(spectrum);
  }

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    out.heartbeat(heartbeat);
  }

  @Override
  public void background(SavedBackground background) {
    out.background(background);
  }

  @Override
  public void update(Alert alert, FollowUpStage stage, boolean first, List<Detector> vetoed) {
    alerts++;
    out.update(alert, stage, first, vetoed);
  }

  @Override
  public boolean followsUp(FollowUpStage stage) {
    return out.followsUp(stage);
  }

  @Override
  public void reached(long doneNanos, long settledNanos) {
    out.reached(doneNanos, settledNanos);
  }
}
