package org.chirpstream.search.sky;

/**
 * A sky map in three numbers. The distance is the luminosity distance's mean, with its standard
 * deviation.
 */
public record Sky(double area90Deg2, double distanceMpc, double distanceSdMpc) {
  public static final String FOLDER = "skymaps";

  /** Within a run's folder. */
  public static String fileOf(String eventId) {
    return FOLDER + "/" + eventId + ".multiorder.fits";
  }

  /** The map of one version, in a run's folder and on the products topic. */
  public static String fileOf(String eventId, int version) {
    return fileOf(eventId + "-v" + version);
  }
}
