package org.chirpstream.job.plan;

import java.io.Serializable;
import java.util.List;
import org.chirpstream.kafka.Topic;
import org.chirpstream.search.event.Alert;

/** Tells an operator that is starting how much of a topic was written before it. */
@FunctionalInterface
public interface Backlog extends Serializable {
  /** Just past the last record that is there now. */
  long endOffset(Topic topic);

  /** The last alerts that earlier runs published, as far as this user may read them. */
  default List<Alert> lastAlerts() {
    return List.of();
  }
}
