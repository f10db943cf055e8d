package org.chirpstream.search.conditioning;

import static org.assertj.core.api.Assertions.assertThat;

import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QualityMasksTest {
  private static final QualityMasks DEFAULTS = Settings.of("cbc").search().conditioning().quality();

  private static StrainFrame kagra(int word) {
    return new StrainFrame(
        Detector.K1,
        Simulated.at(0),
        StrainFrame.SLOT_NANOS,
        1024,
        new double[64],
        StateScheme.STATE_VECTOR,
        new int[] {word});
  }

  /** Bit 0 is a parity bit, so it says nothing of the data. */
  @ParameterizedTest
  @CsvSource({
    "4094, true, false",
    "4095, true, false",
    "4087, false, false",
    "4093, false, false",
    "3839, true, true"
  })
  void kagraNeedsLockAndScienceModeAndFlagsItsInjections(
      int word, boolean isGood, boolean isInjection) {
    assertThat(DEFAULTS.accepts(kagra(word))).isEqualTo(isGood);
    assertThat(
            QualityMasks.injectionLabels(kagra(word)).stream()
                .anyMatch(QualityMasks::isTransientInjection))
        .isEqualTo(isInjection);
  }
}
