package org.chirpstream.cli.options;

import java.nio.file.Path;
import org.chirpstream.cli.console.Progress;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.search.family.BankPlacement;
import org.chirpstream.search.template.Bank;
import org.chirpstream.settings.BankFiles;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a bank. */
public final class BankOption {
  @Option(
      names = "--bank",
      paramLabel = "FILE",
      description =
          "A bank from 'bank make', PyCBC (HDF) or a LIGO_LW table, in place of the profile's.")
  private @Nullable Path file;

  public @Nullable Path file() {
    return file;
  }

  /** The file's bank, or else the one that the settings place. */
  public Bank load(Settings settings) {
    if (file != null) {
      return BankFiles.read(file, settings, Terminal::tell);
    }
    try (Progress progress = Progress.inPercent("Placing the bank")) {
      BankPlacement placement = settings.search().placement();
      return placement.forName().apply(settings.bankNoiseName(), progress::reachShare);
    }
  }
}
