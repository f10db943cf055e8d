package org.chirpstream.aligned.filter;

import static org.chirpstream.search.lanes.Lanes.ORIGIN;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.chirpstream.search.lanes.FftPlan;
import org.chirpstream.waveform.Ramp;
import org.chirpstream.waveform.Tone;

/**
 * The reference chirps of a few groups, one a lane. Gives the spectra of their SNRs around the
 * stride.
 */
final class ReferenceChirps {
  /** Fading the ends keeps their jump out of the spectrum. */
  private static final double FADE_SECONDS = 6.0 / 256;

  /**
   * @param samples those of the first transform that the second takes
   * @param unwindow the factors that undo the non-uniform FFT's window
   */
  private record Transforms(FftPlan grid, float[] ones, int[] samples, float[] unwindow) {
    private static final Map<Integer, Transforms> BY_RATE = new ConcurrentHashMap<>();

    static Transforms of(CoarseBand band) {
      return BY_RATE.computeIfAbsent(band.rateHz(), unused -> make(band));
    }

    private static Transforms make(CoarseBand band) {
      float[] ones = new float[2 * band.rateHz()];
      for (int at = 0; at < ones.length; at += 2) {
        ones[at] = 1;
      }
      int half = band.bins() / 2;
      int[] samples = new int[band.bins()];
      float[] unwindow = new float[2 * band.bins()];
      for (int i = 0; i < band.bins(); i++) {
        // Read backwards, an inverse transform is a forward one. Its time zero is the stride's
        // start.
        int fromMiddle = Math.floorMod(half / 2 - band.plan().order()[i], band.bins()) - half;
        samples[i] = Math.floorMod(fromMiddle, band.rateHz());
        unwindow[2 * i] =
            (float)
                (Ramp.at(Math.abs(fromMiddle), half, half - FADE_SECONDS * band.rateHz())
                    / NonUniformFft.window((double) fromMiddle / band.rateHz())
                    / band.bins());
      }
      return new Transforms(FftPlan.of(band.rateHz()), ones, samples, unwindow);
    }
  }

  private final CoarseKernel kernel;
  private final FftPlan plan;
  private final Transforms transforms;
  private final List<Band> bands;
  private final float[] chirps;

  ReferenceChirps(CoarseKernel kernel, CoarseBand coarse, List<TemplateGroup> groups) {
    this.kernel = kernel;
    plan = coarse.plan();
    transforms = Transforms.of(coarse);
    int lanes = kernel.lanes();
    double topHz = groups.get(0).topHz();
    bands =
        Band.covering(
            groups.stream().mapToDouble(TemplateGroup::startHz).min().orElseThrow()
                - CoarseBand.FADE_HZ,
            topHz,
            hz ->
                groups.stream()
                    .mapToDouble(
                        group ->
                            group.secondsFrom(Math.max(hz, group.startHz() - CoarseBand.FADE_HZ)))
                    .max()
                    .orElseThrow());
    chirps = new float[2 * lanes * bands.stream().mapToInt(Band::bins).sum()];
    int at = 0;
    for (Band band : bands) {
      for (int bin = 0; bin < band.bins(); bin++, at += 2 * lanes) {
        Tone tone = Tone.of(band.hz(bin));
        double weight =
            band.weight(tone.hz())
                * Math.max(0, Math.min(1, (topHz - tone.hz()) * band.seconds() + 0.5))
                / (tone.hz() * Math.sqrt(tone.cubeRoot()));
        for (int lane = 0; lane < groups.size() && weight != 0; lane++) {
          double size = weight * CoarseBand.window(tone.hz(), groups.get(lane).startHz());
          double phase = groups.get(lane).phase(tone);
          chirps[at + lane] = (float) (size * Math.cos(phase));
          chirps[at + lanes + lane] = (float) (size * Math.sin(phase));
        }
      }
    }
  }

  /**
   * Leaves the spectra in {@code spectra}, in the bins' natural order. Both arrays must hold a
   * second of samples.
   */
  void dechirp(OverwhitenedStrain strain, float[] work, float[] spectra) {
    int point = 2 * kernel.lanes();
    Arrays.fill(spectra, ORIGIN, ORIGIN + point * transforms.grid().length(), 0);
    int at = 0;
    for (Band band : bands) {
      float[] data = strain.spectrum(band.seconds(), band.lastHz());
      float[] shares = NonUniformFft.shares(band.seconds());
      for (int hz = band.firstHz(); hz < band.lastHz(); hz++, at += point * band.seconds()) {
        kernel.spread(
            chirps,
            at,
            data,
            hz * band.seconds(),
            shares,
            spectra,
            ORIGIN + point * (hz - 1 - CoarseBand.BASE_HZ));
      }
    }
    kernel.transform(
        spectra, ORIGIN, transforms.grid().order(), transforms.ones(), transforms.grid(), work);
    kernel.transform(work, ORIGIN, transforms.samples(), transforms.unwindow(), plan, spectra);
  }
}
