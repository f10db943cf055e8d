package org.chirpstream.aligned.job;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.aligned.filter.FullBandFilter;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.template.Trigger;

/** Adds triggers from the detectors that the alert did not wait for, with the event's template. */
record LateDetectors(List<Detector> strainNeeded, StrideLayout layout, int chisqBins)
    implements FollowUp {
  /** Independent noise would move a trigger by far more than these. */
  private static final long COPY_NANOS = 10_000;

  private static final double COPY_SNR = 0.01;

  @Override
  public String name() {
    return "late-detectors";
  }

  @Override
  public FollowUpStage stage() {
    return FollowUpStage.FINAL;
  }

  /** Without late data, the reserved version is published but gets no notice. */
  @Override
  public Result run(Result before, Map<Detector, StrainSnapshot> strain) {
    Trigger loudest = Trigger.loudest(before.alert().triggers());
    List<Trigger> late =
        strainNeeded.stream()
            .filter(strain::containsKey)
            .map(
                detector ->
                    new OverwhitenedStrain(
                        detector, layout, Objects.requireNonNull(strain.get(detector))))
            .map(own -> FullBandFilter.followUp(loudest, own, chisqBins))
            .filter(one -> isOfUse(one, before.alert()))
            .map(SingleTrigger::trigger)
            .toList();
    return new Result(before.alert().withLate(late), before.files(), !late.isEmpty());
  }

  /**
   * A glitch would pull the map away, and a copy of another detector's strain would count twice.
   */
  private static boolean isOfUse(SingleTrigger late, Alert alert) {
    boolean isGlitch =
        late.grade() == SignalConsistency.GLITCH && (late.isOffTrack() || late.chirpExcess() < 0);
    return !isGlitch
        && alert.triggers().stream()
            .noneMatch(
                prompt ->
                    Math.abs(prompt.gpsNanos() - late.trigger().gpsNanos()) < COPY_NANOS
                        && Math.abs(prompt.snr() - late.snr()) < COPY_SNR);
  }
}
