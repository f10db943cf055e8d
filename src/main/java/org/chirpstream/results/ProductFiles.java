package org.chirpstream.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chirpstream.input.WholeFiles;
import org.chirpstream.results.notice.SkyMapper;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.sky.Sky;
import org.slf4j.LoggerFactory;

/**
 * The sky maps and posteriors of a run's folder: those that the search published, and any maps that
 * its loudest lack.
 */
public final class ProductFiles {
  /** So many of a run's loudest events are mapped and reported on, whatever their rates. */
  public static final int LOUDEST = 8;

  private final Path folder;
  private final Set<String> published = new HashSet<>();
  private final SkyMapper mapper = new SkyMapper();

  ProductFiles(Path folder) {
    this.folder = folder;
  }

  /** Those of the loudest events that earned no notice, and so have no map yet. */
  private static List<Alert> lacking(List<Alert> events) {
    return events.stream()
        .filter(event -> event.source() != null && event.isAcrossSites())
        .sorted(Comparator.comparingDouble(Alert::rank).reversed())
        .limit(LOUDEST)
        .filter(event -> event.sky() == null && !FollowUp.hasFailed(event))
        .toList();
  }

  synchronized void add(String name, byte[] bytes) {
    published.add(name);
    WholeFiles.replace(folder.resolve(name), partial -> Files.write(partial, bytes));
  }

  /** Maps the events that lack it, in the run's record too. */
  void complete(RunRecord run) {
    lacking(run.events()).parallelStream().map(this::mapped).toList().forEach(run::add);
  }

  /** No trouble with a map may cost the run's results. */
  private Alert mapped(Alert event) {
    FollowUp.Result plain = new FollowUp.Result(event, Map.of(), false);
    try {
      FollowUp.Result result = mapper.run(plain, Map.of());
      result.files().forEach(this::add);
      return result.alert();
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(ProductFiles.class)
          .warn("{} could not be mapped: {}", event.eventId(), e.toString());
      return mapper.failed(plain).alert();
    }
  }

  /**
   * Keeps each event's last files under the event's name, and each warning's under its version's.
   */
  void finish(List<Alert> events, List<Alert> warnings) throws IOException {
    for (Alert event : events) {
      if (event.sky() != null) {
        Files.copy(
            folder.resolve(Sky.fileOf(event.eventId(), event.version())),
            folder.resolve(Sky.fileOf(event.eventId())));
      }
      if (event.estimate() != null) {
        Files.copy(
            folder.resolve(Estimate.fileOf(event.eventId(), event.version())),
            folder.resolve(Estimate.fileOf(event.eventId())));
      }
    }
    warnings.stream()
        .filter(warning -> warning.sky() != null)
        .forEach(warning -> published.remove(Sky.fileOf(warning.eventId(), warning.version())));
    for (String name : published) {
      Files.delete(folder.resolve(name));
    }
  }
}
