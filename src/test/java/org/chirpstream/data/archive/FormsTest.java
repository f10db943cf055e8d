package org.chirpstream.data.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chirpstream.SharedData;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.gwf.FrameWriter;
import org.chirpstream.data.gwf.FrameWriter.Channel;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.service.replay.Follow;
import org.chirpstream.service.run.Searched;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormsTest {
  private static final String EVENT = "gwosc/%s_LOSC_4_V2-1126259446-32.%s";

  private final List<String> notices = new ArrayList<>();
  @TempDir Path folder;

  private List<StrainSource> open(Selection selection, Object... locations) {
    return Archives.open(
        Stream.of(locations).map(Object::toString).toList(), selection, notices::add);
  }

  private List<List<StrainFrame>> read(Object... locations) {
    return open(Selection.ALL, locations).stream().map(Simulated::frames).toList();
  }

  private static double[] samples(List<StrainFrame> frames) {
    return frames.stream().flatMapToDouble(frame -> Arrays.stream(frame.samples())).toArray();
  }

  private static byte[] frameFile(int gps, int seconds, Channel... more) {
    FrameWriter writer = new FrameWriter(8, ByteOrder.LITTLE_ENDIAN);
    IntStream.range(gps, gps + seconds)
        .forEach(
            second ->
                writer.frame(
                    second,
                    1,
                    Stream.concat(
                            Stream.of(
                                Channel.strain(
                                    "H1:GDS-CALIB_STRAIN", 1024, GwoscFiles.ramp(second, 1, 0))),
                            Stream.of(more))
                        .toArray(Channel[]::new)));
    return writer.finish();
  }

  private static byte[] text(
      String detector, long gps, int rateHz, double[] samples, boolean gzipped) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = gzipped ? new GZIPOutputStream(bytes) : bytes) {
      out.write(
          ("# Gravitational wave strain for GW150914_R1 for %s (see http://losc.ligo.org)\n# This file has %d samples per second\n# starting GPS %d duration %d\n"
                      .formatted(detector, rateHz, gps, samples.length / rateHz)
                  + Arrays.stream(samples)
                      .mapToObj(v -> Double.toString(v).toLowerCase(Locale.ROOT) + "\r\n")
                      .collect(Collectors.joining()))
              .getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"H-H1", "L-L1"})
  void framesAndTextGiveWhatTheirHdf5TwinGives(String site) throws IOException {
    List<StrainFrame> hdf5 = read(SharedData.path(EVENT.formatted(site, "hdf5"))).get(0);
    assertThat(read(SharedData.path(EVENT.formatted(site, "gwf"))).get(0))
        .map(FrameCodec::encode)
        .containsExactlyElementsOf(hdf5.stream().map(FrameCodec::encode).toList());
    List<StrainFrame> text =
        read(Files.write(
                folder.resolve("any"),
                text(site.substring(2), 1126259446, 4096, samples(hdf5), site.equals("H-H1"))))
            .get(0);
    assertThat(text.get(0).startNanos()).isEqualTo(hdf5.get(0).startNanos());
    assertThat(Arrays.mismatch(samples(text), samples(hdf5))).isEqualTo(-1);
  }

  @Test
  void aGwpyFileEqualsItsFrameTwinInThreeDetectors() {
    List<List<StrainFrame>> frames = read(SharedData.path("frames/HLV-HW100916-968654552-1.gwf"));
    assertThat(frames)
        .map(own -> own.get(0).detector())
        .containsExactly(Detector.H1, Detector.L1, Detector.V1);
    assertThat(read(SharedData.path("frames/HLV-HW100916-968654552-1.hdf")))
        .usingRecursiveComparison()
        .isEqualTo(frames);
  }

  @Test
  void everySampleFileIsDescribedOrSaysWhatItLacks() throws IOException {
    List<String> lines = new ArrayList<>();
    Inspection.describe(
        SharedData.path("frames").toString(), Selection.ALL, lines::add, notices::add);
    assertThat(lines).filteredOn(line -> !line.startsWith(" ")).hasSize(7);
    assertThat(lines)
        .anyMatch(
            line -> line.matches(" +V1:h_16384Hz +16384 Hz +\\[968654552, 968654553\\).*strain.*"))
        .contains("  It holds no channel at all.");
    Path lowLatency = SharedData.path("frames/H-H1_O2_llhoft-1216577976-4.gwf");
    assertThatThrownBy(() -> read(lowLatency))
        .hasMessageContainingAll("no strain channel", "H1:GDS-CALIB_STATE_VECTOR");
  }

  @Test
  void aStateVectorComesWithItsStrainAndAChannelCanBeChosen() throws IOException {
    long[] words = LongStream.range(0, 32).map(n -> n == 5 ? 1 : 3).toArray();
    Path file =
        Files.write(
            folder.resolve("f"),
            frameFile(
                100,
                1,
                Channel.state("H1:GDS-CALIB_STATE_VECTOR", 32, words),
                Channel.strain("H1:GDS-CALIB_STRAIN_CLEAN", 1024, new double[1024])));
    assertThatThrownBy(() -> read(file))
        .hasMessageContaining(
            "choose one with --channel: H1:GDS-CALIB_STRAIN, H1:GDS-CALIB_STRAIN_CLEAN");
    assertThatThrownBy(
            () -> open(new Selection(Archives.ALL_TIME, List.of("H1:NONE"), false), file))
        .hasMessageContainingAll("H1:NONE", "H1:GDS-CALIB_STATE_VECTOR");
    StrainFrame frame =
        Simulated.frames(
                open(new Selection(Archives.ALL_TIME, List.of("h1:gds-calib_strain"), false), file)
                    .get(0))
            .get(0);
    assertThat(frame.samples()).startsWith(100);
    assertThat(frame.scheme()).isEqualTo(StateScheme.STATE_VECTOR);
    assertThat(frame.state()).hasSize(16).startsWith(3, 3, 1, 3);
  }

  @Test
  void aBadFileIsNamedOrWithSkipBadIsAGap() throws IOException {
    Files.write(folder.resolve("H-H1_T-100-2.gwf"), frameFile(100, 2));
    byte[] good = frameFile(102, 2);
    byte[] flipped = good.clone();
    flipped[good.length / 3] ^= 1;
    Map.of(
            "cut short",
            Arrays.copyOf(good, good.length - 9),
            "checksum",
            flipped,
            "empty",
            new byte[0],
            "not a strain file",
            new byte[99])
        .forEach(
            (cause, bytes) -> {
              try {
                Path bad = Files.write(folder.resolve("H-H1_T-102-2.gwf"), bytes);
                assertThatThrownBy(() -> read(folder))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith(bad + ": ")
                    .hasMessageContaining(cause);
                List<StrainFrame> frames =
                    Simulated.frames(
                        open(new Selection(Archives.ALL_TIME, List.of(), true), folder).get(0));
                assertThat(frames).map(StrainFrame::isGap).startsWith(false, false, true);
                assertThat(frames.get(frames.size() - 1).endNanos()).isEqualTo(104 * Gps.SECOND);
                assertThat(notices)
                    .filteredOn(notice -> !notice.contains("scaled"))
                    .last()
                    .asString()
                    .contains("gap", bad.toString(), cause);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  @Test
  void strainCanBeReopenedWithoutASecondDownloadAndSkippedThrough() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            exchange
                .getResponseBody()
                .write(text("H1", 104, 1024, GwoscFiles.ramp(104, 6, 0), true));
          }
        });
    server.start();
    Supplier<List<StrainSource>> strain;
    try {
      String address = "http://127.0.0.1:" + server.getAddress().getPort() + "/data";
      Path first = GwoscFiles.write(folder.resolve("first"), "H1", 100, 4, 0);
      strain = Archives.reopenable(List.of(first.toString(), address), Selection.ALL, text -> {});
    } finally {
      server.stop(0);
    }
    strain.get().forEach(StrainSource::close);
    try (StrainSource source = strain.get().get(0)) {
      for (int second : new int[] {102, 105, 108}) {
        source.skipTo(second * Gps.SECOND);
        assertThat(source.next().samples()).isEqualTo(GwoscFiles.ramp(second, 1, 0));
      }
      source.skipTo(100 * Gps.SECOND);
      assertThat(source.next().startNanos()).isEqualTo(109 * Gps.SECOND);
      source.skipTo(200 * Gps.SECOND);
      assertThat(source.next()).isNull();
    }
  }

  @Test
  void aCacheMayNameFilesOfAnyFormAndAddresses() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String path = exchange.getRequestURI().getPath();
            exchange.getResponseHeaders().set("Location", "/data");
            exchange.sendResponseHeaders(
                Map.of("/moved", 302, "/data", 200).getOrDefault(path, 404), 0);
            exchange.getResponseBody().write(frameFile(102, 1));
          }
        });
    server.start();
    try {
      String address = "http://127.0.0.1:" + server.getAddress().getPort();
      Files.write(
          folder.resolve("a b.txt"), text("H1", 101, 1024, GwoscFiles.ramp(101, 1, 0), true));
      Path first = GwoscFiles.write(folder.resolve("first"), "H1", 100, 1, 0);
      Path cache =
          Files.writeString(
              folder.resolve("list.lcf"),
              "# made by hand\r\nH T 102 1 %s/moved\r\n\r\nH\tT\t101\t1\ta b.txt\r\nH T 100 1 file://localhost%s\r\n"
                  .formatted(address, first),
              StandardCharsets.UTF_16);
      assertThat(samples(read(cache).get(0))).isEqualTo(GwoscFiles.ramp(100, 3, 0));
      assertThatThrownBy(() -> read(address + "/none?key=secret"))
          .hasMessage(address + "/none: cannot be fetched: the server answered 404");
      assertThatThrownBy(() -> read(Files.writeString(cache, "H T 100 1 list.lcf")))
          .hasMessageContaining("only when it is named directly");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void filesWithGapsAreAnalysedOverTheTimeAskedInAnyOrder() throws IOException {
    List<Path> files = new ArrayList<>();
    Simulation simulation =
        Simulated.of(
            "{duration: 96, detectors: {H1: {sample_rate: 16384}, L1: {sample_rate: 4096}, V1: },"
                + " injections: [{time: 90, snr: 300, mass1: 10, mass2: 1.4, inclination: 0}]}");
    for (StrainSource source : simulation.sources()) {
      List<StrainFrame> frames = Simulated.frames(source);
      int rateHz = frames.get(0).sampleRateHz();
      double[] all = samples(frames);
      for (int[] part : new int[][] {{0, 32}, {64, 96}, {16, 30}}) {
        files.add(
            Files.write(
                folder.resolve(source.detector() + "-" + part[0]),
                new FrameWriter(8, ByteOrder.BIG_ENDIAN)
                    .frame(
                        752_000_000 + part[0],
                        part[1] - part[0],
                        Channel.strain(
                            source.detector() + ":STRAIN",
                            rateHz,
                            Arrays.copyOfRange(all, part[0] * rateHz, part[1] * rateHz)))
                    .finish()));
      }
    }
    Selection asked =
        new Selection(new Segment(Simulated.at(0), Simulated.at(128)), List.of(), false);
    Settings settings = Settings.of("initial-ligo", "bank.beta_max=0");
    Searched clean =
        Searched.of(
            open(asked, files.stream().filter(file -> !file.toString().endsWith("-16")).toArray()),
            settings);
    Collections.reverse(files);
    files.add(files.get(1));
    assertThat(Searched.of(open(asked, files.toArray()), settings).encodedVersions())
        .isNotEmpty()
        .isEqualTo(clean.encodedVersions());
    assertThat(clean.record().time("gap", Detector.L1))
        .containsExactly(
            new Segment(Simulated.at(31.875), Simulated.at(63.875)),
            new Segment(Simulated.at(95.875), Simulated.at(127.875)));
    assertThat(Gps.seconds(clean.record().liveTime().durationNanos())).isEqualTo(24 + 29.75);
    assertThat(clean.eventsNear(Simulated.at(90), 0.1))
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.detectors()).hasSize(3);
              // A template's own time is a few ms from the signal's last sample, but equally so in
              // each detector.
              long[] errors =
                  event.triggers().stream()
                      .mapToLong(
                          t -> t.gpsNanos() - simulation.injections().get(0).endNanos(t.detector()))
                      .toArray();
              assertThat(errors[0]).isCloseTo(errors[1], within(1_000_000L));
            });
  }

  @Property(tries = 200, seed = "3")
  void damagedTextAndCachesAreReadOrRefused(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path file = Files.createTempFile("damaged", "");
    try {
      boolean gzipped = random.nextInt(3) == 0;
      double[] samples = random.doubles(1024).toArray();
      byte[] bytes =
          gzipped || random.nextBoolean()
              ? text("H1", 100, 1024, samples, gzipped)
              : "H T 100 1 file://localhost/no/such/file.gwf\nH T - - other.gwf\n"
                  .getBytes(StandardCharsets.UTF_8);
      bytes[random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 160))] =
          (byte) random.nextInt();
      double[] read = samples(read(Files.write(file, bytes)).get(0));
      // Plain text has no checksum: a changed digit is another number.
      assertThat(IntStream.range(0, 1024).filter(n -> read[n] != samples[n]).count())
          .isLessThanOrEqualTo(gzipped ? 0 : 1);
    } catch (BadInputException refused) {
      assertThat(refused.getMessage()).isNotBlank();
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void aLiveFolderGivesWholeFilesOnceAndGapsForTheRest() throws IOException {
    LiveFolder live = liveFolder(folder, notices::add);
    Path own = Files.createDirectory(folder.resolve("H1"));
    Function<Long, List<String>> poll =
        millis ->
            live.poll(millis).stream()
                .map(
                    one ->
                        one.span().startNanos() / Gps.SECOND
                            + (one.source() == null ? " gap" : " data"))
                .toList();
    byte[] first = frameFile(100, 1);
    Files.write(own.resolve("H-H1_live-100-1.gwf"), Arrays.copyOf(first, 500));
    Files.write(own.resolve("H-H1_live-101-1.gwf"), Arrays.copyOf(first, 500));
    Files.write(own.resolve("H-H1_live-103-1.gwf"), Arrays.copyOf(first, 500));
    assertThat(poll.apply(0L)).isEmpty();
    Files.write(own.resolve("H-H1_live-100-1.gwf"), first);
    Files.delete(own.resolve("H-H1_live-101-1.gwf"));
    Files.write(
        own.resolve("H-H1_live-102-1.gwf"),
        new FrameWriter(8, ByteOrder.BIG_ENDIAN)
            .frame(102, 1, Channel.state("H1:DMT-DQ_VECTOR", 1, 0))
            .finish());
    assertThat(poll.apply(20L)).containsExactly("100 data", "101 gap", "102 gap");
    assertThat(poll.apply(40L)).isEmpty();
    assertThat(poll.apply(3000L)).containsExactly("103 gap");
  }

  @Test
  void aFollowerWaitsOnAnEmptyFolderThenPublishesWithoutHoles() throws Exception {
    KafkaConnection kafka = TestBroker.freshTopics();
    CountDownLatch waiting = new CountDownLatch(1);
    Follow follow =
        new Follow(liveFolder(folder, notice -> {}), 0.5, notice -> waiting.countDown());
    ExecutorService thread = Executors.newSingleThreadExecutor();
    Future<?> following =
        thread.submit(
            () -> {
              follow.run(kafka, origin -> {});
              return true;
            });
    try (TopicReader reader = TopicReader.fromStart(kafka, Topic.STRAIN)) {
      assertThat(waiting.await(60, TimeUnit.SECONDS)).isTrue();
      Files.write(folder.resolve("H-H1_live-100-1.gwf"), frameFile(100, 1));
      Files.write(folder.resolve("H-H1_live-102-1.gwf"), frameFile(102, 1));
      List<StrainFrame> frames = new ArrayList<>();
      for (int polls = 0; frames.size() < 5 && polls < 600 && !following.isDone(); polls++) {
        reader
            .poll(Duration.ofMillis(100))
            .forEach(message -> frames.add(FrameCodec.decode(message.value())));
      }
      assertThat(frames)
          .map(frame -> Gps.seconds(frame.endNanos()) * (frame.isGap() ? -1 : 1))
          .containsExactly(100.5, 101.0, -102.0, 102.5, 103.0);
    } finally {
      thread.shutdownNow();
    }
  }

  private static LiveFolder liveFolder(Path folder, Consumer<String> notices) {
    return new LiveFolder(
        folder, Selection.ALL, new AbsentBits(detector -> List.of("DATA"), notices), notices);
  }
}
