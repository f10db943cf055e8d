package org.chirpstream.search.followup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.chirpstream.Await;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.job.state.StateCodec;
import org.chirpstream.kafka.SampleMessages;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The rules for follow-ups, on a clock that the test moves. */
@Timeout(30)
class FollowUpRunnerTest implements FollowUpRunner.Output {
  private final List<String> out = new ArrayList<>();
  private final CountDownLatch release = new CountDownLatch(1);
  private long nowNanos;
  private boolean isReplay;

  /** Waits to be released, unless its event is named "throws". */
  private final FollowUp slow =
      new FollowUp() {
        @Override
        public String name() {
          return "slow";
        }

        @Override
        public FollowUpStage stage() {
          return FollowUpStage.PROMPT;
        }

        @Override
        public Result run(Result before, Map<Detector, StrainSnapshot> strain)
            throws InterruptedException {
          if (before.alert().eventId().equals("throws")) {
            throw new StackOverflowError();
          }
          release.await();
          return new Result(before.alert().flagged("done"), Map.of(), true);
        }
      };

  private FollowUpRunner runner = fresh();

  private FollowUpRunner fresh() {
    return new FollowUpRunner(List.of(slow), 1, true, () -> nowNanos, this);
  }

  @Override
  public void version(FollowUp.Result result, long busyNanos, long lagNanos) {
    out.add(result.alert().eventId() + result.alert().version() + result.alert().flags());
  }

  @Override
  public void notice(FollowUp.Result result, boolean first) {
    out.add("notice " + result.alert().eventId() + result.alert().version());
  }

  private void request(
      String eventId, int version, FollowUpStage stage, double dataSeconds, String... flags) {
    Alert alert =
        new Alert(
            eventId,
            version,
            Gps.nanos(dataSeconds),
            10,
            10,
            1e-9,
            true,
            List.of(flags),
            SampleMessages.alert().triggers());
    runner.add(
        new FollowUpRunner.Pending(
            new FollowUpRequest(
                alert, stage, true, false, Gps.nanos(dataSeconds), List.of(), Map.of(), isReplay),
            null,
            true));
    runner.poll();
  }

  private void pass(double seconds) {
    nowNanos += Gps.nanos(seconds);
    runner.poll();
  }

  private void finish() throws InterruptedException {
    release.countDown();
    Await.until(
        "the follow-ups",
        () -> {
          runner.poll();
          return runner.isIdle();
        });
  }

  @AfterEach
  void stop() {
    runner.cancel();
  }

  @Test
  void oneThatThrowsFlagsItsVersionAndTheNextStillRuns() throws InterruptedException {
    request("throws", 2, FollowUpStage.PROMPT, 0);
    request("b", 2, FollowUpStage.PROMPT, 5);
    finish();
    assertThat(out).containsExactly("throws2[slow-failed]", "b2[done]", "notice b2");
  }

  @Test
  void oneThatHangsHoldsNoOtherVersionAndIsFlaggedAtItsLimit() {
    request("a", 2, FollowUpStage.PROMPT, 0);
    request("b", 2, FollowUpStage.NONE, 5);
    request("a", 3, FollowUpStage.NONE, 500, Alert.RETRACTED);
    pass(59);
    assertThat(out).containsExactly("b2[]", "notice b2", "a3[retracted]", "notice a3");
    pass(2);
    assertThat(out).endsWith("a2[slow-failed]");
    assertThat(runner.isIdle()).isTrue();
  }

  private void requestEstimates(int count) {
    for (int n = 0; n < count; n++) {
      request("e" + n, 3, FollowUpStage.ESTIMATE, n);
    }
  }

  @Test
  void noMapWaitsForAnEstimate() throws InterruptedException {
    requestEstimates(3);
    request("throws", 2, FollowUpStage.PROMPT, 4);
    Await.until(
        "a version",
        () -> {
          runner.poll();
          return !out.isEmpty();
        });
    assertThat(out).containsExactly("throws2[slow-failed]");
  }

  @Test
  void whenEstimatesPileUpInRealTimeTheOldestIsSkippedAndSaysSo() throws InterruptedException {
    requestEstimates(8);
    assertThat(runner.mustWait()).isFalse();
    finish();
    assertThat(out)
        .filteredOn(line -> line.contains(FollowUpRunner.SKIPPED))
        .containsExactly("e13[done, estimate-skipped]");
    assertThat(out).doesNotContain("notice e13").contains("notice e23");
  }

  @Test
  void aFastReplayWaitsForItsEstimatesInstead() throws InterruptedException {
    isReplay = true;
    requestEstimates(8);
    assertThat(runner.mustWait()).isTrue();
    finish();
    assertThat(out).hasSize(16).noneMatch(line -> line.contains(FollowUpRunner.SKIPPED));
  }

  @Test
  void oneThatHangsSoonLetsTheNextStart() throws InterruptedException {
    request("a", 2, FollowUpStage.PROMPT, 0);
    request("throws", 2, FollowUpStage.PROMPT, 1);
    pass(6);
    Await.until(
        "a version",
        () -> {
          runner.poll();
          return !out.isEmpty();
        });
    assertThat(out).containsExactly("throws2[slow-failed]");
  }

  @Test
  void timeSpentInTheQueueDoesNotCountAgainstTheLimit() throws InterruptedException {
    request("a", 2, FollowUpStage.PROMPT, 0);
    request("b", 2, FollowUpStage.PROMPT, 1);
    pass(61);
    pass(59);
    finish();
    assertThat(out).containsExactly("a2[slow-failed]", "b2[done]", "notice b2");
  }

  @Test
  void inRealTimeALaterVersionsNoticeGoesAtOnceAndTheOvertakenOneGetsNone()
      throws InterruptedException {
    request("a", 2, FollowUpStage.PROMPT, 0);
    pass(3);
    request("a", 3, FollowUpStage.NONE, 3);
    assertThat(out).containsExactly("a3[]", "notice a3");
    finish();
    assertThat(out).containsExactly("a3[]", "notice a3", "a2[done]");
  }

  @Test
  void aFastReplayKeepsTheNoticesThatRealTimeGaveEvenAcrossACheckpoint()
      throws InterruptedException {
    request("a", 2, FollowUpStage.PROMPT, 0);
    request("a", 3, FollowUpStage.NONE, 3);
    pass(2.9);
    assertThat(out).containsExactly("a3[]");
    List<byte[]> saved = runner.state().stream().map(StateCodec::encode).toList();
    runner.cancel();
    runner = fresh();
    saved.forEach(bytes -> runner.add(StateCodec.decode(bytes, FollowUpRunner.Pending.class)));
    finish();
    assertThat(out).containsExactly("a3[]", "a2[done]", "notice a2", "notice a3");
  }
}
