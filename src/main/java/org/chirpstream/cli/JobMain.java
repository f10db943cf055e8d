package org.chirpstream.cli;

import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.KafkaOptions;
import org.chirpstream.cli.options.SearchOptions;
import org.chirpstream.job.graph.SearchGraph;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Lease;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The job jar's entry point, for {@code flink run}. It starts no broker. */
@Command(name = "chirpstream-job", description = "Submit the search to a Flink cluster.")
public final class JobMain {
  @Mixin private KafkaOptions kafka;
  @Mixin private SearchOptions options;

  private JobMain() {}

  /** Errors are thrown, not turned into an exit code: this runs inside Flink's client. */
  public static void main(String[] args) throws Exception {
    JobMain job = CommandLine.populateCommand(new JobMain(), args);
    SearchInputs inputs = job.options.inputs(job.options.settings());
    KafkaConnection kafka = job.kafka.connection();
    try (Lease lease = Lease.take(kafka, Terminal::tell)) {
      lease.requireNoOtherJob();
      SearchGraph.execute(SearchPlan.publishing(inputs, kafka, Terminal::tell).watched());
    }
  }
}
