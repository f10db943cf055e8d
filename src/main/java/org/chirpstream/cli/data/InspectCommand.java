package org.chirpstream.cli.data;

import java.util.List;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.BucketOptions;
import org.chirpstream.data.archive.Archives;
import org.chirpstream.data.archive.Inspection;
import org.chirpstream.data.archive.Selection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code chirpstream inspect}. */
@Command(
    name = "inspect",
    description =
        "List a strain file's channels, rates, spans and gaps, and check that it is sound.")
public final class InspectCommand implements Runnable {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A strain file, folder, list of files, or http(s) or s3 address.")
  private List<String> locations;

  @Mixin private BucketOptions buckets;

  @Override
  public void run() {
    Selection all =
        new Selection(
            Archives.ALL_TIME, List.of(), false, Selection.Reading.PLAIN, buckets.access());
    locations.forEach(
        location -> Inspection.describe(location, all, System.out::println, Terminal::tell));
  }
}
