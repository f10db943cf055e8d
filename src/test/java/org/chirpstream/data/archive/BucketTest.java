package org.chirpstream.data.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.gwf.FrameWriter;
import org.chirpstream.input.BadInputException;
import org.chirpstream.service.run.Searched;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Archives on a real S3 server. */
class BucketTest {
  private static final int SECONDS = 520;
  private static final long START = Simulated.START_NANOS / Gps.SECOND;

  @TempDir static Path folder;
  private static S3Server server;

  private final List<String> notices = new CopyOnWriteArrayList<>();

  /** One object for each second of each detector: 1,040 in all. */
  @BeforeAll
  static void fillTheBucket() throws Exception {
    Path run = Files.createDirectories(folder.resolve("archive/run"));
    for (StrainSource source :
        Simulated.of(
                "{duration: "
                    + SECONDS
                    + ", detectors: {H1: {sample_rate: 1024}, L1: {sample_rate: 1024}}, injections:"
                    + " [{time: 15, every: 50, snr: 12, mass1: 10, mass2: 1.4}]}")
            .sources()) {
      double[] all =
          Simulated.frames(source).stream()
              .flatMapToDouble(frame -> Arrays.stream(frame.samples()))
              .toArray();
      for (int second = 0; second < SECONDS; second++) {
        Files.write(
            run.resolve(nameOf(source.detector(), second)),
            new FrameWriter(8, ByteOrder.LITTLE_ENDIAN)
                .frame(
                    START + second,
                    1,
                    FrameWriter.Channel.strain(
                        source.detector() + ":STRAIN",
                        1024,
                        Arrays.copyOfRange(all, 1024 * second, 1024 * (second + 1))))
                .finish());
      }
    }
    Path cut = Files.createDirectories(folder.resolve("archive/run-cut"));
    for (int second = 0; second < 3; second++) {
      byte[] whole = Files.readAllBytes(run.resolve(nameOf(Detector.H1, second)));
      Files.write(
          cut.resolve(nameOf(Detector.H1, second)),
          Arrays.copyOf(whole, second == 1 ? 5000 : whole.length));
    }
    server = new S3Server(folder);
  }

  private static String nameOf(Detector detector, int second) {
    return detector.name().charAt(0) + "-" + detector + "_SIM-" + (START + second) + "-1.gwf";
  }

  @BeforeEach
  void signIn() {
    System.setProperty("aws.accessKeyId", S3Server.KEY);
    System.setProperty("aws.secretAccessKey", S3Server.SECRET);
  }

  @AfterAll
  static void stop() {
    server.close();
    System.clearProperty("aws.accessKeyId");
    System.clearProperty("aws.secretAccessKey");
  }

  private List<StrainSource> open(
      String location, Segment window, boolean skipBad, long cacheBytes) {
    return Archives.open(
        List.of(location),
        new Selection(
            window,
            List.of(),
            skipBad,
            Selection.Reading.PLAIN,
            new S3Access(server.endpoint(), cacheBytes)),
        notices::add);
  }

  private List<StrainSource> open(String location) {
    return open(location, Archives.ALL_TIME, false, 200_000);
  }

  @Drill
  @Test
  void aPrefixGivesItsFoldersAlertsThroughARestart() {
    Settings settings = Simulated.smallSearch("stride=4");
    List<String> local =
        Searched.of(open(folder.resolve("archive/run").toString()), settings).encodedVersions();
    List<StrainSource> remote = open("s3://archive/run");
    Stream<StrainSource> interrupted =
        Stream.of(
            new StrainSource() {
              @Override
              public Detector detector() {
                return remote.get(0).detector();
              }

              @Override
              public Segment span() {
                return remote.get(0).span();
              }

              @Override
              public StrainFrame next() {
                StrainFrame frame = remote.get(0).next();
                if (frame != null && frame.startNanos() == Simulated.at(200)) {
                  server.close();
                  ForkJoinPool.commonPool()
                      .submit(
                          () -> {
                            server.start();
                            return true;
                          });
                }
                return frame;
              }

              @Override
              public void close() {
                remote.get(0).close();
              }
            },
            remote.get(1));
    assertThat(Searched.of(interrupted.toList(), settings).encodedVersions())
        .hasSizeGreaterThan(8)
        .isEqualTo(local);
  }

  @Test
  void aTruncatedObjectIsNamedOrSkippedAndOutsideTheWindowIsNeverOpened() {
    assertThatThrownBy(() -> Simulated.frames(open("s3://archive/run-cut").get(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("s3://archive/run-cut/" + nameOf(Detector.H1, 1) + ": cut short");
    assertThat(
            Simulated.frames(
                open(
                        "s3://archive/run-cut/",
                        new Segment(Simulated.at(2), Simulated.at(3)),
                        false,
                        200_000)
                    .get(0)))
        .singleElement()
        .matches(frame -> !frame.isGap());
    assertThat(
            Simulated.frames(open("s3://archive/run-cut", Archives.ALL_TIME, true, 200_000).get(0)))
        .map(StrainFrame::isGap)
        .containsExactly(false, true, false);
  }

  @Test
  void eachRefusalIsOneClearLine() {
    assertThatThrownBy(() -> open("s3://absent/run")).hasMessage("s3://absent/run: no such bucket");
    assertThatThrownBy(() -> open("s3://archive/other"))
        .hasMessage("s3://archive/other: no object has this prefix");
    assertThatThrownBy(() -> open("s3://archive/run-cut", Archives.ALL_TIME, true, 1000))
        .hasMessageContaining("--s3-cache must hold");
    System.setProperty("aws.secretAccessKey", "barley");
    assertThatThrownBy(() -> open("s3://archive/run"))
        .hasMessageStartingWith("s3://archive/run: access denied")
        .hasMessageNotContaining("barley")
        .hasNoCause();
  }

  @Test
  void inspectReadsOneObject() {
    List<String> lines = new ArrayList<>();
    Inspection.describe(
        "s3://archive/run/" + nameOf(Detector.L1, 7),
        new Selection(
            Archives.ALL_TIME,
            List.of(),
            false,
            Selection.Reading.PLAIN,
            new S3Access(server.endpoint(), 200_000)),
        lines::add,
        notices::add);
    assertThat(lines).hasSize(2).last().asString().contains("L1:STRAIN", "[752000007, 752000008)");
  }

  @Test
  void aKeyThatXmlCannotHoldDoesNotBreakTheListing() throws IOException {
    Path odd = Files.createDirectories(folder.resolve("archive/odd"));
    String name = nameOf(Detector.H1, 0);
    Files.copy(folder.resolve("archive/run").resolve(name), odd.resolve("a b+" + name));
    Files.writeString(odd.resolve("note\u0001.txt"), "no strain");
    assertThat(Simulated.frames(open("s3://archive/odd").get(0))).hasSize(1);
  }
}
