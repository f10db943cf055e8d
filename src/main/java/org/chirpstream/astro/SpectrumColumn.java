package org.chirpstream.astro;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;

/**
 * One density against frequency, as a file gives it.
 *
 * @param label the column's, dataset's or instrument's name
 */
record SpectrumColumn(String label, double[] hz, double[] values) {
  /** Detectors' lowest ASDs are near 1e-23 and their PSDs near 1e-46: this lies far from both. */
  private static final double BETWEEN_PSD_AND_ASD = 1e-32;

  private static final double ABOVE_ANY_ASD = 1e-14;
  private static final double PYCBC_SCALE = 0x1p138;
  private static final double LEAST = 1e-100;

  static SpectrumColumn evenlySpaced(String label, double firstHz, double stepHz, double[] values) {
    if (!(firstHz >= 0 && stepHz > 1e-9 * firstHz && stepHz < 1e6)) {
      throw new BadInputException(
          "its frequencies start at " + firstHz + " Hz, in steps of " + stepHz);
    }
    double[] hz =
        IntStream.range(0, values.length).mapToDouble(k -> firstHz + k * stepHz).toArray();
    return new SpectrumColumn(label, hz, values);
  }

  /**
   * The curve ends at the nearest unusable rows outside the band, such as the zeros below a
   * cut-off.
   */
  NoiseCurve curve(NoiseCurves.Request request, Consumer<String> notices) {
    int from = 0;
    int to = hz.length;
    for (int row = 0; row < to; row++) {
      if (hz[row] > 0 && values[row] >= LEAST && values[row] < 1 / LEAST) {
        continue;
      }
      if (hz[row] < request.lowHz() || row == from) {
        from = row + 1;
      } else if (hz[row] > request.highHz()) {
        to = row;
      } else {
        throw new BadInputException(
            "the density at %s Hz must be finite and at least 1e-100, got %s"
                .formatted(hz[row], values[row]));
      }
    }
    if (to - from < 2) {
      throw new BadInputException("needs at least two rows of frequency and density");
    }
    double unit = unit(from, to, request, notices);
    return NoiseCurves.tabulated(
        Arrays.copyOfRange(hz, from, to),
        Arrays.stream(values, from, to)
            .map(value -> request.isAsd() ? value * value : value / unit)
            .toArray());
  }

  /**
   * Judges by the band's lower quartile, which neither a seismic wall nor a filtered edge moves
   * far.
   */
  private double unit(int from, int to, NoiseCurves.Request request, Consumer<String> notices) {
    double[] inBand =
        IntStream.range(from, to)
            .filter(row -> hz[row] >= request.lowHz() && hz[row] <= request.highHz())
            .mapToDouble(row -> values[row])
            .sorted()
            .toArray();
    double typical = inBand.length == 0 ? values[to - 1] : inBand[inBand.length / 4];
    if (typical > ABOVE_ANY_ASD && !request.isAsd()) {
      notices.accept(
          Text.format(
              "values such as %.1e are taken to be scaled as PyCBC does, and are divided by 2^138",
              typical));
      return PYCBC_SCALE;
    }
    if (typical > ABOVE_ANY_ASD) {
      notices.accept(
          Text.format(
              "values such as %.1e are no strain; if this is a PSD that PyCBC has scaled, give it"
                  + " as a PSD",
              typical));
    }
    if (request.isAsd() != (typical > BETWEEN_PSD_AND_ASD)) {
      String given = request.isAsd() ? "an ASD (about 1e-23)" : "a PSD (about 1e-46)";
      String seen = request.isAsd() ? "a PSD" : "an ASD";
      throw new BadInputException(
          Text.format("given as %s, but values such as %.1e look like %s", given, typical, seen));
    }
    return 1;
  }
}
