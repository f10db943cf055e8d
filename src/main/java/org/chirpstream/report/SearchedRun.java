package org.chirpstream.report;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.plot.Colour;
import org.chirpstream.results.RunRecord;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.search.event.Alert;

/** All that is kept of a finished search, and the folder that holds its files. */
public record SearchedRun(
    SearchInputs inputs,
    RunRecord record,
    RunDigest digest,
    SlidBackground background,
    Path folder) {
  List<Detector> detectors() {
    return inputs.settings().detectors();
  }

  /** By rank, but those that cannot be significant last. */
  List<Alert> loudestFirst() {
    return record.events().stream()
        .sorted(Comparator.comparing(Alert::isAcrossSites).thenComparing(Alert::rank).reversed())
        .toList();
  }

  /** Events that time slides judge. */
  List<Alert> acrossSites() {
    return loudestFirst().stream()
        .filter(event -> event.isAcrossSites() && !event.isEarly())
        .toList();
  }

  RunClock clock() {
    return new RunClock(record.span());
  }

  /** A detector keeps its colour through the page. */
  Colour colour(Detector detector) {
    return Colour.values()[inputs.settings().allDetectors().indexOf(detector)];
  }

  /**
   * Whether rates come from a background model, in which one detector can make an event, and not
   * from time slides.
   */
  boolean isModelled() {
    return inputs.settings().savesBackground();
  }
}
