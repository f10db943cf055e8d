package org.chirpstream.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.chirpstream.avro.AlertMessage;
import org.chirpstream.avro.AlignedAlertMessage;
import org.chirpstream.avro.AlignedBankChunkMessage;
import org.chirpstream.avro.AlignedTriggerMessage;
import org.chirpstream.avro.BankChunkMessage;
import org.chirpstream.avro.BurstMessage;
import org.chirpstream.avro.HeartbeatMessage;
import org.chirpstream.avro.RejectionMessage;
import org.chirpstream.avro.SpectrumMessage;
import org.chirpstream.avro.StrainFrameMessage;
import org.chirpstream.avro.TriggerMessage;
import org.chirpstream.avro.VetoMessage;
import org.junit.jupiter.api.Test;

class SchemaHistoryTest {
  private static final List<Schema> ON_TOPICS =
      List.of(
          AlignedAlertMessage.getClassSchema(),
          AlignedBankChunkMessage.getClassSchema(),
          AlignedTriggerMessage.getClassSchema(),
          AlertMessage.getClassSchema(),
          BankChunkMessage.getClassSchema(),
          BurstMessage.getClassSchema(),
          HeartbeatMessage.getClassSchema(),
          RejectionMessage.getClassSchema(),
          SpectrumMessage.getClassSchema(),
          StrainFrameMessage.getClassSchema(),
          TriggerMessage.getClassSchema(),
          VetoMessage.getClassSchema());

  @Test
  void everySchemaThatIsWrittenTodayIsInTheHistory() {
    assertThat(ON_TOPICS)
        .allSatisfy(
            schema ->
                assertThat(SchemaHistory.RELEASED.versionsOf(schema))
                    .as(
                        "add to schema-history.jsonl: %s",
                        SchemaNormalization.toParsingForm(schema))
                    .containsKey(SchemaNormalization.parsingFingerprint64(schema)));
  }

  @Test
  void aRecordOfAnOlderSchemaGetsDefaultsForTheFieldsThatItLacks() throws IOException {
    Schema today = AlertMessage.getClassSchema();
    Schema older =
        new Schema.Parser()
            .parse(
                SchemaNormalization.toParsingForm(today)
                    .replaceAll("\\{\"name\":\"far_[^}]*},", ""));
    assertThat(older.getFields()).hasSize(today.getFields().size() - 2);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new BinaryMessageEncoder<GenericData.Record>(GenericData.get(), older)
        .encode(
            new GenericRecordBuilder(older)
                .set("event_id", "E1")
                .set("version", 2)
                .set("gps_ns", 3L)
                .set("combined_snr", 4.0)
                .set("rank", 5.0)
                .set("flags", List.of("loud"))
                .set("triggers", List.of())
                .build(),
            bytes);

    assertThat(
            new AvroCodec<AlertMessage>(
                    AlertMessage.class,
                    same -> same,
                    same -> same,
                    new SchemaHistory(List.of(older)))
                .decode(bytes.toByteArray()))
        .isEqualTo(new AlertMessage("E1", 2, 3L, 4.0, 5.0, null, null, List.of("loud"), List.of()));
    assertThatThrownBy(() -> AlertCodec.decode(bytes.toByteArray()))
        .as("never released")
        .hasMessageContaining("fingerprint");
  }

  /** Released consumers skip a record whose fingerprint they do not know. */
  @Test
  void aBcv2SearchStillWritesTheBytesOfTheFirstRelease() throws IOException {
    Path released = Path.of("src/test/resources/released/0.1");
    assertThat(released.resolve("alert.bin"))
        .hasBinaryContent(AlertCodec.encode(SampleMessages.alert()));
    assertThat(released.resolve("trigger.bin"))
        .hasBinaryContent(TriggerCodec.encode(SampleMessages.alert().triggers().get(0)));
    assertThat(released.resolve("frame.bin"))
        .hasBinaryContent(FrameCodec.encode(SampleMessages.frame()));
    byte[] chunk = Files.readAllBytes(released.resolve("bank-chunk.bin"));
    assertThat(BankCodec.encode(BankCodec.decode(chunk))).isEqualTo(chunk);
  }
}
