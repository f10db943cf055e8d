package org.chirpstream.cli.search;

import java.util.concurrent.Callable;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.options.KafkaOptions;
import org.chirpstream.cli.options.WebOptions;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.service.monitor.Monitor;
import org.chirpstream.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chirpstream monitor}. */
@Command(name = "monitor", description = "Serve a page that shows a running search, until stopped.")
public final class MonitorCommand implements Callable<Integer> {
  @Mixin private KafkaOptions kafka;
  @Mixin private WebOptions web;

  @Option(
      names = "--program",
      paramLabel = "NAME",
      description = "As the setting coinc.program. Default: chirpstream.")
  private String program = "chirpstream";

  @Override
  public Integer call() {
    KafkaConnection connection = kafka.connection();
    String checked = Settings.of("cbc", "coinc.program=" + program).own().programName();
    Interrupts.deliverToThisThread();
    try (Monitor monitor = web.open()) {
      monitor.follow(connection, checked);
      System.out.println("ready " + monitor.url());
      Thread.sleep(Long.MAX_VALUE);
    } catch (InterruptedException stopped) {
      // Being stopped is this command's normal end.
    }
    return 0;
  }
}
