package org.chirpstream.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.data.archive.AbsentBits;
import org.chirpstream.data.archive.GateFile;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.template.Bank;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how strain is conditioned and filtered. */
public class FilterOptions {
  @Mixin private SettingsOptions settings;
  @Mixin private BankOption bankOption;

  @Option(
      names = "--gates",
      paramLabel = "[DETECTOR:]FILE",
      description = "Glitches to cut out: rows of centre, half-width and taper. Repeatable.")
  private List<String> gateFiles = new ArrayList<>();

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

  /** With no vetoes and no background model. */
  public SearchInputs inputs(Settings chosen) {
    Bank bank = bankOption.load(chosen);
    Settings fitted =
        bankOption.file() == null
            ? chosen
            : chosen.with(chosen.own().impliedBy(bank).toArray(String[]::new));
    return new SearchInputs(fitted.withGates(GateFile.read(gateFiles)), bank, List.of(), 1);
  }
}
