package org.chirpstream.search.sky;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * The distribution of distance along one direction, in the form that public maps use: norm · r² ·
 * Normal(r; mu, sigma).
 */
public record DistanceCurve(double muMpc, double sigmaMpc, double normPerMpc2) {
  private static final NormalDistribution NORMAL = new NormalDistribution(0, 1);

  /**
   * The curve's shape depends on mu/sigma alone. These run from the widest shape to the narrowest.
   */
  private static final List<Form> FORMS =
      DoubleStream.iterate(-3, z -> z < 1000, z -> z + 0.01 * Math.max(1, z))
          .mapToObj(Form::of)
          .toList();

  /** Its moments, for a sigma of 1. */
  private record Form(double mu, double total, double mean, double relativeSd) {
    static Form of(double mu) {
      double below = NORMAL.cumulativeProbability(mu);
      double edge = NORMAL.density(mu);
      double second = (mu * mu + 1) * below + mu * edge;
      double third = mu * second + 2 * (mu * below + edge);
      double fourth = mu * third + 3 * second;
      return new Form(mu, second, third / second, Math.sqrt(fourth * second / (third * third) - 1));
    }
  }

  /** The one with this mean, and as nearly as the form allows this standard deviation. */
  static DistanceCurve of(double meanMpc, double sdMpc) {
    int found =
        Collections.binarySearch(
            FORMS,
            new Form(0, 0, 0, sdMpc / meanMpc),
            Comparator.comparingDouble(form -> -form.relativeSd()));
    Form form = FORMS.get(Math.min(FORMS.size() - 1, found < 0 ? -found - 1 : found));
    double sigma = meanMpc / form.mean();
    return new DistanceCurve(form.mu() * sigma, sigma, 1 / (sigma * sigma * form.total()));
  }

  /** Per Mpc. */
  public double density(double mpc) {
    return normPerMpc2 * mpc * mpc * NORMAL.density((mpc - muMpc) / sigmaMpc) / sigmaMpc;
  }

  /** The pixel whose distance this is. */
  public SkyMap.Pixel toPixel(long number, double density) {
    Form form = Form.of(muMpc / sigmaMpc);
    double meanMpc = sigmaMpc * form.mean();
    return new SkyMap.Pixel(number, density, meanMpc, meanMpc * form.relativeSd());
  }
}
