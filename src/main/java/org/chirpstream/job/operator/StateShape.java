package org.chirpstream.job.operator;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.search.conditioning.StrideLayout;

/** The settings that give saved state its meaning, and so cannot change when a search resumes. */
record StateShape(String topicPrefix, StrideLayout layout, Map<String, String> settings) {
  private static final List<String> KEYS =
      List.of(
          "bank.family",
          "detectors",
          "late.detectors",
          "early_warning.enabled",
          "stride",
          "look_ahead",
          "psd.segment",
          "psd.count",
          "rank.terms",
          "population.hole_mass_min",
          "population.hole_mass_max",
          "population.mass_slope",
          "population.spin_width",
          "population.share.BNS",
          "population.share.NSBH",
          "population.share.BBH");

  /** A saved noise model holds only with these too. */
  private static final List<String> NOISE_MODEL_KEYS =
      List.of("filter.threshold", "filter.chisq_bins", "bank.noise");

  static StateShape of(SearchPlan plan) {
    Map<String, Object> values = plan.settings().typedValues();
    return new StateShape(
        plan.kafka().topicPrefix(),
        plan.layout(),
        allKeys()
            .filter(values::containsKey)
            .filter(key -> KEYS.contains(key) || plan.settings().search().savesBackground())
            .collect(
                Collectors.toMap(
                    key -> key, key -> plain(Objects.requireNonNull(values.get(key))))));
  }

  private static Stream<String> allKeys() {
    return Stream.concat(KEYS.stream(), NOISE_MODEL_KEYS.stream());
  }

  private static String plain(Object value) {
    return value instanceof List<?> items
        ? items.stream().map(String::valueOf).sorted().collect(Collectors.joining(","))
        : String.valueOf(value);
  }

  /** Restarting cannot cure a mismatch, so Flink is told not to try. */
  void requireSameAs(StateShape saved) {
    Optional<String> problem =
        allKeys()
            // Older snapshots do not record the noise model's keys.
            .filter(key -> KEYS.contains(key) || saved.settings().containsKey(key))
            .filter(key -> !Objects.equals(settings.get(key), saved.settings().get(key)))
            .findFirst()
            .map(key -> "setting " + key + " was " + saved.settings().get(key))
            .or(
                () ->
                    topicPrefix.equals(saved.topicPrefix())
                        ? Optional.empty()
                        : Optional.of("--topic-prefix was " + saved.topicPrefix()))
            .or(
                () ->
                    layout.equals(saved.layout())
                        ? Optional.empty()
                        : Optional.of(
                            "the bank's band was "
                                + saved.layout().lowHz()
                                + " to "
                                + saved.layout().highHz()
                                + " Hz, in a buffer of "
                                + Math.max(
                                    saved.layout().bufferSeconds(), saved.layout().historySeconds())
                                + " s,"));
    if (problem.isPresent()) {
      throw new SuppressRestartsException(
          new BadInputException(
              problem.get()
                  + " when the state was saved; keep that, or start with a new --state folder"));
    }
  }
}
