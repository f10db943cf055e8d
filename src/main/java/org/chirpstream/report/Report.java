package org.chirpstream.report;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.BadInputException;
import org.chirpstream.plot.Page;
import org.chirpstream.results.ProductFiles;
import org.chirpstream.search.event.Alert;
import org.chirpstream.strain.StrainSource;

/** Puts the page together: the answer, the run as a whole, then the loudest events one by one. */
public final class Report {
  private static final int SHOWN = ProductFiles.LOUDEST;

  private Report() {}

  /**
   * @param strain opens the searched strain again; it is not called if there is no event
   * @param secondsRead told of progress through each detector's span in turn
   */
  public static Page of(
      SearchedRun run, Supplier<List<StrainSource>> strain, LongConsumer secondsRead)
      throws InterruptedException {
    Page page = new Page("Chirpstream search report");
    Answer.addTo(page, run);
    NoiseSection.addTo(page, run);
    TimeSection.addTo(page, run);
    TriggerSection.addTo(page, run);
    BurstSection.addTo(page, run);
    BackgroundSection.addTo(page, run);
    BankSection.addTo(page, run);
    page.section("The loudest events");
    List<Alert> loudest = run.loudestFirst().stream().limit(SHOWN).toList();
    if (loudest.isEmpty()) {
      return page.paragraph("There is no event.");
    }
    page.paragraph(
        "There are %s here at most. Strain is shown as the search saw it: whitened, in its band, with gates applied."
            .formatted(SHOWN));
    EventStrain around = new EventStrain(run, loudest);
    try {
      around.read(strain, secondsRead);
    } catch (BadInputException e) {
      page.paragraph("The strain could not be read again: " + e.getMessage());
    }
    for (int place = 0; place < loudest.size(); place++) {
      Alert event = loudest.get(place);
      page.subsection((place + 1) + ". " + event.eventId() + " at " + Gps.utc(event.gpsNanos()));
      new EventSection(run, event, around).addTo(page);
    }
    return page;
  }
}
