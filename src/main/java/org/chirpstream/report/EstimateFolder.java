package org.chirpstream.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.input.WholeFiles;
import org.chirpstream.plot.Page;
import org.chirpstream.results.AlertJson;
import org.chirpstream.search.estimate.Sample;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.followup.FollowUp;

/**
 * What {@code chirpstream estimate} writes. Its names differ from a search's, so the two may share
 * a folder.
 */
public final class EstimateFolder {
  public static final String PAGE = "estimate.html";

  private EstimateFolder() {}

  public static void write(Path folder, FollowUp.Result result, List<Sample> samples)
      throws IOException {
    Alert alert = result.alert();
    for (Map.Entry<String, byte[]> file : result.files().entrySet()) {
      Path target = folder.resolve(file.getKey().replace("-v" + alert.version(), ""));
      Files.createDirectories(target.getParent());
      WholeFiles.replace(target, partial -> Files.write(partial, file.getValue()));
    }
    WholeFiles.write(folder.resolve("estimate.json"), AlertJson.ifReal(alert) + "\n");
    Page page = new Page("Estimate at GPS " + Words.gps(alert.gpsNanos()));
    page.lead(
        "If this is a signal, which an estimate does not judge: "
            + Words.chances(Objects.requireNonNull(alert.source()).properties())
            + ".");
    EstimatePlots.addTo(page, alert, samples);
    SkyPlots.addTo(page, alert.eventId(), Objects.requireNonNull(alert.sky()), folder);
    page.write(folder.resolve(PAGE));
  }
}
