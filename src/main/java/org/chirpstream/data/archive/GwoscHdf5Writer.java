package org.chirpstream.data.archive;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.LongConsumer;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;

/** Writes strain as HDF5 files in the layout of the Gravitational Wave Open Science Center. */
public final class GwoscHdf5Writer {
  /** A file is put together in memory: this is 32 MiB, or 2048 s at 2048 Hz. */
  private static final int MAX_SAMPLES_PER_FILE = 1 << 22;

  /** The state word's low bits go to DQmask, and the others to Injmask. */
  private static final int QUALITY_BITS = StateScheme.GWOSC_BITS.indexOf("NO_CBC_HW_INJ");

  private static final int NO_DATA = GwoscBits.ALL_GOOD >> QUALITY_BITS << QUALITY_BITS;

  private final Detector detector;
  private final int sampleRateHz;
  private final long startSecond;
  private final double[] strain;
  private final int[] states;

  private GwoscHdf5Writer(Detector detector, int sampleRateHz, long startSecond, int seconds) {
    this.detector = detector;
    this.sampleRateHz = sampleRateHz;
    this.startSecond = startSecond;
    strain = new double[seconds * sampleRateHz];
    states = new int[seconds];
    Arrays.fill(states, GwoscBits.ALL_GOOD);
  }

  /**
   * Reads a source that spans whole seconds to its end, and returns the files, named like
   * H-H1_TAG-752000000-512.hdf5. A file appears only when it is whole, and never replaces another.
   *
   * @param secondsDone told of each file's length
   */
  public static List<Path> write(
      StrainSource source, int sampleRateHz, Path folder, String tag, LongConsumer secondsDone)
      throws IOException {
    if (source.span().startNanos() % Gps.SECOND != 0
        || source.span().endNanos() % Gps.SECOND != 0) {
      throw new IllegalArgumentException(source.span() + " is not on whole seconds");
    }
    List<Path> files = new ArrayList<>();
    long end = source.span().endNanos() / Gps.SECOND;
    int secondsPerFile = MAX_SAMPLES_PER_FILE / sampleRateHz;
    StrainFrame frame = source.next();
    for (long start = source.span().startNanos() / Gps.SECOND;
        start < end;
        start += secondsPerFile) {
      int seconds = (int) Math.min(secondsPerFile, end - start);
      GwoscHdf5Writer file = new GwoscHdf5Writer(source.detector(), sampleRateHz, start, seconds);
      while (frame != null && frame.startNanos() < file.endNanos()) {
        file.take(frame);
        if (frame.endNanos() > file.endNanos()) {
          break; // The rest of this frame opens the next file.
        }
        frame = source.next();
      }
      files.add(file.save(folder, tag));
      secondsDone.accept(seconds);
    }
    return files;
  }

  private long endNanos() {
    return (startSecond + states.length) * Gps.SECOND;
  }

  private void take(StrainFrame whole) {
    if (!whole.isGap()
        && (whole.sampleRateHz() != sampleRateHz || whole.scheme() == StateScheme.STATE_VECTOR)) {
      throw new IllegalArgumentException(
          "a frame of %s Hz and scheme %s does not fit a GWOSC file of %s Hz"
              .formatted(whole.sampleRateHz(), whole.scheme(), sampleRateHz));
    }
    long startNanos = startSecond * Gps.SECOND;
    StrainFrame frame =
        whole.slice(
            Math.max(startNanos, whole.startNanos()), Math.min(endNanos(), whole.endNanos()));
    int firstSlot = (int) ((frame.startNanos() - startNanos) / StrainFrame.SLOT_NANOS);
    int slots = (int) (frame.durationNanos() / StrainFrame.SLOT_NANOS);
    int perSlot = sampleRateHz / StrainFrame.SLOTS_PER_SECOND;
    if (frame.isGap()) {
      Arrays.fill(strain, firstSlot * perSlot, (firstSlot + slots) * perSlot, Double.NaN);
    } else {
      System.arraycopy(frame.samples(), 0, strain, firstSlot * perSlot, slots * perSlot);
    }
    for (int slot = 0; slot < slots; slot++) {
      int word = frame.scheme() == StateScheme.GWOSC ? frame.state()[slot] : GwoscBits.ALL_GOOD;
      states[(firstSlot + slot) / StrainFrame.SLOTS_PER_SECOND] &= frame.isGap() ? NO_DATA : word;
    }
  }

  private Path save(Path folder, String tag) throws IOException {
    String name =
        "%s-%s_%s-%s-%s.hdf5".formatted(observatory(), detector, tag, startSecond, states.length);
    Path partial = folder.resolve("." + UUID.randomUUID() + ".partial");
    partial.toFile().deleteOnExit();
    try {
      try (WritableHdfFile file = HdfFile.write(partial)) {
        putMeta(file.putGroup("meta"));
        putStrain(file.putGroup("strain"));
        WritableGroup quality = file.putGroup("quality");
        putMask(quality.putGroup("simple"), "DQ", 0, QUALITY_BITS);
        putMask(quality.putGroup("injections"), "Inj", QUALITY_BITS, StateScheme.GWOSC_BITS.size());
      }
      return Files.move(partial, folder.resolve(name));
    } catch (HdfException e) {
      throw new IOException(
          name + ": " + Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private void putMeta(WritableGroup meta) {
    meta.putDataset("Description", "Strain time series written by Chirpstream");
    meta.putDataset("DescriptionURL", "https://gwosc.org/");
    meta.putDataset("Detector", detector.name());
    meta.putDataset("Observatory", observatory());
    meta.putDataset("Type", "StrainTimeSeries");
    meta.putDataset("UTCstart", Gps.utc(startSecond * Gps.SECOND).replace(".000Z", ""));
    meta.putDataset("GPSstart", startSecond);
    meta.putDataset("Duration", (long) states.length);
  }

  private void putStrain(WritableGroup group) {
    WritableDataset series = group.putDataset("Strain", strain);
    describe(series, "Strain", strain.length, 1.0 / sampleRateHz);
    series.putAttribute("Yunits", "");
  }

  private void putMask(WritableGroup group, String prefix, int fromBit, int toBit) {
    int[] mask =
        Arrays.stream(states).map(word -> (word & ((1 << toBit) - 1)) >> fromBit).toArray();
    WritableDataset series = group.putDataset(prefix + "mask", mask);
    describe(series, prefix + "mask", mask.length, 1);
    series.putAttribute("Bits", (long) toBit - fromBit);
    List<String> names = StateScheme.GWOSC_BITS.subList(fromBit, toBit);
    group.putDataset(prefix + "Shortnames", names.toArray(String[]::new));
    group.putDataset(
        prefix + "Descriptions",
        names.stream().map(name -> "set while " + name + " holds").toArray(String[]::new));
  }

  private void describe(WritableDataset series, String label, long points, double spacingSeconds) {
    series.putAttribute("Xstart", startSecond);
    series.putAttribute("Xspacing", spacingSeconds);
    series.putAttribute("Npoints", points);
    series.putAttribute("Xunits", "second");
    series.putAttribute("Xlabel", "GPS time");
    series.putAttribute("Ylabel", label);
  }

  private String observatory() {
    return detector.name().substring(0, 1);
  }
}
