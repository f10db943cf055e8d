package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.chirpstream.Await;
import org.chirpstream.bcv2.bank.BankFile;
import org.chirpstream.input.TextFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code mvn package} makes. */
class ReleaseIT {
  @TempDir Path folder;

  private String run(Path where, String... command) throws Exception {
    Path log = Files.createTempFile(folder, "output", ".txt");
    Process process =
        new ProcessBuilder(command)
            .directory(where.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(Await.exitCode(process)).as(() -> TextFiles.read(log)).isZero();
    return Files.readString(log);
  }

  @Test
  void theArchiveRunsWhereverItIsUnpacked() throws Exception {
    Path elsewhere = Files.createDirectory(folder.resolve("with a space"));
    try (Stream<Path> built = Files.list(Path.of("target"))) {
      run(
          elsewhere,
          "tar",
          "-xzf",
          built
              .filter(file -> file.toString().endsWith(".tar.gz"))
              .findAny()
              .orElseThrow()
              .toAbsolutePath()
              .toString(),
          "--strip-components=1");
    }
    String launcher = elsewhere.resolve("chirpstream").toString();
    assertThat(run(folder, launcher, "--version")).matches("chirpstream \\d+\\.\\d+\\.\\d+\\s*");
    assertThat(run(folder, launcher, "generate-completion")).contains("complete -F", "--bootstrap");
    run(folder, launcher, "bank", "make", "--out", "bank.csv");
    assertThat(BankFile.read(folder.resolve("bank.csv"), notice -> {}).templates()).isNotEmpty();
  }

  @Test
  void theJobJarHoldsNeitherFlinkNorTheBroker() throws IOException {
    try (JarFile jar = new JarFile("target/chirpstream-job.jar")) {
      assertThat(jar.stream().map(ZipEntry::getName).toList())
          .contains(
              "org/chirpstream/cli/JobMain.class",
              "org/apache/flink/connector/kafka/sink/KafkaSink.class")
          .noneMatch(
              name ->
                  name.startsWith("org/apache/flink/runtime/")
                      || name.startsWith("kafka/server/")
                      || name.startsWith("scala/"));
    }
  }
}
