package org.chirpstream.cli.bank;

import java.nio.file.Path;
import java.util.List;
import org.chirpstream.astro.Gps;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.KafkaOptions;
import org.chirpstream.cli.options.SettingsOptions;
import org.chirpstream.cli.options.StrainOptions;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.BankPublisher;
import org.chirpstream.search.template.Bank;
import org.chirpstream.settings.BankFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chirpstream bank publish}. */
@Command(
    name = "publish",
    description = "Make a running search change to another bank at a GPS time.")
final class BankPublishCommand implements Runnable {
  @Parameters(
      paramLabel = "FILE",
      description = "A bank from 'bank make', PyCBC (HDF) or a LIGO_LW table.")
  private Path file;

  @Option(
      names = "--at",
      required = true,
      paramLabel = "GPS",
      description = "Strides that start at or after this time use the new bank.")
  private String at;

  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settings;

  @Override
  public void run() {
    long gpsNanos = StrainOptions.parse("--at", at);
    if (gpsNanos == 0) {
      throw new BadInputException(
          "--at must be after GPS 0, which stands for the bank that the search starts with");
    }
    Bank bank = BankFiles.read(file, settings.loadFor(List.of(), file), Terminal::tell);
    String id = BankPublisher.publish(kafka.connection(), bank, gpsNanos);
    System.out.println(
        "Published bank %s of %s templates, from GPS %s"
            .formatted(id, bank.templates().size(), Gps.text(gpsNanos)));
  }
}
