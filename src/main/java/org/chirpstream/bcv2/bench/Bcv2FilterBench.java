package org.chirpstream.bcv2.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.bank.Banks;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.bcv2.filter.BankParts;
import org.chirpstream.bcv2.filter.FilterEngine;
import org.chirpstream.bcv2.filter.FilterSettings;
import org.chirpstream.bcv2.filter.Kernels;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.conditioning.Conditioner;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.Stride;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.lanes.Lanes;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.study.bench.Noise;

/**
 * The filter's CPU time on one core, peak finding and fitting included, against the usual method's.
 */
public final class Bcv2FilterBench {
  private static final int NOISE_SECONDS = 72;
  private static final long WARM_UP_NANOS = 3 * Gps.SECOND;
  private static final long MEASURED_NANOS = 4 * Gps.SECOND;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private record Cost(double cpuMillisPerSecond, long bytesPerQuietStride) {}

  private Bcv2FilterBench() {}

  public static Map<String, Object> run(SearchInputs inputs, Consumer<String> notices)
      throws InterruptedException {
    Settings settings = inputs.settings();
    notices.accept("filtering noise at strides of 1 s and 0.25 s");
    Cost second = cost(inputs.withSettings(settings.with("stride=1")));
    Cost quarter = cost(inputs.withSettings(settings.with("stride=0.25")));
    notices.accept("timing the baseline");
    Baseline baseline = Baseline.measure(notices);
    // The baseline filters the smaller bank, so that a needlessly dense one gains no speedup.
    List<Bcv2Template> own = ((Bcv2Bank) inputs.bank()).templates();
    List<Bcv2Template> lattice =
        Banks.bccWithFixedCutoff(new Bcv2Settings(settings).bank(), settings.bankNoise())
            .templates();
    List<Bcv2Template> charged = own.size() <= lattice.size() ? own : lattice;
    int filters = charged.stream().mapToInt(template -> template.isModulated() ? 3 : 1).sum();
    double baselineMillis = filters * baseline.microsPerFilter() / 1000;

    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("templates", inputs.bank().templates().size());
    figures.put("kernel", Lanes.kernelName());
    figures.put("lanes", Kernels.best().lanes());
    figures.put("cpu_ms_per_second", second.cpuMillisPerSecond());
    figures.put("cpu_ms_per_second_at_quarter_stride", quarter.cpuMillisPerSecond());
    figures.put(
        "bytes_allocated_per_stride",
        Math.max(second.bytesPerQuietStride(), quarter.bytesPerQuietStride()));
    figures.put("baseline", baseline.name());
    figures.put("baseline_templates", charged.size());
    figures.put("baseline_us_per_filter", baseline.microsPerFilter());
    figures.put("baseline_cpu_ms_per_second", baselineMillis);
    figures.put("speedup", baselineMillis / second.cpuMillisPerSecond());
    return figures;
  }

  /** The allocation is the median over strides: one that holds a trigger allocates that trigger. */
  private static Cost cost(SearchInputs inputs) {
    StrideLayout layout = inputs.layout();
    List<MatchedSpectrum> spectra = conditionedNoise(inputs.settings(), layout);
    FilterSettings filter = new Bcv2Settings(inputs.settings()).filter();
    List<FilterEngine> parts =
        BankParts.of((Bcv2Bank) inputs.bank()).stream()
            .map(part -> new FilterEngine(Kernels.best(), layout, part, filter))
            .toList();
    filterFor(WARM_UP_NANOS, spectra, parts);
    long start = THREADS.getCurrentThreadCpuTime();
    long[] allocations = filterFor(MEASURED_NANOS, spectra, parts);
    double millis = (THREADS.getCurrentThreadCpuTime() - start) / 1e6;
    Arrays.sort(allocations);
    return new Cost(
        millis / (allocations.length * layout.strideSeconds()),
        allocations[allocations.length / 2]);
  }

  /** Returns the bytes allocated in each stride. */
  private static long[] filterFor(
      long cpuNanos, List<MatchedSpectrum> spectra, List<FilterEngine> parts) {
    LongStream.Builder allocations = LongStream.builder();
    long end = THREADS.getCurrentThreadCpuTime() + cpuNanos;
    for (int stride = 0; THREADS.getCurrentThreadCpuTime() < end; stride++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int part = 0; part < parts.size(); part++) {
        parts.get(part).search(spectra.get(stride % spectra.size()));
      }
      allocations.add(THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return allocations.build().toArray();
  }

  private static List<MatchedSpectrum> conditionedNoise(Settings settings, StrideLayout layout) {
    try (StrainSource source = Noise.simulate(settings, 2 * NOISE_SECONDS, "").sources().get(0)) {
      Conditioner conditioner =
          new Conditioner(
              source.detector(), layout, settings.conditioning(), Conditioner.State.EMPTY);
      long matureNanos = source.span().endNanos() - NOISE_SECONDS * Gps.SECOND;
      return Stream.generate(source::next)
          .takeWhile(Objects::nonNull)
          .flatMap(frame -> conditioner.accept(frame).stream())
          .map(Stride::spectrum)
          .filter(spectrum -> spectrum != null && spectrum.startNanos() >= matureNanos)
          .toList();
    }
  }
}
