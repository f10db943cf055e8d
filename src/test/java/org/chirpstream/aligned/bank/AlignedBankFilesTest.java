package org.chirpstream.aligned.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.SharedData;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.BankCodec;
import org.chirpstream.search.template.Bank;
import org.chirpstream.waveform.Approximant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlignedBankFilesTest {
  private static final StartRule START = new StartRule(20, 25);

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private AlignedBank read(Path file) {
    return AlignedBankFiles.read(file, START, notices::add);
  }

  private Path hdf(Map<String, Object> changes) {
    Map<String, Object> columns =
        new HashMap<>(
            Map.of(
                "mass1",
                new float[] {1.5f, 30},
                "mass2",
                new float[] {1.25f, 20},
                "spin1z",
                new double[2],
                "spin2z",
                new int[2]));
    columns.putAll(changes);
    Path file = folder.resolve("bank.hdf");
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      columns.forEach(hdf::putDataset);
    }
    return file;
  }

  private Path xml(String doctype, String rows) throws IOException {
    String columns =
        Stream.of("search", "mass1", "mass2", "spin1z", "spin2z", "alpha6")
            .map("<Column Name='%s' Type='real_4'/>"::formatted)
            .collect(Collectors.joining());
    return Files.writeString(
        folder.resolve("bank.xml"),
        "<?xml version='1.0'?>"
            + doctype
            + "<LIGO_LW><Table Name='sngl_inspiral:table'>"
            + columns
            + "<Stream Delimiter=','>"
            + rows
            + "</Stream></Table></LIGO_LW>");
  }

  @Test
  void pycbcsBanksAreReadAsTheyAre() {
    AlignedBank big = read(SharedData.path("banks/H1L1-BIG_TEST_BANK-1129383017-1371600.hdf"));
    AlignedBank part =
        read(SharedData.path("banks/H1L1-SMALL_TEST_BANK-1129383017-1371600.xml.gz"));
    assertThat(big.templates()).hasSize(12_454);
    assertThat(big.longestSeconds()).isCloseTo(155, within(1.0));
    // The XML bank is a twelfth of the other.
    Set<List<Float>> masses =
        big.templates().stream()
            .map(one -> List.of((float) one.mass1(), (float) one.mass2()))
            .collect(Collectors.toSet());
    assertThat(part.templates())
        .hasSizeBetween(1037, 1038)
        .allMatch(one -> masses.contains(List.of((float) one.mass1(), (float) one.mass2())));
    assertThat(read(SharedData.path("banks/SMALLER_BANK_FOR_GW150914.hdf")).templates())
        .as("an f_lower of 0 means none")
        .hasSize(255)
        .allMatch(one -> one.lowHz() >= 20);
    assertThat(notices).isEmpty();
  }

  @Test
  void aBankSurvivesItsFileAndItsTopic() {
    AlignedBank bank =
        read(
            hdf(
                Map.of(
                    "f_lower",
                    new double[] {31.5, 0},
                    "approximant",
                    new String[] {"IMRPhenomD", "SPAtmplt"})));
    assertThat(bank.templates())
        .containsExactly(
            new AlignedTemplate(1.5, 1.25, 0, 0, 31.5, Approximant.IMR_PHENOM_D),
            new AlignedTemplate(30, 20, 0, 0, 20, Approximant.TAYLOR_F2));
    bank.family().write(bank, folder.resolve("copy.hdf"));
    assertThat(read(folder.resolve("copy.hdf"))).isEqualTo(bank);
    assertThat(
            BankCodec.join(
                List.of(BankCodec.decode(BankCodec.encode(BankCodec.split(bank, 0).get(0))))))
        .isEqualTo(bank);
    assertThat(notices).isEmpty();
  }

  @Test
  void anApproximantThatWeLackGetsOneNotice() {
    assertThat(
            read(hdf(Map.of("approximant", new String[] {"SEOBNRv4_ROM", "SEOBNRv4_ROM"})))
                .templates())
        .map(AlignedTemplate::model)
        .containsExactly(Approximant.TAYLOR_F2, Approximant.IMR_PHENOM_D);
    assertThat(notices).singleElement().asString().contains("SEOBNRv4_ROM", "IMRPhenomD");
  }

  @ParameterizedTest
  @CsvSource({
    "mass1, -3, mass1 must be",
    "mass2, NaN, mass2 must be",
    "spin1z, 1.01, spin1z must be",
    "f_lower, 5, f_lower must be",
    "f_lower, NaN, f_lower must be",
    "mass1, 1e9, mass1 must be"
  })
  void aBadValueIsRefusedByItsRow(String column, double value, String cause) {
    assertThatThrownBy(
            () ->
                read(hdf(Map.of(column, new double[] {column.startsWith("mass") ? 2 : 0, value}))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("bank.hdf: row 2: " + cause);
  }

  @Test
  void whatIsPastALimitOrOutOfShapeIsRefused() {
    assertThatThrownBy(() -> read(hdf(Map.of("f_lower", new double[] {10, 0}))))
        .hasMessageContaining("row 1: it lasts")
        .hasMessageContaining("limit of 512 s");
    assertThatThrownBy(() -> read(hdf(Map.of("mass1", new byte[Bank.MAX_TEMPLATES + 1]))))
        .hasMessageContaining("limit of 2000000");
    assertThatThrownBy(() -> read(hdf(Map.of("spin1z", new double[3]))))
        .hasMessageContaining("spin1z has 3 rows");
    assertThatThrownBy(() -> read(hdf(Map.of("mass2", new String[] {"a", "b"}))))
        .hasMessageContaining("mass2 is not a list of numbers");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ","})
  void quotedTextAndNullsKeepTheColumnsInStep(String end) throws IOException {
    assertThat(read(xml("", "\"a,\\\"b\",10,1.4,0.5,0,33,\n,20,20,0,0," + end)).templates())
        .map(AlignedTemplate::lowHz)
        .containsExactly(33.0, 20.0);
    assertThatThrownBy(() -> read(xml("", ",10,1.4,0,0,0,,20")))
        .hasMessageContaining("row 2: it has 2 of 6 values");
  }

  @Test
  void neitherADtdNorAnEntityIsLoaded() throws IOException {
    Path row = Files.writeString(folder.resolve("row.txt"), ",10,10,0,0,0");
    Path dtd = Files.writeString(folder.resolve("broken.dtd"), "not a DTD");
    assertThat(
            read(xml("<!DOCTYPE LIGO_LW SYSTEM '" + dtd.toUri() + "'>", Files.readString(row)))
                .templates())
        .hasSize(1);
    assertThatThrownBy(
            () ->
                read(
                    xml(
                        "<!DOCTYPE LIGO_LW [<!ENTITY row SYSTEM '" + row.toUri() + "'>]>",
                        "&row;")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("entity");
  }

  @Test
  void columnsThatAreLeftOutAndSpinsThatAreMissingGetANotice() {
    read(SharedData.path("faults/eccentric.hdf"));
    assertThat(notices).singleElement().asString().contains("eccentricity", "lambda1");
    notices.clear();
    assertThat(read(SharedData.path("faults/no-spins.hdf")).templates())
        .isNotEmpty()
        .allMatch(one -> one.spin1z() == 0 && one.spin2z() == 0);
    assertThat(notices).singleElement().asString().contains("spin1z", "zero");
  }

  @Test
  void anUnknownColumnOfZerosChangesNothingAndGetsNoNotice() {
    read(hdf(Map.of("lambda2", new double[2], "lambda1", new double[] {400, 0})));
    assertThat(notices).singleElement().asString().contains("lambda1").doesNotContain("lambda2");
  }
}
