package org.chirpstream.bcv2.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.streaming.util.BroadcastOperatorTestHarness;
import org.apache.flink.streaming.util.ProcessFunctionTestHarnesses;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.job.bank.PackedTemplates;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.search.conditioning.Stride;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.template.Part;
import org.junit.jupiter.api.Test;

class FilterFunctionTest {
  private static final SearchInputs INPUTS = SearchInputs.of(Simulated.smallSearch(), 1);

  private static BroadcastOperatorTestHarness<Task, Records.BankPart, Filtered> shard()
      throws Exception {
    return ProcessFunctionTestHarnesses.forBroadcastProcessFunction(
        new FilterFunction(
            new SearchPlan(
                new KafkaConnection("127.0.0.1:1"),
                INPUTS.settings(),
                INPUTS.layout(),
                1,
                null,
                false,
                true)),
        FilterFunction.BANKS);
  }

  private static Records.BankPart part(String id, String... keep) {
    return new Records.BankPart(
        "published",
        "published/" + id,
        0,
        PackedTemplates.pack(new Part(INPUTS.bank().templates().subList(0, 1), new double[0])),
        Stream.of(keep).map(one -> "published/" + one).toList());
  }

  @Test
  void aStrideThatOvertakesItsBankWaitsAndKeepsItsPlace() throws Exception {
    try (var shard = shard()) {
      shard.processBroadcastElement(part("a", "a"), 0);
      for (int sequence = 0; sequence < 3; sequence++) {
        Stride gap =
            new Stride(StrideReport.plain(Detector.H1, sequence, sequence + 1, TimeUse.GAP), null);
        shard.processElement(
            new Task(0, sequence, sequence == 1 ? "published/b" : "published/a", 0, 1, gap, 0), 0);
      }
      assertThat(shard.extractOutputValues()).map(Filtered::sequence).containsExactly(0L);
      shard.processBroadcastElement(part("b", "a", "b"), 0);
      assertThat(shard.extractOutputValues()).map(Filtered::sequence).containsExactly(0L, 1L, 2L);
    }
  }

  @Test
  void aRetiredBankLeavesTheState() throws Exception {
    try (var shard = shard()) {
      shard.processBroadcastElement(part("a", "a"), 0);
      shard.processBroadcastElement(part("b", "b"), 0);
      assertThat(shard.getBroadcastState(FilterFunction.BANKS).immutableEntries())
          .map(Map.Entry::getKey)
          .containsExactly("published/b/0");
    }
  }
}
