package org.chirpstream.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.bcv2.ranking.CombinedSnr;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.plot.Page;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  private static final FamilySearch SEARCH = Settings.of("initial-ligo").search();
  private static final String HOSTILE =
      "</td><script>document.body.remove()</script><img src=x> &lt; \"ψ\" =1+1";
  private static final String DETECTORS =
      """
      start: 752000000
      seed: 5
      detectors:
        H1: {}
        H2: {scale: 2}
        L1:
          lock_losses: [{time: 30, duration: 80}]
      """;

  /** A signal just after L1's long gap, and a glitch in H1 alone. */
  private static final Simulation SIMULATION =
      Simulated.of(
          DETECTORS
              + """
              duration: 126
              injections:
                - {time: 115.1, mass1: 10, mass2: 2.2, spin1: 0.9, snr: 30}
              glitches:
                - {detector: H1, time: 122, kind: sine_gaussian, frequency: 150, q: 12, snr: 25}
                - {detector: L1, time: 119, kind: blip, snr: 400}
              """);

  private static final SearchedRun RUN =
      ShortRun.of(
          SIMULATION,
          List.of(
              new Veto(Detector.H2, Simulated.at(112), Simulated.at(113), false, HOSTILE),
              new Veto(null, Simulated.at(20), Simulated.at(21), false, "w".repeat(200))),
          115.1,
          122);
  private static final Alert SIGNAL = RUN.record().events().get(0);
  private static final Alert GLITCH = RUN.record().events().get(1);
  private static final EventStrain STRAIN = new EventStrain(RUN, RUN.record().events());

  @TempDir Path folder;

  @BeforeAll
  static void readStrain() throws InterruptedException {
    STRAIN.read(SIMULATION::sources, seconds -> {});
  }

  /** The second up to just after the event. */
  private static double[] samples(WhiteStrain strain) {
    return strain.series(362, 1024, -896, 1024);
  }

  private static double dot(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(n -> one[n] * other[n]).sum();
  }

  /** Noise of unit variance in 292 of the 512 Hz that the samples span. */
  private static double snr(WhiteStrain strain, WhiteStrain waveform) {
    double[] shape = samples(waveform);
    return dot(samples(strain), shape) / Math.sqrt(dot(shape, shape) * 512 / 292);
  }

  @Test
  void theRebuiltWaveformHasTheTriggersSnrAndLeavesOnlyNoise() {
    assertThat(SIGNAL.triggers())
        .hasSize(3)
        .anyMatch(trigger -> Bcv2Template.of(trigger).isModulated());
    for (Trigger trigger : SIGNAL.triggers()) {
      WhiteStrain strain = STRAIN.of(SIGNAL).get(trigger.detector());
      WhiteStrain waveform = strain.waveformOf(trigger, SEARCH, SIGNAL.gpsNanos());
      assertThat(snr(strain, waveform)).isCloseTo(trigger.snr(), withinPercentage(4));
      double[] residual = samples(strain);
      double[] shape = samples(waveform);
      Arrays.setAll(residual, n -> residual[n] - shape[n]);
      assertThat(StatUtils.variance(residual)).isBetween(0.8, 1.25);
    }
  }

  @Test
  void theNullStreamCancelsASignalThoughH2IsNoisier() {
    WhiteStrain h1 = STRAIN.of(SIGNAL).get(Detector.H1);
    WhiteStrain h2 = STRAIN.of(SIGNAL).get(Detector.H2);
    WhiteStrain waveform = h1.waveformOf(SIGNAL.triggers().get(0), SEARCH, SIGNAL.gpsNanos());

    assertThat(snr(h1, waveform) - snr(h2, waveform)).isGreaterThan(12);
    assertThat(snr(h1.minus(h2), waveform)).isCloseTo(0, within(3.0));
    assertThat(StatUtils.variance(samples(h1.minus(h2)))).isBetween(0.8, 1.2);
  }

  @Test
  void aGlitchShowsAtItsTimeAndFrequencyAndStaysInTheNullStream() {
    WhiteStrain h1 = STRAIN.of(GLITCH).get(Detector.H1);
    WhiteStrain h2 = STRAIN.of(GLITCH).get(Detector.H2);
    int at = (int) Math.round(Gps.seconds(Simulated.at(122) - GLITCH.gpsNanos()) * 1024);
    double snr = Math.sqrt(2 * h1.energies(150, 12, 1024, at, 1)[0]);

    assertThat(snr).isCloseTo(25, within(4.0));
    assertThat(h1.energies(250, 12, 1024, at, 1)[0]).isLessThan(10);
    assertThat(h1.energies(150, 12, 1024, at - 100, 1)[0]).isLessThan(10);
    // The difference has 1 + 2² times H1's noise power.
    assertThat(Math.sqrt(2 * h1.minus(h2).energies(150, 12, 1024, at, 1)[0]))
        .isCloseTo(25 / Math.sqrt(5), within(3.0));
    assertThat(StatUtils.mean(h2.energies(200, 6, 256, -224, 256))).isBetween(0.7, 1.3);
  }

  @Test
  void contoursFollowTheCombinedSnr() {
    for (double level : new double[] {2, 9, 40}) {
      double[][] contour = BackgroundSection.contour(level, SEARCH);
      for (int i = 0; i < contour[0].length; i++) {
        assertThat(CombinedSnr.of(3, 3, contour[0][i], contour[1][i]))
            .isCloseTo(level, within(1e-9));
      }
    }
  }

  @Test
  void aMillionTriggersAreThinnedAndTheLoudestKept() {
    RunDigest digest = new RunDigest(new Segment(0, 1_000_000 * Gps.SECOND));
    Trigger like = SIGNAL.triggers().get(0);
    for (int n = 0; n < 1_000_000; n++) {
      double snr = n == 654_321 ? 8.01 : 6 + n % 97 / 48.5;
      digest.add(
          new Trigger(
              Detector.H1,
              n * Gps.SECOND,
              snr,
              like.template(),
              like.fit(),
              null,
              0,
              1,
              like.snrSeries()));
    }
    assertThat(digest.triggerCount(Detector.H1)).isEqualTo(1_000_000);
    assertThat(digest.snrs(Detector.H1))
        .hasSizeLessThan(4000)
        .contains(new RunDigest.Point(654_321 * Gps.SECOND, 8.01));
  }

  @Test
  void thePageIsSoundInWideAndNarrowBrowsersAndTextStaysText() throws Exception {
    Path page = write(RUN, SIMULATION::sources);
    for (int width : new int[] {1200, 500}) {
      Browser.Seen seen = Browser.open(page, width, folder);
      assertThat(seen.faults()).isEmpty();
      assertThat(seen.text())
          .containsSubsequence(
              "2 events in",
              "below 1 in 24\u00a0h",
              "Use of time",
              HOSTILE,
              "1. CS115.1",
              "conditional veto",
              HOSTILE,
              "L1\tgated",
              "L1\tgap",
              "2. CS122.0");
      assertThat(seen.images()).filteredOn(alt -> alt.contains("null stream")).hasSize(4);
    }
  }

  @ParameterizedTest
  @CsvSource({"12,No events in 4", "3,No live time"})
  void aRunWithoutEventsSaysSoAndReadsNoStrain(int seconds, String answer) throws Exception {
    String yaml =
        "{start: 752000000, seed: 1, detectors: {H1: {}, H2: {}, L1: {}}, duration: "
            + seconds
            + "}";
    Path page =
        write(
            ShortRun.of(Simulated.of(yaml), List.of()),
            () -> {
              throw new AssertionError("the strain was opened");
            });
    Browser.Seen seen = Browser.open(page, 1200, folder);
    assertThat(seen.faults()).isEmpty();
    assertThat(seen.text())
        .contains(answer, "There is no event.")
        .doesNotContain("NaN", "null", "∞");
  }

  @Test
  void aHardwareInjectionSecondsAfterAnEventIsListed() throws Exception {
    Segment declared = new Segment(Simulated.at(123), Simulated.at(124));
    UnaryOperator<StrainFrame> declare =
        frame -> {
          if (declared.contains(frame.startNanos())) {
            Arrays.setAll(
                frame.state(),
                slot ->
                    frame.state()[slot]
                        & ~(1 << StateScheme.GWOSC_BITS.indexOf("NO_BURST_HW_INJ")));
          }
          return frame;
        };
    Path page = write(RUN, () -> List.of(Simulated.changed(SIMULATION.sources().get(1), declare)));
    assertThat(Files.readString(page).replaceAll("(<[^>]*>|\\s)+", " "))
        .containsPattern(
            "1\\. CS115.*H2 hardware-injection-burst 7\\.[78]\\d (8\\.9|9\\.0)\\d.*2\\. CS122");
  }

  @Test
  void strainThatHasGoneCostsOnlyItsPictures() throws Exception {
    Path page =
        write(
            RUN,
            () -> {
              throw new BadInputException("<b>.gwf: no such file");
            });
    assertThat(page)
        .content(StandardCharsets.UTF_8)
        .contains(
            "&lt;b&gt;.gwf: no such file", "No strain to show for H1, H2, L1", "SNR against time");
  }

  @Test
  void theBrowserCheckSeesFaults() throws Exception {
    Path page = folder.resolve("faulty.html");
    String faults = "<p>a</p><p style='margin-top:-30px;width:3000px'>b</p><img src='gone.png'>";
    Files.writeString(page, new Page("Faulty").html().replace("<main>", "<main>" + faults));
    assertThat(String.join("\n", Browser.open(page, 1200, folder).faults()))
        .contains("overlaps", "sideways", "does not decode", "not self-contained");
  }

  private Path write(SearchedRun run, Supplier<List<StrainSource>> strain) throws Exception {
    Path page = folder.resolve("report.html");
    Report.of(run, strain, seconds -> {}).write(page);
    return page;
  }
}
