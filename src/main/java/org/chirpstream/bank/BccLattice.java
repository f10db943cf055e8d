package org.chirpstream.bank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * The body-centred cubic lattice of G. Jones, PhD thesis, Cardiff, 2008. Its axes are the metric's:
 * x runs along the ψ0-ψ3 valley, y across it, and the third is β.
 */
final class BccLattice {
  /** The side of a cube whose deepest hole is at distance 1. */
  private static final double SIDE = 4 / Math.sqrt(5);

  private final BankSettings region;
  private final double cos;
  private final double sin;
  private final double stepX;
  private final double stepY;
  private final double layerStep;

  BccLattice(BankSettings region, Metric metric) {
    this.region = region;
    double angle = Math.atan2(-2 * metric.g03(), metric.g33() - metric.g00()) / 2;
    cos = Math.cos(angle);
    sin = Math.sin(angle);
    double gy = metric.g00() * sin * sin - 2 * metric.g03() * sin * cos + metric.g33() * cos * cos;
    double gx = metric.alongValley() * metric.g33() / gy;
    double mismatch = 1 - region.minimalMatch();
    // A lone layer is a square lattice, with no neighbours to fill its holes.
    double side = region.betaMax() > 0 ? SIDE : Math.sqrt(2);
    stepX = side * Math.sqrt(mismatch / gx);
    stepY = side * Math.sqrt(mismatch / gy);
    layerStep = Math.max(1, SIDE / 2 * Math.sqrt(mismatch / metric.gBeta()));
  }

  /** The size without placing anything, to refuse a vast region at once. */
  double estimatedSize() {
    double columns = (region.psi0Max() - region.psi0Min()) / stepX + 1;
    return layers() * columns * ((region.psi3Max() - region.psi3Min()) / stepY + 1);
  }

  /** Takes each template's cut-off from its ψ0 and ψ3. */
  List<Template> templates(DoubleBinaryOperator cutoffHz) {
    List<Template> templates = new ArrayList<>();
    double width = region.psi0Max() - region.psi0Min();
    double height = region.psi3Max() - region.psi3Min();
    for (int layer = 0; layer < layers(); layer++) {
      double beta = Math.min(layer * layerStep, Math.max(1, region.betaMax()));
      double offset = (layer % 2) / 2.0;
      for (int i = -2; i <= (width * cos + height * Math.abs(sin)) / stepX + 2; i++) {
        double x = (i + offset) * stepX;
        int firstJ = (int) Math.floor(-x * sin / cos / stepY) - 30;
        for (int j = firstJ; j <= firstJ + height / cos / stepY + 60; j++) {
          double y = (j + offset) * stepY;
          for (double[] d : new double[][] {{0, 0}, {.5, 0}, {-.5, 0}, {0, .5}, {0, -.5}}) {
            double px = x + d[0] * stepX;
            double py = y + d[1] * stepY;
            boolean ok =
                inside(x, y)
                    && inside(px, py)
                    && ((d[0] == 0 && d[1] == 0)
                        || !inside(x + 2 * d[0] * stepX, y + 2 * d[1] * stepY));
            if (ok) {
              templates.add(
                  new Template(
                      psi0(px, py),
                      psi3(px, py),
                      beta,
                      cutoffHz.applyAsDouble(psi0(px, py), psi3(px, py))));
            }
          }
        }
      }
    }
    return templates;
  }

  private double layers() {
    return Math.ceil(region.betaMax() / layerStep) + 1;
  }

  private boolean inside(double x, double y) {
    return psi0(x, y) >= region.psi0Min()
        && psi0(x, y) <= region.psi0Max()
        && psi3(x, y) >= region.psi3Min()
        && psi3(x, y) <= region.psi3Max();
  }

  private double psi0(double x, double y) {
    return region.psi0Min() + x * cos - y * sin;
  }

  private double psi3(double x, double y) {
    return region.psi3Min() + x * sin + y * cos;
  }
}
