package org.chirpstream.search.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;

class LoudMapsTest {
  /** Among them are an edge-on source and two that are off the small bank's edge. */
  private static final String SCENARIO =
      """
      duration: 52
      seed: 201
      low_frequency: 20
      detectors: {%s}
      injections:
        - {waveform: aligned, time: 32, mass1: 36, mass2: 29, network_snr: 300}
        - {waveform: aligned, time: 38, mass1: 30, mass2: 22, network_snr: 900, inclination: 1.55}
        - {waveform: aligned, time: 44, mass1: 32, mass2: 12, network_snr: 150, spin1: 0.6}
        - {waveform: aligned, time: 50, mass1: 24, mass2: 15, network_snr: 600, spin1: -0.5}
      """
          .formatted(Pairs.THREE_DETECTORS);

  private static final List<FoundSignals.Found> FOUND =
      new FoundSignals(Settings.of("bbh", "bank.mass_min=20", "bank.mass_max=45")).in(SCENARIO);

  @Test
  void mapsOfLoudSignalsAreSmallAndHoldTheirSourcesWithOrWithoutAChisq() {
    assertThat(FOUND).hasSize(4);
    for (FoundSignals.Found signal : FOUND) {
      List<Trigger> bare = signal.triggers().stream().map(LoudMapsTest::withoutChisq).toList();
      for (List<Trigger> triggers : List.of(signal.triggers(), bare)) {
        SkyMap map = Localiser.map(triggers);
        Sky sky = map.summary();
        assertThat(map.credibleLevel(signal.truth().where())).isLessThan(0.99);
        assertThat(sky.area90Deg2()).isLessThan(60);
        assertThat(sky.distanceMpc())
            .isCloseTo(signal.truth().distanceMpc(), within(3 * sky.distanceSdMpc()));
      }
    }
  }

  @Test
  void aDetectorWhoseMergerWasGatedIsLeftOut() {
    List<Trigger> heard = FOUND.get(0).triggers();
    Trigger first = heard.get(0);
    float[] silence = new float[first.snrSeries().length];
    Arrays.fill(silence, 1);
    Trigger gated =
        new Trigger(
            first.detector(),
            first.gpsNanos(),
            Math.sqrt(2),
            first.template(),
            first.fit(),
            0.5,
            22,
            first.sigma() / 2,
            silence);
    SkyMap map = Localiser.map(List.of(gated, heard.get(1), heard.get(2)));
    assertThat(map.credibleLevel(FOUND.get(0).truth().where())).isLessThan(0.99);
  }

  private static Trigger withoutChisq(Trigger one) {
    return new Trigger(
        one.detector(),
        one.gpsNanos(),
        one.snr(),
        one.template(),
        one.fit(),
        null,
        0,
        one.sigma(),
        one.snrSeries());
  }
}
