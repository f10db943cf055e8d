package org.chirpstream.bcv2.bank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.chirpstream.search.template.Bank;

/** Places banks. The same settings and noise always give the same bank. */
public final class Banks {
  /** The lowest last-stable-orbit cut-off, in units of the low frequency. */
  private static final double CUTOFF_FLOOR = 1.5;

  private Banks() {}

  /** Covers the settings' region at their minimal match in the given noise. */
  public static Bcv2Bank place(BankSettings settings, NoiseCurve noise) {
    return switch (settings.placement()) {
      case ROWS -> rows(settings, noise);
      case BCC -> lattice(settings, noise, (psi0, psi3) -> orbitCutoffHz(settings, psi0, psi3));
    };
  }

  /** The BCC lattice with the highest of the settings' cut-offs on every template. */
  public static Bcv2Bank bccWithFixedCutoff(BankSettings settings, NoiseCurve noise) {
    return lattice(settings, noise, (psi0, psi3) -> ceilingHz(settings));
  }

  /** The cut-off of a BCC template: its last stable orbit, kept within a usable band. */
  public static double orbitCutoffHz(BankSettings settings, double psi0, double psi3) {
    double totalMass = Masses.unclampedTotal(psi0, psi3);
    double orbitHz = totalMass > 0 ? Masses.lastStableOrbitHz(totalMass) : Double.POSITIVE_INFINITY;
    return Math.min(
        ceilingHz(settings), Math.max(CUTOFF_FLOOR * settings.lowFrequencyHz(), orbitHz));
  }

  private static Bcv2Bank rows(BankSettings settings, NoiseCurve noise) {
    List<Bcv2Template> templates = new ArrayList<>();
    for (double cutoffHz : new TreeSet<>(settings.cutoffsHz())) {
      Metric metric = Metric.of(noise, settings.lowFrequencyHz(), cutoffHz);
      RowLattice lattice = RowLattice.cheapest(settings, metric);
      requireRoom(templates.size() + lattice.size());
      templates.addAll(lattice.templates(metric.valleySlope(), cutoffHz));
    }
    return new Bcv2Bank(settings.lowFrequencyHz(), templates);
  }

  private static Bcv2Bank lattice(
      BankSettings settings, NoiseCurve noise, DoubleBinaryOperator cutoffHz) {
    Metric metric = Metric.of(noise, settings.lowFrequencyHz(), ceilingHz(settings));
    BccLattice lattice = new BccLattice(settings, metric);
    requireRoom(lattice.estimatedSize());
    List<Bcv2Template> templates = lattice.templates(cutoffHz);
    requireRoom(templates.size());
    return new Bcv2Bank(settings.lowFrequencyHz(), templates);
  }

  private static double ceilingHz(BankSettings settings) {
    return Collections.max(settings.cutoffsHz());
  }

  static BadInputException tooFine(BankSettings settings) {
    return new BadInputException(
        "bank: a minimal match of "
            + settings.minimalMatch()
            + " needs steps under 1 in psi3 or beta; lower it");
  }

  private static void requireRoom(double size) {
    if (!(size <= Bank.MAX_TEMPLATES)) {
      throw new BadInputException(
          Text.format(
              "bank: the region needs about %.3g templates, over the limit of %,d;"
                  + " narrow it or lower the minimal match",
              size, Bank.MAX_TEMPLATES));
    }
  }
}
