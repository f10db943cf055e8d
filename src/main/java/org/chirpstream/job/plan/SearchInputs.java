package org.chirpstream.job.plan;

import java.util.List;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;

/** What a search is given besides strain. */
public record SearchInputs(
    Settings settings,
    Bank bank,
    List<Veto> vetoes,
    int shards,
    @Nullable SavedBackground background) {
  /** With no background model to start from. */
  public SearchInputs(Settings settings, Bank bank, List<Veto> vetoes, int shards) {
    this(settings, bank, vetoes, shards, null);
  }

  /** With the settings' own bank and no vetoes. */
  public static SearchInputs of(Settings settings, int shards) {
    return new SearchInputs(
        settings,
        settings.search().placement().forName().apply(settings.bankNoiseName(), share -> {}),
        List.of(),
        shards);
  }

  public SearchInputs withSettings(Settings other) {
    return new SearchInputs(other, bank, vetoes, shards, background);
  }

  /** For injections: ranks by a background model that learns nothing more. */
  public SearchInputs frozenAt(SavedBackground model) {
    return new SearchInputs(
        settings.with(settings.own().forInjections().toArray(String[]::new)),
        bank,
        vetoes,
        shards,
        model);
  }

  /** Refuses a bank that cannot be searched. */
  public StrideLayout layout() {
    return settings.search().layoutFor(bank);
  }
}
