package org.chirpstream.results.notice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.SharedData;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.bcv2.bank.Masses;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Trigger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class CoincXmlTest {
  private static final long H1_NANOS = 1126259462_420300001L;
  private static final long L1_NANOS = 1126259462_013000000L;
  private static final Masses MASSES = new Masses(10, 1.4);

  @TempDir Path folder;
  private Element root;

  /** A peak of height 10 at time 0, with power from about 50 to 450 Hz. */
  private static Complex pulse(double seconds) {
    double envelope = Math.log(10) - Math.pow(seconds / 0.003, 2);
    return new Complex(envelope, 2 * Math.PI * 250 * seconds + 1).exp();
  }

  private static Trigger trigger(
      Detector detector, long gpsNanos, double snr, Bcv2Template template) {
    float[] series = new float[2 * 97];
    for (int k = 0; k < 97; k++) {
      series[2 * k] = (float) pulse((k - 48) / 1024.0).getReal();
      series[2 * k + 1] = (float) pulse((k - 48) / 1024.0).getImaginary();
    }
    double[] alpha = {0.6, 0, 0, 0.8, 0, 0};
    return new Trigger(detector, gpsNanos, snr, template, alpha, 1.25, 21.7, 3e21, series);
  }

  @BeforeEach
  void write() throws Exception {
    write(9, H1_NANOS);
  }

  private void write(double hanfordSnr, long hanfordNanos) throws Exception {
    List<Trigger> triggers =
        List.of(
            trigger(Detector.H1, hanfordNanos, hanfordSnr, new Bcv2Template(60000, -500, 0, 700)),
            trigger(
                Detector.L1,
                L1_NANOS,
                12,
                new Bcv2Template(MASSES.psi0(), MASSES.psi3(), 80, 600)));
    Alert alert = new Alert("CS1", 1, L1_NANOS, 14, 13, 1e-8, false, List.of(), triggers);
    Map<Detector, NoiseSpectrum> spectra = new EnumMap<>(Detector.class);
    for (Detector detector : Detector.values()) {
      double[] psd = IntStream.range(0, 100).mapToDouble(k -> (k + 1) * 1e-46).toArray();
      spectra.put(detector, new NoiseSpectrum(detector, L1_NANOS, 30, 10, psd, 70, 16, 1));
    }
    Path file = folder.resolve("coinc/CS1.xml");
    CoincXml.write(
        alert,
        spectra,
        new CoincOrigin("chirpstream", Map.of(Detector.H1, "GDS-CALIB_STRAIN")),
        file);
    root = parse(file);
  }

  @Test
  void hasTheTablesAndColumnsOfTheBayestarSample() throws Exception {
    Element sample = parse(SharedData.path("alerts/coinc-bayestar-example.xml"));
    var layout = layoutOf(root);
    // The comment tells a reader not to localise BCV2 triggers.
    layout.get("process:table").removeIf(column -> column.contains("comment"));
    assertThat(layout).isEqualTo(layoutOf(sample));
    assertThat(layoutOf(root).get("sngl_inspiral:table")).hasSize(64);
  }

  @Test
  void theEventHasItsRateAndThePlainNetworkSnr() {
    assertThat(rows("coinc_inspiral").get(0))
        .containsEntry("combined_far", "1.0E-8")
        .containsEntry("snr", "15.0")
        .containsEntry("ifos", "H1,L1")
        .containsEntry("end_time", "1126259462")
        .containsEntry("end_time_ns", "13000000");
    assertThat(rows("coinc_definer").get(0).get("description")).contains("<-->");
    assertThat(rows("coinc_event_map")).map(row -> row.get("event_id")).containsExactly("0", "1");
  }

  @Test
  void rowsShareTheLoudestTriggersMassesAndKeepTheirOwnTemplate() {
    List<Map<String, String>> rows = rows("sngl_inspiral");
    assertThat(rows).map(row -> number(row, "beta")).containsExactly(0.0, 80.0);
    for (Map<String, String> row : rows) {
      assertThat(number(row, "mass1")).isCloseTo(10, within(1e-6));
      assertThat(number(row, "mass2")).isCloseTo(1.4, within(1e-6));
      assertThat(row).containsEntry("f_final", "600.0").containsEntry("chisq_dof", "22");
    }
  }

  @Test
  void distancesFollowTheFindchirpAmplitude() {
    // FINDCHIRP's form, in terms of the reduced and total masses; G Msun / c² is 1476.625 m.
    double amplitude =
        Math.sqrt(5 / (24 * Math.PI))
            * (1476.625 / 3.0856776e22)
            * Math.pow(Math.PI * 4.925491e-6, -1.0 / 6)
            * Math.sqrt(10 * 1.4 / 11.4)
            * Math.cbrt(11.4);
    Map<String, String> row = rows("sngl_inspiral").get(1);
    assertThat(Math.sqrt(number(row, "sigmasq")))
        .isCloseTo(amplitude * 3e21, withinPercentage(0.01));
    assertThat(number(row, "eff_distance"))
        .isCloseTo(amplitude * 3e21 / 12, withinPercentage(0.01));
  }

  @Test
  void snrSeriesLieOnTheGridAroundThePeakAndKeepTheirValues() {
    List<Element> all = named(root, "LIGO_LW", "COMPLEX8TimeSeries");
    assertThat(all).hasSize(2);
    for (Element series : all) {
      int id = Integer.parseInt(named(series, "Param", "event_id:param").get(0).getTextContent());
      long epoch = Gps.parse(children(series, "Time").get(0).getTextContent());
      double sample = Gps.seconds(epoch % Gps.SECOND) * 4096;
      assertThat(sample).isCloseTo(Math.rint(sample), within(1e-5));
      double start = Gps.seconds(epoch - List.of(H1_NANOS, L1_NANOS).get(id));
      double[] values = numbers(series);
      assertThat(values).hasSize(3 * 321);
      assertThat(start + values[3 * 160]).isCloseTo(0, within(0.5 / 4096));
      for (int i = 0; i < values.length; i += 3) {
        Complex error =
            new Complex(values[i + 1], values[i + 2]).subtract(pulse(start + values[i]));
        assertThat(error.abs()).isLessThan(0.02);
      }
    }
  }

  @Test
  void spectraAreThoseOfTheAlertsDetectors() {
    assertThat(named(root, "Param", "instrument:param"))
        .map(Element::getTextContent)
        .containsExactly("H1", "L1");
    Element psd = named(root, "LIGO_LW", "REAL8FrequencySeries").get(0);
    assertThat(named(psd, "Param", "f0:param").get(0).getTextContent()).isEqualTo("30.0");
    double[] cells = numbers(psd);
    assertThat(cells).startsWith(0, 1e-46, 10, 2e-46);
    assertThat(30 + cells[cells.length - 2]).as("where H1's template ends").isBetween(690.0, 710.0);
  }

  @Test
  void aQuietDetectorsSeriesIsCentredOnTheEvent() throws Exception {
    write(3, L1_NANOS + 7_000_000);
    Element series = named(root, "LIGO_LW", "COMPLEX8TimeSeries").get(0);
    double start =
        Gps.seconds(Gps.parse(children(series, "Time").get(0).getTextContent()) - L1_NANOS);
    double[] values = numbers(series);
    assertThat(start + values[3 * 160]).isCloseTo(0, within(0.5 / 4096));
    int peak = 3 * (int) Math.round((0.007 - start) * 4096);
    assertThat(Math.hypot(values[peak + 1], values[peak + 2])).isCloseTo(10, within(0.1));
    assertThat(rows("sngl_inspiral").get(0)).containsEntry("end_time_ns", "13000000");
  }

  @Test
  void rowsNameTheirChannelAndNoIntegerIsNull() {
    assertThat(rows("sngl_inspiral"))
        .map(row -> row.get("channel"))
        .containsExactly("GDS-CALIB_STRAIN", "STRAIN");
    layoutOf(root)
        .forEach(
            (table, columns) ->
                columns.stream()
                    .filter(column -> column.contains(" int_"))
                    .forEach(
                        column ->
                            assertThat(rows(table.replace(":table", "")))
                                .as(table + " " + column)
                                .noneMatch(row -> row.get(column.split(" ")[0]).isEmpty())));
  }

  private static Element parse(Path file) throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    return factory.newDocumentBuilder().parse(file.toFile()).getDocumentElement();
  }

  private static Map<String, Set<String>> layoutOf(Element document) {
    Map<String, Set<String>> layout = new TreeMap<>();
    for (Element table : children(document, "Table")) {
      layout.put(
          table.getAttribute("Name"),
          children(table, "Column").stream()
              .map(column -> column.getAttribute("Name") + " " + column.getAttribute("Type"))
              .collect(Collectors.toSet()));
    }
    return layout;
  }

  private List<Map<String, String>> rows(String name) {
    Element table = named(root, "Table", name + ":table").get(0);
    List<Element> columns = children(table, "Column");
    String stream = children(table, "Stream").get(0).getTextContent();
    String[] tokens = stream.split(",(?=[^\"]*(\"[^\"]*\"[^\"]*)*$)", -1);
    assertThat(tokens.length % columns.size()).isZero();
    List<Map<String, String>> rows = new ArrayList<>();
    for (int i = 0; i < tokens.length; i++) {
      if (i % columns.size() == 0) {
        rows.add(new HashMap<>());
      }
      String column = columns.get(i % columns.size()).getAttribute("Name");
      rows.get(rows.size() - 1).put(column, tokens[i].strip().replace("\"", ""));
    }
    return rows;
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.getOrDefault(column, ""));
  }

  private static double[] numbers(Element series) {
    String text = children(series, "Stream").get(0).getTextContent();
    return Stream.of(text.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }

  private static List<Element> named(Element parent, String tag, String name) {
    return children(parent, tag).stream().filter(e -> e.getAttribute("Name").equals(name)).toList();
  }

  private static List<Element> children(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }
}
