package org.chirpstream.astro;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SegmentsTest {
  @Property(tries = 300, seed = "1")
  void behavesAsASetOfInstants(@ForAll long seed) {
    Random random = new Random(seed);
    Segments segments = new Segments();
    boolean[] set = new boolean[80];
    for (int step = 0; step < 20; step++) {
      int start = random.nextInt(60);
      int end = start + random.nextInt(15);
      boolean add = random.nextBoolean();
      (add ? (Consumer<Segment>) segments::add : (Consumer<Segment>) segments::remove)
          .accept(new Segment(start, end));
      Arrays.fill(set, start, end, add);
    }
    IntStream.range(0, 80).forEach(t -> assertThat(segments.contains(t)).isEqualTo(set[t]));
    assertThat(segments.toList())
        .hasSize((int) IntStream.range(0, 79).filter(t -> set[t] && !set[t + 1]).count());
    assertThat(
            segments.within(new Segment(20, 50)).stream().mapToLong(Segment::durationNanos).sum())
        .isEqualTo(IntStream.range(20, 50).filter(t -> set[t]).count());
  }
}
