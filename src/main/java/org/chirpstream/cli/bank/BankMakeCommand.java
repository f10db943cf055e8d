package org.chirpstream.cli.bank;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.cli.console.Progress;
import org.chirpstream.cli.options.NoiseOptions;
import org.chirpstream.cli.options.SettingsOptions;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.family.BankPlacement;
import org.chirpstream.search.template.Bank;
import org.chirpstream.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Places a bank and writes it to a file. */
@Command(
    name = "make",
    description = "Place a template bank and write it: as PyCBC HDF, or CSV for BCV2.")
final class BankMakeCommand implements Runnable {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The bank file to write or replace.")
  private Path out;

  @Mixin private SettingsOptions settingsOptions;
  @Mixin private NoiseOptions noise;

  @Override
  public void run() {
    noise.files().forEach(this::requireNotOut);
    Settings settings = settingsOptions.load();
    NoiseCurve curve = noise.load(settings);
    // Placing can take minutes, so the folder is tried first.
    if (!Files.isDirectory(Objects.requireNonNullElse(out.toAbsolutePath().getParent(), out))) {
      throw new BadInputException(out + ": its folder does not exist");
    }
    Bank bank;
    try (Progress progress = Progress.inPercent("Placing the bank")) {
      BankPlacement placement = settings.search().placement();
      Optional<String> name = noise.name(settings);
      bank =
          name.isPresent()
              ? placement.forName().apply(name.get(), progress::reachShare)
              : placement.forCurve().apply(curve, progress::reachShare);
    }
    bank.family().write(bank, out);
    System.out.println(bank.templates().size() + " templates written to " + out);
  }

  private void requireNotOut(Path input) {
    try {
      if (Files.exists(out) && Files.exists(input) && Files.isSameFile(input, out)) {
        throw new BadInputException(out + ": is also an input; choose another --out");
      }
    } catch (IOException e) {
      throw new BadInputException(input + ": cannot be read: " + e.getMessage(), e);
    }
  }
}
