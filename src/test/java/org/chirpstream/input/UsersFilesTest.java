package org.chirpstream.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.chirpstream.SharedData;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.Segment;
import org.chirpstream.bcv2.bank.BankFile;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.data.archive.Archives;
import org.chirpstream.data.archive.GateFile;
import org.chirpstream.data.archive.Selection;
import org.chirpstream.data.archive.VetoFile;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.BankFiles;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Vetoes, gates, spectra and banks as other programs write them. */
class UsersFilesTest {
  private static final String SEGMENTS =
      """
      <?xml version='1.0'?><LIGO_LW><Table Name="segment_definer:table"><Column Name="segment_def_id"/><Column Name="ifos"/><Column Name="name"/>
      <Stream Delimiter=",">7,"H1,L1","WIND"</Stream></Table>
      <Table Name="segment:table"><Column Name="segment_definer:segment_def_id"/><Column Name="end_time"/><Column Name="start_time"/><Column Name="start_time_ns"/>
      <Stream Delimiter=",">7,20,10,500000000</Stream></Table></LIGO_LW>\
      """;
  private static final String SPECTRUM =
      """
      <LIGO_LW><LIGO_LW Name="REAL8FrequencySeries"><Param Name="f0:param">10</Param><Array><Dim Scale="500">3</Dim><Dim>2</Dim>
      <Stream Delimiter=" ">0 1e-40 500 4e-46 1000 9e-46</Stream></Array><Param Name="instrument:param">H1</Param></LIGO_LW></LIGO_LW>\
      """;
  private static final String BANK =
      """
      <LIGO_LW><Table Name="sngl_inspiral:table"><Column Name="mass1"/><Column Name="mass2"/><Column Name="spin1z"/><Column Name="spin2z"/>
      <Stream Delimiter=",">30,20,0.5,0,</Stream></Table></LIGO_LW>\
      """;
  private static final Settings CBC = Settings.of("cbc");

  private final List<String> notices = new ArrayList<>();
  @TempDir Path folder;

  private static Path sample(String name) {
    return SharedData.path("users-files/" + name);
  }

  private NoiseCurve curve(Path file, boolean isAsd, Detector... detectors) {
    return NoiseCurves.read(
        file, new NoiseCurves.Request(isAsd, 20, 800, List.of(detectors)), notices::add);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "typed", ""), text);
  }

  @Test
  void spectraAreReadFromHdf5XmlAndGzippedText() throws IOException {
    assertThat(curve(sample("MLGWSC1_H1_psd-0.hdf"), false).psd(2))
        .isCloseTo(3.51770051e-49, withinPercentage(1e-4));
    assertThat(curve(sample("ZERO_DET_high_P.txt.gz"), true).psd(9.0204711285328383))
        .isCloseTo(Math.pow(2.1735156887002128e-21, 2), withinPercentage(1e-6));
    assertThat(curve(sample("psd.xml.gz"), false, Detector.V1).psd(80))
        .isCloseTo(2.759777595118197e-46, withinPercentage(1e-6));
    assertThat(curve(file(SPECTRUM), false).psd(510)).isCloseTo(4e-46, withinPercentage(1e-6));
    assertThat(notices).isEmpty();
    curve(sample("psd.xml.gz"), false);
    assertThat(notices).singleElement().asString().contains("harmonic mean of 'V1', 'H1', 'L1'");
  }

  @Test
  void aBase64SpectrumRunsColumnByColumn() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(new double[] {0, 500, 1000, 1e-40, 4e-46, 9e-46});
    String text =
        SPECTRUM.replaceFirst(
            "<Stream.*</Stream>",
            "<Stream Encoding=\"base64,LittleEndian\">"
                + Base64.getEncoder().encodeToString(bytes.array())
                + "</Stream>");
    assertThat(curve(file(text), false).psd(510)).isCloseTo(4e-46, withinPercentage(1e-6));
  }

  @Test
  void rowsOutsideTheBandChangeNothing() throws IOException {
    assertThat(curve(sample("asd-zeros-below-band.txt"), true).psd(1096))
        .isCloseTo(Math.pow(1.15156e-23, 2), withinPercentage(1e-6));
    assertThat(curve(file("1 1\n2 0\n3 nan\n10 1e-21\n1000 1e-23\n1024 0\n2000 1"), true).psd(100))
        .isCloseTo(1e-44, withinPercentage(1e-6));
  }

  @Test
  void columnsGoByTheHeaderWithOneNoticeForTheRest() throws IOException {
    assertThat(curve(sample("noise-extra-column.csv"), true).psd(12.245))
        .isCloseTo(Math.pow(1.9508e-21, 2), withinPercentage(1e-6));
    assertThat(BankFile.read(sample("bank-extra-column.csv"), notices::add))
        .isEqualTo(BankFile.read(sample("bank-column-order.csv"), notices::add))
        .extracting(bank -> bank.templates().get(0))
        .isEqualTo(new Bcv2Template(400000.5, -3000.25, 70, 362));
    assertThat(VetoFile.read(sample("veto-extra-column.csv"), notices::add))
        .hasSize(3)
        .first()
        .isEqualTo(
            new Veto(
                Detector.H1,
                Gps.parse("1126259400"),
                Gps.parse("1126259410.5"),
                false,
                "high wind"));
    assertThat(notices)
        .hasSize(3)
        .allMatch(notice -> notice.matches("(?i).*ignoring the column 'remarks'"));
    assertThat(
            curve(
                    file("# L1 [1/rtHz]  Frequency (Hz)  H1\n3e-23 10 1e-23\n3e-23 1000 1e-23"),
                    true,
                    Detector.L1)
                .psd(100))
        .isCloseTo(9e-46, withinPercentage(1e-6));
    assertThatThrownBy(() -> curve(file("10 1e-23 2e-23\n20 1e-23 2e-23"), true))
        .hasMessageContaining("a header that names them");
  }

  @Test
  void segmentsBecomeHardVetoesOfTheirDetectors() throws IOException {
    assertThat(VetoFile.read(sample("H1-VETOTIME_CAT2_800000000_71.xml"), notices::add))
        .containsExactly(
            new Veto(
                Detector.H1,
                Gps.parse("800000000"),
                Gps.parse("800000003"),
                true,
                "ligolw_vetosegs"),
            new Veto(
                Detector.H1,
                Gps.parse("800000070"),
                Gps.parse("800000071"),
                true,
                "ligolw_vetosegs"));
    assertThat(VetoFile.read(file(SEGMENTS), notices::add))
        .containsExactly(
            new Veto(Detector.H1, Gps.parse("10.5"), Gps.parse("20"), true, "WIND"),
            new Veto(Detector.L1, Gps.parse("10.5"), Gps.parse("20"), true, "WIND"));
    assertThat(notices).isEmpty();
    assertThat(VetoFile.read(sample("segments.json"), notices::add))
        .containsExactly(
            new Veto(
                Detector.H1,
                Gps.parse("1126259460"),
                Gps.parse("1126259465"),
                true,
                "H1_CBC_CAT2"));
    assertThat(notices).singleElement().asString().contains("usually lists the good ones");
  }

  @Test
  void aGatingListGivesItsDetectorsGates() {
    assertThat(
            GateFile.read(
                    List.of(sample("L1-gating_C01_SNR300-1126051217-2332800.txt.gz").toString()))
                .get(Detector.L1))
        .first()
        .isEqualTo(new Segment(Gps.parse("1126088819.8828"), Gps.parse("1126088820.6328")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vetoes | H1L1-DUMMY_O1_CBC_VDEF-1126051217-1220400.xml | is a veto definer, which names flags and holds no segments; give the segments
          vetoes | L1-gating_C01_SNR300-1126051217-2332800.txt.gz | is a list of gates, not
          vetoes | psd.xml.gz | is a LIGO_LW noise spectrum, not
          vetoes | negative-start.gwf | is a frame file of strain, not
          vetoes | frames.ffl | is a list of strain files, not
          bank | MLGWSC1_H1_psd-0.hdf | is a noise spectrum in HDF5, not
          bank | ZERO_DET_high_P.txt.gz | is a noise curve, not
          bank | H1-VETOTIME_CAT2_800000000_71.xml | is a LIGO_LW list of segments, not
          curve | bank-extra-column.csv | is a bank of BCV2 templates, not
          curve | ../real-noise/real_noise.hdf | is an HDF5 file of strain, not
          curve | segments.json | is a JSON list of segments, not
          strain | ../banks/SMALLER_BANK_FOR_GW150914.hdf | is a PyCBC template bank, not
          strain | MLGWSC1_H1_psd-0.hdf | is a noise spectrum in HDF5, not
          gates | veto-extra-column.csv | is a list of segments, not
          """)
  void aFileOfTheWrongKindIsToldWhatItIs(String role, String name, String words) {
    Path file = sample(name);
    assertThatThrownBy(() -> read(role, file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  private static Object read(String role, Path file) {
    return switch (role) {
      case "vetoes" -> VetoFile.read(file, notice -> {});
      case "bank" -> BankFiles.read(file, CBC, notice -> {});
      case "curve" ->
          NoiseCurves.read(file, new NoiseCurves.Request(false, 20, 800, List.of()), notice -> {});
      case "gates" -> GateFile.read(List.of("H1:" + file));
      default -> Archives.open(List.of(file.toString()), Selection.ALL, notice -> {});
    };
  }

  @ParameterizedTest
  @CsvSource({"<a>, 30, depth", "<!--, 20000000, 16 MiB", "1 2, 270000000, 256 MiB"})
  void limitsApplyAfterUnzipping(String start, int length, String cause) throws IOException {
    Path file = folder.resolve("large.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(start.repeat(length < 100 ? length : 1).getBytes(StandardCharsets.UTF_8));
      byte[] spaces = " ".repeat(10_000).getBytes(StandardCharsets.UTF_8);
      for (int written = 0; written < length; written += spaces.length) {
        out.write(spaces);
      }
    }
    assertThatThrownBy(() -> read("vetoes", file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void damagedFilesAreReadOrRefusedByName() throws IOException {
    List<Map.Entry<String, byte[]>> samples = new ArrayList<>();
    Stream.of(
            Map.entry("vetoes", SEGMENTS),
            Map.entry("vetoes", "{\"ifo\": \"H1\", \"active\": [[1, 2.5], [3, 4]]}"),
            Map.entry("curve", SPECTRUM),
            Map.entry("bank", BANK),
            Map.entry("strain", "/no/such/file.gwf 100 32 0 0\n"))
        .forEach(
            one ->
                samples.add(
                    Map.entry(one.getKey(), one.getValue().getBytes(StandardCharsets.UTF_8))));
    samples.add(Map.entry("curve", Files.readAllBytes(sample("MLGWSC1_H1_psd-0.hdf"))));
    samples.add(
        Map.entry(
            "bank", Files.readAllBytes(SharedData.path("banks/SMALLER_BANK_FOR_GW150914.hdf"))));
    samples.add(
        Map.entry(
            "gates", Files.readAllBytes(sample("L1-gating_C01_SNR300-1126051217-2332800.txt.gz"))));
    Random random = new Random(8);
    int refused = 0;
    for (int trial = 0; trial < 1600; trial++) {
      Map.Entry<String, byte[]> sample = samples.get(trial % samples.size());
      byte[] bytes = sample.getValue().clone();
      for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
        bytes[random.nextInt(Math.min(bytes.length, 2500))] =
            random.nextBoolean() ? bytes[random.nextInt(bytes.length)] : (byte) random.nextInt(256);
      }
      try {
        read(sample.getKey(), Files.write(folder.resolve("damaged"), bytes));
      } catch (BadInputException e) {
        assertThat(e).as("trial %d", trial).hasMessageContaining("/");
        refused++;
      }
    }
    assertThat(refused).isBetween(400, 1599);
  }

  @Test
  void whatCouldBeMisreadIsReadRightOrRefused() throws IOException {
    assertThat(curve(file("10 1e-5\n1000 1e-5"), false).psd(100))
        .isCloseTo(1e-5 / Math.pow(2, 138), withinPercentage(1e-6));
    assertThat(
            curve(file("frequency,H1_asd,H1_asd_error\n10,1e-23,1e-25\n1000,1e-23,1e-25"), true)
                .psd(100))
        .isCloseTo(1e-46, withinPercentage(1e-6));
    assertThat(
            curve(file("# Columns: frequency asd psd\n10 1e-23 4e-46\n1000 1e-23 4e-46"), false)
                .psd(100))
        .isCloseTo(4e-46, withinPercentage(1e-6));
    assertThat(
            curve(file("remarks,asd,frequency\nall of it,1e-23,10\nok,1e-23,1000"), true).psd(100))
        .isCloseTo(1e-46, withinPercentage(1e-6));
    assertThat(read("vetoes", file("# start end detector\n1 2 H1")))
        .isEqualTo(List.of(new Veto(Detector.H1, Gps.SECOND, 2 * Gps.SECOND, true, "")));
    assertThat(
            read(
                "vetoes",
                file("{\"known\": [" + "[1, 2], ".repeat(900) + "[1, 2]], \"active\": [[1, 2]]}")))
        .isEqualTo(List.of(new Veto(null, Gps.SECOND, 2 * Gps.SECOND, true, "")));
    assertThatThrownBy(
            () ->
                curve(file("frequency,H1_asd,H1_old_asd\n10,1e-23,1e-25\n1000,1e-23,1e-25"), true))
        .hasMessageContaining("several densities");
    assertThatThrownBy(() -> read("gates", file("# time taper window\n1126259462 4 0.1")))
        .hasMessageContaining("in the order");
    assertThatThrownBy(() -> read("vetoes", file("start,end,site\n1,2,LHO")))
        .hasMessageContaining("name it 'detector'");
  }
}
