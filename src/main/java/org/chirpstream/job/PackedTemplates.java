package org.chirpstream.job;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.chirpstream.bank.Template;
import org.chirpstream.input.BadInputException;

/** Templates as the shards' broadcast state holds them: a version byte, then four doubles each. */
final class PackedTemplates {
  private static final byte VERSION = 1;

  private PackedTemplates() {}

  static byte[] pack(List<Template> templates) {
    ByteBuffer bytes = ByteBuffer.allocate(1 + 4 * Double.BYTES * templates.size()).put(VERSION);
    templates.forEach(
        t ->
            bytes
                .putDouble(t.psi0())
                .putDouble(t.psi3())
                .putDouble(t.beta())
                .putDouble(t.cutoffHz()));
    return bytes.array();
  }

  static List<Template> unpack(byte[] packed) {
    ByteBuffer bytes = ByteBuffer.wrap(packed);
    if (bytes.get() != VERSION) {
      throw new BadInputException(
          "the saved bank has version " + packed[0] + ", which needs a newer Chirpstream");
    }
    List<Template> templates = new ArrayList<>();
    while (bytes.hasRemaining()) {
      templates.add(
          new Template(bytes.getDouble(), bytes.getDouble(), bytes.getDouble(), bytes.getDouble()));
    }
    return templates;
  }
}
