package org.chirpstream.aligned.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chirpstream.Simulated.at;
import static org.chirpstream.aligned.job.ConditionedData.PLAN;
import static org.chirpstream.aligned.job.ConditionedData.SECONDS;
import static org.chirpstream.aligned.job.ConditionedData.SIGNAL;
import static org.chirpstream.aligned.job.ConditionedData.SIGNAL_SECONDS;
import static org.chirpstream.aligned.job.ConditionedData.strides;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;
import static org.chirpstream.astro.Detector.V1;
import static org.chirpstream.search.event.FollowUpStage.FINAL;
import static org.chirpstream.search.event.FollowUpStage.NONE;
import static org.chirpstream.search.event.FollowUpStage.PROMPT;

import java.util.List;
import java.util.Map;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.co.CoProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.TwoInputStreamOperatorTestHarness;
import org.chirpstream.aligned.filter.WhiteStride;
import org.chirpstream.astro.Detector;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.state.StateCodec;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.followup.FollowUpRequest;
import org.chirpstream.search.template.Trigger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With {@link LateDetectors}, which uses the strain that it hands on. V1 is the late detector. */
class StrainBufferFunctionTest {
  private static final int CHISQ_BINS = 12;

  private TwoInputStreamOperatorTestHarness<Whitened, Records.Update, Records.Update> buffer;
  private List<Detector> vetoed = List.of();

  @BeforeEach
  void start() throws Exception {
    replaceBuffer(V1).open();
  }

  @AfterEach
  void stop() throws Exception {
    buffer.close();
  }

  private TwoInputStreamOperatorTestHarness<Whitened, Records.Update, Records.Update> replaceBuffer(
      Detector... detectors) throws Exception {
    if (buffer != null) {
      buffer.close();
    }
    buffer =
        new TwoInputStreamOperatorTestHarness<>(
            new CoProcessOperator<>(new StrainBufferFunction(PLAN, List.of(detectors))));
    return buffer;
  }

  private void restore() throws Exception {
    OperatorSubtaskState saved = buffer.snapshot(1, 1);
    replaceBuffer(V1).initializeState(saved);
    buffer.open();
  }

  private void give(List<Whitened> strides) throws Exception {
    for (Whitened stride : strides) {
      buffer.processElement1(new StreamRecord<>(stride));
    }
  }

  /** No later request will want strain from before this time. */
  private void settle(double seconds) throws Exception {
    buffer.processElement2(new StreamRecord<>(new Records.Update(new byte[0], at(seconds))));
  }

  private void request(String eventId, int version, FollowUpStage stage) throws Exception {
    Trigger trigger =
        new Trigger(
            H1,
            SIGNAL.endNanos(H1),
            20,
            ConditionedData.TEMPLATES.get(0),
            new double[1],
            1.0,
            22,
            1,
            new float[0]);
    Alert alert =
        new Alert(
            eventId, version, trigger.gpsNanos(), 20, 30, 1e-9, false, List.of(), List.of(trigger));
    buffer.processElement2(
        new StreamRecord<>(
            Records.Update.of(new FollowUpRequest(alert, stage, true, false, 0, vetoed))));
  }

  private List<FollowUpRequest> handedOn() {
    return buffer.extractOutputValues().stream().flatMap(one -> one.decoded().stream()).toList();
  }

  private FollowUp.Result followedUp() {
    assertThat(handedOn()).hasSize(1);
    FollowUpRequest request = handedOn().get(0);
    return new LateDetectors(List.of(V1), PLAN.layout(), CHISQ_BINS)
        .run(new FollowUp.Result(request.alert(), Map.of(), true), request.strain());
  }

  private void assertVirgoHasTheSignal() {
    FollowUp.Result result = followedUp();
    assertThat(result.isNews()).isTrue();
    assertThat(result.alert().detectors()).containsExactly(H1, V1);
    Trigger late = result.alert().triggers().get(1);
    assertThat(late.gpsNanos()).isCloseTo(SIGNAL.endNanos(V1), within(5_000_000L));
    assertThat(late.snr()).isGreaterThan(8).isCloseTo(SIGNAL.snr(V1), within(0.3 * SIGNAL.snr(V1)));
    assertThat(result.alert().rank()).isEqualTo(30);
  }

  @Test
  void anEventWaitsForLateData() throws Exception {
    request("a", 3, FINAL);
    settle(20);
    give(strides(0, SIGNAL_SECONDS - 0.1, V1));
    assertThat(handedOn()).isEmpty();
    give(strides(SIGNAL_SECONDS - 0.1, SECONDS, V1));
    assertVirgoHasTheSignal();
    assertThat(handedOn().get(0).notice()).isTrue();
  }

  @Test
  void dataThatComesFirstWaitsForTheEvent() throws Exception {
    give(strides(0, SECONDS, V1));
    settle(SIGNAL_SECONDS - 1);
    request("a", 3, FINAL);
    settle(20);
    assertVirgoHasTheSignal();
  }

  @Test
  void withoutLateDataTheReservedVersionGoesOnButIsNoNews() throws Exception {
    request("a", 3, FINAL);
    settle(40);
    give(
        List.of(
            new Whitened(
                0,
                new WhiteStride(StrideReport.plain(V1, 0, at(30), TimeUse.GAP), null),
                ConditionedData.BANK,
                0)));
    assertThat(followedUp().isNews()).isFalse();
    assertThat(followedUp().alert().detectors()).containsExactly(H1);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "4, true"})
  void theBrokersClockSaysWhetherTheStrainIsAReplay(int speed, boolean isReplay) throws Exception {
    request("a", 3, FINAL);
    settle(20);
    give(
        strides(0, SECONDS, V1).stream()
            .map(
                one ->
                    new Whitened(
                        one.sequence(),
                        one.stride(),
                        one.bank(),
                        one.report().endNanos() / 1_000_000 / speed))
            .toList());
    assertThat(handedOn().get(0).isReplay()).isEqualTo(isReplay);
  }

  @Test
  void aVetoedLateDetectorIsLeftOut() throws Exception {
    vetoed = List.of(V1);
    request("a", 3, FINAL);
    settle(20);
    give(strides(0, SECONDS, V1));
    assertThat(followedUp().alert().detectors()).containsExactly(H1);
  }

  @Test
  void otherVersionsPassAtOnceAndOneThatIsOvertakenGetsNoNotice() throws Exception {
    request("a", 3, FINAL);
    request("b", 2, PROMPT);
    request("b", 3, FINAL);
    request("a", 4, NONE);
    assertThat(handedOn()).hasSize(2);
    settle(20);
    give(strides(0, SECONDS, V1));
    assertThat(handedOn())
        .map(one -> one.alert().eventId() + one.alert().version() + (one.notice() ? " notice" : ""))
        .containsExactly("b2 notice", "a4 notice", "a3", "b3 notice");
  }

  @Test
  void aPromptDetectorsStrainIsKeptIfAFollowUpAsksForIt() throws Exception {
    replaceBuffer(V1, H1).open();
    request("a", 3, FollowUpStage.ESTIMATE);
    settle(20);
    give(strides(0, SECONDS, H1, L1, V1));
    assertThat(handedOn().get(0).strain()).containsOnlyKeys(H1, V1);
    assertVirgoHasTheSignal();
    assertThat(buffer.getSideOutput(StrainBufferFunction.SPECTRA))
        .as("the prompt detectors' spectra are published elsewhere")
        .isNotEmpty()
        .allMatch(record -> record.getValue().key().equals("V1"));
  }

  /** As when a search is upgraded, or resumed with estimates turned on. */
  @Test
  void aDetectorCanJoinInTheMiddleOfARun() throws Exception {
    settle(10);
    give(strides(0, 11, V1));
    OperatorSubtaskState saved = buffer.snapshot(1, 1);
    replaceBuffer(V1, H1).initializeState(saved);
    buffer.open();
    request("a", 3, FollowUpStage.ESTIMATE);
    settle(20);
    give(strides(11.6, SECONDS, H1));
    give(strides(11, SECONDS, V1));
    assertThat(handedOn().get(0).strain()).containsOnlyKeys(H1, V1);
    assertVirgoHasTheSignal();
  }

  @Test
  void aCheckpointKeepsTheStrainTheWaitingEventAndTheSettledTime() throws Exception {
    request("a", 3, FINAL);
    settle(20);
    give(strides(0, SECONDS, V1));
    byte[] unbroken = StateCodec.encode(followedUp().alert());

    replaceBuffer(V1).open();
    settle(10);
    give(strides(0, 13, V1));
    restore();
    request("a", 3, FINAL);
    settle(20);
    restore();
    give(strides(13, SECONDS, V1));
    assertThat(StateCodec.encode(followedUp().alert())).isEqualTo(unbroken);
  }
}
