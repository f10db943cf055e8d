package org.chirpstream.strain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.H2;
import static org.chirpstream.astro.Detector.L1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.junit.jupiter.api.Test;

class FrameGateTest implements FrameGate.Listener {
  private static final long ORIGIN = 1_000_000 * Gps.SECOND;

  private final List<StrainFrame> admitted = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private final FrameGate gate = new FrameGate(List.of(H1, L1), 100 * Gps.SECOND, List.of(), this);
  private long offset;

  /** Each sample holds the offset of the record that brought it. */
  private void send(Detector detector, int from, int to) {
    double[] samples = new double[1024 * (to - from)];
    Arrays.fill(samples, offset);
    gate.accept(offset++, StrainFrame.of(detector, ORIGIN + from * Gps.SECOND, 1024, samples));
  }

  private void sendBoth(int from, int to) {
    IntStream.range(from, to)
        .forEach(second -> List.of(H1, L1).forEach(detector -> send(detector, second, second + 1)));
  }

  private List<Segment> dataOf(Detector detector) {
    return new Segments(
            admitted.stream()
                .filter(frame -> frame.detector() == detector && !frame.isGap())
                .map(
                    frame ->
                        new Segment(
                            (frame.startNanos() - ORIGIN) / Gps.SECOND,
                            (frame.endNanos() - ORIGIN) / Gps.SECOND))
                .toList())
        .toList();
  }

  @Test
  void theFirstRecordForASpanWins() {
    sendBoth(0, 5);
    send(H1, 4, 5);
    send(H1, 4, 6);
    send(H2, 5, 6);
    assertThat(faults).containsExactly("late 10", "overlap", "unknown-detector 12");
    assertThat(admitted.get(admitted.size() - 1).samples()).hasSize(1024).containsOnly(11);
  }

  @Test
  void framesALittleOutOfOrderAreSorted() {
    sendBoth(0, 5);
    IntStream.of(7, 6, 8, 5, 9).forEach(second -> send(H1, second, second + 1));
    assertThat(dataOf(H1)).containsExactly(new Segment(0, 10));
    assertThat(faults).containsExactly("early", "early", "early");
  }

  @Test
  void aHoleThatStaysBecomesAGapAndItsFrameIsThenLate() {
    sendBoth(0, 5);
    IntStream.of(6, 7, 8, 9, 5).forEach(second -> send(H1, second, second + 1));
    assertThat(dataOf(H1)).containsExactly(new Segment(0, 5), new Segment(6, 10));
    assertThat(faults).endsWith("missing", "late 14");
  }

  @Test
  void wrongTimestampsSpoilNothingEvenFirstOrFromEveryDetector() {
    send(H1, 9000, 9001);
    sendBoth(0, 5);
    sendBoth(9000, 9001);
    IntStream.range(500, 510).forEach(second -> send(L1, second, second + 1));
    sendBoth(5, 10);
    assertThat(dataOf(H1)).isEqualTo(dataOf(L1)).containsExactly(new Segment(0, 10));
    assertThat(faults).hasSize(13).allMatch(fault -> fault.startsWith("far-future"));
  }

  @Test
  void aJumpThatTwoDetectorsKeepToIsFollowedWithoutLoss() {
    sendBoth(0, 5);
    sendBoth(9000, 9010);
    assertThat(dataOf(H1))
        .isEqualTo(dataOf(L1))
        .containsExactly(new Segment(0, 5), new Segment(9000, 9010));
  }

  @Test
  void aLongGapCountsOnlyAsFarAsItIsBorneOut() {
    sendBoth(0, 5);
    gate.accept(0, StrainFrame.gap(H1, ORIGIN + 5 * Gps.SECOND, ORIGIN + 9_000_000 * Gps.SECOND));
    IntStream.range(5, 10).forEach(second -> send(L1, second, second + 1));
    assertThat(gate.slowestNanos()).isEqualTo(gate.leadNanos()).isEqualTo(ORIGIN + 10 * Gps.SECOND);
    sendBoth(10, 15);
    List.of(H1, L1)
        .forEach(
            detector ->
                gate.accept(
                    0,
                    StrainFrame.gap(
                        detector, ORIGIN + 15 * Gps.SECOND, ORIGIN + 5000 * Gps.SECOND)));
    assertThat(gate.slowestNanos()).isEqualTo(ORIGIN + 5000 * Gps.SECOND);
    sendBoth(5000, 5001);
    assertThat(dataOf(H1))
        .containsExactly(new Segment(0, 5), new Segment(10, 15), new Segment(5000, 5001));
    assertThat(faults).isEmpty();
  }

  @Test
  void farFramesAreUsedOnceTheOthersReachThem() {
    sendBoth(0, 5);
    IntStream.range(30, 40).forEach(second -> send(H1, second, second + 1));
    IntStream.range(5, 40).forEach(second -> send(L1, second, second + 1));
    assertThat(dataOf(H1)).containsExactly(new Segment(0, 5), new Segment(30, 40));
  }

  @Test
  void aDetectorTooFarBehindIsGivenAGap() {
    sendBoth(0, 5);
    IntStream.range(5, 110).forEach(second -> send(H1, second, second + 1));
    IntStream.range(5, 110).forEach(second -> send(L1, second, second + 1));
    assertThat(dataOf(L1)).containsExactly(new Segment(0, 5), new Segment(10, 110));
    assertThat(faults).contains("skew");
  }

  @Test
  void aChangeOfRateIsCountedAndPassed() {
    sendBoth(0, 5);
    gate.accept(10, StrainFrame.of(H1, ORIGIN + 5 * Gps.SECOND, 2048, new double[2048]));
    assertThat(dataOf(H1)).containsExactly(new Segment(0, 6));
    assertThat(faults).containsExactly("rate-change");
  }

  @Property(tries = 500, seed = "1")
  void whateverComesNoDetectorsFramesOverlapAndLittleIsHeld(@ForAll long seed) {
    FrameGateTest fresh = new FrameGateTest();
    Random random = new Random(seed);
    for (int step = 0; step < 150; step++) {
      Detector detector = random.nextBoolean() ? H1 : L1;
      int start = step / 2 + (random.nextInt(20) == 0 ? random.nextInt(300) : random.nextInt(5));
      if (random.nextInt(5) == 0) {
        fresh.gate.accept(
            0,
            StrainFrame.gap(
                detector,
                ORIGIN + start * Gps.SECOND,
                ORIGIN + (start + random.nextInt(4)) * Gps.SECOND));
      } else {
        fresh.send(detector, start, start + 1 + random.nextInt(2));
      }
      assertThat(fresh.gate.state()).allMatch(lane -> lane.early().size() < 4);
    }
    Map<Detector, Long> ends = new EnumMap<>(Detector.class);
    for (StrainFrame frame : fresh.admitted) {
      assertThat(frame.startNanos())
          .isGreaterThanOrEqualTo(ends.getOrDefault(frame.detector(), 0L));
      ends.put(frame.detector(), frame.endNanos());
    }
    assertThat(ends).isNotEmpty();
  }

  @Override
  public void admit(StrainFrame frame) {
    admitted.add(frame);
  }

  @Override
  public void count(Irregularity irregularity) {
    faults.add(irregularity.label());
  }

  @Override
  public void refuse(long at, Irregularity irregularity, String detail) {
    faults.add(irregularity.label() + " " + at);
  }
}
