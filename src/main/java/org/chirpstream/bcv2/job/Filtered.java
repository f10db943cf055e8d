package org.chirpstream.bcv2.job;

import java.util.List;
import org.chirpstream.bcv2.coincidence.StrideResult;
import org.chirpstream.kafka.TriggerCodec;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.template.Trigger;

/**
 * A shard's answer to a task.
 *
 * @param triggers as on their topic, since Flink cannot serialise a template of any family
 * @param wallMillis when the broker took the frame; for metrics only
 */
public record Filtered(
    long sequence,
    int part,
    int parts,
    StrideReport report,
    List<byte[]> triggers,
    long wallMillis) {
  static Filtered of(Task task, List<Trigger> found) {
    List<byte[]> encoded = found.stream().map(TriggerCodec::encode).toList();
    StrideReport report = task.stride().report();
    return new Filtered(
        task.sequence(), task.part(), task.parts(), report, encoded, task.wallMillis());
  }

  StrideResult result() {
    return new StrideResult(
        sequence, part, parts, report, triggers.stream().map(TriggerCodec::decode).toList());
  }
}
