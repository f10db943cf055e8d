package org.chirpstream.job;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.input.BadInputException;

/** The settings that give saved state its meaning, and so cannot change when a search resumes. */
record StateShape(String topicPrefix, Geometry geometry, Map<String, String> settings) {
  private static final List<String> KEYS =
      List.of("detectors", "stride", "look_ahead", "psd.segment", "psd.count", "rank.terms");

  static StateShape of(SearchPlan plan) {
    Map<String, Object> values = plan.settings().typedValues();
    return new StateShape(
        plan.kafka().topicPrefix(),
        plan.geometry(),
        KEYS.stream()
            .collect(
                Collectors.toMap(
                    key -> key, key -> plain(Objects.requireNonNull(values.get(key))))));
  }

  private static String plain(Object value) {
    return value instanceof List<?> items
        ? items.stream().map(String::valueOf).sorted().collect(Collectors.joining(","))
        : String.valueOf(value);
  }

  /** Restarting cannot cure a mismatch, so Flink is told not to try. */
  void requireSameAs(StateShape saved) {
    Optional<String> problem =
        KEYS.stream()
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
                    geometry.equals(saved.geometry())
                        ? Optional.empty()
                        : Optional.of(
                            "the bank's band was "
                                + saved.geometry().lowHz()
                                + " to "
                                + saved.geometry().highHz()
                                + " Hz, in a buffer of "
                                + saved.geometry().bufferSeconds()
                                + " s,"));
    if (problem.isPresent()) {
      throw new SuppressRestartsException(
          new BadInputException(
              problem.get()
                  + " when the state was saved; keep that, or start with a new --state folder"));
    }
  }
}
