package org.chirpstream.cli.console;

import java.util.List;
import org.chirpstream.input.Text;
import org.chirpstream.service.metrics.StageStatus;

/** How the stages are keeping up, in one line. */
public final class StatusLine {
  private StatusLine() {}

  public static String of(List<StageStatus> stages) {
    if (stages.isEmpty()) {
      return "";
    }
    return Text.format("lag %.2f s, duty ", stages.get(stages.size() - 1).lagSeconds())
        + Text.join(" ", stages, one -> Text.format("%s %.0f%%", one.name(), 100 * one.duty()));
  }
}
