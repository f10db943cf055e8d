package org.chirpstream.aligned.background;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.aligned.ranking.RankDistribution;
import org.chirpstream.astro.Detector;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.event.SavedBackground;

/**
 * A background model, with the search that learned it.
 *
 * @param search by the names that a refusal uses, all that must be the same for the model to hold
 * @param cuts the models of the early warnings, by their frequencies
 */
public record SavedModel(
    Map<String, String> search,
    BackgroundModel.State model,
    Map<Double, BackgroundModel.State> cuts) {
  /**
   * Ranges that differ by more than this factor, or rates of glitches by more than the next, are
   * other noise.
   */
  private static final double LIKE_SENSITIVITY = 1.4;

  private static final double LIKE_GLITCH_RATE = 4;

  /** Fewer primary triggers or glitches than this tell nothing. */
  private static final double ENOUGH = 8;

  public static SavedModel of(
      BackgroundSettings settings,
      String bankId,
      BackgroundModel.State model,
      Map<Double, BackgroundModel.State> cuts) {
    Map<String, String> search = new LinkedHashMap<>();
    search.put("bank", bankId);
    search.put(
        "network",
        settings.detectors().stream().map(Detector::name).collect(Collectors.joining(",")));
    search.putAll(settings.rankKeys());
    return new SavedModel(search, model, cuts);
  }

  public static SavedModel of(SavedBackground saved) {
    SavedModel read = saved.content(SavedModel.class);
    if (Stream.concat(Stream.of(read.model()), read.cuts().values().stream())
        .anyMatch(
            one ->
                !one.detectors().values().stream().allMatch(own -> own.isWhole(one.statistic()))
                    || one.counts().values().stream()
                        .anyMatch(counts -> counts.reaching().length != RankDistribution.POINTS))) {
      throw new BadInputException("the background model is damaged");
    }
    return read;
  }

  /** Refuses the model, by the first thing that differs. */
  public void requireFit(BackgroundSettings settings, String bankId) {
    of(settings, bankId, model, cuts)
        .search()
        .forEach(
            (name, value) -> {
              if (!value.equals(search.get(name))) {
                throw new BadInputException(
                    "the background model was learned with "
                        + name
                        + " "
                        + search.get(name)
                        + ", and this search has "
                        + value);
              }
            });
    if (settings.frozen() && !cuts.keySet().containsAll(settings.cutsHz())) {
      throw new BadInputException(
          "the background model was learned without early_warning.enabled, and with"
              + " background.frozen the warnings could never learn their noise");
    }
  }

  /** How the noise that a run has met clearly differs from this model's, a sentence each. */
  List<String> differences(Map<Detector, NoiseSummary> seen) {
    List<String> found = new ArrayList<>();
    seen.forEach(
        (detector, now) -> {
          TriggerDensity.State then = model.detectors().get(detector);
          if (then == null || then.primaries() < ENOUGH || now.primaries() < ENOUGH) {
            return;
          }
          double sensitivity = now.sensitivitySum() / now.primaries() / then.meanSensitivity();
          if (Math.abs(Math.log(sensitivity)) > Math.log(LIKE_SENSITIVITY)) {
            found.add(
                String.format(
                    Locale.ROOT,
                    "%s is %.2g times as sensitive as in the background model",
                    detector,
                    sensitivity));
          }
          double expected = (then.loudGlitches() + 1) / then.seconds() * now.seconds();
          if (now.glitches() > ENOUGH + LIKE_GLITCH_RATE * expected) {
            found.add(
                String.format(
                    Locale.ROOT,
                    "%s has had %d loud glitch triggers where the background model expects %.0f",
                    detector,
                    now.glitches(),
                    expected));
          }
        });
    return found.stream()
        .map(difference -> difference + ", so false-alarm rates may be wrong")
        .toList();
  }
}
