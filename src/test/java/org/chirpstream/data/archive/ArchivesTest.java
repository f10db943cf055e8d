package org.chirpstream.data.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.SharedData;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest {
  private static final String L1_FILE = "gwosc/L-L1_LOSC_4_V2-1126259446-32.hdf5";
  private final List<String> notices = new ArrayList<>();
  @TempDir Path folder;

  private List<StrainSource> open(Path... paths) {
    return Archives.open(
        Stream.of(paths).map(Path::toString).toList(), Selection.ALL, notices::add);
  }

  private static List<StrainFrame> frames(StrainSource source) {
    try (source) {
      return Stream.generate(source::next).takeWhile(Objects::nonNull).toList();
    }
  }

  private static double[] samples(List<StrainFrame> frames) {
    return frames.stream().flatMapToDouble(frame -> Arrays.stream(frame.samples())).toArray();
  }

  private static List<String> failedFlags(StrainFrame frame) {
    List<String> bits = StateScheme.GWOSC_BITS;
    return bits.stream().filter(name -> (frame.state()[0] >> bits.indexOf(name) & 1) == 0).toList();
  }

  @Test
  void realStrainEqualsItsFrameFileTwin() {
    List<StrainFrame> frames = frames(open(SharedData.path(L1_FILE)).get(0));
    assertThat(frames.get(0).startNanos()).isEqualTo(1126259446 * Gps.SECOND);
    assertThat(samples(frames))
        .hasSize(131072)
        .startsWith(-1.0428999418774637e-18)
        .endsWith(-9.592769741932785e-19);
    assertThat(failedFlags(frames.get(0))).containsExactly("NO_CW_HW_INJ");
  }

  @Test
  void shuffledFloatsReadPiecewiseEqualTheWholeDataset() {
    Path file = SharedData.path("injections/H-H2_SIM_2_V1-752000000-512.hdf5");
    try (HdfFile hdf = new HdfFile(file)) {
      float[] whole = (float[]) hdf.getDatasetByPath("strain/Strain").getData();
      double[] expected = IntStream.range(0, whole.length).mapToDouble(i -> whole[i]).toArray();
      assertThat(Arrays.mismatch(samples(frames(open(file).get(0))), expected)).isEqualTo(-1);
    }
  }

  @Test
  void bitsAreFoundByNameAndMissingDataBecomesGaps() {
    double[] strain = GwoscFiles.ramp(100, 4, 0);
    Arrays.fill(strain, 3 * GwoscFiles.RATE_HZ, strain.length, Double.NaN);
    String[] names = {"NEW_FLAG", "CBC_CAT2", "DATA"};
    Path file =
        GwoscFiles.write(
            folder.resolve("any.name"),
            "H1",
            100,
            strain,
            names,
            new int[] {0b110, 0b011, 0b101, 0b111});
    List<StrainFrame> frames = frames(open(file).get(0));
    assertThat(frames).extracting(StrainFrame::isGap).containsExactly(false, true, false, true);
    assertThat(failedFlags(frames.get(0))).isEmpty();
    assertThat(failedFlags(frames.get(2))).containsExactly("CBC_CAT2");
  }

  @Test
  void filesAreSortedJoinedAndTrimmed() {
    Path late = GwoscFiles.write(folder.resolve("a"), "H1", 500, 1, 0);
    GwoscFiles.write(folder.resolve("b"), "H1", 102, 3, 1000);
    GwoscFiles.write(folder.resolve("c"), "H1", 100, 4, 0);
    StrainSource source = open(folder, late).get(0);
    assertThat(source.span()).isEqualTo(new Segment(100 * Gps.SECOND, 501 * Gps.SECOND));
    List<StrainFrame> frames = frames(source);
    assertThat(frames)
        .extracting(f -> f.isGap() ? -Gps.seconds(f.durationNanos()) : f.samples()[0])
        .containsExactly(100.0, 101.0, 102.0, 103.0, 1104.0, -395.0, 500.0);
    assertThat(notices).filteredOn(notice -> !notice.contains("scaled")).hasSize(2);
  }

  @Test
  void aWindowAndAChannelChooseAPart() {
    GwoscFiles.write(folder.resolve("h"), "H1", 100, 70, 0);
    GwoscFiles.write(folder.resolve("l"), "L1", 100, 70, 1000);
    Segment window = new Segment(Gps.parse("163.25"), Gps.parse("165.25"));
    List<StrainSource> sources =
        Archives.open(
            List.of(folder.toString()),
            new Selection(window, List.of("L1:LOSC-STRAIN"), false),
            notices::add);
    assertThat(sources).extracting(StrainSource::detector).containsExactly(Detector.L1);
    assertThat(samples(frames(sources.get(0)))).isEqualTo(GwoscFiles.ramp(163, 2, 1000.25));
    assertThatThrownBy(
            () ->
                Archives.open(
                    List.of(folder.toString()),
                    new Selection(window, List.of("H2"), false),
                    notices::add))
        .hasMessageContaining("--channel H2");
    assertThatThrownBy(
            () ->
                Archives.open(
                    List.of(folder.toString()),
                    new Selection(new Segment(0, Gps.SECOND), List.of(), false),
                    notices::add))
        .hasMessageContaining("from GPS 100 to 170");
  }

  @Test
  void otherFilesAreSkippedInAFolderButRefusedByName() throws IOException {
    Path text = Files.writeString(folder.resolve("notes.txt"), "not strain at all");
    Path foreign = GwoscFiles.write(folder.resolve("v"), "X1", 100, 1, 0);
    Path table = folder.resolve("table");
    try (WritableHdfFile hdf = HdfFile.write(table)) {
      hdf.putDataset("mass1", new double[] {1.4});
    }
    for (Path path : List.of(text, foreign, table, folder.resolve("absent"))) {
      assertThatThrownBy(() -> open(path))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith(path + ": ");
    }
    assertThatThrownBy(() -> open(folder))
        .hasMessageContaining("no strain")
        .hasMessageContaining(folder.toString());
    notices.clear();
    GwoscFiles.write(folder.resolve("h"), "H1", 100, 1, 0);
    assertThat(open(folder)).hasSize(1);
    assertThat(notices).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 100, 5000, 500_000})
  void aTruncatedFileIsRefusedEvenInAFolder(int length) throws IOException {
    Path file =
        Files.write(
            folder.resolve("cut"),
            Arrays.copyOf(Files.readAllBytes(SharedData.path(L1_FILE)), length));
    assertThatThrownBy(() -> open(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ": ");
  }

  @Test
  void aDamagedChunkIsAnErrorNamingTheFile() throws IOException {
    byte[] bytes = Files.readAllBytes(SharedData.path(L1_FILE));
    bytes[500_000] ^= 1;
    Path file = Files.write(folder.resolve("flipped"), bytes);
    assertThatThrownBy(() -> frames(open(file).get(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ": damaged");
  }

  @Test
  void aFolderWithAFolderForEachDetectorIsRead() throws IOException {
    for (String name : List.of(L1_FILE, L1_FILE.replace("L-L1", "H-H1"))) {
      Path file = SharedData.path(name);
      Path own =
          Files.createDirectory(folder.resolve(file.getFileName().toString().substring(2, 4)));
      Files.copy(file, own.resolve(file.getFileName()));
    }
    assertThat(open(folder)).map(StrainSource::detector).containsExactly(Detector.H1, Detector.L1);
    assertThat(notices).isEmpty();
  }
}
