package org.chirpstream.search.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.chirpstream.SharedData;
import org.chirpstream.astro.Cosmology;
import org.chirpstream.waveform.AlignedBinary;
import org.junit.jupiter.api.Test;

class SourcePropertiesTest {
  private static List<String[]> rows(String name) throws IOException {
    return Files.readAllLines(SharedData.path("chain/properties/" + name)).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }

  @Test
  void redshiftsAgreeWithAstropy() throws IOException {
    assertThat(rows("planck15.csv"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(Cosmology.redshift(Double.parseDouble(row[1])))
                    .isCloseTo(Double.parseDouble(row[0]), withinPercentage(0.05)));
  }

  @Test
  void remnantMassesAgreeWithEmBright() throws IOException {
    assertThat(rows("remnant.csv"))
        .filteredOn(row -> row[0].equals("SLY"))
        .hasSizeGreaterThan(10)
        .allSatisfy(
            row ->
                assertThat(
                        SourceProperties.remnantMass(
                            new AlignedBinary(
                                Double.parseDouble(row[1]),
                                Double.parseDouble(row[2]),
                                Double.parseDouble(row[3]),
                                0)))
                    .isCloseTo(Double.parseDouble(row[7]), within(1e-3)));
  }

  @Test
  void eachPropertyIsTheWeightOfTheBinariesThatHaveIt() {
    List<AlignedBinary> binaries =
        List.of(
            new AlignedBinary(1.5, 1.3, 0, 0),
            new AlignedBinary(4, 1.3, 0.8, 0),
            new AlignedBinary(30, 1.4, 0, 0),
            new AlignedBinary(23, 2.6, 0, 0),
            new AlignedBinary(9, 4, 0, 0),
            new AlignedBinary(30, 20, 0, 0));
    assertThat(SourceProperties.of(binaries, new double[] {1, 2, 4, 8, 16, 33}))
        .isEqualTo(
            new SourceProperties(1 / 64.0, 14 / 64.0, 49 / 64.0, 7 / 64.0, 3 / 64.0, 18 / 64.0));
  }
}
