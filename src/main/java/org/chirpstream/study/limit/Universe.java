package org.chirpstream.study.limit;

import java.util.List;
import org.chirpstream.study.campaign.Outcome;

/** The distribution of blue-light luminosity, to which the merger rate is taken as proportional. */
public abstract sealed class Universe permits UniformUniverse, GalaxyUniverse {

  /** What a search is sensitive to. */
  @FunctionalInterface
  interface Reach {
    /** The cumulative luminosity C_L, in L10, of the sources that would outrank {@code rank}. */
    double luminosityL10(double rank, Errors.Draw draw);
  }

  /** The sensitivity that these injections' outcomes show. There must be at least one. */
  abstract Reach reach(List<Outcome> outcomes);
}
