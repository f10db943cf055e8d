package org.chirpstream.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.template.Bank;

/** The detectors' spectra, and their range over time. */
final class NoiseSection {
  private NoiseSection() {}

  static void addTo(Page page, SearchedRun run) {
    page.section("Noise");
    if (run.detectors().stream().allMatch(detector -> run.digest().spectra(detector).isEmpty())) {
      page.paragraph("No detector had enough good data to measure its noise.");
      return;
    }
    Bank bank = run.inputs().bank();
    Axis band = Axis.log("Frequency (Hz)").between(bank.lowFrequencyHz(), bank.highestCutoffHz());
    Chart spectra = new Chart(band, Axis.log("Strain noise (1/√Hz)"));
    Chart ranges = new Chart(run.clock().axis(), Axis.linear("Range (Mpc)").from(0));
    for (Detector detector : run.detectors()) {
      addSpectra(spectra, run, detector);
      run.clock()
          .scatter(
              ranges.in(run.colour(detector)), detector.name(), run.digest().rangesMpc(detector));
    }
    page.figure(
        "Amplitude spectral density: the median over the run, shaded from the 5th to the 95th"
            + " percentile.",
        "Noise against frequency for each detector",
        spectra);
    page.figure(
        "The sky-averaged distance at which 1.4 + 1.4 solar masses give SNR 8 in the searched"
            + " band.",
        "Range against time for each detector",
        ranges.sized(Plot.PAGE_WIDTH, 300));
  }

  private static void addSpectra(Chart chart, SearchedRun run, Detector detector) {
    List<NoiseSpectrum> spectra = run.digest().spectra(detector);
    if (spectra.isEmpty()) {
      return;
    }
    // A lower sample rate makes a spectrum shorter, and a young one may be coarser.
    NoiseSpectrum longest =
        Collections.max(spectra, Comparator.comparingInt(one -> one.psd().length));
    double[] frequenciesHz = new double[longest.psd().length];
    Arrays.setAll(frequenciesHz, k -> longest.firstHz() + k * longest.stepHz());

    double[] low = amplitudes(spectra, frequenciesHz, 5);
    double[] median = amplitudes(spectra, frequenciesHz, 50);
    double[] high = amplitudes(spectra, frequenciesHz, 95);
    chart.in(run.colour(detector)).band("", frequenciesHz, low, high);
    chart.in(run.colour(detector)).line(detector.name(), frequenciesHz, median);
  }

  private static double[] amplitudes(
      List<NoiseSpectrum> spectra, double[] frequenciesHz, double percentile) {
    List<NoiseCurve> curves = spectra.stream().map(NoiseSpectrum::curve).toList();
    return Arrays.stream(frequenciesHz)
        .mapToObj(
            hz -> curves.stream().mapToDouble(c -> c.psd(hz)).filter(Double::isFinite).toArray())
        .mapToDouble(psds -> Math.sqrt(new Percentile(percentile).evaluate(psds)))
        .toArray();
  }
}
