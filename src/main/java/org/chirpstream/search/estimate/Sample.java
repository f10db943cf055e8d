package org.chirpstream.search.estimate;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.astro.Cosmology;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Arrival;
import org.chirpstream.waveform.Harmonics;
import org.chirpstream.waveform.Ramp;

/**
 * One sample of the posterior, which is a whole waveform of {@link Harmonics}.
 *
 * @param binary in the detector's frame
 * @param theta from the total angular momentum to the observer
 * @param snr the coherent matched-filter SNR of this waveform
 * @param optimalSnr its network SNR without noise
 */
public record Sample(
    AlignedBinary binary,
    double chiP,
    double theta,
    double azimuth,
    double phase,
    Arrival arrival,
    double distanceMpc,
    double snr,
    double optimalSnr) {
  public static Sample best(List<Sample> samples) {
    return Collections.max(samples, Comparator.comparingDouble(Sample::snr));
  }

  public double redshift() {
    return Cosmology.redshift(distanceMpc);
  }

  public AlignedBinary inSourceFrame() {
    return binary.overRedshift(redshift());
  }

  /**
   * Its spectrum in a detector, with time zero at {@code zeroNanos}, leaving out what comes over so
   * many seconds before the merger.
   */
  public DoubleFunction<Complex> strain(Detector detector, long zeroNanos, double longestSeconds) {
    Harmonics harmonics = new Harmonics(binary, chiP);
    Complex[] weights =
        Harmonics.weights(arrival.antennaPattern(detector), Math.cos(theta), azimuth, phase);
    double seconds = Gps.seconds(arrival.endNanos(detector) - zeroNanos);
    DoubleUnaryOperator share =
        hz -> Ramp.at(harmonics.aligned().secondsFrom(hz), longestSeconds, longestSeconds / 2);
    return hz ->
        harmonics
            .strain(hz, weights, share)
            .multiply(new Complex(-Math.log(distanceMpc), -2 * Math.PI * hz * seconds).exp());
  }
}
