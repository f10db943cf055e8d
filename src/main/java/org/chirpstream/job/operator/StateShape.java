package org.chirpstream.job.operator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.settings.FamilyKeys;

/** The settings that give saved state its meaning, and so cannot change when a search resumes. */
record StateShape(String topicPrefix, StrideLayout layout, Map<String, String> settings) {
  private static final List<String> SHARED_KEYS =
      List.of("bank.family", "detectors", "stride", "look_ahead", "psd.segment", "psd.count");

  static StateShape of(SearchPlan plan) {
    Map<String, Object> values = plan.settings().typedValues();
    FamilyKeys family = plan.settings().familyKeys();
    Map<String, String> fixed = new LinkedHashMap<>();
    Stream.of(SHARED_KEYS, family.stateKeys(), family.backgroundKeys())
        .flatMap(List::stream)
        .forEach(key -> fixed.put(key, plain(Objects.requireNonNull(values.get(key)))));
    return new StateShape(plan.kafka().topicPrefix(), plan.layout(), fixed);
  }

  private static String plain(Object value) {
    return value instanceof List<?> items
        ? items.stream().map(String::valueOf).sorted().collect(Collectors.joining(","))
        : String.valueOf(value);
  }

  void requireSameAs(StateShape saved) {
    settings.forEach(
        (key, value) -> {
          // An older snapshot records fewer keys.
          String then = saved.settings().getOrDefault(key, value);
          require(value.equals(then), "setting " + key + " was " + then);
        });
    require(topicPrefix.equals(saved.topicPrefix()), "--topic-prefix was " + saved.topicPrefix());
    require(
        layout.equals(saved.layout()), "the bank's band was " + saved.layout().describe() + ",");
  }

  /** Restarting cannot cure a mismatch, so Flink is told not to try. */
  private static void require(boolean isSame, String difference) {
    if (!isSame) {
      throw new SuppressRestartsException(
          new BadInputException(
              difference
                  + " when the state was saved; keep that, or start with a new --state folder"));
    }
  }
}
