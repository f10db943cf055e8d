package org.chirpstream.burst.thresholds;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chirpstream.burst.hacr.BinnedMap;
import org.chirpstream.burst.hacr.Binner;
import org.chirpstream.burst.hacr.Box;
import org.chirpstream.burst.hacr.Cluster;
import org.chirpstream.burst.hacr.Thresholds;
import org.chirpstream.burst.lisa.Mission;
import org.chirpstream.burst.lisa.RandomMaps;
import org.chirpstream.burst.lisa.Source;
import org.jspecify.annotations.Nullable;

/** Draws a batch's missions and reads them, one at a time, in about 75 MB. */
public final class BatchWorker {
  private final Batch batch;
  private final Binner binner;
  private final float @Nullable [][] signalPower;
  private final Map<Box, List<Integer>> probesByBox;

  public BatchWorker(Batch batch) {
    this(batch, new Binner(Mission.SEGMENTS, Mission.BINS), signalPower(batch.source()));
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
    binner.forEach(probesByBox.keySet(), map -> read(map, readings));
    return readings;
  }

  /** Probes of one lower power share their clusters, which cost the most. */
  private void read(BinnedMap map, float[] readings) {
    List<Integer> risingUp =
        probesByBox.getOrDefault(map.box(), List.of()).stream()
            .sorted(Comparator.comparingDouble(i -> batch.probes().get(i).up()))
            .toList();
    Map<Double, List<Cluster>> clustersByLow = new HashMap<>();
    for (int i : risingUp) {
      Probe probe = batch.probes().get(i);
      Function<Double, List<Cluster>> find =
          low -> map.clusters(new Thresholds(map.box(), low, probe.up(), 1));
      readings[i] =
          probe.isPeak()
              ? (float) map.peak()
              : probe.largestOf(clustersByLow.computeIfAbsent(probe.low(), find));
    }
  }

  /** One at a time in a process, since each needs 100 MB for a moment. */
  private static synchronized float @Nullable [][] signalPower(@Nullable Source source) {
    return source == null ? null : RandomMaps.signalPower(source);
  }
}
