package org.chirpstream.job.operator;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.chirpstream.search.conditioning.StrideLayout;
import org.junit.jupiter.api.Test;

class StateShapeTest {
  private static StateShape shape(Map<String, String> settings) {
    return new StateShape("own.", new StrideLayout(20, 800, 8, 3, 0.25, 0.125, 32), settings);
  }

  @Test
  void aSnapshotThatDoesNotRecordTheNoiseModelsKeysStillResumes() {
    StateShape now =
        shape(
            Map.of(
                "detectors",
                "H1,L1",
                "filter.threshold",
                "4.5",
                "filter.chisq_bins",
                "12",
                "bank.noise",
                "o3"));

    assertThatCode(() -> now.requireSameAs(shape(Map.of("detectors", "H1,L1"))))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> now.requireSameAs(shape(Map.of("detectors", "H1"))))
        .rootCause()
        .hasMessageContaining("detectors was H1");
  }
}
