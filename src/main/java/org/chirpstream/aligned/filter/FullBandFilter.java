package org.chirpstream.aligned.filter;

import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * One template fitted to one detector over its whole band: the peak's time, SNR, phase and power
 * χ².
 */
public final class FullBandFilter {
  private static final int RATE_HZ = Trigger.SERIES_RATE_HZ;

  /**
   * 70 ms each side: a follow-up trigger may peak one light travel time from the primary trigger,
   * and a sky map reads two.
   */
  private static final int SERIES_HALF_LENGTH = 72;

  private static final double[] UNWINDOW =
      IntStream.rangeClosed(0, RATE_HZ / 4)
          .mapToDouble(n -> 1 / NonUniformFft.window((double) n / RATE_HZ))
          .toArray();

  private final FullBandTemplate whole;
  private final OverwhitenedStrain strain;
  private final double[][] products;
  private final long gpsNanos;
  private final double norm;
  private final double bandwidthHz;
  private final Complex snr;
  private final CellSums cells;
  private final int chisqBins;
  private @Nullable DriftCorrection drift;

  /**
   * Takes the loudest time within {@code reachSeconds} of {@code nearSeconds}, which counts from
   * the stride's middle.
   */
  FullBandFilter(
      FullBandTemplate whole,
      OverwhitenedStrain strain,
      double nearSeconds,
      double reachSeconds,
      int chisqBins) {
    this.whole = whole;
    this.strain = strain;
    products = whole.products(strain);
    gpsNanos = strain.middleNanos() + Gps.nanos(loudestSeconds(nearSeconds, reachSeconds));
    double seconds = seconds();
    double[] sums = shiftAndSum(seconds);
    double[] powers = new double[whole.cells()];
    double wholePower = 0;

    double sumHz = 0;
    double sumSquaredHz = 0;
    for (int cell = 0; cell < powers.length; cell++) {
      double own = whole.wholePower(strain, cell);
      powers[cell] = own * whole.dataWeight(strain, cell, seconds);
      wholePower += own;
      sumHz += own * whole.hz(cell);
      sumSquaredHz += own * whole.hz(cell) * whole.hz(cell);
    }
    cells =
        new CellSums(
            sums, powers, OverwhitenedStrain.LEAST_SHARE * wholePower * strain.wholeWeight());
    norm = cells.norm();
    snr = cells.snr();
    bandwidthHz =
        Math.sqrt(Math.max(1, sumSquaredHz / wholePower - Math.pow(sumHz / wholePower, 2)));
    this.chisqBins = (int) Math.round(chisqBins * whole.lengthFactor());
  }

  /**
   * A trigger's template in another detector, whose present stride must hold the trigger's time.
   */
  public static SingleTrigger followUp(Trigger primary, OverwhitenedStrain strain, int chisqBins) {
    FullBandFilter filter =
        new FullBandFilter(
            new FullBandTemplate((AlignedTemplate) primary.template()),
            strain,
            Gps.seconds(primary.gpsNanos() - strain.middleNanos()),
            CoincidentCandidate.reachSeconds(primary.detector(), strain.detector()),
            chisqBins);
    return filter.fit(primary.sigma(), filter.snr() >= PartFilter.LEAST_JUDGED_SNR);
  }

  /** From the stride's middle. */
  double seconds() {
    return Gps.seconds(gpsNanos - strain.middleNanos());
  }

  double snr() {
    return snr.abs();
  }

  /** Allows for what the noise was doing in the template's band just then. */
  double correctedSnr() {
    return drift().snr();
  }

  SignalConsistency chisqConsistency() {
    return SignalConsistency.ofChisq(correctedChisq());
  }

  /** The glitch shapes cost more than all the rest, so they may be left out. */
  SingleTrigger fit(double referenceSigma, boolean withShapes) {
    double fitted = drift().sums().snr().abs();
    GlitchShapes.Fit shapes =
        withShapes ? GlitchShapes.fit(strain, drift(), whole.template().chirp(), seconds()) : null;
    Chisq chisq = correctedChisq();
    GlitchTests tests =
        new GlitchTests(
            shapes == null ? 0 : fitted * fitted - shapes.sineGaussianSquaredSnr(),
            shapes == null ? GlitchTests.UNTESTED : fitted * fitted / 2 - shapes.logEvidence(),
            chisq.logRatioToBurst(fitted));
    return new SingleTrigger(
        trigger(),
        Collections.max(
            List.of(
                SignalConsistency.ofChirpExcess(tests.chirpExcess()),
                SignalConsistency.ofChisq(chisq))),
        bandwidthHz,
        drift().sums().norm() * strain.unit() / referenceSigma,
        correctedSnr(),
        tests,
        0);
  }

  private Chisq correctedChisq() {
    CellSums corrected = drift().sums();
    return corrected.chisq(chisqBins).allowingMismatch(corrected.snr().abs(), whole.lengthFactor());
  }

  private DriftCorrection drift() {
    if (drift == null) {
      drift = new DriftCorrection(whole, strain, seconds(), cells);
    }
    return drift;
  }

  FullBandTemplate whole() {
    return whole;
  }

  Trigger trigger() {
    double[] grid = series();
    float[] series = new float[2 * (2 * SERIES_HALF_LENGTH + 1)];
    for (int at = 0; at < series.length; at++) {
      int n = at / 2 - SERIES_HALF_LENGTH;
      series[at] =
          (float) (grid[2 * Math.floorMod(n, RATE_HZ) + at % 2] * UNWINDOW[Math.abs(n)] / norm);
    }
    Chisq chisq = cells.chisq(chisqBins);
    return new Trigger(
        strain.detector(),
        gpsNanos,
        snr(),
        whole.template(),
        new double[] {snr.getArgument()},
        chisq.reduced(),
        chisq.dof(),
        norm * strain.unit(),
        series);
  }

  private double loudestSeconds(double nearSeconds, double reachSeconds) {
    double[] grid = series();
    IntToDoubleFunction size =
        n ->
            Math.hypot(grid[2 * Math.floorMod(n, RATE_HZ)], grid[2 * Math.floorMod(n, RATE_HZ) + 1])
                * UNWINDOW[Math.abs(n)];
    int loudest = (int) Math.round(nearSeconds * RATE_HZ);
    double most = 0;
    for (int n = (int) Math.ceil((nearSeconds - reachSeconds) * RATE_HZ);
        n <= (nearSeconds + reachSeconds) * RATE_HZ;
        n++) {
      double here = size.applyAsDouble(n);
      if (here > most) {
        loudest = n;
        most = here;
      }
    }
    return (loudest
            + Parabola.through(
                    size.applyAsDouble(loudest - 1), most, size.applyAsDouble(loudest + 1), 0.5)
                .offset())
        / RATE_HZ;
  }

  /** The products' series at 1024 Hz, circular, and still under the non-uniform FFT's window. */
  private double[] series() {
    double[] grid = new double[2 * RATE_HZ];
    for (int b = 0; b < products.length; b++) {
      Band band = whole.bands().get(b);
      float[] shares = NonUniformFft.shares(band.seconds());
      double[] own = products[b];
      for (int hz = band.firstHz(), at = 0; hz < band.lastHz(); hz++) {
        for (int share = 0; share < shares.length; share += NonUniformFft.WIDTH, at += 2) {
          for (int point = 0; point < NonUniformFft.WIDTH; point++) {
            grid[2 * (hz - 1 + point)] += shares[share + point] * own[at];
            grid[2 * (hz - 1 + point) + 1] += shares[share + point] * own[at + 1];
          }
        }
      }
    }
    Fourier.plan(RATE_HZ).complexInverse(grid, false);
    return grid;
  }

  /**
   * Moves the products' time zero to the peak, and returns their sums by cell. A bin on an edge
   * gives half to each side.
   */
  private double[] shiftAndSum(double seconds) {
    double[] sums = new double[2 * whole.cells()];
    for (int b = 0; b < products.length; b++) {
      Band band = whole.bands().get(b);
      double[] own = products[b];
      double stepCos = Math.cos(2 * Math.PI * seconds / band.seconds());
      double stepSin = Math.sin(2 * Math.PI * seconds / band.seconds());
      double cos = Math.cos(2 * Math.PI * seconds * band.firstHz());
      double sin = Math.sin(2 * Math.PI * seconds * band.firstHz());
      int last = whole.cells() - 1;
      for (int bin = 0, cell = 0; 2 * bin < own.length; bin++) {
        double re = own[2 * bin] * cos - own[2 * bin + 1] * sin;
        double im = own[2 * bin] * sin + own[2 * bin + 1] * cos;
        own[2 * bin] = re;
        own[2 * bin + 1] = im;
        double hz = band.hz(bin);
        while (cell < last && hz > whole.topHz(cell)) {
          cell++;
        }
        int other = cell < last && hz == whole.topHz(cell) ? cell + 1 : cell;
        sums[2 * cell] += re / 2;
        sums[2 * cell + 1] += im / 2;
        sums[2 * other] += re / 2;
        sums[2 * other + 1] += im / 2;
        double nextCos = cos * stepCos - sin * stepSin;
        sin = cos * stepSin + sin * stepCos;
        cos = nextCos;
      }
    }
    return sums;
  }
}
