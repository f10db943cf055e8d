package org.chirpstream.study.campaign;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.plot.Figures;
import org.chirpstream.plot.Share;
import org.chirpstream.search.family.EventCriteria;
import org.chirpstream.settings.Settings;

/**
 * A campaign, summed up at one false-alarm rate.
 *
 * @param farHz an injection is found below this rate
 */
public record Findings(Campaign campaign, double farHz, Settings settings) {
  /** The shares of the differences that the suggested windows keep, in percent. */
  static final List<Integer> KEPT_PERCENT = List.of(90, 95, 99);

  /** Where a signal is plain enough that missing it is the search's fault. */
  static final double LOUD_SNR = 10;

  public List<Outcome> found() {
    return outcomes().stream().filter(this::isFound).toList();
  }

  public List<Outcome> missed() {
    return outcomes().stream().filter(outcome -> !isFound(outcome)).toList();
  }

  public Volume volume() {
    return Volume.of(outcomes(), this::isFound);
  }

  public List<Efficiency> bySnr() {
    return Efficiency.bySnr(outcomes(), farHz);
  }

  List<Efficiency> byDistance() {
    return Efficiency.byDistance(outcomes(), farHz);
  }

  Share loud() {
    List<Outcome> loud =
        outcomes().stream().filter(outcome -> outcome.injection().secondSnr() >= LOUD_SNR).toList();
    return new Share(loud.stream().filter(this::isFound).count(), loud.size());
  }

  List<Difference> differences() {
    return Difference.of(outcomes(), settings.search().criteria().thresholdSnr());
  }

  List<EventCriteria.Window> windows() {
    return settings.search().criteria().windows();
  }

  /** The answer, in a few sentences. */
  public String headline() {
    Volume volume = volume();
    return "Found %d of %d injections below a false-alarm rate of %s Hz, and %d of the %d with SNR %s or more in the second-loudest detector. The sensitive volume is %s +/- %s Mpc^3, a sphere of radius %s Mpc."
        .formatted(
            found().size(),
            outcomes().size(),
            Figures.of(farHz, 3),
            loud().found(),
            loud().total(),
            Figures.of(LOUD_SNR, 3),
            Figures.of(volume.mpc3(), 3),
            Figures.of(volume.errorMpc3(), 2),
            Figures.of(volume.rangeMpc(), 3));
  }

  /** Why the volume may be too small. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (campaign.lowestFarHz() >= farHz) {
      warnings.add(
          "In some or all of the live time the slides reach only %s Hz, so nothing there counts as found: use more data, or a higher --far."
              .formatted(Figures.of(campaign.lowestFarHz(), 2)));
    }
    List<Efficiency> bins = byDistance();
    if (bins.get(bins.size() - 1).share().value() > 0.05) {
      warnings.add(
          "Over 5% of the furthest injections were found, so the volume is cut short: let the"
              + " population reach further.");
    }
    if (Math.pow(bins.get(0).from() / volume().rangeMpc(), 3) > 0.05 && !found().isEmpty()) {
      warnings.add(
          "The volume leaves out what is nearer than the nearest injection, which is over 5% of it:"
              + " let the population start nearer.");
    }
    return warnings;
  }

  List<Outcome> outcomes() {
    return campaign.outcomes();
  }

  private boolean isFound(Outcome outcome) {
    return outcome.isFoundAt(farHz);
  }
}
