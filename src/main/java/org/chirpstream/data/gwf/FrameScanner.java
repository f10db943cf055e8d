package org.chirpstream.data.gwf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Walks a file's structures, learning their layouts from the dictionary that is scattered among
 * them.
 */
final class FrameScanner {
  private static final int FILE_HEADER_BYTES = 40;
  private static final int STRUCTURE_HEADER_BYTES = 14;
  private static final int CHECKSUM_BYTES = 4;
  private static final int MAX_FIELDS = 512;
  private static final int MAX_SERIES = 2_000_000;

  // The only two classes whose numbers and layouts are fixed.
  private static final int DESCRIBES_STRUCTURE = 1;
  private static final int DESCRIBES_FIELD = 2;

  private record Layout(String kind, List<Structure.Field> fields) {}

  private final int version;
  private final boolean hasFileChecksum;
  private final long size;
  private final Cursor in;
  private final Map<Long, Layout> dictionary = new HashMap<>();
  private final List<Segment> frames = new ArrayList<>();
  private final List<FrameSeries> series = new ArrayList<>();
  private @Nullable Layout describing;
  private @Nullable FrameContents frame;
  private boolean hasUncheckedPart;

  FrameScanner(FileChannel file) throws IOException {
    size = file.size();
    if (size < FILE_HEADER_BYTES) {
      throw cutShort();
    }
    byte[] header = new Cursor(file, ByteOrder.BIG_ENDIAN, 0, size).readNBytes(FILE_HEADER_BYTES);
    version = header[5];
    if (version != 6 && version != 8 && version != 9) {
      throw new BadInputException("frame version " + version + " cannot be read; 6, 8 and 9 can");
    }
    hasFileChecksum = version > 6 && header[39] == 1;
    ByteOrder order = header[12] == 0x34 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    if (ByteBuffer.wrap(header).order(order).getInt(14) != 0x12345678) {
      throw new BadInputException("damaged: its header gives no byte order");
    }
    in = new Cursor(file, order, FILE_HEADER_BYTES, size);
  }

  FrameFile scan(boolean checkAll) throws IOException {
    for (long start = FILE_HEADER_BYTES; ; ) {
      in.moveTo(start, size);
      if (in.remaining() < STRUCTURE_HEADER_BYTES) {
        throw cutShort();
      }
      long length = in.word(8);
      boolean checked = version > 6 && in.word(1) == 1;
      long classNumber = in.word(version > 6 ? 1 : 2);
      long address = Structure.address(classNumber, in.word(4));
      if (length < 0 || length > size - start) {
        throw cutShort();
      }
      if (length < STRUCTURE_HEADER_BYTES + (checked ? 2 * CHECKSUM_BYTES : 0)) {
        throw new BadInputException("damaged: the structure at byte " + start + " is too short");
      }
      hasUncheckedPart |= !checked;
      Layout layout = dictionary.getOrDefault(classNumber, new Layout("", List.of()));
      boolean last = layout.kind().equals("FrEndOfFile");
      FrameSeries.Checksum checksum =
          checked ? checksumBefore(start, start + length - (last ? 2 : 1) * CHECKSUM_BYTES) : null;
      if (checksum != null && !layout.kind().equals("FrVect")) {
        verify(checksum, "the structure at byte " + start);
      }
      in.moveTo(start + STRUCTURE_HEADER_BYTES, start + length);
      if (last) {
        return finish(new Structure(layout.kind(), layout.fields(), in), start + length, checkAll);
      }
      read(classNumber, address, layout, checksum);
      start += length;
    }
  }

  private void read(
      long classNumber, long address, Layout layout, FrameSeries.@Nullable Checksum checksum)
      throws IOException {
    String kind = layout.kind();
    if (classNumber == DESCRIBES_STRUCTURE) {
      describing = new Layout(in.string(), new ArrayList<>());
      dictionary.put(in.word(2), describing);
    } else if (classNumber == DESCRIBES_FIELD) {
      if (describing == null || describing.fields().size() == MAX_FIELDS) {
        throw new BadInputException(
            "damaged: its dictionary has a field that belongs to no structure, or over "
                + MAX_FIELDS
                + " to one");
      }
      describing.fields().add(new Structure.Field(in.string(), in.string()));
    } else if (kind.isEmpty()) {
      throw new BadInputException("damaged: its dictionary does not describe class " + classNumber);
    } else if (kind.equals("FrameH")) {
      Structure header = new Structure(kind, layout.fields(), in);
      closeFrame();
      frame = new FrameContents(version, header);
    } else if (kind.equals("FrEndOfFrame")) {
      closeFrame();
    } else if (frame != null && kind.equals("FrVect")) {
      frame.addVector(address, new Structure(kind, layout.fields(), in), checksum);
    } else if (frame != null && FrameContents.CHANNEL_KINDS.contains(kind)) {
      frame.addChannel(kind, new Structure(kind, layout.fields(), in));
    }
  }

  private void closeFrame() throws IOException {
    if (frame != null) {
      frames.add(frame.span());
      series.addAll(frame.series(this::verify));
      frame = null;
    }
    if (series.size() + frames.size() > MAX_SERIES) {
      throw new BadInputException("over the limit of " + MAX_SERIES + " vectors a file");
    }
  }

  private FrameFile finish(Structure end, long endPosition, boolean checkAll) throws IOException {
    closeFrame();
    if (endPosition != size) {
      throw new BadInputException("damaged: " + (size - endPosition) + " bytes follow its end");
    }
    if (hasFileChecksum && end.has("chkSumFrHeader") && end.whole("chkSumFrHeader") != 0) {
      Structure.Extent header = new Structure.Extent(0, FILE_HEADER_BYTES);
      verify(new FrameSeries.Checksum(header, end.whole("chkSumFrHeader")), "the header");
    }
    if (hasFileChecksum && (checkAll || hasUncheckedPart)) {
      verify(checksumBefore(0, size - CHECKSUM_BYTES), "the whole file");
    }
    return new FrameFile(version, frames, series);
  }

  /** A checksum follows the bytes that it covers. */
  private FrameSeries.Checksum checksumBefore(long from, long to) throws IOException {
    in.moveTo(to, to + CHECKSUM_BYTES);
    return new FrameSeries.Checksum(new Structure.Extent(from, to), in.word(CHECKSUM_BYTES));
  }

  private void verify(FrameSeries.Checksum checksum, String what) throws IOException {
    in.moveTo(checksum.bytes().from(), checksum.bytes().to());
    if (in.checksum() != checksum.value()) {
      throw new BadInputException("the checksum of " + what + " fails");
    }
  }

  private BadInputException cutShort() {
    return new BadInputException(
        "cut short: it stops after " + size + " bytes, before its end mark");
  }
}
