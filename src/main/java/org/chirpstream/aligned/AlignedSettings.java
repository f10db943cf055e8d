package org.chirpstream.aligned;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chirpstream.aligned.background.BackgroundSettings;
import org.chirpstream.aligned.bank.AlignedBankFiles;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.aligned.events.EventSettings;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.aligned.filter.Thresholds;
import org.chirpstream.aligned.placement.BankCache;
import org.chirpstream.aligned.placement.BankRegion;
import org.chirpstream.aligned.population.PopulationSettings;
import org.chirpstream.aligned.population.SourceClass;
import org.chirpstream.aligned.warning.Truncation;
import org.chirpstream.astro.Detector;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.template.Bank;
import org.chirpstream.settings.FamilyKeys;
import org.chirpstream.settings.FamilySettings;
import org.chirpstream.settings.Setting;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;

/** The keys that only the aligned-spin family has, and their typed views. */
public record AlignedSettings(Settings all) implements FamilySettings {
  private static final List<Setting> KEYS =
      List.of(
          Setting.number("bank.mass_min", 0.1, 500),
          Setting.number("bank.mass_max", 0.1, 500),
          Setting.number("bank.ratio_max", 1, 100),
          Setting.number("bank.star_spin_max", 0, 1),
          Setting.number("bank.spin_max", 0, 1),
          Setting.number("bank.long_low_frequency", 15, 200),
          Setting.number("alert.far", 1e-12, 0.1),
          Setting.flag("background.frozen"),
          Setting.flag("sky.enabled"),
          Setting.flag("estimate.enabled"),
          Setting.flag("early_warning.enabled"),
          Setting.number("early_warning.far", 1e-12, 0.1),
          Setting.listOf(
              0,
              Setting.choice(
                  "late.detectors", Stream.of(Detector.values()).map(Detector::name).toList())),
          Setting.number("late.wait", 1, 600),
          new Setting(
              "coinc.program",
              "a name of up to 64 letters, digits, '_' and '-'",
              text -> text.matches("[\\w-]{1,64}")),
          Setting.number("population.hole_mass_min", 3, 500),
          Setting.number("population.hole_mass_max", 3, 500),
          Setting.number("population.mass_slope", -5, 10),
          Setting.number("population.spin_width", 0, 1),
          Setting.number("population.share.BNS", 0, 1),
          Setting.number("population.share.NSBH", 0, 1),
          Setting.number("population.share.BBH", 0, 1),
          Setting.number("population.rate.BNS", 0, 1e12),
          Setting.number("population.rate.NSBH", 0, 1e12),
          Setting.number("population.rate.BBH", 0, 1e12));

  /** Merger rates are not among them, since they change no rank. */
  private static final List<String> BACKGROUND_KEYS =
      List.of(
          "bank.noise",
          "filter.chisq_bins",
          "filter.threshold",
          "population.hole_mass_max",
          "population.hole_mass_min",
          "population.mass_slope",
          "population.share.BBH",
          "population.share.BNS",
          "population.share.NSBH",
          "population.spin_width");

  public static FamilyKeys keys() {
    return new FamilyKeys(
        KEYS,
        FamilyKeys.packaged("defaults/aligned"),
        List.of(
            FamilyKeys.Profile.packaged("cbc"),
            FamilyKeys.Profile.packaged("cbc", "bbh"),
            FamilyKeys.Profile.packaged("cbc", "bns")),
        List.of("late.detectors", "early_warning.enabled"),
        BACKGROUND_KEYS,
        AlignedBankFiles::recognises,
        AlignedSettings::new);
  }

  @Override
  public AlignedSearch search() {
    return new AlignedSearch(
        region(),
        all.conditioning()
            .with(
                new ConditioningSettings.Psd(
                    all.number("psd.segment"), (int) all.number("psd.count"), true),
                ConditioningSettings.Gating.INPAINTED),
        new Thresholds(
            all.number("filter.threshold"), (int) all.number("filter.chisq_bins"), all.bankNoise()),
        new EventSettings(
            all.detectors(),
            all.lateDetectors(),
            all.number("alert.far"),
            all.nanos("coincidence.event_window"),
            all.flag("data.hanford_together"),
            all.number("early_warning.far"),
            all.nanos("look_ahead"),
            all.significance(),
            population(),
            background()),
        BankCache.standard());
  }

  @Override
  public Bank readBank(Path file, Consumer<String> notices) {
    return AlignedBankFiles.read(file, region().start(), notices);
  }

  @Override
  public List<String> forInjections() {
    return List.of("background.frozen=true", "sky.enabled=false");
  }

  @Override
  public boolean hasFrozenBackground() {
    return all.flag("background.frozen");
  }

  @Override
  public boolean hasSkyMaps() {
    return all.flag("sky.enabled");
  }

  public boolean hasEstimates() {
    return hasSkyMaps() && all.flag("estimate.enabled");
  }

  @Override
  public List<Detector> lateDetectors() {
    return all.items("late.detectors").stream().map(Detector::parse).toList();
  }

  @Override
  public long lateWaitNanos() {
    return all.nanos("late.wait");
  }

  @Override
  public String programName() {
    return all.text("coinc.program");
  }

  private BackgroundSettings background() {
    Map<String, Object> typed = all.typedValues();
    Map<String, String> values = new TreeMap<>();
    for (String key : BACKGROUND_KEYS) {
      values.put(
          key,
          typed.get(key) instanceof BigDecimal number
              ? number.toPlainString()
              : all.text(key).toLowerCase(Locale.ROOT));
    }
    return new BackgroundSettings(
        all.detectors(),
        hasFrozenBackground(),
        all.number("background.look_back"),
        all.flag("early_warning.enabled") ? Truncation.ALL_HZ : List.of(),
        values);
  }

  private PopulationSettings population() {
    return new PopulationSettings(
        all.number("population.hole_mass_min"),
        all.number("population.hole_mass_max"),
        all.number("population.mass_slope"),
        all.number("population.spin_width"),
        byClass("population.share."),
        byClass("population.rate."),
        all.bankNoiseName());
  }

  private Map<SourceClass, Double> byClass(String prefix) {
    Map<SourceClass, Double> values = new EnumMap<>(SourceClass.class);
    Stream.of(SourceClass.values()).forEach(kind -> values.put(kind, all.number(prefix + kind)));
    return values;
  }

  public BankRegion region() {
    return new BankRegion(
        all.number("bank.mass_min"),
        all.number("bank.mass_max"),
        all.number("bank.ratio_max"),
        all.number("bank.star_spin_max"),
        all.number("bank.spin_max"),
        new StartRule(all.number("bank.low_frequency"), all.number("bank.long_low_frequency")),
        all.number("bank.minimal_match"));
  }

  @Override
  public void check() {
    all.requireOrdered("bank.mass_min", "bank.mass_max");
    all.requireOrdered("population.hole_mass_min", "population.hole_mass_max");
    if (all.detectors().isEmpty()) {
      throw new BadInputException(
          "setting late.detectors leaves no detector for alerts to wait for");
    }
    if (Collections.max(byClass("population.share.").values()) == 0) {
      throw new BadInputException(
          "one of the settings population.share.BNS, population.share.NSBH and population.share.BBH"
              + " must be above 0");
    }
    if (all.number("stride") != OverwhitenedStrain.STRIDE_SECONDS) {
      throw new BadInputException("setting stride must be 0.25 for the family aligned");
    }
    double slots = all.number("look_ahead") * StrainFrame.SLOTS_PER_SECOND;
    if (slots != Math.rint(slots) || slots < 2 || slots > StrainFrame.SLOTS_PER_SECOND) {
      throw new BadInputException(
          "setting look_ahead must be a multiple of 0.0625 from 0.125 to 1 for the family aligned");
    }
  }
}
