package org.chirpstream.aligned.job;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.chirpstream.aligned.estimate.Estimator;
import org.chirpstream.aligned.estimate.Posterior;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.astro.Detector;
import org.chirpstream.results.notice.SkyFits;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.estimate.SampleTable;
import org.chirpstream.search.estimate.SourceProperties;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Adds masses, spins and distance, with the classes, properties and map that follow from them. */
public final class EstimateFollowUp implements FollowUp {
  private static final long serialVersionUID = 1L;
  private static final int KEPT = 16;

  private final List<Detector> detectors;
  private final StrideLayout layout;

  /** A conditional veto changes only flags, and may come when the strain is long gone. */
  private final Map<List<Object>, Posterior> recent = new LinkedHashMap<>();

  EstimateFollowUp(List<Detector> detectors, StrideLayout layout) {
    this.detectors = detectors;
    this.layout = layout;
  }

  @Override
  public String name() {
    return "estimate";
  }

  @Override
  public FollowUpStage stage() {
    return FollowUpStage.ESTIMATE;
  }

  @Override
  public List<Detector> strainNeeded() {
    return detectors;
  }

  @Override
  public Result run(Result before, Map<Detector, StrainSnapshot> strain)
      throws InterruptedException {
    List<Object> key = Trigger.identities(before.alert().triggers());
    Posterior posterior = recall(key);
    if (posterior == null) {
      Map<Detector, OverwhitenedStrain> strains = new EnumMap<>(Detector.class);
      strain.forEach(
          (detector, own) -> strains.put(detector, new OverwhitenedStrain(detector, layout, own)));
      try {
        posterior = estimate(before, strains, layout);
      } catch (Estimator.Failure e) {
        LoggerFactory.getLogger(EstimateFollowUp.class)
            .warn("{} has no estimate: {}", before.alert().eventId(), e.getMessage());
        return failed(before);
      }
      keep(key, posterior);
    }
    return amended(before.alert(), posterior);
  }

  /** Of a version that has been mapped. */
  public static Posterior estimate(
      Result mapped, Map<Detector, OverwhitenedStrain> strains, StrideLayout layout)
      throws Estimator.Failure, InterruptedException {
    Alert alert = mapped.alert();
    byte[] map =
        Objects.requireNonNull(mapped.files().get(Sky.fileOf(alert.eventId(), alert.version())));
    return Estimator.estimate(alert.triggers(), strains, layout.lowHz(), SkyFits.read(map));
  }

  public static Result amended(Alert alert, Posterior posterior) {
    Source before = Objects.requireNonNull(alert.source());
    SourceProperties properties = SourceProperties.of(posterior.samples());
    Alert amended =
        alert.withSource(
            Source.of(before.pAstro(), properties)
                .withWarning(before.warning())
                .withSky(posterior.map().summary())
                .with(
                    properties.hasRemnant(),
                    properties.hasMassGap(),
                    Estimate.of(posterior.samples(), posterior.effectiveSamples())));
    for (String flag : posterior.flags()) {
      amended = amended.flagged(flag);
    }
    Map<String, byte[]> files = new TreeMap<>();
    files.put(Sky.fileOf(alert.eventId(), alert.version()), SkyFits.of(amended, posterior.map()));
    files.put(
        Estimate.fileOf(alert.eventId(), alert.version()), SampleTable.write(posterior.samples()));
    return new Result(amended, files, true);
  }

  private synchronized @Nullable Posterior recall(List<Object> key) {
    return recent.get(key);
  }

  private synchronized void keep(List<Object> key, Posterior posterior) {
    if (recent.size() >= KEPT) {
      recent.remove(recent.keySet().iterator().next());
    }
    recent.put(key, posterior);
  }
}
