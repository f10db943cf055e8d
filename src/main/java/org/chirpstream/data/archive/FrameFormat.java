package org.chirpstream.data.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chirpstream.astro.Gps;
import org.chirpstream.data.gwf.FrameFile;
import org.chirpstream.data.gwf.FrameSeries;
import org.chirpstream.data.gwf.SeriesReader;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/**
 * Frame files, each channel with the state that its detector has in the same frame.
 *
 * @param namedStates the user's choice of state channel, for some detectors
 */
record FrameFormat(List<String> namedStates) implements ArchiveFormat {
  private static final Pattern GWOSC_MASK = Pattern.compile("(?i).*[-_](DQ|INJ)MASK");
  private static final Pattern STATE_VECTOR =
      Pattern.compile(
          "(?i).*(CALIB_STATE_VECTOR\\w*|DQ_ANALYSIS_STATE_VECTOR|SV_STATE_VECTOR|DET-DQ_STATE_VECTOR|DER_DATA_QUALITY)");
  private static final Pattern NAMED_BIT = Pattern.compile("(\\d{1,2}):(\\w+)");
  private static final int MAX_STATE_SAMPLES = 1 << 22;
  private static final int SKIP_SAMPLES = 1 << 16;

  @Override
  public @Nullable Contents scan(Path file, byte[] start, boolean checkAll) throws IOException {
    if (!FrameFile.hasSignature(start)) {
      return null;
    }
    FrameFile frames = FrameFile.list(file, checkAll);
    Map<String, List<FrameSeries>> states =
        frames.series().stream()
            .filter(one -> one.isReal() && isState(one.name()))
            .collect(Collectors.groupingBy(FrameFormat::detectorAndStart));
    List<Recording> recordings = new ArrayList<>();
    for (FrameSeries series : frames.series()) {
      List<FrameSeries> own = chosen(states.getOrDefault(detectorAndStart(series), List.of()));
      boolean isStrain =
          series.isReal() && Recording.soundsLikeStrain(series.name(), series.rateHz());
      Recording.Opener opener = () -> new Open(file, series, own);
      recordings.add(
          new Recording(
              series.name(), series.span(), series.rateHz(), isStrain, qualityOf(own), opener));
    }
    String caveat = frames.version() == 9 ? " (unverified)" : "";
    return new Contents("frames, version " + frames.version() + caveat, recordings);
  }

  private boolean isState(String channel) {
    List<String> named =
        namedStates.stream().filter(name -> name.regionMatches(true, 0, channel, 0, 3)).toList();
    return named.isEmpty()
        ? GWOSC_MASK.matcher(channel).matches() || STATE_VECTOR.matcher(channel).matches()
        : named.stream().anyMatch(channel::equalsIgnoreCase);
  }

  /** GWOSC's masks, or else one state vector: of several, the plainest name is the main one. */
  private static List<FrameSeries> chosen(List<FrameSeries> candidates) {
    List<FrameSeries> masks = candidates.stream().filter(FrameFormat::isMask).toList();
    return masks.isEmpty()
        ? candidates.stream().min(Comparator.comparing(FrameSeries::name)).stream().toList()
        : masks;
  }

  private static boolean isMask(FrameSeries state) {
    return GWOSC_MASK.matcher(state.name()).matches();
  }

  private static Recording.Quality qualityOf(List<FrameSeries> states) {
    return new Recording.Quality(
        states.stream().map(FrameSeries::name).collect(Collectors.toSet()),
        states.stream().allMatch(FrameFormat::isMask)
            ? GwoscBits.absentFrom(states.stream().map(FrameFormat::bitsOf).toList())
            : Set.of());
  }

  /** GWOSC names the bits in the vector's unit, as in "0:DATA 1:CBC_CAT1". */
  private static GwoscBits bitsOf(FrameSeries mask) {
    Map<Integer, String> names = new HashMap<>();
    for (Matcher bit = NAMED_BIT.matcher(mask.unit()); bit.find(); ) {
      names.put(Integer.parseInt(bit.group(1)), bit.group(2));
    }
    names.keySet().removeIf(bit -> bit >= Integer.SIZE);
    return names.isEmpty()
        ? GwoscBits.usual(mask.name().toUpperCase(Locale.ROOT).endsWith("INJMASK"))
        : new GwoscBits(names);
  }

  private static String detectorAndStart(FrameSeries series) {
    return series.name().split(":", 2)[0] + series.startNanos();
  }

  /** One state channel, its bits in the order of our scheme. */
  private record Words(FrameSeries series, int[] words) {
    static Words read(Path file, FrameSeries series, StateScheme scheme) throws IOException {
      if (series.samples() > MAX_STATE_SAMPLES) {
        throw new BadInputException(
            series.name() + " is over the limit of 2^22 state samples a frame");
      }
      try (SeriesReader reader = new SeriesReader(file, series)) {
        IntStream words =
            Arrays.stream(reader.read((int) series.samples()))
                .mapToInt(value -> series.valid() ? (int) (long) value : 0);
        return new Words(
            series,
            (scheme == StateScheme.GWOSC ? words.map(bitsOf(series)::translate) : words).toArray());
      }
    }

    /** A bit is set only if it is throughout the slot; past the channel's end none is. */
    int at(long gpsNanos) {
      double first = Gps.seconds(gpsNanos - series.startNanos()) * series.rateHz();
      int word = ~0;
      for (int n = Math.max(0, (int) (first + 1e-6));
          word != 0 && n < first + series.rateHz() / StrainFrame.SLOTS_PER_SECOND - 1e-6;
          n++) {
        word &= n < words.length ? words[n] : 0;
      }
      return word;
    }
  }

  private static final class Open implements Recording.Samples {
    private final boolean valid;
    private final StateScheme scheme;
    private final List<Words> states = new ArrayList<>();
    private final SeriesReader reader;
    private long position;

    Open(Path file, FrameSeries series, List<FrameSeries> chosen) throws IOException {
      valid = series.valid();
      scheme =
          chosen.isEmpty()
              ? StateScheme.NONE
              : isMask(chosen.get(0)) ? StateScheme.GWOSC : StateScheme.STATE_VECTOR;
      for (FrameSeries state : chosen) {
        states.add(Words.read(file, state, scheme));
      }
      reader = new SeriesReader(file, series);
    }

    @Override
    public double[] read(long first, int count) {
      while (position < first) {
        position += reader.read((int) Math.min(SKIP_SAMPLES, first - position)).length;
      }
      position += count;
      double[] samples = reader.read(count);
      if (!valid) {
        Arrays.fill(samples, Double.NaN);
      }
      return samples;
    }

    @Override
    public StateScheme scheme() {
      return scheme;
    }

    @Override
    public int stateAt(long gpsNanos) {
      return states.stream().mapToInt(words -> words.at(gpsNanos)).reduce(~0, (a, b) -> a & b);
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
