package org.chirpstream.job;

import java.util.List;
import java.util.Locale;
import org.chirpstream.bank.Bank;
import org.chirpstream.bank.Banks;
import org.chirpstream.coincidence.Veto;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.input.BadInputException;
import org.chirpstream.settings.Settings;

/** What a search is given besides strain. */
public record SearchInputs(Settings settings, Bank bank, List<Veto> vetoes, int shards) {
  /** With the settings' own bank and no vetoes. */
  public static SearchInputs of(Settings settings, int shards) {
    return new SearchInputs(
        settings, Banks.place(settings.bank(), settings.bankNoise()), List.of(), shards);
  }

  public SearchInputs withSettings(Settings other) {
    return new SearchInputs(other, bank, vetoes, shards);
  }

  /** Refuses a bank that cannot be searched. */
  public Geometry geometry() {
    Geometry geometry =
        Geometry.fitting(
            bank.lowFrequencyHz(),
            bank.highestCutoffHz(),
            bank::longestSecondsFrom,
            settings.conditioning());
    if (!geometry.allowsOverrun(bank.overrunSeconds())) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "some templates go on for %.1f s after they coalesce: raise bank.psi3_min, or"
                  + " look_ahead",
              bank.overrunSeconds()));
    }
    return geometry;
  }
}
