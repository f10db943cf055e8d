package org.chirpstream.cli.console;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.chirpstream.astro.Gps;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.results.RunListener;
import org.chirpstream.results.RunRecord;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.service.archive.ArchiveSearch;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.strain.StrainSource;

/** Prints the alerts of an {@link ArchiveSearch} as they come, and hints about its data. */
public final class PrintedSearch implements RunListener {
  private final Terminal terminal = new Terminal();
  private final NoiseWarnings warnings = new NoiseWarnings();
  private final ProfileHint hint;
  private final boolean printsAlerts;

  /** The hint is for a user who chose no profile. */
  public PrintedSearch(boolean givesHint, boolean printsAlerts) {
    hint = new ProfileHint(givesHint);
    this.printsAlerts = printsAlerts;
  }

  public RunRecord run(
      List<StrainSource> sources,
      Supplier<List<StrainSource>> again,
      SearchInputs inputs,
      double frameSeconds,
      Path out)
      throws Exception {
    Replay replay = ArchiveSearch.replayOf(sources, inputs.settings(), frameSeconds);
    System.err.printf(
        Locale.ROOT,
        "Searching %.0f s of %s with %d templates of the profile %s; starting Kafka and Flink...%n",
        Gps.seconds(replay.span().durationNanos()),
        inputs.settings().detectors(),
        inputs.bank().templates().size(),
        inputs.settings().profile());

    return ArchiveSearch.run(replay, again, inputs, out, terminal, this).record();
  }

  @Override
  public void alert(Alert alert) {
    if (printsAlerts) {
      terminal.print(AlertText.line(alert));
    }
  }

  @Override
  public void spectrum(NoiseSpectrum spectrum) {
    hint.consider(spectrum);
  }

  @Override
  public void background(SavedBackground background) {
    warnings.tell(background);
  }

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    warnings.tell(heartbeat);
  }
}
