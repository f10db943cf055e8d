package org.chirpstream.study.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.service.run.Deployment;
import org.chirpstream.service.run.ReplayedSearch;
import org.chirpstream.service.run.RunningSearch;

/** Simulated strain end to end at full speed. Making the strain is part of the time. */
public final class ReplayBench {
  /** What is in the data besides noise. */
  public enum Load {
    /** Now and then a glitch or a signal. */
    ORDINARY(
        "glitches: [{per_hour: 30, snr: [6, 2000]}]\ninjections: [{time: 50, every: 120, snr: [8, 30], %s}]"
            .formatted(Load.SOURCE)),
    /** A glitch of SNR 2000 every second in one detector. */
    GLITCHES("glitches: [{detector: L1, time: 20, every: 1, snr: 2000}]"),
    /** A signal of SNR 200 every 10 s. */
    SIGNALS("injections: [{time: 20, every: 10, snr: 200, " + Load.SOURCE + "}]");

    private static final String SOURCE = "mass1: [8, 15], mass2: [1.3, 2.8], spin1: [0, 1]";

    private final String events;

    Load(String events) {
      this.events = events;
    }
  }

  private static final double FRAME_SECONDS = 1;

  private final SearchInputs inputs;
  private final Simulation simulation;

  public ReplayBench(SearchInputs inputs, int seconds, Load load) {
    this.inputs = inputs;
    simulation = Noise.simulate(inputs.settings(), seconds, load.events);
  }

  public Segment span() {
    return simulation.scenario().span();
  }

  public Map<String, Object> run(LongConsumer progress) throws Exception {
    OperatingSystemMXBean system =
        (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    long launchMillis = ManagementFactory.getRuntimeMXBean().getStartTime();
    Follower follower = new Follower(progress);
    Map<String, Object> figures = new LinkedHashMap<>();
    try (Replay replay = new Replay(simulation.sources(), FRAME_SECONDS, Replay.MAX_SPEED);
        RunningSearch search = RunningSearch.start(inputs, Deployment.batch(), notice -> {})) {
      long readyMillis = System.currentTimeMillis();
      long readyCpuNanos = system.getProcessCpuTime();
      ReplayedSearch.run(search, replay, origin -> {}, follower);
      double dataSeconds = Gps.seconds(span().durationNanos());
      double wallSeconds = (System.currentTimeMillis() - readyMillis) / 1e3;
      figures.put("times_real_time", dataSeconds / wallSeconds);
      figures.put("data_s", dataSeconds);
      figures.put("stride_s", inputs.layout().strideSeconds());
      figures.put("templates", inputs.bank().templates().size());
      figures.put("wall_s", wallSeconds);
      figures.put("cpu_s", Gps.seconds(system.getProcessCpuTime() - readyCpuNanos));
      figures.put("startup_s", (readyMillis - launchMillis) / 1e3);
      figures.put("first_analysed_s", (follower.firstAnalysedMillis() - launchMillis) / 1e3);
      search.stages().forEach(stage -> figures.put(stage.name() + "_busy_s", stage.busySeconds()));
    }
    Memory.peakResidentMegabytes()
        .ifPresent(megabytes -> figures.put("peak_resident_mb", megabytes));
    return figures;
  }
}
