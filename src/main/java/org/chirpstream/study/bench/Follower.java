package org.chirpstream.study.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.chirpstream.results.RunListener;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;

/** Takes what a benchmark's search publishes, and notes when it came. */
final class Follower implements RunListener {
  record Received(Alert alert, long wallMillis) {}

  private final LongConsumer progress;
  private final List<Received> alerts = new ArrayList<>();
  private long firstAnalysedMillis;

  Follower(LongConsumer progress) {
    this.progress = progress;
  }

  List<Received> alerts() {
    return alerts;
  }

  /** The Unix time of the first heartbeat that reported analysed time. */
  long firstAnalysedMillis() {
    return firstAnalysedMillis;
  }

  @Override
  public void alert(Alert alert) {
    alerts.add(new Received(alert, System.currentTimeMillis()));
  }

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    if (firstAnalysedMillis == 0
        && heartbeat.spans().stream()
            .anyMatch(span -> span.use().equals(TimeUse.ANALYSED.label()))) {
      firstAnalysedMillis = System.currentTimeMillis();
    }
    progress.accept(heartbeat.doneNanos());
  }
}
