package org.chirpstream.toy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.EventLog;
import org.chirpstream.search.event.EventSearch;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Heartbeats;
import org.chirpstream.search.event.LiveTimeRecorder;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.search.veto.VetoSegments;

/** Makes an event of each click that comes a second after the last. */
final class ToyEvents implements EventSearch<ToyStages.Peak, ToyEvents.State> {
  record State(
      List<EventLog.Issued> issued, VetoSegments.State vetoes, Heartbeats.State heartbeats) {}

  private final List<ToyStages.Peak> waiting = new ArrayList<>();
  private final VetoSegments vetoes;
  private final Heartbeats out;
  private final EventLog log;

  ToyEvents(State state, Publisher publisher) {
    vetoes = new VetoSegments(state.vetoes());
    out = new Heartbeats(publisher, state.heartbeats());
    log = new EventLog(vetoes, alert -> true, state.issued());
  }

  @Override
  public void add(ToyStages.Peak peak) {
    waiting.add(peak);
  }

  @Override
  public void add(Veto veto) {
    vetoes.add(veto);
    log.revise(veto, (alert, vetoed) -> Optional.empty(), out);
  }

  @Override
  public void advance() {
    for (ToyStages.Peak peak : waiting) {
      StrideReport report = peak.report();
      long gpsNanos = report.endNanos();
      new LiveTimeRecorder(false, vetoes, out)
          .record(new Segment(report.startNanos(), gpsNanos), List.of(report));
      if (peak.snr() > ToySearch.THRESHOLD
          && (log.state().isEmpty() || gpsNanos > log.last().gpsNanos() + Gps.SECOND)) {
        Trigger trigger =
            new Trigger(
                report.detector(),
                gpsNanos,
                peak.snr(),
                new ToyFamily.Click(1),
                new double[0],
                null,
                0,
                1,
                new float[2]);
        out.trigger(trigger);
        log.publish(
            new Alert(
                EventLog.idAt(gpsNanos),
                1,
                gpsNanos,
                peak.snr(),
                peak.snr(),
                1e-9,
                true,
                List.of(),
                List.of(trigger)),
            out);
        log.followUp(log.last().eventId(), FollowUpStage.PROMPT, out);
      }
      out.reach(gpsNanos, report.marksEnd());
    }
    waiting.clear();
  }

  @Override
  public EventLog log() {
    return log;
  }

  @Override
  public long doneNanos() {
    return out.state().lastBeatNanos();
  }

  @Override
  public void repeatHeartbeat() {
    out.repeat();
  }

  @Override
  public double backgroundSeconds() {
    return 0;
  }

  @Override
  public State state() {
    return new State(log.state(), vetoes.state(), out.state());
  }
}
