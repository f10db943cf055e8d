package org.chirpstream.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.ReferenceTable;
import org.chirpstream.ReferenceTable.Row;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetModelTest {
  private static final Binary PRECESSING =
      new Binary(10, 1.4, new Vector3D(0.7, 0.1, 0.4), Vector3D.ZERO, 1, 0.3, 70);
  private static final Arrival ARRIVAL =
      new Arrival(new SkyPosition(1, -0.2), 0.7, Gps.parse("752000128.101765402"));

  @ParameterizedTest
  @CsvSource({"10_1p4, 70", "10_1p4_nospin, 70", "14_2, 70", "7_5, 70", "10_1p4, 55", "7_5, 55"})
  void agreesWithLalsuiteWhereverItStarts(String system, double startHz) {
    Row row =
        ReferenceTable.shared("reference/spin_systems.csv").stream()
            .filter(r -> r.text("system").equals(system))
            .findFirst()
            .orElseThrow();
    List<Row> samples = ReferenceTable.shared("reference/stpn_" + system + ".csv");
    Inspiral inspiral = new Inspiral(binary(row), startHz);
    double peak = 0;
    double error = 0;
    for (Row sample : samples) {
      Inspiral.Wave wave = inspiral.at(sample.number("time_s"));
      peak =
          Math.max(
              peak,
              Math.max(Math.abs(sample.number("h_plus")), Math.abs(sample.number("h_cross"))));
      error =
          Math.max(
              error,
              Math.hypot(
                  wave.plus() - sample.number("h_plus"), wave.cross() - sample.number("h_cross")));
    }
    assertThat(error / peak).isLessThan(1e-5);
    assertThat(inspiral.endSeconds())
        .isCloseTo(samples.get(samples.size() - 1).number("time_s"), within(1.0 / 4096));
  }

  @Test
  void endTimesAndOptimalSnrsAgreeWithLalsuiteInjections() {
    List<Row> rows = ReferenceTable.shared("injections/injections.csv");
    assertThat(rows).isNotEmpty();
    for (Row row : rows) {
      TargetWaveform waveform = new TargetWaveform(binary(row));
      Arrival arrival =
          new Arrival(
              new SkyPosition(row.number("ra"), row.number("dec")),
              row.number("psi"),
              Gps.parse(row.text("geocent_end_gps")));
      double snr =
          waveform
              .project(Detector.L1, arrival, 2048)
              .optimalSnr(NoiseCurves.named("initial-ligo"), 70);
      assertThat(arrival.endNanos(Detector.L1))
          .isCloseTo(Gps.parse(row.text("l1_end_gps")), within(1000L));
      assertThat(snr / row.number("distance_mpc"))
          .isCloseTo(row.number("snr_l1"), withinPercentage(1));
    }
  }

  @Test
  void aDelayOfAnEighthOfASampleIsExact() {
    TargetWaveform waveform = new TargetWaveform(PRECESSING);
    Arrival later =
        new Arrival(
            ARRIVAL.sky(),
            ARRIVAL.polarisation(),
            ARRIVAL.geocentreEndNanos() + Gps.nanos(1.0 / 16384));
    Signal fine = waveform.project(Detector.H1, ARRIVAL, 16384);
    Signal coarse = waveform.project(Detector.H1, later, 2048);
    double peak = Arrays.stream(fine.samples()).max().orElseThrow();
    for (int i = 1; i < coarse.samples().length - 20; i++) {
      int same = (int) ((coarse.firstIndex() + i) * 8 - 1 - fine.firstIndex());
      assertThat(coarse.samples()[i] / peak).isCloseTo(fine.samples()[same] / peak, within(1e-5));
    }
  }

  @Test
  void fadesInAndFadesOutBeforeAliasing() {
    Binary light = new Binary(1.4, 1.4, Vector3D.ZERO, Vector3D.ZERO, 0, 0, 70);
    double[] samples = new TargetWaveform(light).project(Detector.H1, ARRIVAL, 1024).samples();
    double peak = Arrays.stream(samples).max().orElseThrow();
    for (int i = 0; i < 20; i++) {
      assertThat(Math.abs(samples[i])).isLessThan(1e-3 * peak);
      assertThat(Math.abs(samples[samples.length - 1 - i])).isZero();
    }
  }

  @Test
  void optimalSnrInWhiteNoiseFollowsParseval() {
    Signal signal = new TargetWaveform(PRECESSING).project(Detector.H1, ARRIVAL, 4096);
    double energy = Arrays.stream(signal.samples()).map(h -> h * h / 4096).sum();
    assertThat(signal.optimalSnr(hz -> 1e-46, 1))
        .isCloseTo(Math.sqrt(2 * energy / 1e-46), withinPercentage(0.01));
  }

  @Property(tries = 300, seed = "7")
  void anyMassesAndMaximalSpinsEndAtAPlausibleOrbit(
      @ForAll @DoubleRange(min = 1, max = 30) double mass1,
      @ForAll @DoubleRange(min = 1, max = 30) double mass2,
      @ForAll @DoubleRange(min = -1, max = 1) double along1,
      @ForAll @DoubleRange(min = -1, max = 1) double along2) {
    Binary binary =
        new Binary(
            mass1,
            mass2,
            new Vector3D(0, Math.asin(along1)),
            new Vector3D(2, Math.asin(along2)),
            1,
            0,
            70);
    Inspiral inspiral = new Inspiral(binary, 60);
    Inspiral.Wave last = inspiral.at(inspiral.endSeconds());
    assertThat(inspiral.at(inspiral.startSeconds()).frequencyHz()).isCloseTo(60, within(1e-4));
    assertThat(binary.speedAt(last.frequencyHz())).isBetween(0.3, 0.8);
    assertThat(last.plus()).isFinite();
  }

  @Test
  void refusesBinariesThatMissTheBandOrLastTooLong() {
    assertThatThrownBy(
            () -> new TargetWaveform(new Binary(100, 100, Vector3D.ZERO, Vector3D.ZERO, 0, 0, 70)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("ends below 70");
    assertThatThrownBy(
            () -> new TargetWaveform(new Binary(1, 1, Vector3D.ZERO, Vector3D.ZERO, 0, 0, 10)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("lasts over");
  }

  private static Binary binary(Row row) {
    return new Binary(
        row.number("mass1"),
        row.number("mass2"),
        spin(row, "spin1"),
        spin(row, "spin2"),
        row.number("inclination"),
        row.number("phi_ref"),
        70);
  }

  private static Vector3D spin(Row row, String name) {
    return new Vector3D(row.number(name + "x"), row.number(name + "y"), row.number(name + "z"));
  }
}
