package org.chirpstream.kafka;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.chirpstream.input.TextFiles;

/**
 * Every schema that a release has written records with, so that each can still be read. The file
 * has one a line, in Avro's canonical form. Lines are added, and never changed or removed.
 */
record SchemaHistory(List<Schema> schemas) {
  static final SchemaHistory RELEASED = new SchemaHistory(read());

  /** The versions of one message, by fingerprint. */
  Map<Long, Schema> versionsOf(Schema current) {
    return schemas.stream()
        .filter(schema -> schema.getFullName().equals(current.getFullName()))
        .collect(Collectors.toMap(SchemaNormalization::parsingFingerprint64, schema -> schema));
  }

  private static List<Schema> read() {
    String text = TextFiles.resource("/schema-history.jsonl");
    return text.lines().map(line -> new Schema.Parser().parse(line)).toList();
  }
}
