package org.chirpstream.cli.bank;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.cli.console.Progress;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.BankOption;
import org.chirpstream.cli.options.NoiseOptions;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.cli.options.SettingsOptions;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Numbers;
import org.chirpstream.input.Scratch;
import org.chirpstream.search.template.Bank;
import org.chirpstream.settings.Settings;
import org.chirpstream.study.FamilyStudies;
import org.chirpstream.study.coverage.Coverage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures how well a bank matches target waveforms. */
@Command(
    name = "verify",
    description =
        "Measure a bank's best match with signals: random ones in the profile's range, or for BCV2"
            + " masses of 1 to 20 suns in four spin configurations.")
final class BankVerifyCommand implements Runnable {

  private static final int MAX_SAMPLES = 100_000;

  @Mixin private SettingsOptions settingsOptions;

  @Mixin private BankOption bankOption;
  @Mixin private NoiseOptions noiseOptions;

  @Option(
      names = "--masses",
      paramLabel = "M1,M2",
      description =
          "Test one pair of masses instead, with random spins. For BCV2 they precess, and a body"
              + " over 3 solar masses spins maximally.")
  private @Nullable String masses;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "How many random signals. Default: 2000, or 400 for BCV2.")
  private @Nullable Integer samples;

  @Option(names = "--seed", paramLabel = "N", description = "For the random angles. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write or replace the matches there, as CSV and a picture.")
  private @Nullable Path out;

  @Override
  public void run() {

    Settings settings = settingsOptions.loadFor(List.of(), bankOption.file());
    Bank bank = bankOption.load(settings);
    if (out == null) {
      measure(bank, settings);
      return;
    }
    // The folder is tried before the long work, and files move in only when all are whole.
    try (Scratch staging =
        new Scratch(Files.createTempDirectory(Files.createDirectories(out), ".unfinished-"))) {
      Map<String, byte[]> files = filesOf(measure(bank, settings));
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Files.write(staging.folder().resolve(file.getKey()), file.getValue());
      }
      for (String name : files.keySet()) {
        Files.move(
            staging.folder().resolve(name), out.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new BadInputException("--out " + out + ": not a folder that can be written", e);
    }
  }

  private Coverage measure(Bank bank, Settings settings) {
    NoiseCurve noise = noiseOptions.load(settings);
    FamilyStudies studies = FamilyStudies.of(bank.family());
    double[] pair = masses == null ? null : parse(masses);
    Integer count = samples == null ? null : Ranges.check("--samples", samples, 1, MAX_SAMPLES);
    FamilyStudies.Signals signals = new FamilyStudies.Signals(pair, count, seed);
    Coverage coverage;
    try (Progress progress = new Progress("Matching", studies.count(signals), " signals")) {
      coverage = studies.verify(bank, settings, noise, signals, progress::advance);
    }
    String noiseName = noiseOptions.name(settings).orElse("the given");
    System.out.println(
        "%s templates from %s Hz in %s noise, seed %s\n"
            .formatted(bank.templates().size(), bank.lowFrequencyHz(), noiseName, seed));
    System.out.print(coverage.table());
    return coverage;
  }

  private static Map<String, byte[]> filesOf(Coverage coverage) {
    Map<String, byte[]> files =
        new TreeMap<>(
            Map.of(coverage.name() + ".csv", coverage.csv().getBytes(StandardCharsets.UTF_8)));
    try {
      Optional.of(coverage.png())
          .filter(png -> png.length > 0)
          .ifPresent(png -> files.put(coverage.name() + ".png", png));
    } catch (IOException e) {
      Terminal.tell("no picture was written: " + e.getMessage());
    }
    return files;
  }

  /** The heavier first. */
  private static double[] parse(String text) {
    double[] both =
        Arrays.stream(text.split(",", -1))
            .mapToDouble(mass -> Numbers.parse(mass.strip(), "--masses"))
            .sorted()
            .toArray();
    if (both.length != 2) {
      throw new BadInputException(
          "--masses must be two masses, as in 10,1.4, not " + Lines.quoted(text));
    }
    return new double[] {both[1], both[0]};
  }
}
