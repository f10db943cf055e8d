package org.chirpstream.cli.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.input.BadInputException;
import org.chirpstream.study.limit.DataSet;
import org.chirpstream.study.limit.Errors;
import org.chirpstream.study.limit.Galaxy;
import org.chirpstream.study.limit.GalaxyUniverse;
import org.chirpstream.study.limit.LimitText;
import org.chirpstream.study.limit.LoudestEventLimit;
import org.chirpstream.study.limit.UniformUniverse;
import org.chirpstream.study.limit.Universe;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code upper-limit} that go with campaigns. */
final class FromCampaigns {

  private static final double DEFAULT_ERROR = 0.1;

  @Option(
      names = "--galaxies",
      paramLabel = "FILE",
      description = "A CSV catalogue with ra_deg, dec_deg, distance_mpc and luminosity_l10.")
  private @Nullable Path galaxies;

  @Option(
      names = "--density",
      paramLabel = "L10",
      description = "Or a uniform density of blue light, per Mpc^3. Default: 0.0198.")
  private @Nullable Double density;

  @Option(
      names = "--calibration-error",
      paramLabel = "SHARE",
      description = "Of the strain's amplitude. Default: 0.1.")
  private @Nullable Double calibration;

  @Option(
      names = "--distance-error",
      paramLabel = "SHARE",
      description = "Of the galaxies' distance scale. Default: 0.1.")
  private @Nullable Double distance;

  @Option(
      names = "--luminosity-error",
      paramLabel = "SHARE",
      description = "Of their luminosity scale. Default: 0.1.")
  private @Nullable Double luminosity;

  boolean isGiven() {
    return Stream.of(galaxies, density, calibration, distance, luminosity)
        .anyMatch(Objects::nonNull);
  }

  LimitText limit(List<Path> folders) {
    Errors errors =
        new Errors(
            error("--calibration-error", calibration),
            error("--distance-error", distance),
            error("--luminosity-error", luminosity));
    return LimitText.of(new LoudestEventLimit(DataSet.readAll(folders), universe(), errors));
  }

  private Universe universe() {
    if (galaxies != null && density != null) {
      throw new BadInputException("--galaxies and --density cannot go together");
    }
    if (galaxies != null) {
      return new GalaxyUniverse(Galaxy.readAll(galaxies));
    }
    double l10PerMpc3 = Objects.requireNonNullElse(density, UniformUniverse.LOCAL_L10_PER_MPC3);
    return new UniformUniverse(Ranges.check("--density", l10PerMpc3, 1e-12, 1e12));
  }

  private static double error(String option, @Nullable Double share) {
    return Ranges.check(option, Objects.requireNonNullElse(share, DEFAULT_ERROR), 0, 1);
  }
}
