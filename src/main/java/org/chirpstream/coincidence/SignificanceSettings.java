package org.chirpstream.coincidence;

/**
 * How false-alarm rates are estimated and acted on.
 *
 * @param lookBackNanos how much of the past the slides use
 * @param confidentShare an event leaves the background when noise explains less than this share of
 *     the events at least as loud
 * @param noticeFarHz an event below this rate gets a public notice
 */
public record SignificanceSettings(
    SlideSchedule schedule, long lookBackNanos, double confidentShare, double noticeFarHz) {
  /** Whether this version of an event is significant enough to announce. */
  public boolean isNotable(Alert alert) {
    return alert.farHz() != null
        && alert.farHz() < noticeFarHz
        && !alert.flags().contains(Alert.SINGLE_SITE)
        && !alert.flags().contains(Alert.RETRACTED);
  }
}
