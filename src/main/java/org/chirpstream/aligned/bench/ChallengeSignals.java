package org.chirpstream.aligned.bench;

import static org.apache.commons.math3.geometry.euclidean.threed.Vector3D.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.chirpstream.aligned.population.DetectablePopulation;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Approximant;
import org.chirpstream.waveform.Arrival;
import org.chirpstream.waveform.Binary;
import org.chirpstream.waveform.Ramp;
import org.chirpstream.waveform.Waveform;

/**
 * A month of the challenge's injections, of which those are kept that tell most about the volume.
 */
final class ChallengeSignals {
  static final List<Detector> DETECTORS = List.of(Detector.H1, Detector.L1);
  private static final int DRAWS = 94_000;
  private static final double LIGHTEST = 10;
  private static final double HEAVIEST = 50;
  private static final double NEAREST_CHIRP_MPC = 130;
  private static final double FURTHEST_CHIRP_MPC = 350;
  private static final double REFERENCE_CHIRP_MASS = 1.2188;
  private static final double LOW_HZ = 20;

  /**
   * Each injection's sky is later turned with the Earth, so that the detectors see it as they did
   * at this time.
   */
  private static final long DRAWN_AT_NANOS = 1_000_000_000 * Gps.SECOND;

  /**
   * @param volumeMpc3 what finding it adds to the sensitive volume
   */
  record Weighted(Injection injection, double volumeMpc3) {}

  private record Draw(Binary binary, Arrival arrival, double distanceMpc, double interest) {}

  private ChallengeSignals() {}

  /** One for each time, by importance sampling on its volume and its chance of being found. */
  static List<Weighted> draw(List<Long> timesNanos, NoiseCurve noise, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Draw> month = Stream.generate(() -> draw(noise, random)).limit(DRAWS).toList();
    double furthestMpc = month.stream().mapToDouble(Draw::distanceMpc).max().orElseThrow();
    double heaviest =
        month.stream().mapToDouble(draw -> draw.binary().chirpMass()).max().orElseThrow();
    double step = month.stream().mapToDouble(Draw::interest).sum() / timesNanos.size();
    List<Weighted> kept = new ArrayList<>();
    double passed = step / 2;
    for (Draw draw : month) {
      for (passed += draw.interest();
          passed >= step && kept.size() < timesNanos.size();
          passed -= step) {
        double massWeight = Math.pow(draw.binary().chirpMass() / heaviest, 2.5);
        double volume = 4 * Math.PI / 3 * Math.pow(furthestMpc, 3) * massWeight / DRAWS;
        Injection injection = at(timesNanos.get(kept.size()), kept.size(), draw);
        kept.add(new Weighted(injection, volume * step / draw.interest()));
      }
    }
    return kept;
  }

  private static Draw draw(NoiseCurve noise, SplittableRandom random) {
    double mass1 = random.nextDouble(LIGHTEST, HEAVIEST);
    double mass2 = random.nextDouble(LIGHTEST, HEAVIEST);
    double inclination = Math.acos(random.nextDouble(-1, 1));
    double phase = random.nextDouble(2 * Math.PI);
    Binary binary =
        new Binary(
            mass1, mass2, ZERO, ZERO, inclination, phase, LOW_HZ, Approximant.IMR_PHENOM_D, false);
    Arrival arrival =
        new Arrival(
            new SkyPosition(random.nextDouble(2 * Math.PI), Math.asin(random.nextDouble(-1, 1))),
            random.nextDouble(2 * Math.PI),
            DRAWN_AT_NANOS);
    double mpc =
        Math.cbrt(
                random.nextDouble(Math.pow(NEAREST_CHIRP_MPC, 3), Math.pow(FURTHEST_CHIRP_MPC, 3)))
            * Math.pow(binary.chirpMass() / REFERENCE_CHIRP_MASS, 5.0 / 6);
    double cosInclination = Math.cos(inclination);
    double response =
        DETECTORS.stream()
            .mapToDouble(one -> arrival.antennaPattern(one).response(cosInclination).abs())
            .reduce(0, Math::hypot);
    AlignedBinary spinless = new AlignedBinary(mass1, mass2, 0, 0);
    double snr = DetectablePopulation.snrAtOneMpc(spinless, noise) / mpc * response;
    // Sampling by the root of the chance of being found minimises the error. It is never zero.
    return new Draw(
        binary, arrival, mpc, Math.pow(binary.chirpMass(), 2.5) * (0.01 + Ramp.at(snr, 3.5, 8.5)));
  }

  private static Injection at(long gpsNanos, int id, Draw draw) {
    SkyPosition sky = draw.arrival().sky();
    SkyPosition turned =
        new SkyPosition(
            sky.rightAscension() + Gps.siderealAngle(gpsNanos) - Gps.siderealAngle(DRAWN_AT_NANOS),
            sky.declination());
    Arrival arrival = new Arrival(turned, draw.arrival().polarisation(), gpsNanos);
    long nanos = Waveform.of(draw.binary()).durationNanos();
    return new Injection(id, draw.binary(), arrival, draw.distanceMpc(), nanos, Map.of());
  }
}
