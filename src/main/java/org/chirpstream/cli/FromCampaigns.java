package org.chirpstream.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chirpstream.campaign.Campaign;
import org.chirpstream.campaign.CampaignState;
import org.chirpstream.campaign.Plan;
import org.chirpstream.input.BadInputException;
import org.chirpstream.limit.DataSet;
import org.chirpstream.limit.Errors;
import org.chirpstream.limit.Galaxy;
import org.chirpstream.limit.GalaxyUniverse;
import org.chirpstream.limit.LimitText;
import org.chirpstream.limit.LoudestEventLimit;
import org.chirpstream.limit.UniformUniverse;
import org.chirpstream.limit.Universe;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code upper-limit} that go with campaigns. */
final class FromCampaigns {
  /** About the mean of the nearby universe. */
  private static final double LOCAL_L10_PER_MPC3 = 0.0198;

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
    LoudestEventLimit limit = new LoudestEventLimit(dataSets(folders), universe(), errors);
    LoudestEventLimit.Result overall = limit.overall();
    if (overall.limit().luminosityL10() == 0) {
      throw new BadInputException(
          "there is no limit: no source would have outranked the loudest event. Let the population"
              + " start nearer, or give nearer galaxies");
    }
    return new LimitText(
        overall.limit(), overall, limit.loudest().orElse(null), limit.byTotalMass());
  }

  private static List<DataSet> dataSets(List<Path> folders) {
    List<Campaign> campaigns = new ArrayList<>();
    List<DataSet> sets = new ArrayList<>();
    for (Path folder : folders) {
      Campaign campaign = new CampaignState(folder).finished();
      for (int i = 0; i < campaigns.size(); i++) {
        Plan earlier = campaigns.get(i).plan();
        if (!earlier.population().equals(campaign.plan().population())) {
          throw new BadInputException(
              folders.get(i) + " and " + folder + " injected different populations");
        }
        if (earlier.liveTime().intersection(campaign.plan().liveTime()).durationNanos() > 0) {
          throw new BadInputException(
              folders.get(i) + " and " + folder + " share live time, which would count twice");
        }
      }
      campaigns.add(campaign);
      sets.add(DataSet.of(folder.toString(), campaign));
    }
    return sets;
  }

  private Universe universe() {
    if (galaxies != null && density != null) {
      throw new BadInputException("--galaxies and --density cannot go together");
    }
    return galaxies != null
        ? new GalaxyUniverse(Galaxy.readAll(galaxies))
        : new UniformUniverse(
            Ranges.check(
                "--density", Objects.requireNonNullElse(density, LOCAL_L10_PER_MPC3), 1e-12, 1e12));
  }

  private static double error(String option, @Nullable Double share) {
    return Ranges.check(option, Objects.requireNonNullElse(share, DEFAULT_ERROR), 0, 1);
  }
}
