package org.chirpstream.job.graph;

import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.chirpstream.job.plan.Backlog;
import org.chirpstream.job.plan.Records;
import org.chirpstream.kafka.Topic;

/** The graph's sources and sinks. They move bytes; operators decode them, and can refuse them. */
public interface Connectors {
  /** A topic's records in order. The suffix tells a second reader of it from the first. */
  DataStream<Records.Incoming> read(StreamExecutionEnvironment env, Topic topic, String suffix);

  /** One {@link Records.Incoming#tick} a second, so that heartbeats go on while no data comes. */
  DataStream<Records.Incoming> ticks(StreamExecutionEnvironment env);

  /** Sends each record to its own topic. The name is the sink's uid. */
  void write(DataStream<Records.Outgoing> records, String name);

  Backlog backlog();
}
