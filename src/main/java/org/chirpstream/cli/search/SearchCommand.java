package org.chirpstream.cli.search;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.chirpstream.cli.console.AlertText;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.PrintedSearch;
import org.chirpstream.cli.options.ResultsOption;
import org.chirpstream.cli.options.SearchOptions;
import org.chirpstream.cli.options.StrainOptions;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.results.ResultFolder;
import org.chirpstream.results.RunRecord;
import org.chirpstream.search.event.Alert;
import org.chirpstream.strain.StrainSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chirpstream search}. */
@Command(
    name = "search",
    description = "Search archives at full speed, through a broker and Flink of its own.")
public final class SearchCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Strain files, folders, lists of files, or http(s) or s3 addresses.")
  private List<String> paths;

  @Mixin private ResultsOption results;

  @Option(
      names = "--frame",
      paramLabel = "SECONDS",
      description =
          "Frame length: a multiple of 0.0625, up to 4. It changes no result. Default: 1.")
  private double frameSeconds = 1;

  @Mixin private StrainOptions strain;
  @Mixin private SearchOptions options;

  @Override
  public Integer call() throws Exception {
    Path out = results.folder();
    Supplier<List<StrainSource>> archives = strain.reopenable(paths);
    List<StrainSource> sources = archives.get();
    Interrupts.deliverToThisThread();
    SearchInputs inputs = options.inputs(options.settingsFor(sources));
    RunRecord run =
        new PrintedSearch(!options.choosesSearch(), true)
            .run(sources, archives, inputs, frameSeconds, out);
    System.out.println(
        "Events: "
            + run.events().size()
            + ". Results are in "
            + out
            + "; open "
            + out.resolve(ResultFolder.REPORT));
    run.events().stream()
        .max(Comparator.comparingDouble(Alert::rank))
        .ifPresent(top -> System.out.println("Top: " + AlertText.line(top)));
    return 0;
  }
}
