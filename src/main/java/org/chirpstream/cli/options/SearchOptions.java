package org.chirpstream.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.data.archive.AbsentBits;
import org.chirpstream.data.archive.GateFile;
import org.chirpstream.data.archive.VetoFile;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs the search. */
public final class SearchOptions {
  private static final int MAX_SHARDS = 128;

  @Mixin private SettingsOptions settings;

  @Mixin private BankOption bankOption;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "How many filter shards run. Default: one per core, up to 4.")
  private int shards = Math.min(4, Runtime.getRuntime().availableProcessors());

  @Option(
      names = "--vetoes",
      paramLabel = "FILE",
      description = "Vetoed times: segwizard, CSV, or segments in LIGO_LW or JSON. Repeatable.")
  private List<Path> vetoFiles = new ArrayList<>();

  @Option(
      names = "--gates",
      paramLabel = "[DETECTOR:]FILE",
      description = "Glitches to cut out: rows of centre, half-width and taper. Repeatable.")
  private List<String> gateFiles = new ArrayList<>();

  @Option(
      names = "--background",
      paramLabel = "DIR",
      description =
          "Start from the background model that an aligned-spin search saved in its --out or"
              + " --state folder.")
  private @Nullable Path backgroundFolder;

  private final List<Veto> addedVetoes = new ArrayList<>();

  /** Beside those of the files. */
  public void addVetoes(List<Veto> vetoes) {
    addedVetoes.addAll(vetoes);
  }

  public boolean choosesSearch() {
    return settings.isGiven() || bankOption.file() != null;
  }

  public Settings settingsOver(String profile, List<String> usual) {
    return settings.loadOver(profile, usual);
  }

  public Settings settings() {
    return settings.loadFor(List.of(), bankOption.file());
  }

  /** With the detectors that have strain. Refuses too few. */
  public Settings settingsFor(List<StrainSource> sources) {
    return settingsFor(sources, Settings.DEFAULT_PROFILE);
  }

  /** The same, with another profile for a user who names none and gives no bank. */
  public Settings settingsFor(List<StrainSource> sources, String usualProfile) {
    List<Detector> present = sources.stream().map(StrainSource::detector).toList();
    Settings chosen = settings.loadFor(present, bankOption.file(), usualProfile);
    List<Detector> used = present.stream().filter(chosen.allDetectors()::contains).toList();
    int fewest = chosen.search().criteria().fewestSites();
    if (used.size() < fewest) {
      String need = fewest == 1 ? "the search needs one" : "a coincidence needs two";
      throw new BadInputException(
          "%s of the detectors %s, and the input has strain of %s"
              .formatted(need, chosen.detectors(), present));
    }
    sources.stream()
        .filter(source -> used.contains(source.detector()))
        .forEach(new AbsentBits(chosen::requiredBits, Terminal::tell)::tell);
    return chosen.with("detectors=" + Text.join(",", used, Detector::name));
  }

  /** Reads and checks everything, so that a mistake is refused before anything starts. */
  public SearchInputs inputs(Settings chosen) {
    Ranges.check("--parallelism", shards, 1, MAX_SHARDS);
    Bank bank = bankOption.load(chosen);
    Settings fitted =
        bankOption.file() == null
            ? chosen
            : chosen.with(chosen.own().impliedBy(bank).toArray(String[]::new));
    Settings gated = fitted.withGates(GateFile.read(gateFiles));
    List<Veto> vetoes = new ArrayList<>();
    vetoFiles.forEach(file -> vetoes.addAll(VetoFile.read(file, Terminal::tell)));
    vetoes.addAll(addedVetoes);
    return new SearchInputs(gated, bank, List.copyOf(vetoes), shards, background(chosen, bank));
  }

  private @Nullable SavedBackground background(Settings chosen, Bank bank) {
    if (backgroundFolder == null) {
      if (chosen.own().hasFrozenBackground()) {
        throw new BadInputException(
            "setting background.frozen needs --background, or nothing is known of the noise");
      }
      return null;
    }
    try {
      SavedBackground saved = SavedBackground.read(backgroundFolder);
      chosen.search().requireFit(saved, bank);
      return saved;
    } catch (BadInputException e) {
      throw new BadInputException("--background " + backgroundFolder + ": " + e.getMessage(), e);
    }
  }
}
