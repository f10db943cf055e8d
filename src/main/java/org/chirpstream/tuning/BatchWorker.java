package org.chirpstream.tuning;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chirpstream.hacr.Binner;
import org.chirpstream.hacr.Box;
import org.chirpstream.lisa.Mission;
import org.chirpstream.lisa.RandomMaps;
import org.chirpstream.lisa.Source;
import org.jspecify.annotations.Nullable;

/** Draws a batch's missions and reads them, one at a time, in about 75 MB. */
public final class BatchWorker {
  private final Batch batch;
  private final Binner binner;
  private final float @Nullable [][] signalPower;
  private final Map<Box, List<Integer>> probesByBox;

  public BatchWorker(Batch batch) {
    this(
        batch,
        new Binner(Mission.SEGMENTS, Mission.BINS),
        batch.source() == null ? null : signalPower(batch.source()));
  }

  BatchWorker(Batch batch, Binner binner, float @Nullable [][] signalPower) {
    this.batch = batch;
    this.binner = binner;
    this.signalPower = signalPower;
    probesByBox =
        IntStream.range(0, batch.probes().size())
            .boxed()
            .collect(Collectors.groupingBy(i -> batch.probes().get(i).box()));
  }

  /** The same for a mission wherever and whenever it is run. */
  public float[] read(int mission) {
    RandomMaps.draw(binner.power(), signalPower, batch.noiseOf(mission));
    float[] readings = new float[batch.probes().size()];
    binner.forEach(
        probesByBox.keySet(),
        map ->
            probesByBox
                .getOrDefault(map.box(), List.of())
                .forEach(i -> readings[i] = batch.probes().get(i).read(map)));
    return readings;
  }

  /** One at a time in a process, since each needs 100 MB for a moment. */
  private static synchronized float[][] signalPower(Source source) {
    return RandomMaps.signalPower(source);
  }
}
