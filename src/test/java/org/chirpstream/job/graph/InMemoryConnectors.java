package org.chirpstream.job.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.chirpstream.job.plan.Backlog;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.kafka.BankCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.VetoCodec;

/** Runs the real graph on real Flink, with lists in place of topics. */
public record InMemoryConnectors(String id) implements Connectors, Serializable {
  private static final Map<String, Run> RUNS = new ConcurrentHashMap<>();
  private static final MiniCluster CLUSTER = start();

  private record Run(Map<Topic, List<byte[]>> read, List<Records.Outgoing> written) {}

  /** All that a search of these strain records publishes, in order. */
  public static List<Records.Outgoing> search(SearchInputs inputs, List<byte[]> strain) {
    InMemoryConnectors connectors = new InMemoryConnectors(UUID.randomUUID().toString());
    Run run =
        new Run(
            Map.of(
                Topic.STRAIN,
                strain,
                Topic.BANK,
                BankCodec.split(inputs.bank(), 0).stream().map(BankCodec::encode).toList(),
                Topic.VETOES,
                inputs.vetoes().stream().map(VetoCodec::encode).toList()),
            Collections.synchronizedList(new ArrayList<>()));
    RUNS.put(connectors.id, run);
    try {
      SearchPlan plan = SearchPlan.of(inputs, new KafkaConnection("127.0.0.1:1"));
      CLUSTER.executeJobBlocking(
          SearchGraph.build(plan, connectors, Map.of("restart-strategy.type", "none"))
              .getJobGraph());
      return run.written();
    } catch (Exception e) {
      throw new AssertionError(e);
    } finally {
      RUNS.remove(connectors.id);
    }
  }

  @Override
  public DataStream<Records.Incoming> read(
      StreamExecutionEnvironment env, Topic topic, String suffix) {
    return stream(env, "read-" + topic + suffix, topic, records(topic).size());
  }

  @Override
  public DataStream<Records.Incoming> ticks(StreamExecutionEnvironment env) {
    return stream(env, "ticks", Topic.VETOES, 0);
  }

  @Override
  public void write(DataStream<Records.Outgoing> records, String name) {
    records.sinkTo(new ListSink(id)).uid(name);
  }

  @Override
  public Backlog backlog() {
    return topic -> records(topic).size();
  }

  /** A sequence cannot be empty, so it starts with a number that is dropped. */
  private DataStream<Records.Incoming> stream(
      StreamExecutionEnvironment env, String name, Topic topic, int count) {
    return env.fromSequence(-1, count - 1)
        .uid(name)
        .filter(offset -> offset >= 0)
        .uid(name + "-offsets")
        .map(offset -> new Records.Incoming(offset, 0, records(topic).get(offset.intValue())))
        .uid(name + "-records");
  }

  private List<byte[]> records(Topic topic) {
    return RUNS.get(id).read().get(topic);
  }

  private record ListSink(String id)
      implements Sink<Records.Outgoing>, SinkWriter<Records.Outgoing> {
    @Override
    public SinkWriter<Records.Outgoing> createWriter(WriterInitContext context) {
      return this;
    }

    @Override
    public void write(Records.Outgoing record, Context context) {
      RUNS.get(id).written().add(record);
    }

    @Override
    public void flush(boolean endOfInput) {}

    @Override
    public void close() {}
  }

  private static MiniCluster start() {
    MiniCluster cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(
                    Configuration.fromMap(
                        Map.of("rest.bind-port", "0", "rest.bind-address", "127.0.0.1")))
                .setCommonBindAddress("127.0.0.1")
                .setNumSlotsPerTaskManager(4)
                .build());
    try {
      cluster.start();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
    return cluster;
  }
}
