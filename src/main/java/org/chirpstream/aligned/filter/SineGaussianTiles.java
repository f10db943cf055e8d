package org.chirpstream.aligned.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.waveform.Chirp;

/**
 * Sine-Gaussians along a template's track. A short glitch fits one of them better than it fits the
 * template, and a chirp does not. The χ² cannot tell that for short templates.
 */
final class SineGaussianTiles {
  private static final int SECONDS = 2;

  /** Earlier parts of a track are left to the χ². */
  private static final double LONGEST_TRACK_SECONDS = 1;

  /** A glitch that rings a template lies within this of its track, plus the tile's own length. */
  private static final double REACH_SECONDS = 0.02;

  private static final double LOWEST_HZ = 20;

  /** A Gaussian in frequency, with its values at the spectrum's bins. */
  private record Tile(double centreHz, double widthHz, int firstBin, float[] shape) {
    static Tile of(double centreHz, double widthHz) {
      int firstBin = (int) (SECONDS * Math.max(LOWEST_HZ, centreHz - 3 * widthHz));
      float[] shape =
          new float
              [(int) (SECONDS * Math.min(AlignedTemplate.HIGHEST_HZ, centreHz + 3 * widthHz))
                  - firstBin];
      for (int bin = 0; bin < shape.length; bin++) {
        shape[bin] =
            (float)
                Math.exp(
                    -Math.pow(((double) (firstBin + bin) / SECONDS - centreHz) / widthHz, 2) / 2);
      }
      return new Tile(centreHz, widthHz, firstBin, shape);
    }
  }

  private static final List<Tile> TILES =
      DoubleStream.of(0.6, 0.3, 0.13, 0.055)
          .boxed()
          .flatMap(
              relativeWidth ->
                  DoubleStream.iterate(26, hz -> hz < 480, hz -> hz * (1 + 0.8 * relativeWidth))
                      .mapToObj(hz -> Tile.of(hz, relativeWidth * hz)))
          .toList();

  /** Turns {@link OverwhitenedStrain#power} in a bin back into one over the PSD. */
  private static final double[] FLATTENING =
      IntStream.range(0, (int) (SECONDS * AlignedTemplate.HIGHEST_HZ))
          .mapToDouble(bin -> Math.pow((double) bin / SECONDS, 7.0 / 3))
          .toArray();

  private SineGaussianTiles() {}

  /** For a merger so many seconds after the stride's middle. */
  static double loudestSquaredSnr(OverwhitenedStrain strain, Chirp chirp, double mergerSeconds) {
    float[] data = strain.spectrum(SECONDS, AlignedTemplate.HIGHEST_HZ);
    double[] powers = new double[FLATTENING.length];
    Arrays.setAll(
        powers,
        bin -> FLATTENING[bin] * strain.power((bin - 0.5) / SECONDS, (bin + 0.5) / SECONDS));
    double loudest = 0;
    for (Tile tile : TILES) {
      double earliest = secondsFrom(chirp, Math.max(LOWEST_HZ, tile.centreHz() - tile.widthHz()));
      double latest = secondsFrom(chirp, tile.centreHz() + tile.widthHz());
      double reach = REACH_SECONDS + 1 / (2 * Math.PI * tile.widthHz());
      if (latest < LONGEST_TRACK_SECONDS) {
        loudest =
            Math.max(
                loudest,
                loudest(
                    tile,
                    data,
                    powers,
                    mergerSeconds - Math.min(earliest, LONGEST_TRACK_SECONDS) - reach,
                    mergerSeconds - latest + reach));
      }
    }
    return loudest / strain.wholeWeight();
  }

  private static double secondsFrom(Chirp chirp, double hz) {
    return hz < chirp.endHz() ? Math.max(0, chirp.secondsFrom(hz)) : 0;
  }

  private static double loudest(
      Tile tile, float[] data, double[] powers, double fromSeconds, double toSeconds) {
    float[] shape = tile.shape();
    int points = Fourier.powerOfTwoAtLeast(1.5 * shape.length);
    float[] series = new float[2 * points];
    double squaredNorm = 0;
    for (int bin = 0; bin < shape.length; bin++) {
      series[2 * bin] = shape[bin] * data[2 * (tile.firstBin() + bin)];
      series[2 * bin + 1] = shape[bin] * data[2 * (tile.firstBin() + bin) + 1];
      squaredNorm += shape[bin] * shape[bin] * powers[tile.firstBin() + bin];
    }
    Fourier.floatPlan(points).complexInverse(series, false);
    double loudest = 0;
    for (int n = (int) Math.floor(fromSeconds * points / SECONDS);
        n <= toSeconds * points / SECONDS;
        n++) {
      int at = 2 * Math.floorMod(n, points);
      loudest =
          Math.max(
              loudest, (double) series[at] * series[at] + (double) series[at + 1] * series[at + 1]);
    }
    return squaredNorm > 0 ? loudest * Math.pow(4.0 / SECONDS, 2) / squaredNorm : 0;
  }
}
