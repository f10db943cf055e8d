package org.chirpstream.cli.hacr;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.burst.lisa.Source;
import org.chirpstream.burst.thresholds.Batch;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.Progress;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Scratch;
import org.chirpstream.service.cluster.BatchJob;
import org.chirpstream.service.cluster.FlinkCluster;
import org.chirpstream.service.run.RunningSearch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that run simulated missions on Flink. */
final class MissionOptions {
  static final int MAX_REALISATIONS = 100_000;

  /** Each slot holds three maps of 25 MB, and the launcher's heap is 768 MB. */
  private static final int LOCAL_SLOTS = 4;

  private static final long SLOT_MEGABYTES = 100;
  private static final long BASE_MEGABYTES = 200;

  @Option(
      names = "--source",
      required = true,
      paramLabel = "SOURCE",
      description = HacrCommand.SOURCE_HELP)
  private List<String> sources = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Of the noise. Default: 0.")
  private long seed;

  @Option(
      names = "--cluster",
      paramLabel = "URL",
      description = "A Flink cluster's REST address. Default: run in this process.")
  private @Nullable String cluster;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "How many missions run at once. Default: one per core, up to 4.")
  private int parallelism = Math.min(LOCAL_SLOTS, Runtime.getRuntime().availableProcessors());

  /** Work that needs batches run. */
  @FunctionalInterface
  interface Work<T> {
    T with(Batch.Runner runner) throws Exception;
  }

  List<Source> sources() {
    return HacrCommand.sources(sources);
  }

  long seed() {
    return seed;
  }

  <T> T run(int missions, Work<T> work) throws Exception {
    Ranges.check("--parallelism", parallelism, 1, 1024);
    long neededMegabytes = BASE_MEGABYTES + SLOT_MEGABYTES * parallelism;
    if (cluster == null && neededMegabytes > Runtime.getRuntime().maxMemory() >> 20) {
      throw new BadInputException(
          "--parallelism %s needs more memory: lower it, or set CHIRPSTREAM_JAVA_OPTS=-Xmx%sm or more"
              .formatted(parallelism, neededMegabytes));
    }
    Interrupts.deliverToThisThread();
    try (Scratch scratch = Scratch.create();
        FlinkCluster flink =
            cluster == null
                ? FlinkCluster.inProcess(parallelism, scratch.folder())
                : FlinkCluster.at(cluster, RunningSearch.jobJar());
        Progress progress = new Progress("Missions", missions, "")) {
      return work.with(
          batch -> {
            progress.showStatus(batch::purpose);
            return BatchJob.run(flink, parallelism, batch, progress::step);
          });
    }
  }
}
