package org.chirpstream.data.gwf;

import java.nio.ByteOrder;
import java.util.Map;
import org.chirpstream.input.BadInputException;

/** How a vector's bytes are packed. The numbers that name the schemes change in version 9. */
record Encoding(Packing packing, boolean differences, ByteOrder order) {
  enum Packing {
    RAW,
    ZLIB,
    ZSTD,
    ZERO_SUPPRESSED
  }

  static Encoding of(int version, long code) {
    long littleEndianBit = version < 9 ? 0x100 : 0x8000;
    ByteOrder order =
        (code & littleEndianBit) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Encoding raw = new Encoding(Packing.RAW, false, order);
    Encoding zlib = new Encoding(Packing.ZLIB, false, order);
    Encoding zlibDiff = new Encoding(Packing.ZLIB, true, order);
    Encoding suppressed = new Encoding(Packing.ZERO_SUPPRESSED, true, order);
    Encoding zstd = new Encoding(Packing.ZSTD, false, order);
    Encoding zstdDiff = new Encoding(Packing.ZSTD, true, order);
    Map<Long, Encoding> known =
        version < 9
            ? Map.of(
                0L, raw, 1L, zlib, 3L, zlibDiff, 5L, suppressed, 8L, suppressed, 10L, suppressed)
            : Map.of(0L, raw, 1L, suppressed, 2L, zlib, 4L, zlibDiff, 8L, zstd, 16L, zstdDiff);
    Encoding encoding = known.get(code & ~littleEndianBit);
    if (encoding == null) {
      throw new BadInputException(
          "compression scheme " + code + " is not one of frame version " + version);
    }
    return encoding;
  }
}
