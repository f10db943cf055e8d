package org.chirpstream.bcv2.filter;

import static org.chirpstream.search.lanes.Lanes.ORIGIN;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.lanes.FftPlan;
import org.chirpstream.search.lanes.Lanes;

/**
 * The hot loop, for the row groups that are sampled at one rate. It allocates nothing.
 *
 * <p>A template's three amplitudes span the same space as three plain chirps, or carriers, at ψ3 -
 * β, ψ3 and ψ3 + β. So each row is de-chirped by one long transform, each carrier costs one short
 * transform, and each template only a quadratic form of three carriers.
 */
final class CarrierFilter {
  private final Kernel kernel;
  private final StrideLayout layout;
  private final Chirps chirps;
  private final List<RowGroup> groups;
  private final Sampling sampling;
  private final FftPlan longPlan;
  private final FftPlan shortPlan;
  private final float[][][] residuals;
  private final Map<Detector, Coefficients> coefficients = new EnumMap<>(Detector.class);
  private final PeakScanner scanner;

  private final int[] binByInput;
  private final int[] tableSources;
  private final int[] mirrored;
  private final float[] advance;
  private final float[] longFactors;
  private final float[] ones;
  private final float[] dechirped;
  private final float[] blockSpectrum;
  private final float[] work;
  private final float[][] recent;

  CarrierFilter(
      Kernel kernel,
      StrideLayout layout,
      Chirps chirps,
      List<RowGroup> groups,
      FilterSettings settings) {
    this.kernel = kernel;
    this.layout = layout;
    this.chirps = chirps;
    this.groups = groups;
    double topHz = groups.stream().mapToDouble(RowGroup::cutoffHz).max().orElseThrow();
    DoubleStream offsets = groups.stream().flatMapToDouble(g -> Arrays.stream(g.carriers()));
    sampling = Sampling.of(layout, topHz, offsets.map(Math::abs).max().orElseThrow());
    longPlan = FftPlan.of(sampling.longLength());
    shortPlan = FftPlan.of(sampling.shortLength());
    Map<Double, float[]> byOffset = new HashMap<>();
    Function<Double, float[]> residual =
        offset ->
            byOffset.computeIfAbsent(offset, key -> ResidualChirp.factors(key, layout, sampling));
    residuals =
        groups.stream()
            .map(g -> Arrays.stream(g.carriers()).boxed().map(residual).toArray(float[][]::new))
            .toArray(float[][][]::new);
    scanner = new PeakScanner(kernel, layout, sampling, settings);

    int longLength = longPlan.length();
    int shortLength = shortPlan.length();
    binByInput = new int[longLength];
    Arrays.setAll(binByInput, i -> (longPlan.order()[i] + sampling.centreBin()) % longLength);
    tableSources = new int[longLength];
    // An inverse transform read backwards is the forward one.
    mirrored = new int[shortLength];
    Arrays.setAll(mirrored, i -> (shortLength - shortPlan.order()[i]) % shortLength);
    advance = new float[2 * layout.bins()];
    for (int bin = 0; bin < layout.bins(); bin++) {
      double phase = 2 * Math.PI * layout.frequencyHz(bin) * sampling.seconds(-sampling.margin());
      advance[2 * bin] = (float) Math.cos(phase);
      advance[2 * bin + 1] = (float) Math.sin(phase);
    }
    longFactors = new float[2 * longLength];
    ones = new float[2 * shortLength];
    IntStream.range(0, shortLength).forEach(i -> ones[2 * i] = 1);
    int point = 2 * kernel.lanes();
    dechirped = Lanes.aligned(point * longLength);
    blockSpectrum = Lanes.aligned(point * shortLength);
    work = Lanes.aligned(point * shortLength);
    recent = new float[groups.stream().mapToInt(RowGroup::reach).max().orElseThrow()][];
    Arrays.setAll(recent, i -> Lanes.aligned(point * sampling.kept()));
  }

  /** Adds the stride's peaks to {@code peaks}, but for those that clustering is sure to drop. */
  void findPeaks(MatchedSpectrum spectrum, List<Peak> peaks) {
    Coefficients current = coefficientsOf(spectrum.detector());
    current.update(spectrum.weights());

    int loadedBins = -1;
    for (int g = 0; g < groups.size(); g++) {
      RowGroup group = groups.get(g);
      if (group.bins() != loadedBins) {
        loadedBins = group.bins();
        load(spectrum.data(), loadedBins);
      }
      kernel.transform(group.dechirp(), 0, tableSources, longFactors, longPlan, dechirped);
      for (int block = 0; block < sampling.blocks(); block++) {
        filterBlock(group, residuals[g], current.ofGroup(g), block * sampling.hop(), peaks);
      }
    }
    scanner.finishStride(peaks);
  }

  private Coefficients coefficientsOf(Detector detector) {
    Coefficients known = coefficients.get(detector);
    if (known == null) {
      known = new Coefficients(groups, kernel.lanes(), chirps, layout.bins());
      coefficients.put(detector, known);
    }
    return known;
  }

  /**
   * Puts the data in the long transform's order, timed so that the first block starts its output.
   */
  private void load(float[] data, int bins) {
    for (int i = 0; i < binByInput.length; i++) {
      boolean inBand = binByInput[i] < bins;
      int bin = inBand ? binByInput[i] : 0;
      float re = inBand ? data[2 * bin] : 0;
      float im = inBand ? data[2 * bin + 1] : 0;
      tableSources[i] = bin;
      longFactors[2 * i] = re * advance[2 * bin] - im * advance[2 * bin + 1];
      longFactors[2 * i + 1] = re * advance[2 * bin + 1] + im * advance[2 * bin];
    }
  }

  private void filterBlock(
      RowGroup group,
      float[][] carriers,
      float[] groupCoefficients,
      int firstSample,
      List<Peak> peaks) {
    int point = 2 * kernel.lanes();
    kernel.transform(
        dechirped, ORIGIN + firstSample * point, shortPlan.order(), ones, shortPlan, blockSpectrum);
    scanner.startBlock(group, groupCoefficients, firstSample);
    RowGroup.Triple[] triples = group.triples();
    int next = 0;
    for (int carrier = 0; carrier < carriers.length; carrier++) {
      kernel.transform(blockSpectrum, ORIGIN, mirrored, carriers[carrier], shortPlan, work);
      // A template is scanned once its last carrier is ready, while the others are in the cache.
      float[] upper = recent[carrier % recent.length];
      System.arraycopy(
          work, ORIGIN + sampling.margin() * point, upper, ORIGIN, sampling.kept() * point);
      for (; next < triples.length && triples[next].upper() == carrier; next++) {
        RowGroup.Triple triple = triples[next];
        float[] lower = recent[triple.lower() % recent.length];
        float[] middle = recent[triple.middle() % recent.length];
        scanner.scan(triple, lower, middle, upper, peaks);
      }
    }
  }
}
