package org.chirpstream.data.gwf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import org.apache.commons.lang3.StringUtils;
import org.chirpstream.input.BadInputException;

/** Buffered reading of a file at any position, never past a limit. */
final class Cursor extends InputStream {
  private final FileChannel file;
  private final ByteBuffer buffer;
  private long bufferStart;
  private long position;
  private long limit;

  Cursor(FileChannel file, ByteOrder order, long from, long to) {
    this.file = file;
    buffer =
        ByteBuffer.allocate((int) Math.max(Long.BYTES, Math.min(1 << 16, to - from)))
            .order(order)
            .limit(0);
    moveTo(from, to);
  }

  void moveTo(long from, long to) {
    position = from;
    limit = to;
  }

  long position() {
    return position;
  }

  long remaining() {
    return limit - position;
  }

  /** An unsigned integer of 1, 2, 4 or 8 bytes. */
  long word(int bytes) throws IOException {
    int at = load(bytes);
    position += bytes;
    return switch (bytes) {
      case 1 -> Byte.toUnsignedLong(buffer.get(at));
      case 2 -> Short.toUnsignedLong(buffer.getShort(at));
      case 4 -> Integer.toUnsignedLong(buffer.getInt(at));
      default -> buffer.getLong(at);
    };
  }

  String string() throws IOException {
    int length = (int) word(2);
    require(length);
    String text = new String(readNBytes(length), StandardCharsets.ISO_8859_1);
    // Names are printed, and must not steer a terminal.
    return StringUtils.substringBefore(text, "\0").replaceAll("[\\x00-\\x1f\\x7f-\\x9f]", " ");
  }

  void pass(long bytes) {
    require(bytes);
    position += bytes;
  }

  /** Of everything from here to the limit. */
  long checksum() throws IOException {
    Cksum sum = new Cksum();
    while (remaining() > 0) {
      int at = load(1);
      int count = (int) Math.min(buffer.limit() - at, remaining());
      sum.update(buffer.array(), at, at + count);
      position += count;
    }
    return sum.value();
  }

  @Override
  public int read() throws IOException {
    return remaining() > 0 ? (int) word(1) : -1;
  }

  @Override
  public int read(byte[] into, int from, int most) throws IOException {
    if (most == 0 || remaining() <= 0) {
      return most == 0 ? 0 : -1;
    }
    int at = load(1);
    int count = (int) Math.min(Math.min(most, buffer.limit() - at), remaining());
    buffer.get(at, into, from, count);
    position += count;
    return count;
  }

  private void require(long bytes) {
    if (bytes < 0 || bytes > remaining()) {
      throw new BadInputException(
          "damaged: a field at byte " + position + " runs past the end of its structure");
    }
  }

  /** Returns where in the buffer the position is. */
  private int load(int bytes) throws IOException {
    require(bytes);
    if (position < bufferStart || position + bytes > bufferStart + buffer.limit()) {
      bufferStart = position;
      buffer.clear();
      while (buffer.position() < bytes) {
        if (file.read(buffer, bufferStart + buffer.position()) < 0) {
          buffer.limit(0);
          throw new BadInputException("cut short while it was being read");
        }
      }
      buffer.flip();
    }
    return (int) (position - bufferStart);
  }
}
