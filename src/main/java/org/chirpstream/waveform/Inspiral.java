package org.chirpstream.waveform;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.chirpstream.astro.Constants;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;

/**
 * A binary's waves up to its minimum-energy orbit, readable at any instant. Time is in seconds from
 * the binary's reference frequency. Not for use by two threads at once.
 */
public final class Inspiral {
  /** Signals are held whole, so their length is limited. */
  public static final int MAX_SECONDS = 400;

  private static final double TOLERANCE = 1e-11;

  private final Binary binary;
  private final ContinuousOutputModel orbit = new ContinuousOutputModel();
  private final Vector3D skyX;
  private final Vector3D skyY;
  private final double amplitudeAtOneMpc;

  /** The two polarisations at 1 Mpc, and twice the orbital frequency. */
  public record Wave(double plus, double cross, double frequencyHz) {}

  /** Solves the orbit from {@code startHz}, which is at most the reference frequency. */
  public Inspiral(Binary binary, double startHz) {
    this.binary = binary;
    OrbitEquations equations = new OrbitEquations(binary);
    double[] state = equations.referenceState();
    requireInspiralling(equations, state, startHz);
    // Far longer than any inspiral: a stop condition always ends the integration first.
    double horizon = 100 * newtonianSeconds(binary, startHz) / binary.totalMassSeconds();

    double start = 0;
    if (startHz < binary.referenceHz()) {
      double startSpeed = binary.speedAt(startHz);
      start =
          integratorUntil(y -> y[OrbitEquations.SPEED] - startSpeed)
              .integrate(equations, 0, state, -horizon, state);
    }
    FirstOrderIntegrator forwards = integratorUntil(equations::adiabaticMargin);
    forwards.addStepHandler(orbit);
    forwards.integrate(equations, start, state, horizon, state);

    double sinPhase = Math.sin(binary.phase());
    double cosPhase = Math.cos(binary.phase());
    double sinTilt = Math.sin(binary.inclination());
    skyX = new Vector3D(cosPhase, -sinPhase, 0);
    skyY =
        new Vector3D(sinTilt * sinPhase, sinTilt * cosPhase, Math.cos(binary.inclination()))
            .crossProduct(skyX);
    amplitudeAtOneMpc =
        2
            * binary.symmetricMassRatio()
            * binary.totalMassSeconds()
            * Constants.SPEED_OF_LIGHT
            / Constants.MEGAPARSEC_METRES;
  }

  /** Zero or negative. */
  public double startSeconds() {
    return orbit.getInitialTime() * binary.totalMassSeconds();
  }

  public double endSeconds() {
    return orbit.getFinalTime() * binary.totalMassSeconds();
  }

  public Wave at(double seconds) {
    orbit.setInterpolatedTime(seconds / binary.totalMassSeconds());
    double[] state = orbit.getInterpolatedState();
    Vector3D axis = OrbitEquations.vector(state, OrbitEquations.AXIS);
    Vector3D origin = OrbitEquations.vector(state, OrbitEquations.PHASE_ORIGIN);
    Vector3D ahead = axis.crossProduct(origin);
    double cos = Math.cos(state[OrbitEquations.PHASE]);
    double sin = Math.sin(state[OrbitEquations.PHASE]);
    double separationX = cos * origin.dotProduct(skyX) + sin * ahead.dotProduct(skyX);
    double separationY = cos * origin.dotProduct(skyY) + sin * ahead.dotProduct(skyY);
    double motionX = cos * ahead.dotProduct(skyX) - sin * origin.dotProduct(skyX);
    double motionY = cos * ahead.dotProduct(skyY) - sin * origin.dotProduct(skyY);
    double v = state[OrbitEquations.SPEED];
    double amplitude = amplitudeAtOneMpc * v * v;
    double plus =
        motionX * motionX
            - motionY * motionY
            - separationX * separationX
            + separationY * separationY;
    double cross = motionX * motionY - separationX * separationY;
    double hz = v * v * v / (Math.PI * binary.totalMassSeconds());
    return new Wave(amplitude * plus, 2 * amplitude * cross, hz);
  }

  private void requireInspiralling(OrbitEquations equations, double[] state, double startHz) {
    String masses =
        Text.format("a binary of %.4g and %.4g solar masses", binary.mass1(), binary.mass2());
    if (!(equations.adiabaticMargin(state) > 0)) {
      throw new BadInputException(
          "%s with these spins ends below %s Hz; start from a lower frequency"
              .formatted(masses, binary.referenceHz()));
    }
    if (newtonianSeconds(binary, startHz) > MAX_SECONDS) {
      throw new BadInputException(
          "%s lasts over %s s; start from a frequency above %s Hz"
              .formatted(masses, MAX_SECONDS, binary.referenceHz()));
    }
  }

  private static double newtonianSeconds(Binary binary, double fromHz) {
    return 5
        * binary.totalMassSeconds()
        / (256 * binary.symmetricMassRatio() * Math.pow(binary.speedAt(fromHz), 8));
  }

  private static FirstOrderIntegrator integratorUntil(ToDoubleFunction<double[]> margin) {
    FirstOrderIntegrator integrator =
        new DormandPrince853Integrator(1e-9, Double.POSITIVE_INFINITY, TOLERANCE, TOLERANCE);
    integrator.addEventHandler(new StopAtZero(margin), Double.POSITIVE_INFINITY, 1e-6, 1000);
    return integrator;
  }

  private record StopAtZero(ToDoubleFunction<double[]> margin) implements EventHandler {
    @Override
    public void init(double startTime, double[] state, double endTime) {}

    @Override
    public double g(double time, double[] state) {
      return margin.applyAsDouble(state);
    }

    @Override
    public Action eventOccurred(double time, double[] state, boolean increasing) {
      return Action.STOP;
    }

    @Override
    public void resetState(double time, double[] state) {}
  }
}
