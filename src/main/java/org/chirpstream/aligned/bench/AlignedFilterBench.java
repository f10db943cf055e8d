package org.chirpstream.aligned.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.chirpstream.aligned.AlignedSearch;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.filter.CoarseKernel;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.aligned.filter.PartFilter;
import org.chirpstream.aligned.filter.SentStrain;
import org.chirpstream.aligned.filter.WhiteStride;
import org.chirpstream.astro.Gps;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.lanes.Lanes;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.study.bench.Memory;
import org.chirpstream.study.bench.NativeProgram;
import org.chirpstream.study.bench.Noise;

/**
 * A shard's CPU time on one core, over-whitening and full-band filtering included, against the
 * usual method's.
 */
public final class AlignedFilterBench {
  /**
   * By then the noise estimate has its longest segments, and is renewed at about its usual pace.
   */
  private static final int SETTLING_SECONDS = 96;

  private static final int WARM_UP_SECONDS = 8;
  private static final int MEASURED_SECONDS = 16;
  private static final int BASELINE_TEMPLATES = 8;
  private static final int BASELINE_RATE_HZ = 2048;

  /** PyCBC Live's usual stride, and what its buffers are rounded up to. */
  private static final int BASELINE_STRIDE_SECONDS = 8;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private AlignedFilterBench() {}

  public static Map<String, Object> run(SearchInputs inputs, Consumer<String> notices)
      throws InterruptedException {
    AlignedSearch search = new AlignedSettings(inputs.settings()).search();
    AlignedBank bank = (AlignedBank) inputs.bank();
    notices.accept("filtering noise with " + bank.templates().size() + " templates");
    List<PartFilter> parts =
        search.weightedParts(bank).stream()
            .map(part -> new PartFilter(CoarseKernel.best(), part, search.thresholds()))
            .toList();
    int detectors = inputs.settings().detectors().size();
    double coreShare = coreShare(inputs, parts);
    double filtersPerCore = detectors * bank.templates().size() / coreShare;
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("templates", bank.templates().size());
    figures.put("groups", parts.stream().mapToInt(PartFilter::groups).sum());
    figures.put("detectors", detectors);
    figures.put("kernel", Lanes.kernelName());
    figures.put("lanes", CoarseKernel.best().lanes());
    figures.put("cpu_ms_per_second", 1000 * coreShare / detectors);
    figures.put("filters_per_core", filtersPerCore);
    figures.put("peak_resident_mb", Memory.peakResidentMegabytes().orElse(null));
    notices.accept("timing the baseline");
    try {
      double[] baseline = baselineFiltersPerCore(bank);
      figures.put("baseline", "fftw");
      figures.put("baseline_filters_per_core", baseline[0]);
      figures.put("baseline_filters_per_core_equal_stride", baseline[1]);
      figures.put("speedup", filtersPerCore / baseline[0]);
      figures.put("speedup_at_equal_stride", filtersPerCore / baseline[1]);
    } catch (IOException e) {
      notices.accept(
          "the FFTW baseline needs gcc and libfftw3-dev, so there is no speedup: "
              + e.getMessage());
      figures.put("speedup", null);
    }
    return figures;
  }

  /** CPU seconds per second of all detectors' data. */
  private static double coreShare(SearchInputs inputs, List<PartFilter> parts) {
    StrideLayout layout = inputs.layout();
    List<List<WhiteStride>> strides = new ArrayList<>();
    List<OverwhitenedStrain> strains = new ArrayList<>();
    int seconds = SETTLING_SECONDS + WARM_UP_SECONDS + MEASURED_SECONDS;
    for (StrainSource source : Noise.simulate(inputs.settings(), seconds, "").sources()) {
      try (source) {
        strides.add(
            SentStrain.strides(source, layout, inputs.settings().search().conditioning()).toList());
        strains.add(new OverwhitenedStrain(source.detector(), layout, StrainSnapshot.EMPTY));
      }
    }
    int count = strides.get(0).size();
    long startNanos = 0;
    for (int stride = 0; stride < count; stride++) {
      double secondsLeft = (count - stride) * layout.strideSeconds();
      startNanos = secondsLeft == MEASURED_SECONDS ? THREADS.getCurrentThreadCpuTime() : startNanos;
      for (int d = 0; d < strains.size(); d++) {
        WhiteStride next = strides.get(d).get(stride);
        strains.get(d).advance(next.report().endNanos(), next.update());
      }
      if (secondsLeft <= WARM_UP_SECONDS + MEASURED_SECONDS) {
        parts.forEach(part -> part.search(strains));
      }
    }
    return Gps.seconds(THREADS.getCurrentThreadCpuTime() - startNanos) / MEASURED_SECONDS;
  }

  /** At its usual stride and at ours, for templates spread evenly through the bank's lengths. */
  private static double[] baselineFiltersPerCore(AlignedBank bank)
      throws IOException, InterruptedException {
    double[] durations =
        bank.templates().stream().mapToDouble(t -> t.secondsFrom(t.lowHz())).sorted().toArray();
    double[] strideSeconds = {BASELINE_STRIDE_SECONDS, OverwhitenedStrain.STRIDE_SECONDS};
    List<String> arguments = new ArrayList<>();
    for (double stride : strideSeconds) {
      for (int sample = 0; sample < BASELINE_TEMPLATES; sample++) {
        double seconds =
            durations[(int) ((sample + 0.5) / BASELINE_TEMPLATES * durations.length)] + stride;
        int strides = (int) Math.ceil(seconds / BASELINE_STRIDE_SECONDS);
        arguments.add(String.valueOf(strides * BASELINE_STRIDE_SECONDS * BASELINE_RATE_HZ));
        arguments.add(String.valueOf((int) (stride * BASELINE_RATE_HZ)));
      }
    }
    String printed = NativeProgram.run("fftw-long-baseline.c", arguments);
    double[] micros = printed.lines().mapToDouble(Double::parseDouble).toArray();
    double[] filtersPerCore = new double[strideSeconds.length];
    for (int i = 0; i < strideSeconds.length; i++) {
      var own = Arrays.stream(micros, i * BASELINE_TEMPLATES, (i + 1) * BASELINE_TEMPLATES);
      filtersPerCore[i] = 1e6 * strideSeconds[i] / own.average().orElseThrow();
    }
    return filtersPerCore;
  }
}
