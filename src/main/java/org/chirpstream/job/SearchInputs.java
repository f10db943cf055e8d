package org.chirpstream.job;

import java.util.List;
import org.chirpstream.bank.Bank;
import org.chirpstream.bank.Banks;
import org.chirpstream.coincidence.Veto;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.settings.Settings;

/** What a search is given besides strain. */
public record SearchInputs(Settings settings, Bank bank, List<Veto> vetoes, int shards) {
  /** With the settings' own bank and no vetoes. */
  public static SearchInputs of(Settings settings, int shards) {
    return new SearchInputs(
        settings, Banks.place(settings.bank(), settings.bankNoise()), List.of(), shards);
  }

  /** Refuses a bank that cannot be searched. */
  public Geometry geometry() {
    return Geometry.fitting(
        bank.lowFrequencyHz(),
        bank.highestCutoffHz(),
        bank::longestSecondsFrom,
        settings.conditioning());
  }
}
