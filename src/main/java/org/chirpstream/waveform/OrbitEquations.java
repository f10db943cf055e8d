package org.chirpstream.waveform;

import static java.lang.Math.PI;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;

/**
 * The adiabatic inspiral to 3.5 post-Newtonian order, with spin-orbit and spin-spin precession.
 * Time is in units of the total mass M, and spins in M².
 *
 * <p>The orbital phase is counted from a unit vector that lies in the orbital plane and never turns
 * about its axis. The thesis counts from the line of nodes, which is equivalent but singular
 * whenever the axis passes z.
 */
final class OrbitEquations implements FirstOrderDifferentialEquations {
  // Where each quantity starts in the state; all after the first two are vectors.
  static final int SPEED = 0;
  static final int PHASE = 1;
  static final int AXIS = 2;
  static final int PHASE_ORIGIN = 5;
  private static final int SPIN1 = 8;
  private static final int SPIN2 = 11;
  private static final int DIMENSION = 14;

  private static final double EULER_GAMMA = 0.5772156649015329;
  private static final double THETA_HAT = 1039.0 / 4620;

  private final Binary binary;
  private final double eta;
  private final double massRatio;
  private final double coupling1;
  private final double coupling2;

  OrbitEquations(Binary binary) {
    this.binary = binary;
    eta = binary.symmetricMassRatio();
    massRatio = binary.mass2() / binary.mass1();
    coupling1 = 4 + 3 * massRatio;
    coupling2 = 4 + 3 / massRatio;
  }

  /** The state at the binary's reference frequency, in its source frame. */
  double[] referenceState() {
    double[] state = new double[DIMENSION];
    state[SPEED] = binary.speedAt(binary.referenceHz());
    put(state, AXIS, Vector3D.PLUS_K);
    put(state, PHASE_ORIGIN, Vector3D.PLUS_I);
    put(state, SPIN1, binary.spin1().scalarMultiply(eta / massRatio));
    put(state, SPIN2, binary.spin2().scalarMultiply(eta * massRatio));
    return state;
  }

  @Override
  public int getDimension() {
    return DIMENSION;
  }

  @Override
  public void computeDerivatives(double time, double[] state, double[] rate) {
    // A trial step may overshoot the end of the inspiral; it must stay finite to be rejected.
    double v = Math.min(1, Math.max(1e-3, state[SPEED]));
    double v3 = v * v * v;
    double v5 = v3 * v * v;
    double v6 = v3 * v3;
    Vector3D axis = vector(state, AXIS);
    Vector3D spin1 = vector(state, SPIN1);
    Vector3D spin2 = vector(state, SPIN2);
    double along1 = axis.dotProduct(spin1);
    double along2 = axis.dotProduct(spin2);
    double pull1 = coupling1 - 3 * v * along2 / eta;
    double pull2 = coupling2 - 3 * v * along1 / eta;
    Vector3D axisRate =
        new Vector3D(v6 * pull1 / 2, spin1, v6 * pull2 / 2, spin2).crossProduct(axis);

    rate[SPEED] =
        32.0 / 5 * eta * v6 * v3 * chirpFactor(v, along1, along2, spin1.dotProduct(spin2));
    rate[PHASE] = v3;
    put(rate, AXIS, axisRate);
    put(rate, PHASE_ORIGIN, axis.scalarMultiply(-vector(state, PHASE_ORIGIN).dotProduct(axisRate)));
    put(rate, SPIN1, new Vector3D(eta * v5 * pull1 / 2, axis, v6 / 2, spin2).crossProduct(spin1));
    put(rate, SPIN2, new Vector3D(eta * v5 * pull2 / 2, axis, v6 / 2, spin1).crossProduct(spin2));
  }

  /** Positive until the orbit reaches its least energy or its frequency stops rising. */
  double adiabaticMargin(double[] state) {
    double v = state[SPEED];
    Vector3D axis = vector(state, AXIS);
    double along1 = axis.dotProduct(vector(state, SPIN1));
    double along2 = axis.dotProduct(vector(state, SPIN2));
    double spinSpin = vector(state, SPIN1).dotProduct(vector(state, SPIN2));
    // The margin on the chirp ends an orbit that would otherwise creep towards a stall for ever.
    return Math.min(
        bindingSlope(v, along1, along2, spinSpin), chirpFactor(v, along1, along2, spinSpin) - 1e-3);
  }

  /** dω/dt over its Newtonian value. */
  private double chirpFactor(double v, double along1, double along2, double spinSpin) {
    double c2 = -(743 + 924 * eta) / 336;
    double c3 = 4 * PI - ((113 + 75 * massRatio) * along1 + (113 + 75 / massRatio) * along2) / 12;
    double c4 =
        34103.0 / 18144
            + eta * (13661.0 / 2016 + eta * 59 / 18)
            - (247 * spinSpin - 721 * along1 * along2) / (48 * eta);
    double c5 = -PI * (4159 + 15876 * eta) / 672;
    double c6 =
        16447322263.0 / 139708800
            - 1712.0 / 105 * EULER_GAMMA
            + 16.0 / 3 * PI * PI
            + eta * (-273811877.0 / 1088640 + 451.0 / 48 * PI * PI - 88.0 / 3 * THETA_HAT)
            + eta * eta * (541.0 / 896 - eta * 5605 / 2592)
            - 856.0 / 105 * Math.log(16 * v * v);
    double c7 = PI * (-4415.0 / 4032 + eta * (717350.0 / 12096 + eta * 182990 / 3024));
    return 1 + v * v * (c2 + v * (c3 + v * (c4 + v * (c5 + v * (c6 + v * c7)))));
  }

  /** dE/dv over its Newtonian value, with the spins held still. */
  private double bindingSlope(double v, double along1, double along2, double spinSpin) {
    double e2 = -(9 + eta) / 12;
    double e3 = 2.0 / 3 * (coupling1 * along1 + coupling2 * along2);
    double e4 = (-81 + eta * (57 - eta)) / 24 + (spinSpin - 3 * along1 * along2) / eta;
    double e6 =
        -675.0 / 64
            + eta * (34445.0 / 576 - 205.0 / 96 * PI * PI - eta * (155.0 / 96 + eta * 35 / 5184));
    return 1 + v * v * (2 * e2 + v * (2.5 * e3 + v * (3 * e4 + v * v * 4 * e6)));
  }

  static Vector3D vector(double[] state, int at) {
    return new Vector3D(state[at], state[at + 1], state[at + 2]);
  }

  private static void put(double[] state, int at, Vector3D vector) {
    state[at] = vector.getX();
    state[at + 1] = vector.getY();
    state[at + 2] = vector.getZ();
  }
}
