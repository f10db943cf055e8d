package org.chirpstream.cli.console;

import org.chirpstream.astro.Gps;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.settings.Settings;

/** Tells a user who chose no profile when the default one does not suit the data. */
public final class ProfileHint {
  /** Advanced LIGO's first run began here. */
  private static final long ADVANCED_ERA_NANOS = 1_126_051_217L * Gps.SECOND;

  /** Initial LIGO never saw neutron-star pairs farther than about 22 Mpc. */
  private static final double ADVANCED_RANGE_MPC = 30;

  private boolean isDue;

  ProfileHint(boolean isDue) {
    this.isDue = isDue;
  }

  void consider(NoiseSpectrum spectrum) {
    tellIf(
        spectrum.gpsNanos() >= ADVANCED_ERA_NANOS,
        "is from " + Gps.utc(spectrum.gpsNanos()).substring(0, 4));
    tellIf(
        spectrum.rangeMpc() > ADVANCED_RANGE_MPC,
        "has a range of " + Math.round(spectrum.rangeMpc()) + " Mpc");
  }

  private void tellIf(boolean isAdvanced, String sign) {
    if (isDue && isAdvanced) {
      isDue = false;
      Terminal.tell(
          ("the profile %s is for the detectors of 2002 to 2010, and this data %s; try --profile"
                  + " bbh for black holes, bns for neutron stars, or cbc for all")
              .formatted(Settings.DEFAULT_PROFILE, sign));
    }
  }
}
