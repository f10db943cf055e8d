package org.chirpstream.study;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.family.Families;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Family;
import org.chirpstream.settings.Settings;
import org.chirpstream.study.coverage.Coverage;
import org.jspecify.annotations.Nullable;

/** The measurements that each family makes in its own way. */
public interface FamilyStudies {
  /**
   * What to test a bank with.
   *
   * @param masses one pair, the heavier first; null for the family's whole range
   * @param samples how many signals; null for the family's own number
   */
  record Signals(double @Nullable [] masses, @Nullable Integer samples, long seed) {}

  /** How many signals {@link #verify} will try. Refuses those that the family cannot take. */
  int count(Signals signals);

  /**
   * Measures a bank's best match with each signal. {@code progress} is told how many more are done.
   */
  Coverage verify(
      Bank bank, Settings settings, NoiseCurve noise, Signals signals, IntConsumer progress);

  /** The filter's CPU time against the usual method's, by name. */
  Map<String, Object> benchFilter(SearchInputs inputs, Consumer<String> notices)
      throws InterruptedException;

  /** Scenario keys for signals that the bank finds, which the benchmarks inject. */
  String benchSignals(Bank bank);

  static FamilyStudies of(Family family) {
    return Families.of(family, FamilyStudies.class);
  }
}
