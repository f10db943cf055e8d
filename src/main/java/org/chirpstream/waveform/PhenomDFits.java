package org.chirpstream.waveform;

import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.chirpstream.input.TextFiles;

/**
 * IMRPhenomD's fits to numerical relativity, for one binary. Frequencies are times its total mass.
 */
final class PhenomDFits {
  private static final Map<String, double[]> FITS =
      rows("phenomd-fits.txt")
          .collect(
              Collectors.toMap(
                  row -> row[0],
                  row -> Stream.of(row).skip(1).mapToDouble(Double::parseDouble).toArray()));
  private static final UnivariateFunction RINGING = ringdownColumn(1);
  private static final UnivariateFunction DAMPING = ringdownColumn(2);

  private final double eta;
  private final double xi;
  private final double ringing;
  private final double damping;

  PhenomDFits(AlignedBinary binary) {
    eta = binary.eta();
    xi = binary.sumLinearInSpin(1) - 38 * eta / 113 * (binary.spin1z() + binary.spin2z()) - 1;
    double spin = binary.sumLinearInSpin(0, 1);
    double finalSpin =
        spin
            + eta
                * Polynomials.at(
                    spin,
                    Polynomials.at(
                        eta,
                        3.4641016151377544,
                        -4.399247300629289,
                        9.397292189321194,
                        -13.180949901606242),
                    -0.0850917821418767 - 5.837029316602263 * eta,
                    0.1014665242971878 - 2.0967746996832157 * eta,
                    -1.3546806617824356 + 4.108962025369336 * eta,
                    -0.8676969352555539 + 2.064046835273906 * eta);
    double meanSpin = spin / (1 - 2 * eta);
    double spinless =
        Polynomials.at(
            eta, 0.055974469826360077, 0.5809510763115132, -0.9606726679372312, 3.352411249771192);
    double upper =
        Polynomials.at(eta, 0.0030302335878845507, 2.0066110851351073, -7.7050567802399215);
    double lower = Polynomials.at(eta, 0.6714403054720589, 1.4756929437702908, -7.304676214885011);
    double radiated = eta * spinless * (1 - upper * meanSpin) / (1 - lower * meanSpin);
    double tabulated = Math.max(-1, Math.min(1, finalSpin));
    ringing = RINGING.value(tabulated) / (1 - radiated);
    damping = DAMPING.value(tabulated) / (1 - radiated);
  }

  double get(String name) {
    double[] c = Objects.requireNonNull(FITS.get(name), name);
    double linear = c[2] + eta * (c[3] + eta * c[4]);
    double quadratic = c[5] + eta * (c[6] + eta * c[7]);
    double cubic = c[8] + eta * (c[9] + eta * c[10]);
    return c[0] + c[1] * eta + xi * (linear + xi * (quadratic + xi * cubic));
  }

  double ringing() {
    return ringing;
  }

  double damping() {
    return damping;
  }

  private static UnivariateFunction ringdownColumn(int column) {
    IntFunction<double[]> numbers =
        index -> rows("ringdown.txt").mapToDouble(row -> Double.parseDouble(row[index])).toArray();
    return new SplineInterpolator().interpolate(numbers.apply(0), numbers.apply(column));
  }

  static Stream<String[]> rows(String name) {
    return TextFiles.resource("/waveform/" + name)
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(" "));
  }
}
