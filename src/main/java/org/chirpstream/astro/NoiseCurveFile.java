package org.chirpstream.astro;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.FileKind;
import org.chirpstream.input.HdfSeries;
import org.chirpstream.input.LigoLw;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Text;

/** A noise curve from text, a LIGO_LW document, or PyCBC's or GWpy's HDF5. */
final class NoiseCurveFile {
  private static final int MAX_HDF_VALUES = 10_000_000;

  private static final Set<FileKind> KINDS =
      EnumSet.of(
          FileKind.TEXT_SPECTRUM,
          FileKind.XML_SPECTRUM,
          FileKind.HDF_SPECTRUM,
          FileKind.XML,
          FileKind.HDF);

  private NoiseCurveFile() {}

  static NoiseCurve read(Path file, NoiseCurves.Request request, Consumer<String> notices) {
    return FileKind.reading(file, "a noise curve", KINDS, () -> parse(file, request, notices));
  }

  private static NoiseCurve parse(
      Path file, NoiseCurves.Request request, Consumer<String> notices) {
    FileKind kind = FileKind.atAGlance(file).orElse(FileKind.TEXT_SPECTRUM);
    List<SpectrumColumn> text =
        kind == FileKind.HDF || kind == FileKind.XML
            ? List.of()
            : SpectrumText.read(file, request.isAsd(), notices);
    try {
      if (kind == FileKind.TEXT_SEGMENTS) {
        throw new BadInputException("its frequencies are GPS times");
      }
      List<SpectrumColumn> all =
          kind == FileKind.HDF ? ofHdf(file) : kind == FileKind.XML ? ofXml(file) : text;
      return combine(all, request, notice -> notices.accept(file + ": " + notice));
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private static NoiseCurve combine(
      List<SpectrumColumn> all, NoiseCurves.Request request, Consumer<String> notices) {
    List<String> names = all.stream().map(SpectrumColumn::label).toList();
    String labels = Text.join(", ", names.subList(0, Math.min(10, names.size())), Lines::quoted);
    if (all.isEmpty()) {
      throw new BadInputException("needs at least two rows of frequency and density");
    }
    if (all.size() == 1) {
      return all.get(0).curve(request, notices);
    }
    // Only HDF5, whose labels are paths, holds a detector's spectra of several times.
    long distinct =
        names.stream()
            .map(name -> name.startsWith("/") ? name : Detector.namedIn(name).toString())
            .distinct()
            .count();
    if (distinct < all.size()
        || !names.stream().allMatch(name -> Detector.namedIn(name).size() == 1)) {
      throw new BadInputException(
          "it holds several densities, " + labels + "; keep one, or name each by its detector");
    }
    List<Detector> wanted = request.detectors();
    List<NoiseCurve> curves =
        all.stream()
            .filter(one -> wanted.isEmpty() || wanted.containsAll(Detector.namedIn(one.label())))
            .map(one -> one.curve(request, notices))
            .toList();
    if (curves.isEmpty()) {
      throw new BadInputException("it has no spectrum of " + wanted + ", only " + labels);
    }
    if (curves.size() > 1 && wanted.isEmpty()) {
      notices.accept("using the harmonic mean of " + labels + "; --channel chooses a detector");
    }
    return NoiseCurves.harmonicMean(curves);
  }

  private static List<SpectrumColumn> ofXml(Path file) {
    List<LigoLw.Spectrum> spectra = new ArrayList<>();
    LigoLw.read(file, Map.of(), spectra::add);
    return spectra.stream()
        .map(s -> SpectrumColumn.evenlySpaced(s.instrument(), s.firstHz(), s.stepHz(), s.values()))
        .toList();
  }

  private static List<SpectrumColumn> ofHdf(Path file) {
    try (HdfFile hdf = new HdfFile(file)) {
      List<Dataset> rows = HdfSeries.in(hdf).stream().filter(HdfSeries::isSpectrum).toList();
      if (rows.stream().mapToDouble(Dataset::getSize).sum() > MAX_HDF_VALUES) {
        throw new BadInputException(
            "its spectra are over the limit of " + MAX_HDF_VALUES + " values");
      }
      // PyCBC's workflows scale strain by this, so that it fits in 32 bits.
      double scale = HdfSeries.number(hdf, "dynamic_range_factor").orElse(1.0);
      return rows.stream().map(row -> ofHdf(row, scale * scale)).toList();
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new BadInputException("damaged or unreadable: " + e.getMessage(), e);
    }
  }

  private static SpectrumColumn ofHdf(Dataset row, double unit) {
    Object data = row.getData();
    if (!(data instanceof double[] || data instanceof float[])) {
      throw new BadInputException("its spectrum is not one row of real numbers");
    }
    double[] values = new double[Array.getLength(data)];
    Arrays.setAll(values, k -> Array.getDouble(data, k) / unit);
    double firstHz = HdfSeries.number(row, "f0", "x0").orElse(0.0);
    double stepHz = HdfSeries.number(row, "delta_f", "df", "dx").orElse(Double.NaN);
    return SpectrumColumn.evenlySpaced(row.getPath(), firstHz, stepHz, values);
  }
}
