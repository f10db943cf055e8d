package org.chirpstream.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.input.BadInputException;
import org.chirpstream.plot.Page;
import org.chirpstream.study.limit.LimitPage;
import org.chirpstream.study.limit.LimitText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chirpstream upper-limit}. */
@Command(
    name = "upper-limit",
    sortOptions = false,
    description =
        "The 90%% limit on the rate of coalescences, by the loudest event: from campaigns, or from"
            + " given numbers.")
public final class UpperLimitCommand implements Runnable {
  @ArgGroup(validate = false, heading = "%nFrom campaigns:%n")
  private FromCampaigns campaigns = new FromCampaigns();

  @ArgGroup(
      validate = false,
      heading = "%nFrom numbers (the first three take one value per data set, with commas):%n")
  private FromNumbers numbers = new FromNumbers();

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write an HTML page with plots.")
  private @Nullable Path report;

  @Parameters(
      paramLabel = "CAMPAIGN",
      description = "The --out folder of a finished campaign: one per data set.")
  private List<Path> folders = new ArrayList<>();

  @Override
  public void run() {
    if (folders.isEmpty() ? campaigns.isGiven() : numbers.isGiven()) {
      throw new BadInputException(
          "give either campaign folders and their options, or the five numbers (see 'chirpstream"
              + " upper-limit --help')");
    }
    LimitText text =
        folders.isEmpty()
            ? new LimitText(numbers.limit(), null, null, List.of())
            : campaigns.limit(folders);
    System.out.print(json ? text.json() : text.plain());
    if (report != null) {
      Page page = LimitPage.of(text);
      page.drawingFailure().ifPresent(Terminal::tell);
      try {
        page.write(report);
      } catch (IOException e) {
        throw new BadInputException("--report " + report + ": not a file that can be written", e);
      }
    }
  }
}
