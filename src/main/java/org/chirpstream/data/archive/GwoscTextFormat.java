package org.chirpstream.data.archive;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Unzipped;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/** GWOSC's text files, plain or gzipped: a header of comments, then one sample a line. */
final class GwoscTextFormat implements ArchiveFormat {
  static final String NAME = "GWOSC text";

  private static final Pattern DETECTOR = Pattern.compile("(?i)#.*strain.* for ([A-Z]\\d)\\b");
  private static final Pattern RATE = Pattern.compile("(?i)#.* (\\d{1,9}) samples per second");
  private static final Pattern SPAN =
      Pattern.compile("(?i)#.*starting GPS (\\d{1,10}) duration (\\d{1,7})\\b");
  private static final int HEADER_BYTES = 2048;
  private static final int LONGEST_LINE = 512;

  @Override
  public @Nullable Contents scan(Path file, byte[] start, boolean checkAll) throws IOException {

    String header;
    try (InputStream in = Unzipped.open(file)) {
      header = new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1);
    }
    Matcher detector = DETECTOR.matcher(header);
    Matcher rate = RATE.matcher(header);
    Matcher span = SPAN.matcher(header);
    if (!rate.find()) {
      return null;
    }
    if (!detector.find() || !span.find()) {
      throw new BadInputException(
          "its header lacks GWOSC's '# … strain … for H1' or '# starting GPS … duration …'");
    }
    int rateHz = Integer.parseInt(rate.group(1));
    StrainFrame.requireSupportedRate(rateHz);
    long startNanos = Gps.parse(span.group(1));
    long seconds = Long.parseLong(span.group(2));
    String channel = detector.group(1).toUpperCase(Locale.ROOT) + ChannelChoice.UNNAMED;
    Segment time = new Segment(startNanos, startNanos + seconds * Gps.SECOND);
    Recording.Opener opener = () -> new Lines(Unzipped.open(file), seconds * rateHz);
    return new Contents(
        NAME,
        List.of(new Recording(channel, time, rateHz, true, Recording.Quality.UNKNOWN, opener)));
  }

  /** Reads by itself, since a library reader would hold a line of any length. */
  private static final class Lines implements Recording.Samples {
    private static final int MOST_EMPTY_LINES = 1000;

    private final InputStream in;
    private final long total;
    private final byte[] buffer = new byte[1 << 16];
    private final byte[] line = new byte[LONGEST_LINE];
    private int at;
    private int filled;
    private long lineNumber;
    private long position;

    Lines(InputStream in, long total) {
      this.in = in;
      this.total = total;
    }

    @Override
    public double[] read(long first, int count) throws IOException {
      double[] samples = new double[count];
      for (; position < first + count; position++) {
        String text = nextValue();
        if (text == null) {
          throw new BadInputException("cut short, at " + position + " of " + total + " samples");
        }
        if (position >= first) {
          samples[(int) (position - first)] = parse(text);
        }
      }
      if (position == total && nextValue() != null) {
        throw new BadInputException(
            "it has more than the " + total + " samples that its header declares");
      }
      return samples;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }

    private double parse(String text) {
      try {
        // Jackson's parser is several times faster than Java's, and as exact.
        return text.length() <= 4 && text.matches("(?i)[-+]?(nan|inf)")
            ? Double.NaN
            : NumberInput.parseDouble(text, true);
      } catch (NumberFormatException e) {
        throw new BadInputException("line " + lineNumber + " is not one number", e);
      }
    }

    private @Nullable String nextValue() throws IOException {
      for (int empty = 0; empty < MOST_EMPTY_LINES; empty++) {
        int length = readLine();
        if (length < 0) {
          return null;
        }
        String text = new String(line, 0, length, StandardCharsets.UTF_8).strip();
        if (!text.isEmpty() && !text.startsWith("#") && !text.startsWith("\uFEFF#")) {
          return text;
        }
      }
      throw new BadInputException(
          "over " + MOST_EMPTY_LINES + " lines in a row hold no sample, at line " + lineNumber);
    }

    /** Its length, or -1 at the file's end. */
    private int readLine() throws IOException {
      lineNumber++;
      for (int length = 0; length < line.length; length++) {
        if (at == filled) {
          at = 0;
          filled = Math.max(0, in.read(buffer));
        }
        if (filled == 0) {
          return length == 0 ? -1 : length;
        }
        line[length] = buffer[at++];
        if (line[length] == '\n') {
          return length;
        }
      }
      throw new BadInputException(
          "line " + lineNumber + " is over " + LONGEST_LINE + " bytes long");
    }
  }
}
