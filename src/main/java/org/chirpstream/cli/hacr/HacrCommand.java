package org.chirpstream.cli.hacr;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chirpstream.burst.lisa.Source;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Lines;
import picocli.CommandLine.Command;

/** {@code chirpstream hacr}. */
@Command(
    name = "hacr",
    description = "The search without templates, on simulated LISA data.",
    subcommands = {
      HacrSimulateCommand.class,
      HacrTuneCommand.class,
      HacrSearchCommand.class,
      HacrRocCommand.class
    })
public final class HacrCommand {
  static final String SOURCE_HELP =
      "A, K, N, white-dwarfs or black-holes, with changes as in A,distance=1800. Repeatable.";

  private static final int MAX_SOURCES = 32;

  private HacrCommand() {}

  static List<Source> sources(List<String> texts) {
    Ranges.check("the number of --source options", texts.size(), 0, MAX_SOURCES);
    return texts.stream().map(HacrCommand::source).toList();
  }

  private static Source source(String text) {
    try {
      return Source.parse(text);
    } catch (BadInputException e) {
      throw new BadInputException("--source " + Lines.quoted(text) + ": " + e.getMessage(), e);
    }
  }

  /** Refuses now what would otherwise fail when the work is done. */
  static void requireWritable(String option, Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null
        || !Files.isDirectory(folder)
        || !Files.isWritable(folder)
        || (Files.exists(file) && !Files.isRegularFile(file))) {
      throw new BadInputException(
          option + " " + file + ": not a file in a folder that can be written");
    }
  }
}
