package org.chirpstream.data.archive;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.HdfSeries;
import org.chirpstream.strain.StateScheme;
import org.jspecify.annotations.Nullable;

/**
 * HDF5 files: those of the Gravitational Wave Open Science Center, and those that GWpy and PyCBC
 * write.
 */
final class Hdf5Format implements ArchiveFormat {
  private static final long SIGNATURE = 0x89_48_44_46_0d_0a_1a_0aL;

  @Override
  public @Nullable Contents scan(Path file, byte[] start, boolean checkAll) throws IOException {
    if (!hasSignature(file)) {
      return null;
    }
    long bytes = Files.size(file);
    try (HdfFile hdf = new HdfFile(file)) {
      long declared = hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
      if (bytes < declared) {
        throw new BadInputException("cut short, at " + bytes + " of " + declared + " bytes");
      }
      GwoscLayout layout = GwoscLayout.of(hdf);
      if (layout != null) {

        String channel = layout.detectorName() + ChannelChoice.UNNAMED;
        Segment span = layout.span();
        var quality = new Recording.Quality(Set.of(), GwoscMasks.read(hdf, span).absentBits());
        Recording.Opener opener = () -> open(file, GwoscLayout.STRAIN, span);
        Recording strain = new Recording(channel, span, layout.rateHz(), true, quality, opener);
        return new Contents("GWOSC HDF5", List.of(strain));
      }
      List<Dataset> rows = HdfSeries.in(hdf).stream().filter(Hdf5Format::isTimeSeries).toList();
      return rows.isEmpty()
          ? null
          : new Contents(
              isPyCbc(rows.get(0)) ? "PyCBC HDF5" : "GWpy HDF5",
              rows.stream().map(row -> series(file, row)).toList());
    }
  }

  private static boolean isTimeSeries(Dataset row) {
    boolean isGwpy = row.getAttribute("x0") != null && row.getAttribute("dx") != null;
    return !HdfSeries.isSpectrum(row) && (isPyCbc(row) || isGwpy);
  }

  private static boolean isPyCbc(Dataset row) {
    return row.getAttribute("delta_t") != null && row.getAttribute("start_time") != null;
  }

  private static Recording series(Path file, Dataset row) {
    String path = row.getPath();
    // PyCBC's series have no name, but may lie in their detector's group.
    List<Detector> groups = Detector.namedIn(path);
    String name =
        isPyCbc(row)
            ? (groups.size() == 1 ? groups.get(0) + ChannelChoice.UNNAMED : "Strain")
            : HdfSeries.text(row, "name").orElse(row.getName().replaceAll("\\p{Cntrl}", " "));
    double startSeconds = HdfSeries.number(row, "x0", "start_time").orElse(Double.NaN);
    double stepSeconds = HdfSeries.number(row, "dx", "delta_t").orElse(Double.NaN);
    if (!(stepSeconds > 0
        && Math.abs(startSeconds) + stepSeconds * row.getSize() < Gps.seconds(Gps.LATEST_NANOS))) {
      throw new BadInputException(name + " has no usable start and spacing");
    }
    BigDecimal exactNanos = new BigDecimal(startSeconds).movePointRight(9);
    long startNanos = exactNanos.setScale(0, RoundingMode.HALF_EVEN).longValueExact();
    double rateHz = 1 / stepSeconds;
    return new Recording(
        name,
        new Segment(startNanos, startNanos + Gps.nanos(row.getSize() / rateHz)),
        rateHz,
        row.getDataType() instanceof FloatingPoint && Recording.soundsLikeStrain(name, rateHz),
        Recording.Quality.UNKNOWN,
        () -> open(file, path, null));
  }

  /** {@code masked} is the span of GWOSC's masks, where there are any. */
  private static Recording.Samples open(Path file, String path, @Nullable Segment masked) {
    HdfFile hdf = new HdfFile(file);
    try {
      Dataset dataset = hdf.getDatasetByPath(path);
      Hdf5Samples.requireReadable(dataset);
      return new Open(
          hdf,
          new Hdf5Samples(dataset),
          masked == null ? 0 : masked.startNanos(),
          masked == null ? new int[0] : GwoscMasks.read(hdf, masked).words());
    } catch (RuntimeException e) {
      hdf.close();
      throw e;
    }
  }

  private record Open(HdfFile hdf, Hdf5Samples samples, long startNanos, int[] words)
      implements Recording.Samples {
    @Override
    public double[] read(long first, int count) {
      return samples.read((int) first, count);
    }

    @Override
    public StateScheme scheme() {
      return words.length == 0 ? StateScheme.NONE : StateScheme.GWOSC;
    }

    @Override
    public int stateAt(long gpsNanos) {
      return words[(int) ((gpsNanos - startNanos) / Gps.SECOND)];
    }

    @Override
    public void close() {
      hdf.close();
    }
  }

  /** The signature opens the file, or follows a user block of 512, 1024, 2048… bytes. */
  private static boolean hasSignature(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer word = ByteBuffer.allocate(Long.BYTES);
      for (long at = 0; channel.read(word.clear(), at) == Long.BYTES; at = Math.max(512, 2 * at)) {
        if (word.getLong(0) == SIGNATURE) {
          return true;
        }
      }
      return false;
    }
  }
}
