package org.chirpstream.data.gwf;

import com.github.luben.zstd.ZstdInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;

/** Unpacks a vector's words in order, in constant memory however large it is. */
final class WordReader implements AutoCloseable {
  private final InputStream in;
  private final Encoding encoding;
  private final boolean suppressed;
  private final int wordBytes;
  private final ByteBuffer buffer;
  private long sum;

  // The state of zero suppression: a stream of bits, in blocks of differences of one width.
  private long bits;
  private int bitsLeft;
  private int blockSize;
  private int leftInBlock;
  private int width;

  WordReader(InputStream packed, Encoding encoding, int wordBytes) throws IOException {
    this.encoding = encoding;
    this.wordBytes = wordBytes;
    suppressed = encoding.packing() == Encoding.Packing.ZERO_SUPPRESSED;
    buffer = ByteBuffer.allocate(1 << 14).order(encoding.order()).limit(0);
    in =
        switch (encoding.packing()) {
          case ZLIB -> new InflaterInputStream(packed);
          case ZSTD -> new ZstdInputStream(packed);
          case RAW, ZERO_SUPPRESSED -> packed;
        };
  }

  /** Only the word's own low bits mean anything. */
  long next() throws IOException {
    long word = suppressed ? suppressedDifference() : storedWord();
    sum = encoding.differences() ? sum + word : word;
    return sum;
  }

  /** After the last word: a compressed stream checks its own checksum only at its end. */
  void finish() throws IOException {
    if (!suppressed && (buffer.hasRemaining() || in.read() >= 0)) {
      throw new IOException("more data than it declares");
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private long storedWord() throws IOException {
    if (buffer.remaining() < wordBytes) {
      int count = in.readNBytes(buffer.array(), 0, buffer.capacity());
      if (count == 0) {
        throw new EOFException("less data than it declares");
      }
      // A packed stream may end inside its last word.
      int padded = suppressed ? (count + wordBytes - 1) / wordBytes * wordBytes : count;
      Arrays.fill(buffer.array(), count, padded, (byte) 0);
      buffer.position(0).limit(padded);
      return storedWord();
    }
    return switch (wordBytes) {
      case 1 -> buffer.get();
      case 2 -> buffer.getShort();
      case 4 -> buffer.getInt();
      default -> buffer.getLong();
    };
  }

  private long suppressedDifference() throws IOException {
    if (leftInBlock == 0) {
      blockSize = blockSize == 0 ? (int) takeBits(16) : blockSize;
      if (blockSize == 0) {
        throw new IOException("blocks of no length");
      }
      width = (int) takeBits(Integer.numberOfTrailingZeros(8 * wordBytes)) + 1;
      leftInBlock = blockSize;
    }
    leftInBlock--;
    return width == 1 ? 0 : takeBits(width) - ((1L << (width - 1)) - 1);
  }

  private long takeBits(int count) throws IOException {
    long value = 0;
    for (int have = 0; have < count; ) {
      if (bitsLeft == 0) {
        bits = storedWord();
        bitsLeft = 8 * wordBytes;
      }
      int taken = Math.min(count - have, bitsLeft);
      value |= (bits & -1L >>> (Long.SIZE - taken)) << have;
      bits >>>= taken;
      bitsLeft -= taken;
      have += taken;
    }
    return value;
  }
}
