package org.chirpstream.aligned.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chirpstream.aligned.job.ConditionedData.SECONDS;
import static org.chirpstream.aligned.job.ConditionedData.SIGNAL;
import static org.chirpstream.aligned.job.ConditionedData.TEMPLATES;
import static org.chirpstream.aligned.job.ConditionedData.strides;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.co.CoProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.streaming.util.TwoInputStreamOperatorTestHarness;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.job.bank.PackedTemplates;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.state.StateCodec;
import org.chirpstream.search.template.Part;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardFunctionTest {
  private static final int MOST_SHARDS = 8;
  private static List<ShardOutput> unbroken;

  /** All the shards of a job, each of which is given everything. */
  private static final class Shards implements AutoCloseable {
    private final List<TwoInputStreamOperatorTestHarness<Whitened, Records.BankPart, ShardOutput>>
        all = new ArrayList<>();

    Shards(int count) throws Exception {
      this(count, null);
    }

    /** From a checkpoint of others, if there are any. */
    Shards(int count, @Nullable Shards before) throws Exception {
      OperatorSubtaskState saved = before == null ? null : before.snapshot();
      for (int index = 0; index < count; index++) {
        var shard =
            new TwoInputStreamOperatorTestHarness<>(
                new CoProcessOperator<>(new ShardFunction(ConditionedData.PLAN)),
                MOST_SHARDS,
                count,
                index);
        if (before != null) {
          shard.initializeState(
              AbstractStreamOperatorTestHarness.repartitionOperatorState(
                  saved, MOST_SHARDS, before.all.size(), count, index));
        }
        shard.open();
        all.add(shard);
      }
    }

    Shards bank(String id, String... keep) throws Exception {
      for (int part = 0; part < TEMPLATES.size(); part++) {
        byte[] packed =
            PackedTemplates.pack(new Part(List.of(TEMPLATES.get(part)), new double[] {-1}));
        List<String> kept = Stream.of(keep).map(one -> "published/" + one).toList();
        for (var shard : all) {
          shard.processElement2(
              new StreamRecord<>(
                  new Records.BankPart("published", "published/" + id, part, packed, kept)));
        }
      }
      return this;
    }

    Shards give(List<Whitened> strides) throws Exception {
      for (var shard : all) {
        for (Whitened stride : strides) {
          shard.processElement1(new StreamRecord<>(stride));
        }
      }
      return this;
    }

    OperatorSubtaskState snapshot() throws Exception {
      List<OperatorSubtaskState> states = new ArrayList<>();
      for (var shard : all) {
        states.add(shard.snapshot(1, 1));
      }
      return AbstractStreamOperatorTestHarness.repackageState(
          states.toArray(OperatorSubtaskState[]::new));
    }

    List<ShardOutput> output() {
      return all.stream()
          .flatMap(shard -> shard.extractOutputValues().stream())
          .sorted(
              Comparator.comparingLong(ShardOutput::sequence).thenComparingInt(ShardOutput::part))
          .toList();
    }

    @Override
    public void close() throws Exception {
      for (var shard : all) {
        shard.close();
      }
    }
  }

  @BeforeAll
  static void searchInOneShard() throws Exception {
    try (Shards shards = new Shards(1)) {
      unbroken = shards.bank("a", "a").give(strides(0, SECONDS, H1, L1)).output();
    }
  }

  private static List<String> digests(List<ShardOutput> outputs) {
    return outputs.stream()
        .map(
            one ->
                one.sequence() + "/" + one.part() + " " + Arrays.hashCode(StateCodec.encode(one)))
        .toList();
  }

  @Test
  void everyPartAnswersEachStrideAndTheSignalsOwnTemplateFindsIt() {
    List<ShardOutput> analysed = unbroken.stream().filter(one -> !one.bankId().isEmpty()).toList();
    assertThat(analysed).allMatch(one -> one.reports().size() == (one.part() == 0 ? 2 : 0));
    assertThat(analysed)
        .hasSize(3 * (int) analysed.stream().map(ShardOutput::sequence).distinct().count());
    CoincidentCandidate best =
        analysed.stream()
            .filter(one -> one.part() == 0)
            .flatMap(one -> one.result().candidates().stream())
            .max(Comparator.comparingDouble(CoincidentCandidate::networkScore))
            .orElseThrow();
    assertThat(best.triggers())
        .hasSize(2)
        .allSatisfy(
            one ->
                assertThat(one.gpsNanos())
                    .isCloseTo(SIGNAL.endNanos(one.detector()), within(5_000_000L)));
  }

  @Test
  void stridesThatOvertakeTheirBankWaitForIt() throws Exception {
    try (Shards shards = new Shards(2)) {
      assertThat(shards.give(strides(0, SECONDS, H1, L1)).output()).isEmpty();
      assertThat(digests(shards.bank("a", "a").output())).isEqualTo(digests(unbroken));
    }
  }

  @Test
  void aCheckpointBetweenAStrideAndItsBankIsRefused() throws Exception {
    try (Shards shards = new Shards(1)) {
      shards.give(strides(0, 1, H1));
      assertThatThrownBy(shards::snapshot)
          .hasRootCauseMessage("a checkpoint came between a stride and its bank");
    }
  }

  @Test
  void aRetiredBankIsKeptForTheStridesThatWaitForASlowDetector() throws Exception {
    try (Shards shards = new Shards(1)) {
      shards
          .bank("a", "a")
          .give(strides(0, SECONDS, H1))
          .bank("b", "b")
          .give(strides(0, SECONDS, L1));
      assertThat(digests(shards.output())).isEqualTo(digests(unbroken));
    }
  }

  @Test
  void aRetiredBankThatNoStrideNeedsIsDropped() throws Exception {
    try (Shards shards = new Shards(1)) {
      assertThat(shards.bank("a", "a").bank("b", "b").give(strides(0, SECONDS, H1, L1)).output())
          .isEmpty();
    }
  }

  /** The checkpoint is inside the signal, and L1 is behind. */
  @ParameterizedTest
  @CsvSource({"1, 3", "3, 2", "2, 4"})
  void rescalingChangesNoByte(int before, int after) throws Exception {
    try (Shards first =
            new Shards(before).bank("a", "a").give(strides(0, 14, H1)).give(strides(0, 12.9, L1));
        Shards second = new Shards(after, first)) {
      second.give(strides(14, SECONDS, H1)).give(strides(12.9, SECONDS, L1));
      assertThat(digests(Stream.concat(first.output().stream(), second.output().stream()).toList()))
          .isEqualTo(digests(unbroken));
    }
  }
}
