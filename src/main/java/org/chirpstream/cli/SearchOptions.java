package org.chirpstream.cli;

import java.nio.file.Path;
import org.chirpstream.bank.Bank;
import org.chirpstream.bank.BankFile;
import org.chirpstream.bank.Banks;
import org.chirpstream.input.BadInputException;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs the search. */
final class SearchOptions {
  private static final int MAX_SHARDS = 128;

  @Mixin private SettingsOptions settings;

  @Option(
      names = "--bank",
      paramLabel = "FILE",
      description = "A bank from 'bank make', in place of the profile's.")
  private @Nullable Path bankFile;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "How many filter shards run. Default: one per core, up to 4.")
  private int shards = Math.min(4, Runtime.getRuntime().availableProcessors());

  Settings settings() {
    return settings.load();
  }

  Bank bank(Settings chosen) {
    return bankFile == null
        ? Banks.place(chosen.bank(), chosen.bankNoise())
        : BankFile.read(bankFile);
  }

  int shards() {
    if (shards < 1 || shards > MAX_SHARDS) {
      throw new BadInputException(
          "--parallelism must be from 1 to " + MAX_SHARDS + ", not " + shards);
    }
    return shards;
  }
}
