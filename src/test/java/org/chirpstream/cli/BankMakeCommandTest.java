package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.chirpstream.SharedData;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.bank.BankFile;
import org.chirpstream.bcv2.bank.Banks;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BankMakeCommandTest {
  @TempDir Path folder;

  @Test
  void writesTheProfilesBank() {
    assertThat(make("--profile", "s3")).isZero();
    Settings s3 = Settings.of("s3");
    assertThat(BankFile.read(out(), notice -> {}))
        .isEqualTo(Banks.place(new Bcv2Settings(s3).bank(), s3.bankNoise()));
  }

  @Test
  void aNoiseFileGivesTheBankOfItsCurve() throws IOException {
    Path asd = Files.writeString(folder.resolve("asd.txt"), "10 1e-23\n1000 1e-23\n");
    assertThat(make("--asd", asd.toString())).isZero();
    assertThat(BankFile.read(out(), notice -> {}))
        .isEqualTo(Banks.place(new Bcv2Settings(Settings.of("initial-ligo")).bank(), hz -> 1e-46));
  }

  @Test
  void measuredNoiseGivesNearlyTheBankOfTheTrueCurve() {
    String strain = SharedData.path("injections/H-H1_SIM_2_V1-752000000-512.hdf5").toString();
    assertThat(make("--profile", "s3", "--strain", strain, "--end", "752000064")).isZero();
    Settings s3 = Settings.of("s3");
    assertThat(BankFile.read(out(), notice -> {}).templates().size())
        .isCloseTo(
            Banks.place(new Bcv2Settings(s3).bank(), s3.bankNoise()).templates().size(),
            withinPercentage(15));
  }

  @Test
  void refusalsLeaveTheOldFileAlone() throws IOException {
    String curve = "10 1e-23\n1000 1e-23\n";
    Files.writeString(out(), curve);
    Path narrow = Files.writeString(folder.resolve("asd.txt"), "100 1e-23\n1000 1e-23\n");
    assertThat(make("--asd", out().toString())).isEqualTo(2);
    assertThat(make("--asd", narrow.toString())).isEqualTo(2);
    assertThat(make("--noise", "virgo")).isEqualTo(2);
    assertThat(make("--noise", "initial-ligo", "--asd", narrow.toString())).isEqualTo(2);
    assertThat(make("--start", "752000000")).isEqualTo(2);
    assertThat(make("--end", "752000000")).isEqualTo(2);
    assertThat(make("--channel", "H1")).isEqualTo(2);
    assertThat(out()).hasContent(curve);
  }

  private Path out() {
    return folder.resolve("bank.csv");
  }

  private int make(String... options) {
    return Main.run(
        Stream.concat(Stream.of("bank", "make", "--out", out().toString()), Stream.of(options))
            .toArray(String[]::new));
  }
}
