package org.chirpstream.bcv2;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.bcv2.bank.BankFile;
import org.chirpstream.bcv2.bank.BankSettings;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Metric;
import org.chirpstream.bcv2.filter.FilterSettings;
import org.chirpstream.bcv2.ranking.CoincidenceSettings;
import org.chirpstream.bcv2.ranking.RankTerm;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.template.Bank;
import org.chirpstream.settings.FamilyKeys;
import org.chirpstream.settings.FamilySettings;
import org.chirpstream.settings.Setting;
import org.chirpstream.settings.Settings;

/** The keys that only the BCV2 family has, and their typed views. */
public record Bcv2Settings(Settings all) implements FamilySettings {
  private static final List<Setting> KEYS =
      List.of(
          Setting.choice("bank.placement", List.of("rows", "bcc")),
          Setting.number("bank.psi0_min", 100, 1e7),
          Setting.number("bank.psi0_max", 100, 1e7),
          Setting.number("bank.psi3_min", -1e5, 1e5),
          Setting.number("bank.psi3_max", -1e5, 1e5),
          Setting.number("bank.beta_max", 1, 5000).orZero(),
          Setting.listOf(1, Setting.number("bank.cutoffs", 40, 1800)),
          Setting.whole("bank.renew_every", 128, 86400).orZero(),
          Setting.number("filter.threshold_beta0", 4, 1000),
          Setting.number("cluster.template_window", 0.01, 60),
          Setting.number("cluster.bank_window", 0.01, 4),
          Setting.number("coincidence.time_window", 0.001, 0.5),
          Setting.number("coincidence.psi0_window", 1, 1e7),
          Setting.number("coincidence.psi3_window", 1, 1e5),
          Setting.number("coincidence.snr_a", 1.5, 100),
          Setting.number("coincidence.snr_b", 0, 4),
          Setting.flag("coincidence.hanford_veto"),
          Setting.listOf(
              0,
              Setting.choice(
                  "rank.terms",
                  Stream.of(RankTerm.values())
                      .map(term -> term.name().toLowerCase(Locale.ROOT))
                      .toList())));

  /** Its CSV banks have no mark, so it is given every file that no other family claims. */
  public static FamilyKeys keys() {
    return new FamilyKeys(
        KEYS,
        FamilyKeys.packaged("defaults/bcv2"),
        List.of(
            FamilyKeys.Profile.packaged("initial-ligo"),
            FamilyKeys.Profile.packaged("initial-ligo", "s3"),
            FamilyKeys.Profile.packaged("initial-ligo", "advanced-bbh")),
        List.of("rank.terms"),
        List.of(),
        file -> false,
        Bcv2Settings::new);
  }

  @Override
  public Bank readBank(Path file, Consumer<String> notices) {
    return BankFile.read(file, notices);
  }

  /** The rank's metric is that of the bank's band, as far as the settings' ranges reach. */
  @Override
  public List<String> impliedBy(Bank any) {
    Bcv2Bank own = (Bcv2Bank) any;
    BankSettings bank = bank();
    if (own.lowFrequencyHz() == bank.lowFrequencyHz()
        && own.highestCutoffHz() == Collections.max(bank.cutoffsHz())) {
      return List.of();
    }
    double lowHz = Math.max(15, Math.min(200, own.lowFrequencyHz()));
    double leastHz = Math.max(40, 1.25 * lowHz);
    double highHz = Math.max(leastHz, Math.min(1800, own.highestCutoffHz()));
    Stream<Double> lower = bank.cutoffsHz().stream().filter(hz -> hz >= leastHz && hz < highHz);
    List<Double> cutoffsHz = Stream.concat(lower, Stream.of(highHz)).toList();
    return List.of("bank.low_frequency=" + lowHz, "bank.cutoffs=" + cutoffsHz);
  }

  @Override
  public Bcv2Search search() {
    return new Bcv2Search(bank(), all.conditioning(), filter(), coincidence(), all.significance());
  }

  public BankSettings bank() {
    return new BankSettings(
        BankSettings.Placement.valueOf(all.text("bank.placement").toUpperCase(Locale.ROOT)),
        all.number("bank.low_frequency"),
        all.number("bank.psi0_min"),
        all.number("bank.psi0_max"),
        all.number("bank.psi3_min"),
        all.number("bank.psi3_max"),
        all.number("bank.beta_max"),
        all.items("bank.cutoffs").stream().map(Double::valueOf).distinct().sorted().toList(),
        all.number("bank.minimal_match"));
  }

  public FilterSettings filter() {
    return new FilterSettings(
        all.number("filter.threshold"),
        all.number("filter.threshold_beta0"),
        all.nanos("cluster.template_window"),
        all.nanos("cluster.bank_window"),
        (int) all.number("filter.chisq_bins"));
  }

  public CoincidenceSettings coincidence() {
    BankSettings bank = bank();
    return new CoincidenceSettings(
        all.detectors(),
        all.nanos("coincidence.time_window"),
        all.number("coincidence.psi0_window"),
        all.number("coincidence.psi3_window"),
        all.nanos("coincidence.event_window"),
        all.number("coincidence.snr_a"),
        all.number("coincidence.snr_b"),
        all.flag("coincidence.hanford_veto"),
        all.flag("data.hanford_together"),
        all.items("rank.terms").stream().map(RankTerm::valueOf).collect(Collectors.toSet()),
        Metric.of(all.bankNoise(), bank.lowFrequencyHz(), Collections.max(bank.cutoffsHz())));
  }

  /** How often banks are placed from the measured noise; 0 for never. */
  public long bankRenewalNanos() {
    return all.nanos("bank.renew_every");
  }

  @Override
  public void check() {
    if (all.detectors().size() < 2) {
      throw new BadInputException(
          "setting detectors must be a list of 2 or more for the family bcv2");
    }
    if (all.number("filter.threshold") < 5) {
      throw new BadInputException(
          "setting filter.threshold must be a number from 5 to 1000 for the family bcv2");
    }
    all.requireOrdered("bank.psi0_min", "bank.psi0_max");
    all.requireOrdered("bank.psi3_min", "bank.psi3_max");
    if (Collections.min(bank().cutoffsHz()) < 1.25 * all.number("bank.low_frequency")) {
      throw new BadInputException(
          "setting bank.cutoffs must be at least 1.25 times bank.low_frequency");
    }
  }
}
