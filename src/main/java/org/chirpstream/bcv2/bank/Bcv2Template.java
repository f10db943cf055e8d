package org.chirpstream.bcv2.bank;

import java.util.Optional;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Family;
import org.chirpstream.search.template.Template;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.AlignedBinary;

/**
 * A BCV2 template: the span of f^(-7/6) {1, cos βu, sin βu} exp(-i(ψ0 f^(-5/3) + ψ3 u)) up to a
 * cut-off, where u = f^(-2/3) and f is in Hz.
 *
 * @param psi0 in Hz^(5/3)
 * @param psi3 in Hz^(2/3)
 * @param beta in Hz^(2/3); at 0 only the first of the three amplitudes is kept
 */
public record Bcv2Template(double psi0, double psi3, double beta, double cutoffHz)
    implements Template {
  /** The template of a trigger that this family made. */
  public static Bcv2Template of(Trigger trigger) {
    return (Bcv2Template) trigger.template();
  }

  /** How long before its coalescence time a plain chirp passes the given frequency. */
  public static double leadSeconds(double psi0, double psi3, double frequencyHz) {
    return (5 * psi0 / frequencyHz + 2 * psi3) * Math.pow(frequencyHz, -5.0 / 3) / (6 * Math.PI);
  }

  public boolean isModulated() {
    return beta != 0;
  }

  @Override
  public Optional<String> fault(double lowFrequencyHz) {
    if (!(Double.isFinite(psi0) && psi0 > 0)) {
      return Optional.of("psi0 must be finite and positive, got " + psi0);
    }
    if (!Double.isFinite(psi3)) {
      return Optional.of("psi3 must be finite, got " + psi3);
    }
    // Below 1 the three amplitudes are too alike to tell apart.
    if (!(beta == 0 || (Double.isFinite(beta) && beta >= 1))) {
      return Optional.of("beta must be 0, or finite and at least 1, got " + beta);
    }
    if (!(cutoffHz > lowFrequencyHz && cutoffHz <= Bank.MAX_CUTOFF_HZ)) {
      return Optional.of(
          "f_cut must be above %s Hz and at most %s Hz, got %s"
              .formatted(lowFrequencyHz, Bank.MAX_CUTOFF_HZ, cutoffHz));
    }
    return Optional.empty();
  }

  @Override
  public Family family() {
    return Bcv2Family.INSTANCE;
  }

  @Override
  public double[] values() {
    return new double[] {psi0, psi3, beta, cutoffHz};
  }

  @Override
  public double secondsFrom(double frequencyHz) {
    return leadSeconds(psi0, psi3, frequencyHz);
  }

  @Override
  public AlignedBinary source() {
    return Masses.estimate(psi0, psi3).withoutSpin();
  }
}
