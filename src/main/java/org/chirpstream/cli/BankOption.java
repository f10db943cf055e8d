package org.chirpstream.cli;

import java.nio.file.Path;
import org.chirpstream.bank.Bank;
import org.chirpstream.bank.BankFile;
import org.chirpstream.bank.Banks;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a bank. */
final class BankOption {
  @Option(
      names = "--bank",
      paramLabel = "FILE",
      description = "A bank from 'bank make', in place of the profile's.")
  private @Nullable Path file;

  /** The file's bank, or else the one that the settings place. */
  Bank load(Settings settings) {
    return file == null ? Banks.place(settings.bank(), settings.bankNoise()) : BankFile.read(file);
  }
}
