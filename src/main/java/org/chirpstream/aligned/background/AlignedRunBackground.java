package org.chirpstream.aligned.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.chirpstream.aligned.ranking.RankDistribution;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.background.Network;
import org.chirpstream.search.background.RateCurve;
import org.chirpstream.search.background.RunBackground;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.SavedBackground;

/** The alerts' background model, as it stood at the end of a run. */
public final class AlignedRunBackground implements RunBackground {
  private static final double RANK_STEP = 0.05;

  /** A curve ends where it has fallen this far below the lowest rate that can be given. */
  private static final double NEGLIGIBLE = 0.01;

  private final double alertFarHz;
  private BackgroundModel model = new BackgroundModel(BackgroundModel.State.EMPTY);

  public AlignedRunBackground(double alertFarHz) {
    this.alertFarHz = alertFarHz;
  }

  @Override
  public void add(SavedBackground saved) {
    model = new BackgroundModel(SavedModel.of(saved).model());
  }

  @Override
  public SlidBackground estimate(Map<Detector, Segments> analysed, List<Alert> events) {
    List<RateCurve> curves = new ArrayList<>();
    Network.combinations(analysed, 1).forEach((live, time) -> curves.add(curve(live, time)));
    return new SlidBackground(curves, List.of());
  }

  private RateCurve curve(Set<Detector> live, Segments time) {
    double slidSeconds = model.slidSeconds(live);
    double[] ranks =
        DoubleStream.iterate(
                RankDistribution.LOWEST,
                rank ->
                    rank < RankDistribution.rankAt(RankDistribution.POINTS)
                        && model.slidHz(rank, live) * slidSeconds > NEGLIGIBLE,
                rank -> rank + RANK_STEP)
            .filter(rank -> model.slidHz(rank, live) <= alertFarHz)
            .toArray();
    // Each rate holds up to the next rank, so that none is understated.
    return new RateCurve(
        time.toList(),
        Arrays.stream(ranks).map(rank -> rank + RANK_STEP).toArray(),
        Arrays.stream(ranks).map(rank -> model.slidHz(rank, live)).toArray(),
        slidSeconds);
  }
}
