package org.chirpstream.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.data.archive.VetoFile;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs the search. */
public final class SearchOptions extends FilterOptions {
  private static final int MAX_SHARDS = 128;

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

  /** Reads and checks everything, so that a mistake is refused before anything starts. */
  @Override
  public SearchInputs inputs(Settings chosen) {
    Ranges.check("--parallelism", shards, 1, MAX_SHARDS);
    SearchInputs plain = super.inputs(chosen);
    List<Veto> vetoes = new ArrayList<>();
    vetoFiles.forEach(file -> vetoes.addAll(VetoFile.read(file, Terminal::tell)));
    vetoes.addAll(addedVetoes);
    return new SearchInputs(
        plain.settings(),
        plain.bank(),
        List.copyOf(vetoes),
        shards,
        background(chosen, plain.bank()));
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
