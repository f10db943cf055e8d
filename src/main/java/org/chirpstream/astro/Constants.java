package org.chirpstream.astro;

/** Physical constants, in the values that LALSuite uses. */
public final class Constants {
  /** In metres per second. */
  public static final double SPEED_OF_LIGHT = 299_792_458;

  /** G·Msun/c³. */
  public static final double SOLAR_MASS_SECONDS = 4.925490947641267e-6;

  public static final double MEGAPARSEC_METRES = 3.085677581491367e22;

  private Constants() {}
}
