package org.chirpstream.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.bank.Bank;
import org.chirpstream.bank.Masses;
import org.chirpstream.coverage.Coverage;
import org.chirpstream.coverage.MassPair;
import org.chirpstream.coverage.MassPlane;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Numbers;
import org.chirpstream.local.Scratch;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures how well a bank matches target waveforms. */
@Command(
    name = "verify",
    description =
        "Measure a bank's best match with target waveforms, over masses of 1 to 20 suns and four"
            + " spin configurations.")
final class BankVerifyCommand implements Callable<Integer> {
  private static final int DEFAULT_SAMPLES = 400;
  private static final int MAX_SAMPLES = 100_000;
  private static final int MAX_MASS = 100;

  @Mixin private SettingsOptions settingsOptions;

  @Mixin private BankOption bankOption;

  @Option(
      names = "--masses",
      paramLabel = "M1,M2",
      description =
          "Test one pair of masses instead, over random orientations and spin directions. A body"
              + " over 3 solar masses spins maximally.")
  private @Nullable String masses;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "How many signals --masses draws. Default: " + DEFAULT_SAMPLES + ".")
  private @Nullable Integer samples;

  @Option(names = "--seed", paramLabel = "N", description = "For the random angles. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write or replace mass-plane.csv and .png there, or mass-pair.csv.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    if (masses == null && samples != null) {
      throw new BadInputException("--samples needs --masses");
    }
    Settings settings = settingsOptions.load();
    Bank bank = bankOption.load(settings);
    if (out == null) {
      measure(bank, settings);
      return 0;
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
    return 0;
  }

  private Coverage measure(Bank bank, Settings settings) {
    NoiseCurve noise = settings.bankNoise();
    int signals = masses == null ? MassPlane.SIGNALS : sampleCount();
    Coverage coverage;
    try (Progress progress = new Progress("Matching", signals, " signals")) {
      coverage =
          masses == null
              ? MassPlane.measure(bank, noise, seed, progress::advance)
              : MassPair.measure(bank, noise, parse(masses), signals, seed, progress::advance);
    }
    System.out.println(
        bank.templates().size()
            + " templates from "
            + bank.lowFrequencyHz()
            + " Hz in "
            + settings.bankNoiseName()
            + " noise, seed "
            + seed
            + "\n");
    System.out.print(coverage.table());
    return coverage;
  }

  private static Map<String, byte[]> filesOf(Coverage coverage) {
    byte[] csv = coverage.csv().getBytes(StandardCharsets.UTF_8);
    if (!(coverage instanceof MassPlane plane)) {
      return Map.of("mass-pair.csv", csv);
    }
    Map<String, byte[]> files = new TreeMap<>(Map.of("mass-plane.csv", csv));
    try {
      files.put("mass-plane.png", plane.png());
    } catch (IOException e) {
      Main.notice("no heat maps were written: " + e.getMessage());
    }
    return files;
  }

  private int sampleCount() {
    int count = Objects.requireNonNullElse(samples, DEFAULT_SAMPLES);
    return Ranges.check("--samples", count, 1, MAX_SAMPLES);
  }

  private static Masses parse(String text) {
    double[] both =
        Arrays.stream(text.split(",", -1))
            .mapToDouble(mass -> Numbers.parse(mass.strip(), "--masses"))
            .sorted()
            .toArray();
    if (both.length != 2 || !(both[0] >= 1 && both[1] <= MAX_MASS)) {
      throw new BadInputException(
          "--masses must be two masses from 1 to "
              + MAX_MASS
              + ", as in 10,1.4, not "
              + Lines.quoted(text));
    }
    return new Masses(both[1], both[0]);
  }
}
