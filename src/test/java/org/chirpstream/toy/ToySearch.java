package org.chirpstream.toy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.background.RunBackground;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.family.BankPlacement;
import org.chirpstream.search.family.EventCriteria;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Part;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.FamilySettings;
import org.chirpstream.settings.Settings;

/** The toy family under some settings. */
record ToySearch(Settings all) implements FamilySettings, FamilySearch {
  static final double THRESHOLD = 8;

  @Override
  public void check() {}

  @Override
  public FamilySearch search() {
    return this;
  }

  @Override
  public Bank readBank(Path file, Consumer<String> notices) {
    return ToyFamily.BANK;
  }

  @Override
  public BankPlacement placement() {
    return new BankPlacement(
        40,
        400,
        conditioning(),
        (noise, progress) -> ToyFamily.BANK,
        (name, progress) -> ToyFamily.BANK);
  }

  @Override
  public ConditioningSettings conditioning() {
    return all.conditioning();
  }

  @Override
  public StrideLayout layoutFor(Bank bank) {
    return StrideLayout.fitting(40, 400, hz -> 0, conditioning());
  }

  @Override
  public boolean fits(Bank bank, StrideLayout layout) {
    return true;
  }

  @Override
  public List<Part> parts(Bank bank) {
    return List.of(new Part(bank.templates(), new double[0]));
  }

  @Override
  public EventCriteria criteria() {
    return new EventCriteria(THRESHOLD, 1, 0, Gps.SECOND, "", List.of(), snrs -> snrs[0]);
  }

  @Override
  public RunBackground runBackground() {
    return (analysed, events) -> new SlidBackground(List.of(), List.of());
  }

  @Override
  public double[] whitened(Trigger trigger, StrideLayout layout, float[] weights) {
    return new double[2 * layout.bins()];
  }
}
