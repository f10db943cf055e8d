package org.chirpstream.cli;

import java.util.concurrent.Callable;
import org.chirpstream.job.SearchInputs;
import org.chirpstream.local.LocalSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code chirpstream serve}. */
@Command(name = "serve", description = "Run the search on the strain topic, until stopped.")
final class ServeCommand implements Callable<Integer> {
  @Mixin private KafkaOptions kafka;
  @Mixin private SearchOptions options;

  @Override
  public Integer call() throws Exception {
    Interrupts.deliverToThisThread();
    SearchInputs inputs = options.inputs(options.settings());
    try (LocalSystem system =
        LocalSystem.start(inputs, kafka.isGiven() ? kafka.connection() : null)) {
      System.out.println("ready " + system.kafka().bootstrap());
      while (true) {
        system.requireAlive();
        Thread.sleep(200);
      }
    } catch (InterruptedException stopped) {
      return 0;
    }
  }
}
