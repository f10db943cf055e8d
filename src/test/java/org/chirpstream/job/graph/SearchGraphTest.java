package org.chirpstream.job.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.graph.StreamEdge;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;

class SearchGraphTest {
  /** Flink holds an operator back only through the channels that it has. */
  @Test
  void noChannelJoinsTheBurstBranchToTheInspiralSearch() {
    SearchInputs inputs = SearchInputs.of(Settings.of("initial-ligo", "bursts.enabled=true"), 2);
    StreamGraph graph =
        SearchGraph.build(
            new SearchPlan(
                new KafkaConnection("127.0.0.1:1"),
                inputs.settings(),
                inputs.layout(),
                2,
                null,
                false,
                true),
            new KafkaConnectors(new KafkaConnection("127.0.0.1:1")),
            Map.of());
    List<StreamNode> joined =
        new ArrayList<>(
            graph.getStreamNodes().stream()
                .filter(node -> node.getOperatorName().equals("bursts"))
                .toList());
    for (int i = 0; i < joined.size(); i++) {
      Stream.concat(
              joined.get(i).getInEdges().stream().map(StreamEdge::getSourceId),
              joined.get(i).getOutEdges().stream().map(StreamEdge::getTargetId))
          .map(graph::getStreamNode)
          .filter(node -> !joined.contains(node))
          .forEach(joined::add);
    }
    assertThat(joined)
        .hasSizeGreaterThanOrEqualTo(3)
        .allMatch(node -> node.getOperatorName().contains("bursts"));
  }
}
