package org.chirpstream.aligned.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;

import java.util.List;
import java.util.stream.LongStream;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.ProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.filter.WhiteStride;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LagBufferFunctionTest {
  private OneInputStreamOperatorTestHarness<Whitened, Whitened> buffer;

  private void start(@Nullable OperatorSubtaskState saved) throws Exception {
    buffer =
        new OneInputStreamOperatorTestHarness<>(
            new ProcessOperator<>(new LagBufferFunction(List.of(H1, L1))));
    buffer.initializeState(saved);
    buffer.open();
  }

  @AfterEach
  void stop() throws Exception {
    buffer.close();
  }

  /** Strides of one second. */
  private void give(Detector detector, int from, int to) throws Exception {
    for (int n = from; n < to; n++) {
      StrideReport report =
          StrideReport.plain(detector, Simulated.at(n), Simulated.at(n + 1), TimeUse.ANALYSED);
      buffer.processElement(
          new StreamRecord<>(
              new Whitened(n, new WhiteStride(report, null), ConditionedData.BANK, 0)));
    }
  }

  private List<Long> passed(Detector detector) {
    return buffer.extractOutputValues().stream()
        .filter(one -> one.report().detector() == detector)
        .map(Whitened::sequence)
        .toList();
  }

  @Test
  void theShardsGetOnlyAShortLeadAndTheRestInOrderThroughACheckpoint() throws Exception {
    start(null);
    give(L1, 0, 4);
    give(H1, 0, 500);
    assertThat(passed(H1)).isEqualTo(LongStream.rangeClosed(0, 20).boxed().toList());

    OperatorSubtaskState saved = buffer.snapshot(1, 1);
    buffer.close();
    start(saved);
    give(L1, 4, 500);
    assertThat(passed(H1)).isEqualTo(LongStream.range(21, 500).boxed().toList());
    assertThat(passed(L1)).hasSize(496);
  }

  @Test
  void afterASavepointWithoutItNothingWaitsForADetectorThatHasNotSpoken() throws Exception {
    start(null);
    give(H1, 100, 200);
    assertThat(passed(H1)).hasSize(100);
  }
}
