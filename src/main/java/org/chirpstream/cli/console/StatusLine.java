package org.chirpstream.cli.console;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.chirpstream.service.metrics.StageStatus;

/** How the stages are keeping up, in one line. */
public final class StatusLine {
  private StatusLine() {}

  public static String of(List<StageStatus> stages) {
    if (stages.isEmpty()) {
      return "";
    }
    return String.format(
            Locale.ROOT, "lag %.2f s, duty ", stages.get(stages.size() - 1).lagSeconds())
        + stages.stream()
            .map(stage -> String.format(Locale.ROOT, "%s %.0f%%", stage.name(), 100 * stage.duty()))
            .collect(Collectors.joining(" "));
  }
}
