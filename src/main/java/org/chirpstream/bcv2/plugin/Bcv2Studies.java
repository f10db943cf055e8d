package org.chirpstream.bcv2.plugin;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Masses;
import org.chirpstream.bcv2.bench.Bcv2FilterBench;
import org.chirpstream.bcv2.coverage.MassPair;
import org.chirpstream.bcv2.coverage.MassPlane;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.template.Bank;
import org.chirpstream.settings.Settings;
import org.chirpstream.study.FamilyStudies;
import org.chirpstream.study.coverage.Coverage;

/** BCV2 banks are tested with precessing signals. */
public final class Bcv2Studies implements FamilyStudies {
  private static final int DEFAULT_SAMPLES = 400;
  private static final int MAX_MASS = 100;

  @Override
  public int count(Signals signals) {
    double[] masses = signals.masses();
    if (masses == null && signals.samples() != null) {
      throw new BadInputException("--samples needs --masses");
    }
    if (masses != null && !(masses[1] >= 1 && masses[0] <= MAX_MASS)) {
      throw new BadInputException(
          "--masses must be two masses from 1 to %s, not %s,%s"
              .formatted(MAX_MASS, masses[0], masses[1]));
    }
    return masses == null
        ? MassPlane.SIGNALS
        : Objects.requireNonNullElse(signals.samples(), DEFAULT_SAMPLES);
  }

  @Override
  public Coverage verify(
      Bank bank, Settings settings, NoiseCurve noise, Signals signals, IntConsumer progress) {
    double[] masses = signals.masses();
    Bcv2Bank own = (Bcv2Bank) bank;
    if (masses == null) {
      return MassPlane.measure(own, noise, signals.seed(), progress);
    }
    Masses pair = new Masses(masses[0], masses[1]);
    return MassPair.measure(own, noise, pair, count(signals), signals.seed(), progress);
  }

  @Override
  public Map<String, Object> benchFilter(SearchInputs inputs, Consumer<String> notices)
      throws InterruptedException {
    return Bcv2FilterBench.run(inputs, notices);
  }

  @Override
  public String benchSignals(Bank bank) {
    return "mass1: [8, 15], mass2: [1.3, 2.8], spin1: [0, 0.7]";
  }
}
