package org.chirpstream.search.sky;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Arrival;
import org.chirpstream.waveform.LeadingOrder;

/**
 * A source, and the SNR series that it gives in noise of a Gaussian band, from the formulas alone.
 */
public record MadeUpEvent(SkyPosition where, double distanceMpc, List<Trigger> triggers) {
  private static final long GPS_NANOS = 1_260_000_000L * Gps.SECOND;
  private static final AlignedTemplate TEMPLATE =
      new StartRule(20, 25).template(new AlignedBinary(1.4, 1.4, 0, 0));
  private static final double SNR_AT_ONE_MPC = 2400;
  private static final double CENTRE_HZ = 130;
  private static final double WIDTH_HZ = 45;
  private static final int HALF_LENGTH = 72;

  /** Uniform in volume, among those of network SNR 11 or more. */
  public static MadeUpEvent draw(List<Detector> detectors, Random random) {
    while (true) {
      Arrival arrival =
          new Arrival(
              new SkyPosition(random.nextDouble(2 * Math.PI), Math.asin(random.nextDouble(-1, 1))),
              random.nextDouble(Math.PI),
              GPS_NANOS);
      double cos = random.nextDouble(-1, 1);
      double mpc = 400 * Math.cbrt(random.nextDouble());
      Complex scale =
          new Complex(0, random.nextDouble(2 * Math.PI)).exp().multiply(SNR_AT_ONE_MPC / mpc);
      Function<Detector, Complex> snr =
          detector -> arrival.antennaPattern(detector).response(cos).multiply(scale);
      if (detectors.stream().map(snr).mapToDouble(Complex::abs).reduce(0, Math::hypot) > 8) {
        List<Trigger> triggers =
            detectors.stream()
                .map(
                    detector ->
                        trigger(detector, arrival.endNanos(detector), snr.apply(detector), random))
                .toList();
        if (Trigger.networkSnr(triggers) > 11) {
          return new MadeUpEvent(arrival.sky(), mpc, triggers);
        }
      }
    }
  }

  public Alert alert() {
    return new Alert(
        "CS1260000000000",
        1,
        GPS_NANOS,
        12,
        20,
        1e-9,
        false,
        List.of(),
        triggers,
        new Source(1, 0, 0, 1, null, null));
  }

  private static Trigger trigger(Detector detector, long gpsNanos, Complex snr, Random random) {
    float[] series = new float[2 * (2 * HALF_LENGTH + 1)];
    for (double hz = 2; hz < 400; hz += 4) {
      double share =
          4
              * Math.exp(-Math.pow((hz - CENTRE_HZ) / WIDTH_HZ, 2) / 2)
              / (WIDTH_HZ * Math.sqrt(2 * Math.PI));
      Complex tone =
          snr.multiply(share)
              .add(
                  new Complex(random.nextGaussian(), random.nextGaussian())
                      .multiply(Math.sqrt(share)));
      for (int n = 0; 2 * n < series.length; n++) {
        Complex value =
            tone.multiply(
                new Complex(0, 2 * Math.PI * hz * (n - HALF_LENGTH) / Trigger.SERIES_RATE_HZ)
                    .exp());
        series[2 * n] += (float) value.getReal();
        series[2 * n + 1] += (float) value.getImaginary();
      }
    }
    return new Trigger(
        detector,
        gpsNanos,
        Math.hypot(series[2 * HALF_LENGTH], series[2 * HALF_LENGTH + 1]),
        TEMPLATE,
        new double[] {snr.getArgument()},
        1.0,
        22,
        SNR_AT_ONE_MPC / LeadingOrder.amplitudeAtOneMpc(TEMPLATE.source().chirpMass()),
        series);
  }
}
