package org.chirpstream.data.gwf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one frame's structures, which point at one another by numbers that hold only within it.
 */
final class FrameContents {
  static final Set<String> CHANNEL_KINDS = Set.of("FrProcData", "FrAdcData", "FrSimData");

  /** A day and a half at 16384 Hz. */
  private static final long MAX_SAMPLES = Integer.MAX_VALUE;

  private static final double LONGEST_SECONDS = 1e8;
  private static final int TIME_SERIES = 1;

  private record Stored(Structure fields, FrameSeries.@Nullable Checksum checksum) {}

  private final int version;
  private final Segment span;
  private final List<Structure> channels = new ArrayList<>();
  private final Map<Long, Stored> vectors = new HashMap<>();

  FrameContents(int version, Structure header) {
    this.version = version;
    // The field has no sign, so a time before 0 wraps round.
    long seconds = header.whole("GTimeS");
    long signed = seconds * Gps.SECOND > Gps.LATEST_NANOS ? (int) seconds : seconds;
    long startNanos = time(signed * Gps.SECOND + header.whole("GTimeN"), 0);
    span = new Segment(startNanos, time(startNanos, Math.abs(header.real("dt"))));
  }

  Segment span() {
    return span;
  }

  void addChannel(String kind, Structure channel) {
    // Spectra and other products share FrProcData; old writers leave the type unknown, as 0.
    if (!kind.equals("FrProcData") || channel.whole("type") <= TIME_SERIES) {
      channels.add(channel);
    }
  }

  void addVector(long address, Structure vector, FrameSeries.@Nullable Checksum checksum) {
    vectors.put(address, new Stored(vector, checksum));
  }

  interface Verifier {
    void verify(FrameSeries.Checksum checksum, String what) throws IOException;
  }

  /**
   * A vector's checksum waits for its reader, unless its description is odd enough that none may
   * ever come.
   */
  List<FrameSeries> series(Verifier verifier) throws IOException {
    List<FrameSeries> all = new ArrayList<>();
    for (Structure channel : channels) {
      Stored stored = vectors.get(channel.whole("data"));
      if (stored == null && channel.whole("data") != 0) {
        throw new BadInputException(
            "damaged: the samples of " + channel.text("name") + " are missing");
      }
      if (stored == null) {
        continue;
      }
      Structure vector = stored.fields();
      FrameSeries series =
          vector.whole("nDim") == 1 && vector.real("dx") > 0
              ? describe(channel, vector, stored.checksum())
              : null;
      if (stored.checksum() != null
          && (series == null || !series.isReal() || !series.span().equals(span))) {
        verifier.verify(stored.checksum(), channel.text("name"));
      }
      if (series != null) {
        all.add(series);
      }
    }
    return all;
  }

  private FrameSeries describe(
      Structure channel, Structure vector, FrameSeries.@Nullable Checksum checksum) {
    String name = channel.text("name");
    long samples = vector.whole("nData");
    if (samples < 0 || samples > MAX_SAMPLES) {
      throw new BadInputException(name + " is over the limit of 2^31 - 1 samples a vector");
    }
    long startNanos = time(span.startNanos(), channel.real("timeOffset") + vector.real("startX"));
    double rateHz = 1 / vector.real("dx");
    time(startNanos, samples / rateHz);
    long maskCount = vector.has("nDataValid") ? vector.whole("nDataValid") : 0;
    FrameSeries.Block mask = null;
    if (maskCount != 0) {
      long compression = vector.whole("dataValidCompScheme");
      mask = new FrameSeries.Block(compression, maskCount, vector.bytes("dataValid"));
    }
    FrameSeries.Block data =
        new FrameSeries.Block(vector.whole("compress"), samples, vector.bytes("data"));
    boolean valid = !channel.has("dataValid") || channel.whole("dataValid") == 0;
    String unit = vector.text("unitY");
    var storage =
        new FrameSeries.Storage(version, (int) vector.whole("type"), data, mask, checksum);
    return new FrameSeries(name, startNanos, rateHz, samples, valid, unit, storage);
  }

  private static long time(long gpsNanos, double plusSeconds) {
    long sum = gpsNanos + Gps.nanos(plusSeconds);
    if (!(Math.abs(plusSeconds) < LONGEST_SECONDS)
        || sum < -Gps.nanos(LONGEST_SECONDS)
        || sum > Gps.LATEST_NANOS) {
      throw new BadInputException("damaged: it has a time outside GPS 0 to 4e9");
    }
    return sum;
  }
}
