package org.chirpstream.cli.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.PrintedSearch;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.cli.options.ResultsOption;
import org.chirpstream.cli.options.SearchOptions;
import org.chirpstream.cli.options.StrainInput;
import org.chirpstream.data.simulation.Population;
import org.chirpstream.input.TextFiles;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.plot.Share;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.study.campaign.CampaignIdentity;
import org.chirpstream.study.campaign.CampaignRun;
import org.chirpstream.study.campaign.Efficiency;
import org.chirpstream.study.campaign.Findings;
import org.chirpstream.study.campaign.Planner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chirpstream campaign}. */
@Command(
    name = "campaign",
    description =
        "Inject a population into archives or a scenario, and measure what the search finds. The"
            + " same command resumes it.")
public final class CampaignCommand implements Callable<Integer> {

  @Mixin private ResultsOption results;

  @Option(names = "--injections", paramLabel = "N", description = "How many. Default: 1000.")
  private int count = 1000;

  @Option(
      names = "--population",
      paramLabel = "FILE",
      description =
          "Masses, spins and distances, in YAML. Default: 6-16 with 1.2-3 solar masses, at 2-100"
              + " Mpc; for the family aligned, 5-30 each at 100-4000 Mpc.")
  private @Nullable Path populationFile;

  @Option(names = "--seed", paramLabel = "N", description = "Of the injections. Default: 0.")
  private long seed;

  @Option(
      names = "--far",
      paramLabel = "HZ",
      description = "Below this false-alarm rate an injection is found. Default: one a day.")
  private double farHz = 1.0 / 86_400;

  @Option(
      names = "--playground",
      description = "Use only playground time, for tuning without seeing the rest.")
  private boolean playgroundOnly;

  @Mixin private StrainInput input;
  @Mixin private SearchOptions options;

  @Override
  public Integer call() throws Exception {
    Ranges.check("--injections", count, 1, Planner.MAX_INJECTIONS);
    Ranges.check("--far", farHz, 1e-15, 1);

    Population population =
        Population.parse(
            populationFile == null
                ? TextFiles.resource(
                    "/campaign/population-" + options.settings().family().name() + ".yaml")
                : TextFiles.read(populationFile),
            Objects.toString(populationFile, "the default population"));
    Supplier<List<StrainSource>> strain =
        input.open("give either strain files or --scenario (see 'chirpstream campaign --help')");
    List<StrainSource> sources = strain.get();
    sources.forEach(StrainSource::close);
    Settings settings = options.settingsFor(sources);
    options.addVetoes(Planner.vetoesFor(sources, settings.detectors(), playgroundOnly));
    SearchInputs inputs = options.inputs(settings);
    Map<String, String> identity =
        new CampaignIdentity(input.fingerprint(strain), inputs, population)
            .with("--injections", count)
            .with("--seed", seed)
            .with("--playground", playgroundOnly)
            .values();
    Interrupts.deliverToThisThread();
    PrintedSearch listener = new PrintedSearch(!options.choosesSearch(), false);
    CampaignRun run = new CampaignRun(results.folder(), inputs, strain, new Terminal(), listener);
    print(run.run(identity, new Planner(inputs, population, count, seed), count, farHz));
    return 0;
  }

  private void print(Findings findings) {
    findings.warnings().forEach(Terminal::tell);
    System.out.printf(
        "%s%n%n%-14s %8s %6s  %s%n",
        findings.headline(), "Expected SNR", "Injected", "Found", "Share (%)");
    for (Efficiency bin : findings.bySnr()) {
      Share share = bin.share();
      System.out.printf(
          Locale.ROOT,
          "%-14s %8d %6d  %s%n",
          bin.label(),
          share.total(),
          share.found(),
          share.percent());
    }
    System.out.println("\nResults are in " + results.folder());
  }
}
