package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chirpstream.Simulated.at;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;
import static org.chirpstream.astro.Detector.V1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.background.SavedModel;
import org.chirpstream.aligned.background.Statistic;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.burst.hacr.Box;
import org.chirpstream.burst.stream.Burst;
import org.chirpstream.cli.Main;
import org.chirpstream.job.graph.InMemoryConnectors;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.BankCodec;
import org.chirpstream.kafka.BurstCodec;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Lease;
import org.chirpstream.kafka.Rejection;
import org.chirpstream.kafka.SampleMessages;
import org.chirpstream.kafka.SpectrumCodec;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicWriter;
import org.chirpstream.kafka.TriggerCodec;
import org.chirpstream.kafka.VetoCodec;
import org.chirpstream.results.AlertJson;
import org.chirpstream.results.notice.Notice;
import org.chirpstream.search.background.RateCurve;
import org.chirpstream.search.background.RunBackground;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.event.Warning;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.BankFiles;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.waveform.Approximant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/**
 * What release 0.2 stored must open in every later one. The folder's README.md says what each
 * sample is. The samples were made from the constants here, so neither may change.
 */
@Timeout(300)
class Release02Test {
  private static final Path RELEASED = Path.of("src/test/resources/released/0.2");
  private static final JsonMapper JSON = new JsonMapper();

  /** Another processor rounds the filter's floats differently. */
  private static final double TOLERANCE = 1e-3;

  /**
   * The aligned-spin search now keeps a loud signal out of its PSD, which moves SNRs by this much.
   */
  private static final double CORRECTED = 0.05;

  /**
   * The χ² has other bins now, and loud maps allow for mismatch. Rates follow the ranks steeply.
   */
  private static final String MORE_CORRECTED = ".*\\.(chisq_reduced|far_hz|sky\\..*)";

  private static final Settings ALIGNED =
      Settings.of(
          "cbc",
          "detectors=H1,L1,V1",
          "late.detectors=V1",
          "late.wait=30",
          "early_warning.enabled=true",
          "alert.far=1e-4",
          "notice.far=1e-4",
          "bank.low_frequency=26",
          "filter.threshold=4",
          "psd.segment=2",
          "psd.count=15",
          "stream.watchdog=0");

  private static final String ALIGNED_SCENARIO =
      """
      duration: 60
      low_frequency: 24
      detectors: {H1: {noise: o3}, L1: {noise: o3, sample_rate: 4096}, V1: {noise: o3}}
      glitches: [{detector: L1, time: 45.5, snr: 900}, {detector: H1, time: 52.9, snr: 900}]
      injections:
        - {waveform: aligned, time: 24, mass1: 31, mass2: 24, snr: 14}
        - {waveform: aligned, time: 42, mass1: 26, mass2: 24, snr: 14}
        - {waveform: aligned, time: 49.1, mass1: 36, mass2: 24, snr: 12}
        - {waveform: aligned, time: 56, mass1: 2.8, mass2: 2.7, snr: 30}
      """;

  private static final Settings BCV2 = Simulated.smallSearch("psd.count=15", "bursts.enabled=true");

  private static final String BCV2_SCENARIO =
      """
      duration: 40
      detectors: [H1, L1]
      glitches: [{detector: H1, time: 25.95, snr: 40}, {detector: L1, time: 31, snr: 40}]
      injections: [{time: 15, every: 10, snr: 12, mass1: 10, mass2: 1.4, inclination: 0.5}]
      """;

  /** Heavy neutron stars are short, which keeps the saved strain small. */
  private static final AlignedBank BANK =
      AlignedBank.of(
          Stream.of(
                  IntStream.range(-100, 100).mapToObj(i -> template(2.8 + 1e-3 * i, 2.7)),
                  IntStream.range(-20, 20).mapToObj(i -> template(31 + 0.5 * i, 24)),
                  Stream.of(new AlignedTemplate(2, 1.9, 0.04, -0.03, 40, Approximant.TAYLOR_F2)))
              .flatMap(templates -> templates)
              .toList());

  private static final SearchInputs INPUTS = new SearchInputs(ALIGNED, BANK, List.of(), 2);
  private static final List<StrainFrame> FRAMES =
      log(ALIGNED_SCENARIO, Map.of(L1, 2.875, V1, 14.0));

  /** H1 to 53 s, L1 to 50.125 s and V1 to 39 s. */
  private static final int ALIGNED_FRAMES_READ = 424 + 401 + 312;

  /** H1 to 26 s and L1 to 24 s. */
  private static final int BCV2_FRAMES_READ = 208 + 192;

  private static final AlignedTemplate WHOLE =
      new AlignedTemplate(1.6, 1.3, 0.04, -0.03, 25, Approximant.TAYLOR_F2);
  private static final Source SOURCE = new Source(0.7, 0.2, 0.05, 0.9, null, null);

  private static AlignedTemplate template(double mass1, double mass2) {
    return new AlignedTemplate(mass1, mass2, 0, 0, 26, Approximant.IMR_PHENOM_D);
  }

  private static List<Trigger> triggers(AlignedTemplate template) {
    float[] series = {1, 2, 3, 4, 5, 6};
    return List.of(
        new Trigger(H1, at(9.42), 17.5, template, new double[] {0.6}, 0.8, 22, 3e21, series),
        new Trigger(
            L1, at(9.413), 12.25, template, new double[] {-2}, null, 0, 2e21, new float[0]));
  }

  private static Alert alert(
      int version, AlignedTemplate template, Source source, String... flags) {
    return new Alert(
        "CS752000009420",
        version,
        at(9.42),
        21.5,
        20.75,
        1e-9,
        true,
        List.of(flags),
        triggers(template),
        source);
  }

  private static Map<String, Alert> alerts() {
    Source warned = SOURCE.withWarning(new Warning(at(1), at(2), 0.25));
    return Map.of(
        "alert",
        alert(1, WHOLE, SOURCE, "far-extrapolated"),
        "alert-with-sky",
        alert(2, WHOLE, SOURCE.withSky(new Sky(31.5, 40.25, 8.125))),
        "alert-early-warning",
        alert(3, WHOLE.truncatedAt(39), warned, "early-warning"),
        "alert-retraction",
        alert(4, WHOLE.truncatedAt(39), warned, "early-warning", "retracted"));
  }

  private static byte[] sample(String name) throws IOException {
    return Files.readAllBytes(RELEASED.resolve(name + ".bin"));
  }

  @Test
  void everyAlignedMessageDecodesWhole() throws IOException {
    for (Map.Entry<String, Alert> alert : alerts().entrySet()) {
      assertThat(AlertCodec.decode(sample(alert.getKey())))
          .as(alert.getKey())
          .usingRecursiveComparison()
          .isEqualTo(alert.getValue());
    }
    assertThat(TriggerCodec.decode(sample("trigger")))
        .usingRecursiveComparison()
        .isEqualTo(triggers(WHOLE).get(0));
    assertThat(TriggerCodec.decode(sample("trigger-cut")))
        .usingRecursiveComparison()
        .isEqualTo(triggers(WHOLE.truncatedAt(39)).get(0));
    assertThat(BankCodec.decode(sample("bank-chunk")).effectiveGpsNanos()).isEqualTo(at(7));
    assertThat(BankCodec.join(List.of(BankCodec.decode(sample("bank-chunk"))))).isEqualTo(BANK);
  }

  @Test
  void everyOtherMessageDecodesWhole() throws IOException {
    assertThat(FrameCodec.decode(sample("frame")))
        .usingRecursiveComparison()
        .isEqualTo(SampleMessages.frame());
    assertThat(SpectrumCodec.decode(sample("spectrum")))
        .usingRecursiveComparison()
        .isEqualTo(
            new NoiseSpectrum(L1, at(8), 70, 1, new double[] {1e-45, 2e-45}, 14.5, 13, 1.25));
    assertThat(HeartbeatCodec.decode(sample("heartbeat")))
        .isEqualTo(
            new Heartbeat(
                at(9), true, List.of(new Heartbeat.Span(V1, at(8), at(9), "analysed")), 1, 2, 3));
    assertThat(VetoCodec.decode(sample("veto")))
        .isEqualTo(new Veto(L1, at(1), at(2), true, "dust"));
    assertThat(Rejection.decode(sample("rejection")))
        .isEqualTo(new Rejection("chirpstream.strain", 7, "late", "detail"));
    assertThat(BurstCodec.decode(sample("burst")))
        .isEqualTo(
            new Burst(
                H1,
                at(3),
                new Segment(at(2), at(4)),
                120,
                96,
                160,
                55.5,
                9.25,
                new Box(2, 4),
                17,
                -30.5));
  }

  @Test
  void aNoticeKeepsEveryFieldThatItHad() throws IOException {
    assertHolds(
        "notice",
        json(Notice.of(AlertCodec.decode(sample("alert")), Notice.Type.PRELIMINARY)),
        json(Files.readString(RELEASED.resolve("notice.json"))),
        0);
  }

  @Test
  void aRunningSearchOfThatReleaseKeepsItsLeaseUntilItGivesItUp() throws Exception {
    KafkaConnection kafka = TestBroker.freshTopics();
    byte[] held = sample("lease-held");
    ScheduledExecutorService holder = Executors.newSingleThreadScheduledExecutor();
    try (TopicWriter writer = TopicWriter.immediate(kafka, Topic.LEASE)) {
      writer.send("holder", held);
      writer.flush();
      holder.scheduleWithFixedDelay(() -> writer.send("holder", held), 1, 1, TimeUnit.SECONDS);
      assertThatThrownBy(() -> Lease.take(kafka, notice -> {}).close())
          .hasMessageContaining("another search is running");
      holder.shutdown();
      assertThat(holder.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
      writer.send("holder", sample("lease-given-up"));
      writer.flush();
      Lease.take(kafka, notice -> {}).close();
    } finally {
      holder.shutdownNow();
    }
  }

  @Test
  void theBankFileGivesItsTemplatesAndItsId() {
    assertThat(BankFiles.read(RELEASED.resolve("bank.hdf"), ALIGNED, notice -> {})).isEqualTo(BANK);
    assertThat(BANK.id()).isEqualTo("35b383dbfdd52bfb");
  }

  @Test
  void theNoiseModelGivesTheSameRatesFromItsFileAndFromItsTopic() throws IOException {
    for (SavedBackground saved :
        List.of(SavedBackground.read(RELEASED), SavedBackground.decode(sample("background")))) {
      assertThat(saved.doneNanos()).isEqualTo(at(299.875));
      assertThat(saved.drained()).isTrue();
      ALIGNED.with("background.frozen=true").search().requireFit(saved, BANK);
      assertThat(SavedModel.of(saved).model().statistic()).isEqualTo(Statistic.GRADES);
      assertThat(ratesOf(saved))
          .usingElementComparator(closeTo(1e-9))
          .containsExactly(
              1.3675922031326146e-5,
              5.193023990234622e-7,
              1.9238321834897456e-8,
              3.375393905831784e-9);
    }
  }

  /** In Hz, at the ranks 8, 11, 14 and 30, while H1 and L1 are analysed. */
  private static List<Double> ratesOf(SavedBackground saved) {
    RunBackground model = ALIGNED.search().runBackground();
    model.add(saved);
    Segments time = new Segments(List.of(new Segment(at(0), at(1))));
    RateCurve curve = model.estimate(Map.of(H1, time, L1, time), List.of()).curves().get(0);
    // Just above each, to be clear of the steps of the curve.
    return Stream.of(8.01, 11.01, 14.01, 30.01).map(curve::falseAlarmHz).toList();
  }

  private static Comparator<Double> closeTo(double share) {
    return (one, other) -> Math.abs(one / other - 1) < share ? 0 : Double.compare(one, other);
  }

  /** Only a search shows the rates that the models of the early warnings give. */
  @Test
  void aSearchWithTheNoiseModelFrozenGivesTheSameWarningsAndMerger() throws IOException {
    List<Alert> alerts =
        InMemoryConnectors.search(
                INPUTS.frozenAt(SavedBackground.read(RELEASED)), Service.ended(FRAMES))
            .stream()
            .filter(record -> record.topic() == Topic.ALERTS)
            .map(record -> AlertCodec.decode(record.value()))
            .filter(alert -> alert.gpsNanos() > at(55))
            .toList();
    assertThat(alerts).anyMatch(Alert::isEarly);
    assertSameVersions(alerts, RELEASED.resolve("frozen-alerts.jsonl"), CORRECTED);
  }

  @Test
  void theCampaignGivesItsListsAgainAndResumesWithARoundToGo(@TempDir Path folder)
      throws IOException {
    Path stored = RELEASED.resolve("campaign");
    for (String part : List.of("state", "search")) {
      FileUtils.copyDirectory(stored.resolve(part).toFile(), folder.resolve(part).toFile());
    }
    List<String> lists = List.of("found.csv", "missed.csv");
    assertThat(campaign(folder)).isZero();
    for (String list : lists) {
      // The chirp mass is worked out afresh, and its last digit depends on the processor.
      assertHolds(list, rows(folder.resolve(list)), rows(stored.resolve(list)), 1e-14);
    }

    Files.delete(folder.resolve("state/round-1.json"));
    assertThat(campaign(folder)).isZero();
    assertThat(folder.resolve("state/round-1.json")).exists();
    for (String list : lists) {
      assertHolds(list, rows(folder.resolve(list)), rows(stored.resolve(list)), CORRECTED);
    }
  }

  private static int campaign(Path out) {
    return new CommandLine(Main.class)
        .execute(
            "campaign",
            "--out=" + out,
            "--scenario=" + RELEASED.resolve("campaign/scenario.yaml"),
            "--bank=" + RELEASED.resolve("bank.hdf"),
            "--profile=cbc",
            "--set=psd.segment=2",
            "--set=psd.count=15",
            "--population=" + RELEASED.resolve("campaign/population.yaml"),
            "--injections=4",
            "--far=1e-4",
            "--parallelism=1");
  }

  @Test
  void theAlignedSavepointCarriesItsWarningAndItsLateVersionsOn(@TempDir Path state)
      throws Exception {
    List<Alert> alerts;
    try (Service service = resume("aligned", INPUTS, FRAMES, ALIGNED_FRAMES_READ, state)) {
      service.awaitIdle(60);
      // Maps are made beside the search, so they may follow its last heartbeat.
      service.awaitRecords(
          Topic.ALERTS, lines(RELEASED.resolve("aligned/alerts.jsonl")).size() + 2);
      assertThat(service.read(Topic.REJECTED, Rejection::decode)).isEmpty();
      alerts = service.read(Topic.ALERTS, AlertCodec::decode);
      // The model at the end has learned the candidates that the savepoint still held back.
      assertThat(service.read(Topic.BACKGROUND, SavedBackground::decode))
          .last()
          .satisfies(
              saved ->
                  assertThat(ratesOf(saved))
                      .usingElementComparator(closeTo(TOLERANCE))
                      .containsExactly(6.060334e-6, 4.844171e-7, 2.310628e-7, 2.177881e-7));
    }
    assertThat(alerts)
        .as("the merger, under the id of its warning and flagged by the saved veto")
        .filteredOn(alert -> !alert.isEarly() && alert.gpsNanos() > at(55))
        .isNotEmpty()
        .allMatch(alert -> alert.eventId().equals("CS752000055801"))
        .allMatch(alert -> alert.flags().contains(Alert.CONDITIONAL_VETO));
    assertThat(alerts)
        .as("the version that was waiting for V1")
        .filteredOn(alert -> alert.eventId().equals("CS752000041981"))
        .map(Alert::detectors)
        .containsExactly(List.of(H1, L1, V1));
    assertSameVersions(alerts, RELEASED.resolve("aligned/alerts.jsonl"), CORRECTED);
  }

  @Test
  void theBcv2SavepointCarriesItsTriggerAndItsBurstOn(@TempDir Path state) throws Exception {
    List<StrainFrame> frames = log(BCV2_SCENARIO, Map.of(L1, 2.0));
    try (Service service =
        resume("bcv2", SearchInputs.of(BCV2, 1), frames, BCV2_FRAMES_READ, state)) {
      service.awaitIdle(40);
      awaitAsManyAs(service, Topic.BURSTS, "bcv2/bursts.jsonl");
      assertThat(service.read(Topic.REJECTED, Rejection::decode)).isEmpty();
      assertSameVersions(
          service.read(Topic.ALERTS, AlertCodec::decode),
          RELEASED.resolve("bcv2/alerts.jsonl"),
          TOLERANCE);
      assertHolds(
          "bursts",
          JSON.valueToTree(
              service.read(Topic.BURSTS, BurstCodec::decode).stream()
                  .map(Release02Test::fieldsOf)
                  .toList()),
          JSON.valueToTree(lines(RELEASED.resolve("bcv2/bursts.jsonl"))),
          TOLERANCE);
    }
  }

  private static JsonNode fieldsOf(Burst burst) {
    return JSON.createObjectNode()
        .put("detector", burst.detector().name())
        .put("gps", Gps.decimal(burst.gpsNanos()))
        .put("start_gps", Gps.decimal(burst.span().startNanos()))
        .put("end_gps", Gps.decimal(burst.span().endNanos()))
        .put("peak_hz", burst.peakHz())
        .put("significance", burst.significance())
        .put("pixels", burst.pixels());
  }

  /** Frames of half a stride, as they come when each detector lags by so many seconds. */
  private static List<StrainFrame> log(String scenario, Map<Detector, Double> lags) {
    long step = Gps.SECOND / 8;
    return Simulated.of(scenario).sources().stream()
        .flatMap(source -> Simulated.frames(source).stream())
        .flatMap(
            frame ->
                LongStream.iterate(frame.startNanos(), t -> t < frame.endNanos(), t -> t + step)
                    .mapToObj(t -> frame.slice(t, t + step)))
        .sorted(
            Comparator.comparingLong(
                    (StrainFrame frame) ->
                        frame.endNanos() + Gps.nanos(lags.getOrDefault(frame.detector(), 0.0)))
                .thenComparing(StrainFrame::detector))
        .toList();
  }

  private static Service resume(
      String name, SearchInputs inputs, List<StrainFrame> frames, int framesRead, Path state)
      throws Exception {
    Path stored = RELEASED.resolve(name);
    FileUtils.copyDirectory(
        stored.resolve("savepoint").toFile(), state.resolve("savepoints/released").toFile());
    KafkaConnection kafka = TestBroker.emptied("released-" + name + ".");
    for (JsonNode bookmark : lines(stored.resolve("bookmarks.jsonl"))) {
      writeBlanks(kafka, bookmark);
    }
    Service.write(kafka, Topic.STRAIN, Service.ended(frames.subList(framesRead, frames.size())));
    return new Service(inputs, kafka, state);
  }

  /**
   * The records that a savepoint had read are blank here, so only its state can stand for them.
   * They keep the time of the last one, or the search would take this for another log and read it
   * again.
   */
  private static void writeBlanks(KafkaConnection kafka, JsonNode bookmark) throws Exception {
    String topic = bookmark.path("topic").asText();
    Map<String, String> anyTime =
        Map.of(
            "message.timestamp.type", "CreateTime",
            "message.timestamp.after.max.ms", String.valueOf(Long.MAX_VALUE),
            "retention.ms", "-1");
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.bootstrap()))) {
      admin
          .createTopics(List.of(new NewTopic(topic, 1, (short) 1).configs(anyTime)))
          .all()
          .get(30, TimeUnit.SECONDS);
    }
    long millis = bookmark.path("last_millis").asLong();
    try (KafkaProducer<byte[], byte[]> producer = kafka.producer()) {
      ProducerRecord<byte[], byte[]> blank =
          new ProducerRecord<>(topic, 0, millis, new byte[0], new byte[0]);
      for (Future<?> sent :
          IntStream.range(0, bookmark.path("records").asInt())
              .mapToObj(i -> producer.send(blank))
              .toList()) {
        sent.get(30, TimeUnit.SECONDS);
      }
    }
  }

  private static void awaitAsManyAs(Service service, Topic topic, String stored) throws Exception {
    service.awaitRecords(topic, lines(RELEASED.resolve(stored)).size());
  }

  /**
   * In any order, since maps and late detectors let versions overtake each other. Estimates are
   * new.
   */
  private static void assertSameVersions(List<Alert> alerts, Path stored, double tolerance)
      throws IOException {
    List<JsonNode> now =
        alerts.stream()
            .filter(alert -> alert.estimate() == null && !alert.flags().contains("estimate-failed"))
            .map(AlertJson::line)
            .map(Release02Test::json)
            .toList();
    List<JsonNode> then = lines(stored);
    assertThat(now.stream().map(Release02Test::versionOf))
        .containsExactlyInAnyOrderElementsOf(then.stream().map(Release02Test::versionOf).toList());
    for (JsonNode old : then) {
      now.stream()
          .filter(alert -> versionOf(alert).equals(versionOf(old)))
          .forEach(alert -> assertHolds(versionOf(old), alert, old, tolerance));
    }
  }

  private static String versionOf(JsonNode alert) {
    return alert.path("event_id").asText() + " version " + alert.path("version");
  }

  /** Whatever was stored must still be there. A later release may add fields. */
  private static void assertHolds(String path, JsonNode now, JsonNode then, double tolerance) {
    if (then.isObject()) {
      then.fieldNames()
          .forEachRemaining(
              name -> assertHolds(path + "." + name, now.path(name), then.get(name), tolerance));
    } else if (then.isArray()) {
      assertThat(now.size()).as("size of %s in %s", path, now).isEqualTo(then.size());
      for (int i = 0; i < then.size(); i++) {
        assertHolds(path + "[" + i + "]", now.path(i), then.get(i), tolerance);
      }
    } else if (then.isNumber() && now.isNumber()) {
      assertThat(now.asDouble())
          .as(path)
          .isCloseTo(then.asDouble(), within(slack(path, then.asDouble(), tolerance)));
    } else {
      assertThat(now.toString()).as(path).isEqualTo(then.toString());
    }
  }

  /** A share of a GPS time would be days, and of a phase or a chance near zero, nothing. */
  private static double slack(String path, double value, double tolerance) {
    if (path.endsWith("gps")) {
      return tolerance / 100;
    }
    if (tolerance == CORRECTED && path.matches(".*\\.(p_astro|classification\\..*)")) {
      // Classes now follow the mass ratio.
      return path.matches(".*\\.(BNS|NSBH|BBH)") ? 0.3 : 0.1;
    }
    if (tolerance == CORRECTED && path.matches(MORE_CORRECTED)) {
      return 0.7 * Math.abs(value);
    }
    return tolerance
        * (path.matches(".*\\.(phase|p_astro|classification\\..*)") ? 1 : Math.abs(value));
  }

  /** A CSV file, with its numbers as numbers. */
  private static JsonNode rows(Path file) throws IOException {
    List<String[]> lines =
        Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
    ArrayNode rows = JSON.createArrayNode();
    for (String[] cells : lines.subList(1, lines.size())) {
      ObjectNode row = rows.addObject();
      for (int i = 0; i < cells.length; i++) {
        if (cells[i].matches("-?\\d[\\d.]*([eE][-+]?\\d+)?")) {
          row.put(lines.get(0)[i], Double.parseDouble(cells[i]));
        } else {
          row.put(lines.get(0)[i], cells[i]);
        }
      }
    }
    return rows;
  }

  private static List<JsonNode> lines(Path file) throws IOException {
    return Files.readAllLines(file).stream().map(Release02Test::json).toList();
  }

  private static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
