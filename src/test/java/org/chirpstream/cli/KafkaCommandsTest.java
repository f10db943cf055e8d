package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chirpstream.cli.Outcome.run;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.chirpstream.Python;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.SampleMessages;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.kafka.TopicWriter;
import org.chirpstream.kafka.VetoCodec;
import org.chirpstream.search.veto.Veto;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands in this process, on the default topics of the tests' broker. */
class KafkaCommandsTest {
  private static final KafkaConnection KAFKA =
      new KafkaConnection(TestBroker.freshTopics().bootstrap());

  @BeforeAll
  static void publishRubbishAndAnAlert() {
    try (TopicWriter writer = TopicWriter.immediate(KAFKA, Topic.ALERTS)) {
      writer.send("rubbish", new byte[20]);
      writer.send("E1", AlertCodec.encode(SampleMessages.alert()));
      writer.flush();
    }
  }

  @Test
  void alertsPrintsTheDocumentedShapeAndSkipsRubbish() {
    String expected =
        """
        {"event_id":"E1","version":2,"gps":1126259462.420000001,"utc":"%s",\
        "detectors":["H1","L1"],"combined_snr":21.5,"rank":20.75,"far_hz":null,"far_is_limit":null,\
        "flags":["loud"],"triggers":[\
        {"detector":"H1","gps":1126259462.420000001,"snr":17.5,"chisq_reduced":0.8,\
        "template":{"family":"bcv2","psi0":148000.0,"psi3":-900.0,"beta":60.0,"f_cut":362.0},\
        "alpha":[0.1,0.2,0.3,0.4,0.5,0.67]},\
        {"detector":"L1","gps":1126259462.413,"snr":12.25,"chisq_reduced":null,\
        "template":{"family":"bcv2","psi0":150000.0,"psi3":-950.0,"beta":0.0,"f_cut":256.0},\
        "alpha":[1.0,0.0,0.0,0.0,0.0,0.0]}]}\
        """
            .formatted(Gps.utc(1126259462_420000001L));
    Outcome all =
        run("alerts", "--bootstrap", KAFKA.bootstrap(), "--from-start", "--idle-exit", "0");
    assertThat(all.exitCode()).isZero();
    assertThat(all.out()).containsExactly(expected);
    assertThat(run("alerts", "--bootstrap", KAFKA.bootstrap(), "--idle-exit", "0").out()).isEmpty();
    assertThat(
            run("alerts", "--bootstrap", KAFKA.bootstrap(), "--last", "5", "--idle-exit", "0")
                .out())
        .containsExactly(expected);
    assertThat(run("alerts", "--bootstrap", KAFKA.bootstrap(), "--last", "-1").exitCode())
        .isEqualTo(2);
  }

  /** The first release's consumer has that release's schemas beside it. */
  @ParameterizedTest
  @ValueSource(strings = {"examples", "src/test/resources/released/0.1/consumer/examples"})
  void thePythonExampleReadsAlerts(String folder) throws IOException, InterruptedException {
    Python.require("avro, confluent_kafka");
    Process consumer =
        new ProcessBuilder(Python.PROGRAM, folder + "/consume_alerts.py", KAFKA.bootstrap())
            .redirectErrorStream(true)
            .start();
    // Ends the read below should nothing come.
    CompletableFuture.delayedExecutor(60, TimeUnit.SECONDS).execute(consumer::destroy);
    try (BufferedReader output = consumer.inputReader(StandardCharsets.UTF_8)) {
      assertThat(output.readLine()).contains("skipping offset 0", "fingerprint");
      assertThat(output.readLine())
          .isEqualTo("E1 v2 GPS 1126259462.420000001 SNR 21.5 (H1 17.5, L1 12.2)");
    } finally {
      consumer.destroy();
    }
  }

  @Test
  void replayPlaysThePartOfAScenarioAskedFor(@TempDir Path folder) throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"), "start: 800000000\nduration: 8\ndetectors: [H1, L1]\n");
    Outcome outcome =
        run(
            "replay",
            "--scenario",
            scenario.toString(),
            "--bootstrap",
            KAFKA.bootstrap(),
            "--speed",
            "max",
            "--start",
            "800000001.97",
            "--end",
            "800000003",
            "--channel",
            "L1");
    assertThat(outcome.exitCode()).as("%s", outcome.err()).isZero();
    assertThat(outcome.out().get(0)).matches("\\{\"gps\": 800000002, \"wall_ms\": \\d{13}}");
    assertThat(TopicReader.readAll(KAFKA, Topic.STRAIN))
        .map(message -> FrameCodec.decode(message.value()))
        .allMatch(frame -> frame.detector() == Detector.L1)
        .map(frame -> Gps.seconds(frame.durationNanos()))
        .containsExactly(0.25, 0.25, 0.25, 0.25, 0.0);
  }

  @Test
  void vetoPublishSendsAWholeFileOrNothing(@TempDir Path folder) throws IOException {
    String good = "start,end,ifo,kind,reason\n1,2,H1,conditional,wind\n3,4,,,\n";
    Path file = Files.writeString(folder.resolve("vetoes.csv"), good + "6,5,,,\n");
    String[] command = {"veto", "publish", file.toString(), "--bootstrap", KAFKA.bootstrap()};
    assertThat(run(command).exitCode()).isEqualTo(2);
    Files.writeString(file, good);
    assertThat(run(command).exitCode()).isZero();
    assertThat(TopicReader.readAll(KAFKA, Topic.VETOES))
        .map(message -> VetoCodec.decode(message.value()))
        .containsExactly(
            new Veto(Detector.H1, Gps.SECOND, 2 * Gps.SECOND, false, "wind"),
            new Veto(null, 3 * Gps.SECOND, 4 * Gps.SECOND, true, ""));
  }

  @ParameterizedTest
  @CsvSource({
    "alerts --nonsense, --nonsense",
    "alerts, --bootstrap",
    "alerts --bootstrap BROKER --idle-exit -1, --idle-exit",
    "broker --port 0, --data",
    "broker --port 0 --data pom.xml, pom.xml",
    "replay --bootstrap BROKER, --scenario",
    "replay pom.xml --bootstrap BROKER, pom.xml",
    "replay pom.xml --bootstrap BROKER --speed fast, --speed",
    "replay pom.xml --bootstrap BROKER --start noon, --start",
    "replay pom.xml --bootstrap BROKER --start 9 --end 8, --end"
  })
  void badUsageIsOneLineNamingTheCause(String commandLine, String named) {
    Outcome outcome = run(commandLine.replace("BROKER", KAFKA.bootstrap()).split(" "));
    assertThat(outcome.exitCode()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).singleElement().asString().contains(named);
  }
}
