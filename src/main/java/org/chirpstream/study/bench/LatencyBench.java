package org.chirpstream.study.bench;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.service.metrics.StageStatus;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.service.run.Deployment;
import org.chirpstream.service.run.ReplayedSearch;
import org.chirpstream.service.run.RunningSearch;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A replay in real time through the real broker and job, timed from when a signal's last sample is
 * due to when a consumer holds its alert.
 *
 * <p>A side peak often alerts before the signal has ended. That is not counted: the clock stops at
 * the first version that has the signal's time right.
 */
public final class LatencyBench {
  private static final int FIRST_SECONDS = 20;

  /**
   * Beyond the event window, and no multiple of a frame, so that signals end all over the frames.
   */
  private static final double APART_SECONDS = 3.37;

  private static final long RIGHT_WITHIN_NANOS = Gps.SECOND / 10;
  private static final String INJECTIONS =
      "injections: [{time: %d, every: %s, count: %d, snr: [10, 13], %s, inclination: [0, 0.6], ra:"
          + " %s, dec: 0.7}]";

  /** The Unix times in ms at which things happened for one signal. */
  private record Timing(double signalDue, double lastFrameDue, long alertWritten, long alertHeld) {}

  private final SearchInputs inputs;
  private final double frameSeconds;
  private final boolean checkpoints;
  private final Simulation simulation;

  /**
   * @param source scenario keys for the signals' masses and spins
   * @param checkpoints whether to run as {@code serve} does
   */
  public LatencyBench(
      SearchInputs inputs,
      String source,
      int injections,
      double frameSeconds,
      boolean checkpoints) {
    this.checkpoints = checkpoints;
    this.inputs = inputs;
    this.frameSeconds = frameSeconds;
    // Nearly overhead at both LIGO sites at the scenario's time, so neither has long side peaks.
    double turned =
        Gps.siderealAngle(752_000_000L * Gps.SECOND) + 2 * Math.PI - Math.toRadians(105);
    String yaml =
        Text.format(
            INJECTIONS, FIRST_SECONDS, APART_SECONDS, injections, source, turned % (2 * Math.PI));
    int seconds = (int) (FIRST_SECONDS + injections * APART_SECONDS) + 2;
    simulation = Noise.simulate(inputs.settings(), seconds, yaml);
  }

  public Segment span() {
    return simulation.scenario().span();
  }

  public Map<String, Object> run(LongConsumer progress) throws Exception {
    Follower follower = new Follower(progress);
    CompletableFuture<Replay.Origin> origin = new CompletableFuture<>();
    Deployment deployment = new Deployment(Deployment.batch().kafka(), 0, null, checkpoints, null);
    try (Replay replay = new Replay(simulation.sources(), frameSeconds, 1);
        RunningSearch search = RunningSearch.start(inputs, deployment, notice -> {})) {
      ReplayedSearch.run(search, replay, origin::complete, follower);
      List<Long> writtenMillis =
          TopicReader.readAll(search.kafka(), Topic.ALERTS).stream()
              .map(TopicReader.Message::wallMillis)
              .toList();
      List<Timing> timings = new ArrayList<>();
      for (Injection injection : simulation.injections()) {
        for (int i = 0; i < follower.alerts().size(); i++) {
          Follower.Received one = follower.alerts().get(i);
          if (Math.abs(one.alert().gpsNanos() - injection.geocentreEndNanos())
              < RIGHT_WITHIN_NANOS) {
            timings.add(time(injection, one, writtenMillis.get(i), origin.join()));
            break;
          }
        }
      }
      if (timings.isEmpty()) {
        throw new BadInputException("with these settings none of the benchmark's signals is found");
      }
      Map<String, Object> figures = figures(timings, search.stages());
      putFollowUpLatency("map", Alert::sky, follower, origin.join(), figures);
      putFollowUpLatency("estimate", Alert::estimate, follower, origin.join(), figures);
      figures.put("templates", inputs.bank().templates().size());
      figures.put("data_s", Gps.seconds(span().durationNanos()));
      long launchMillis = ManagementFactory.getRuntimeMXBean().getStartTime();
      figures.put("first_analysed_s", (follower.firstAnalysedMillis() - launchMillis) / 1e3);
      Memory.peakResidentMegabytes()
          .ifPresent(megabytes -> figures.put("peak_resident_mb", megabytes));
      return figures;
    }
  }

  private Timing time(
      Injection injection, Follower.Received received, long writtenMillis, Replay.Origin origin) {
    Settings settings = inputs.settings();
    StrideLayout layout = inputs.layout();
    long endNanos =
        received.alert().detectors().stream().mapToLong(injection::endNanos).max().orElseThrow();
    long earliestNanos =
        received.alert().triggers().stream().mapToLong(Trigger::gpsNanos).min().orElseThrow();
    long neededNanos =
        earliestNanos + settings.search().criteria().holdBackNanos() + layout.lookAheadNanos();
    long lastFrameNanos =
        roundUp(roundUp(neededNanos, layout.strideNanos()), Gps.nanos(frameSeconds));
    return new Timing(
        origin.wallMillis() + (endNanos - origin.gpsNanos()) / 1e6,
        origin.wallMillis() + (lastFrameNanos - origin.gpsNanos()) / 1e6,
        writtenMillis,
        received.wallMillis());
  }

  private Map<String, Object> figures(List<Timing> timings, List<StageStatus> stages) {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("median_s", seconds(timings, 50, t -> t.alertHeld() - t.signalDue()));
    figures.put("p99_s", seconds(timings, 99, t -> t.alertHeld() - t.signalDue()));
    figures.put("injections", simulation.injections().size());
    figures.put("found", timings.size());
    List<Timing> lastTenth = timings.subList(timings.size() * 9 / 10, timings.size());
    figures.put("last_tenth_median_s", seconds(lastTenth, 50, t -> t.alertHeld() - t.signalDue()));
    figures.put("frame_s", frameSeconds);
    figures.put(
        "median_wait_for_data_s", seconds(timings, 50, t -> t.lastFrameDue() - t.signalDue()));
    figures.put(
        "median_frame_to_alert_s", seconds(timings, 50, t -> t.alertWritten() - t.lastFrameDue()));
    figures.put(
        "median_broker_to_consumer_s", seconds(timings, 50, t -> t.alertHeld() - t.alertWritten()));
    stages.forEach(
        stage -> {
          figures.put("mean_lag_after_" + stage.name() + "_s", stage.meanLagSeconds());
          figures.put(stage.name() + "_busy_s", stage.busySeconds());
        });
    return figures;
  }

  private static double seconds(
      List<Timing> timings, double percent, ToDoubleFunction<Timing> millis) {
    return new Percentile(percent).evaluate(timings.stream().mapToDouble(millis).toArray()) / 1000;
  }

  private static long roundUp(long nanos, long stepNanos) {
    return (nanos + stepNanos - 1) / stepNanos * stepNanos;
  }

  /** From the merger to the first version with a product, of the events that have one. */
  private static void putFollowUpLatency(
      String name,
      Function<Alert, @Nullable Object> product,
      Follower follower,
      Replay.Origin origin,
      Map<String, Object> figures) {
    Map<String, Double> seconds = new HashMap<>();
    for (Follower.Received one : follower.alerts()) {
      if (product.apply(one.alert()) != null && !one.alert().isEarly()) {
        double mergerSeconds = Gps.seconds(one.alert().gpsNanos() - origin.gpsNanos());
        double heldSeconds = (one.wallMillis() - origin.wallMillis()) / 1e3;
        seconds.putIfAbsent(one.alert().eventId(), heldSeconds - mergerSeconds);
      }
    }
    if (!seconds.isEmpty()) {
      double[] all = seconds.values().stream().mapToDouble(Double::doubleValue).toArray();
      figures.put(name + "s", all.length);
      figures.put("median_" + name + "_s", new Median().evaluate(all));
      figures.put("longest_" + name + "_s", StatUtils.max(all));
    }
  }
}
