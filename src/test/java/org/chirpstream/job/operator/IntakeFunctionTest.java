package org.chirpstream.job.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.co.CoProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.TwoInputStreamOperatorTestHarness;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.kafka.BankCodec;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntakeFunctionTest {
  private static final SearchInputs INPUTS = SearchInputs.of(Simulated.smallSearch(), 1);
  private static final byte[] BANK = BankCodec.encode(BankCodec.split(INPUTS.bank(), 0).get(0));

  private static final class Intake
      extends TwoInputStreamOperatorTestHarness<
          Records.Incoming, Records.Incoming, Records.Admitted> {
    Intake(Settings settings, @Nullable OperatorSubtaskState saved) throws Exception {
      super(
          new CoProcessOperator<>(
              new IntakeFunction(
                  new SearchPlan(
                      new KafkaConnection("127.0.0.1:1"),
                      settings,
                      INPUTS.layout(),
                      1,
                      null,
                      false,
                      true),
                  topic -> 1)));
      setup(
          TypeInformation.of(Records.Admitted.class)
              .createSerializer(getExecutionConfig().getSerializerConfig()));
      initializeState(saved);
      open();
    }

    void frame(int second) throws Exception {
      processElement1(
          new StreamRecord<>(
              new Records.Incoming(
                  second,
                  0,
                  FrameCodec.encode(
                      StrainFrame.gap(
                          Detector.H1, Simulated.at(second), Simulated.at(second + 1))))));
    }

    void bank() throws Exception {
      processElement2(new StreamRecord<>(new Records.Incoming(0, 0, BANK)));
    }

    List<Long> admittedEnds() {
      return extractOutputValues().stream()
          .map(Records.Admitted::frame)
          .filter(frame -> frame.detector() == Detector.H1)
          .map(StrainFrame::endNanos)
          .toList();
    }
  }

  @Test
  void framesThatBeatTheBankWaitForItEvenAcrossARestart() throws Exception {
    OperatorSubtaskState saved;
    try (Intake intake = new Intake(INPUTS.settings(), null)) {
      for (int second = 0; second < 6; second++) {
        intake.frame(second);
      }
      assertThat(intake.admittedEnds()).isEmpty();
      saved = intake.snapshot(1, 1);
    }
    try (Intake late = new Intake(INPUTS.settings(), saved);
        Intake early = new Intake(INPUTS.settings(), null)) {
      late.bank();
      early.bank();
      for (int second = 0; second < 6; second++) {
        early.frame(second);
      }
      assertThat(late.admittedEnds()).endsWith(Simulated.at(6)).isEqualTo(early.admittedEnds());
      assertThat(late.getSideOutput(IntakeFunction.BANK_PARTS)).hasSize(1);
    }
  }

  @Test
  void theStartingBankIsNotSentAgainOnResuming() throws Exception {
    try (Intake first = new Intake(INPUTS.settings(), null)) {
      first.bank();
      try (Intake second = new Intake(INPUTS.settings(), first.snapshot(1, 1))) {
        second.bank();
        assertThat(second.getSideOutput(IntakeFunction.BANK_PARTS)).isNullOrEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"psd.count=63, psd.count was 255", "stride=1, stride was 0.25"})
  void aSettingThatShapesTheStateCannotChange(String change, String message) throws Exception {
    try (Intake intake = new Intake(INPUTS.settings(), null)) {
      OperatorSubtaskState saved = intake.snapshot(1, 1);
      assertThatThrownBy(() -> new Intake(INPUTS.settings().with(change), saved))
          .rootCause()
          .hasMessageContaining(message);
    }
  }

  @Test
  void theThresholdIsFixedOnlyWhereANoiseModelRestsOnIt() throws Exception {
    Settings aligned = Settings.of("bbh");
    try (Intake modelled = new Intake(aligned, null);
        Intake slid = new Intake(INPUTS.settings(), null)) {
      assertThatThrownBy(
              () -> new Intake(aligned.with("filter.threshold=7"), modelled.snapshot(1, 1)))
          .rootCause()
          .hasMessageContaining("filter.threshold was");
      new Intake(INPUTS.settings().with("filter.threshold=7"), slid.snapshot(1, 1)).close();
    }
  }
}
