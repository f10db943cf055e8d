package org.chirpstream.cli.study;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.input.BadInputException;
import org.chirpstream.study.limit.Limit;
import org.chirpstream.study.limit.NoiseOdds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code upper-limit} that give its numbers directly. */
final class FromNumbers {
  @Option(names = "--hours", split = ",", paramLabel = "H", description = "The observation time.")
  private List<Double> hours = new ArrayList<>();

  @Option(
      names = "--luminosity",
      split = ",",
      paramLabel = "L10",
      description = "C_L at the loudest event.")
  private List<Double> luminosities = new ArrayList<>();

  @Option(
      names = "--luminosity-slope",
      split = ",",
      paramLabel = "L10",
      description = "Its slope; the sign is ignored.")
  private List<Double> slopes = new ArrayList<>();

  @Option(
      names = "--background-probability",
      paramLabel = "P",
      description = "P_B, that noise gives no event as loud.")
  private @Nullable Double probability;

  @Option(names = "--background-slope", paramLabel = "SLOPE", description = "Its slope.")
  private @Nullable Double slope;

  boolean isGiven() {
    return !hours.isEmpty()
        || !luminosities.isEmpty()
        || !slopes.isEmpty()
        || probability != null
        || slope != null;
  }

  Limit limit() {
    if (!isGiven()) {
      throw new BadInputException(
          "give campaign folders, or --hours and the four other numbers (see 'chirpstream"
              + " upper-limit --help')");
    }
    check("--hours", hours, 1e-9, 1e9);
    check("--luminosity", luminosities, 1e-12, 1e12);
    check("--luminosity-slope", slopes, -1e12, 1e12);
    double noEvent = Ranges.required("--background-probability", probability, 1e-300, 1);
    double rise = Ranges.required("--background-slope", slope, 0, 1e6);
    return Limit.of(hours, luminosities, slopes, new NoiseOdds(noEvent, rise / noEvent));
  }

  private void check(String option, List<Double> values, double min, double max) {
    Ranges.required(option, values.isEmpty() ? null : values.get(0), min, max);
    if (values.size() != hours.size()) {
      throw new BadInputException(
          "%s has %s values and --hours %s; commas separate data sets, so write numbers as 1234.5"
              .formatted(option, values.size(), hours.size()));
    }
    values.forEach(value -> Ranges.check(option, value, min, max));
  }
}
