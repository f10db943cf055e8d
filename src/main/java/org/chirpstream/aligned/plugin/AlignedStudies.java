package org.chirpstream.aligned.plugin;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bench.AlignedFilterBench;
import org.chirpstream.aligned.coverage.AlignedCoverage;
import org.chirpstream.aligned.placement.BankRegion;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Template;
import org.chirpstream.settings.Settings;
import org.chirpstream.study.FamilyStudies;
import org.chirpstream.study.coverage.Coverage;
import org.chirpstream.waveform.AlignedBinary;

/** Aligned-spin banks are tested with signals of their own kind. */
public final class AlignedStudies implements FamilyStudies {
  private static final int DEFAULT_SAMPLES = 2000;

  @Override
  public int count(Signals signals) {
    return Objects.requireNonNullElse(signals.samples(), DEFAULT_SAMPLES);
  }

  @Override
  public Coverage verify(
      Bank bank, Settings settings, NoiseCurve noise, Signals signals, IntConsumer progress) {
    BankRegion region = new AlignedSettings(settings).region();
    return AlignedCoverage.measure(
        (AlignedBank) bank,
        region,
        noise,
        AlignedCoverage.draw(region, signals.masses(), count(signals), signals.seed()),
        progress);
  }

  @Override
  public Map<String, Object> benchFilter(SearchInputs inputs, Consumer<String> notices)
      throws InterruptedException {
    return AlignedFilterBench.run(inputs, notices);
  }

  /** One of the bank's shorter templates, so that few signals overlap. */
  @Override
  public String benchSignals(Bank bank) {
    double[] masses =
        bank.templates().stream().mapToDouble(one -> one.source().chirpMass()).sorted().toArray();
    double wanted = masses[masses.length * 98 / 100];
    AlignedBinary source =
        bank.templates().stream()
            .map(Template::source)
            .filter(one -> one.chirpMass() == wanted)
            .findFirst()
            .orElseThrow();
    return "waveform: aligned, mass1: %s, mass2: %s, spin1: %s, spin2: %s"
        .formatted(source.mass1(), source.mass2(), source.spin1z(), source.spin2z());
  }
}
