package org.chirpstream.burst.lisa;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.chirpstream.input.BadInputException;
import org.chirpstream.waveform.Polynomials;

/**
 * An extreme-mass-ratio inspiral by the analytic kludge of Barack and Cutler, Phys. Rev. D 69,
 * 082005 (2004). It is followed backwards from its plunge, at the last stable orbit of a hole
 * without spin.
 */
final class KludgeOrbit implements Orbit, FirstOrderDifferentialEquations {
  private static final int ANOMALY = 0;
  private static final int FREQUENCY = 1;
  private static final int ECCENTRICITY = 2;
  private static final int PERICENTRE = 3;
  private static final int NODE = 4;

  /**
   * Beyond any eccentricity that may be asked for, and short of where the equations are singular.
   */
  private static final double MOST_ECCENTRICITY = 0.9;

  private final double massSeconds;
  private final double massRatio;
  private final double spin;
  private final double spinAlongOrbit;
  private final double endSeconds;
  private final ContinuousOutputModel path = new ContinuousOutputModel();

  KludgeOrbit(Source source) {
    massSeconds = source.massSeconds("mass1");
    massRatio = source.massSeconds("mass2") / massSeconds;
    spin = source.get("spin");
    spinAlongOrbit = spin * Math.cos(source.get("tilt"));
    endSeconds = source.get("end");
    double first = source.get("eccentricity");
    double last = first == 0 ? 0 : eccentricityAtPlunge(first);
    DormandPrince853Integrator integrator = integrator();
    integrator.addStepHandler(path);
    follow(last, integrator);
  }

  @Override
  public Elements at(double seconds) {
    path.setInterpolatedTime(seconds);
    double[] state = path.getInterpolatedState();
    double hz = state[FREQUENCY] / (2 * Math.PI * massSeconds);
    return new Elements(state[ANOMALY], hz, state[ECCENTRICITY], state[PERICENTRE], state[NODE]);
  }

  @Override
  public double endSeconds() {
    return endSeconds;
  }

  @Override
  public int getDimension() {
    return 5;
  }

  /** The frequency is kept as x = 2πMν. */
  @Override
  public void computeDerivatives(double seconds, double[] state, double[] rates) {
    double x = Math.max(1e-12, state[FREQUENCY]);
    double e = Math.min(MOST_ECCENTRICITY, state[ECCENTRICITY]);
    double e2 = e * e;
    double round = 1 - e2;
    double v2 = Math.pow(x, 2.0 / 3);
    double turning = x / massSeconds;
    double dragging = x * Math.pow(round, -1.5);
    double decay = massRatio / massSeconds * Math.pow(x, 8.0 / 3) * Math.pow(round, -3.5);
    double spinOrbit = spinAlongOrbit * x / Math.sqrt(round);
    rates[ANOMALY] = turning;
    rates[FREQUENCY] =
        96.0
            / 5
            * decay
            * x
            / round
            * (Polynomials.at(e2, 1, 73.0 / 24, 37.0 / 96) * round
                + v2
                    * Polynomials.at(
                        e2, 1273.0 / 336, -2561.0 / 224, -3885.0 / 128, -13147.0 / 5376)
                - spinOrbit * Polynomials.at(e2, 73.0 / 12, 1211.0 / 24, 3143.0 / 96, 65.0 / 64));
    rates[ECCENTRICITY] =
        e
            * decay
            * (spinOrbit * Polynomials.at(e2, 1364.0 / 5, 5032.0 / 15, 263.0 / 10)
                - ((304 + 121 * e2) * round * (1 + 12 * v2)
                        - v2 / 56 * Polynomials.at(e2, 8 * 16705, 12 * 9082, -25211))
                    / 15);
    rates[PERICENTRE] =
        turning
            * (3 * v2 / round * (1 + v2 / (4 * round) * (26 - 15 * e2))
                - 6 * spinAlongOrbit * dragging);
    rates[NODE] = turning * 2 * spin * dragging;
  }

  private double eccentricityAtPlunge(double atStart) {
    UnivariateFunction miss = atPlunge -> follow(atPlunge, integrator())[ECCENTRICITY] - atStart;
    try {
      return new BrentSolver(1e-12).solve(200, miss, 0, MOST_ECCENTRICITY);
    } catch (NoBracketingException e) {
      // Near the plunge, the spin's term can outweigh the rest and make the eccentricity grow.
      throw new BadInputException(
          "the kludge cannot follow so eccentric an orbit with this spin; lower the eccentricity or"
              + " the spin",
          e);
    }
  }

  /** The state at the mission's start. */
  private double[] follow(double eccentricity, DormandPrince853Integrator integrator) {
    double[] state = new double[5];
    state[ECCENTRICITY] = eccentricity;
    state[FREQUENCY] = Math.pow((1 - eccentricity * eccentricity) / (6 + 2 * eccentricity), 1.5);
    integrator.integrate(this, endSeconds, state, 0, state);
    return state;
  }

  private static DormandPrince853Integrator integrator() {
    return new DormandPrince853Integrator(1e-6, 1e6, 1e-13, 1e-11);
  }
}
