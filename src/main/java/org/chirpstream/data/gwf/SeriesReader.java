package org.chirpstream.data.gwf;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.BitSet;
import org.chirpstream.input.BadInputException;

/** Reads one series from its start, after checking its checksum. */
public final class SeriesReader implements AutoCloseable {
  /** By FrVect.type; 0 for complex numbers and strings. */
  private static final int[] WORD_BYTES = {1, 2, 8, 4, 4, 8, 0, 0, 0, 2, 4, 8, 1};

  private static final int MAX_MASK_ENTRIES = 1 << 27;

  private final FrameSeries series;
  private final FileChannel file;
  private final WordReader words;
  private final BitSet invalid = new BitSet();
  private final long samplesPerMaskEntry;
  private long position;

  public SeriesReader(Path path, FrameSeries series) throws IOException {
    this.series = series;
    FrameSeries.Storage storage = series.storage();
    file = FileChannel.open(path);
    try {
      if (!series.isReal()) {
        throw new BadInputException(series.name() + " does not hold real numbers");
      }
      FrameSeries.Checksum checksum = storage.checksum();
      if (checksum != null && cursor(checksum.bytes()).checksum() != checksum.value()) {
        throw new BadInputException("the checksum of " + series.name() + " fails");
      }
      samplesPerMaskEntry = storage.mask() == null ? Long.MAX_VALUE : readMask(storage.mask());
      words = open(storage.data(), wordBytes(storage.type()));
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  static int wordBytes(int type) {
    return type >= 0 && type < WORD_BYTES.length ? WORD_BYTES[type] : 0;
  }

  /**
   * The next samples; NaN where the frame marks them invalid. Integers over 2^53 lose their low
   * bits.
   */
  public double[] read(int count) {
    double[] samples = new double[count];
    int type = series.storage().type();
    try {
      for (int n = 0; n < count; n++, position++) {
        double value = value(words.next(), type);
        boolean masked = !invalid.isEmpty() && invalid.get((int) (position / samplesPerMaskEntry));
        samples[n] = masked ? Double.NaN : value;
      }
      if (position == series.samples()) {
        words.finish();
      }
    } catch (IOException e) {
      throw new BadInputException(
          "the samples of " + series.name() + " are damaged: " + e.getMessage(), e);
    }
    return samples;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      words.close();
    }
  }

  private static double value(long word, int type) {
    return switch (type) {
      case 0 -> (byte) word;
      case 1 -> (short) word;
      case 2 -> Double.longBitsToDouble(word);
      case 3 -> Float.intBitsToFloat((int) word);
      case 4 -> (int) word;
      case 9 -> word & 0xffff;
      case 10 -> word & 0xffff_ffffL;
      case 11 -> word >= 0 ? word : word + 0x1p64;
      case 12 -> word & 0xff;
      default -> word;
    };
  }

  private long readMask(FrameSeries.Block mask) throws IOException {
    if (mask.count() < 1
        || mask.count() > MAX_MASK_ENTRIES
        || series.samples() % mask.count() != 0) {
      throw new BadInputException(
          "the validity mask of " + series.name() + " does not divide its samples");
    }
    try (WordReader entries = open(mask, 1)) {
      for (int entry = 0; entry < mask.count(); entry++) {
        invalid.set(entry, (byte) entries.next() != 0);
      }
    }
    return series.samples() / mask.count();
  }

  private WordReader open(FrameSeries.Block block, int wordBytes) throws IOException {
    Encoding encoding = Encoding.of(series.storage().version(), block.compression());
    return new WordReader(cursor(block.bytes()), encoding, wordBytes);
  }

  private Cursor cursor(Structure.Extent bytes) {
    return new Cursor(file, ByteOrder.BIG_ENDIAN, bytes.from(), bytes.to());
  }
}
