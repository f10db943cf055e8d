package org.chirpstream.archive;

import io.jhdf.HdfFile;
import java.nio.file.Path;
import java.util.Arrays;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/** A part of one GWOSC HDF5 file, a second at a time. */
final class GwoscSource implements StrainSource {
  private final Path file;
  private final HdfFile hdf;
  private final GwoscLayout layout;
  private final Segment part;
  private final Detector detector;
  private final Hdf5Samples samples;
  private final int[] words;
  private long positionNanos;

  private GwoscSource(Path file, HdfFile hdf, GwoscLayout layout, Segment part) {
    this.file = file;
    this.hdf = hdf;
    this.layout = layout;
    this.part = part;
    detector = Detector.parse(layout.detectorName());
    samples = new Hdf5Samples(hdf.getDatasetByPath(GwoscLayout.STRAIN));
    words = GwoscMasks.read(hdf, layout.span());
    positionNanos = part.startNanos();
  }

  static GwoscSource open(Path file, GwoscLayout layout, Segment part) {
    HdfFile hdf = null;
    try {
      hdf = new HdfFile(file);
      return new GwoscSource(file, hdf, layout, part);
    } catch (RuntimeException e) {
      if (hdf != null) {
        hdf.close();
      }
      throw GwoscHdf5Format.blame(file, e);
    }
  }

  @Override
  public Detector detector() {
    return detector;
  }

  @Override
  public Segment span() {
    return part;
  }

  @Override
  public @Nullable StrainFrame next() {
    if (positionNanos == part.endNanos()) {
      return null;
    }
    StrainFrame second;
    try {
      second = second((int) ((positionNanos - layout.span().startNanos()) / Gps.SECOND));
    } catch (RuntimeException e) {
      throw GwoscHdf5Format.blame(file, e);
    }
    StrainFrame frame = second.slice(positionNanos, Math.min(second.endNanos(), part.endNanos()));
    positionNanos = frame.endNanos();
    return frame;
  }

  private StrainFrame second(int index) {
    long startNanos = layout.span().startNanos() + index * Gps.SECOND;
    if ((words[index] & GwoscMasks.DATA) != 0) {
      double[] strain = samples.read(index * layout.rateHz(), layout.rateHz());
      if (Arrays.stream(strain).allMatch(Double::isFinite)) {
        int[] state = new int[StrainFrame.SLOTS_PER_SECOND];
        Arrays.fill(state, words[index]);
        return new StrainFrame(
            detector, startNanos, Gps.SECOND, layout.rateHz(), strain, StateScheme.GWOSC, state);
      }
    }
    return StrainFrame.gap(detector, startNanos, startNanos + Gps.SECOND);
  }

  @Override
  public void close() {
    hdf.close();
  }
}
