package org.chirpstream.settings;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.bank.BankSettings;
import org.chirpstream.bank.Metric;
import org.chirpstream.coincidence.CoincidenceSettings;
import org.chirpstream.coincidence.RankTerm;
import org.chirpstream.coincidence.SignificanceSettings;
import org.chirpstream.coincidence.SlideSchedule;
import org.chirpstream.conditioning.ConditioningSettings;
import org.chirpstream.conditioning.QualityMasks;
import org.chirpstream.filter.FilterSettings;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;
import org.chirpstream.strain.StateScheme;
import org.jspecify.annotations.Nullable;

/** A profile with the user's changes, every value checked. */
public record Settings(String profile, Map<String, String> values) implements Serializable {
  public static final List<String> PROFILES = List.of("initial-ligo", "s3", "advanced-bbh");

  /** A profile, changed by a YAML file and then by {@code key=value} assignments. */
  public static Settings load(String profile, @Nullable Path file, List<String> assignments) {
    return load(profile, List.of(), file, assignments);
  }

  /** The same, where the profile's detectors give way to those that an input has. */
  public static Settings load(
      String profile, List<Detector> present, @Nullable Path file, List<String> assignments) {
    if (!PROFILES.contains(profile)) {
      throw new BadInputException(
          "unknown profile '" + profile + "'; there are " + String.join(", ", PROFILES));
    }
    // The default profile gives every key; the others give what they change.
    Map<String, String> values = new TreeMap<>(profileValues(PROFILES.get(0)));
    values.putAll(profileValues(profile));
    if (present.size() > 1) {
      values.putAll(SettingsText.fromAssignment("detectors=" + present));
    }
    if (file != null) {
      values.putAll(SettingsText.fromYaml(TextFiles.read(file), file.toString()));
    }
    return new Settings(profile, values).with(assignments.toArray(String[]::new));
  }

  public static Settings of(String profile, String... assignments) {
    return load(profile, null, List.of(assignments));
  }

  public Settings with(String... assignments) {
    Map<String, String> changed = new TreeMap<>(values);
    for (String assignment : assignments) {
      changed.putAll(SettingsText.fromAssignment(assignment));
    }
    Settings settings = new Settings(profile, Collections.unmodifiableMap(changed));
    settings.requireOrdered("bank.psi0_min", "bank.psi0_max");
    settings.requireOrdered("bank.psi3_min", "bank.psi3_max");
    if (Collections.min(settings.bank().cutoffsHz())
        < 1.25 * settings.number("bank.low_frequency")) {
      throw new BadInputException(
          "setting bank.cutoffs must be at least 1.25 times bank.low_frequency");
    }
    return settings;
  }

  public List<Detector> detectors() {
    return items("detectors").stream().map(Detector::parse).sorted().toList();
  }

  public BankSettings bank() {
    return new BankSettings(
        BankSettings.Placement.valueOf(text("bank.placement").toUpperCase(Locale.ROOT)),
        number("bank.low_frequency"),
        number("bank.psi0_min"),
        number("bank.psi0_max"),
        number("bank.psi3_min"),
        number("bank.psi3_max"),
        number("bank.beta_max"),
        items("bank.cutoffs").stream().map(Double::valueOf).distinct().sorted().toList(),
        number("bank.minimal_match"));
  }

  public NoiseCurve bankNoise() {
    return NoiseCurves.named(bankNoiseName());
  }

  public String bankNoiseName() {
    return text("bank.noise").toLowerCase(Locale.ROOT);
  }

  public ConditioningSettings conditioning() {
    Map<Detector, Integer> gwosc = new EnumMap<>(Detector.class);
    Map<Detector, Integer> stateVector = new EnumMap<>(Detector.class);
    for (Detector detector : Detector.values()) {
      gwosc.put(
          detector,
          items("data.require." + detector).stream()
              .mapToInt(bit -> 1 << StateScheme.GWOSC_BITS.indexOf(bit))
              .sum());
      stateVector.put(detector, (int) number("data.state_mask." + detector));
    }
    return new ConditioningSettings(
        number("stride"),
        number("look_ahead"),
        number("psd.segment"),
        (int) number("psd.count"),
        number("psd.variance_window"),
        number("data.gate_threshold"),
        new QualityMasks(gwosc, stateVector));
  }

  /** How long a detector may be overdue before the watchdog steps in; 0 for no watchdog. */
  public long watchdogNanos() {
    return nanos("stream.watchdog");
  }

  /** How far one detector may fall behind another in the log. */
  public long maxSkewNanos() {
    return nanos("stream.max_skew");
  }

  /** How often banks are placed from the measured noise; 0 for never. */
  public long bankRenewalNanos() {
    return nanos("bank.renew_every");
  }

  public boolean hasBursts() {
    return flag("bursts.enabled");
  }

  /** In standard deviations of a normal variate. */
  public double burstThreshold() {
    return number("bursts.threshold");
  }

  public FilterSettings filter() {
    return new FilterSettings(
        number("filter.threshold"),
        number("filter.threshold_beta0"),
        nanos("cluster.template_window"),
        nanos("cluster.bank_window"),
        (int) number("filter.chisq_bins"));
  }

  public CoincidenceSettings coincidence() {
    BankSettings bank = bank();
    return new CoincidenceSettings(
        detectors(),
        nanos("coincidence.time_window"),
        number("coincidence.psi0_window"),
        number("coincidence.psi3_window"),
        nanos("coincidence.event_window"),
        number("coincidence.snr_a"),
        number("coincidence.snr_b"),
        flag("coincidence.hanford_veto"),
        flag("data.hanford_together"),
        items("rank.terms").stream().map(RankTerm::valueOf).collect(Collectors.toSet()),
        Metric.of(bankNoise(), bank.lowFrequencyHz(), Collections.max(bank.cutoffsHz())));
  }

  public SignificanceSettings significance() {
    return new SignificanceSettings(
        SlideSchedule.valueOf(text("background.slides").toUpperCase(Locale.ROOT)),
        nanos("background.look_back"),
        number("background.confident_share"),
        number("notice.far"));
  }

  /** The values as numbers, flags, lists and words, in the table's order, for a summary. */
  public Map<String, Object> typedValues() {
    Map<String, Object> typed = new LinkedHashMap<>();
    SettingTable.BY_KEY.forEach(
        (key, setting) ->
            typed.put(
                key,
                setting.allowed().startsWith("a list")
                    ? items(key).stream().map(Settings::typed).toList()
                    : typed(text(key))));
    return typed;
  }

  private static Object typed(String text) {
    if (Setting.isNumber(text)) {
      return new BigDecimal(text).stripTrailingZeros();
    }
    return text.matches("(?i)true|false") ? Boolean.valueOf(text) : text;
  }

  private void requireOrdered(String lowKey, String highKey) {
    if (number(lowKey) > number(highKey)) {
      throw new BadInputException(
          "setting "
              + lowKey
              + " ("
              + text(lowKey)
              + ") is above "
              + highKey
              + " ("
              + text(highKey)
              + ")");
    }
  }

  private String text(String key) {
    return Objects.requireNonNull(values.get(key), key);
  }

  private List<String> items(String key) {
    return Setting.items(text(key));
  }

  private double number(String key) {
    return Double.parseDouble(text(key));
  }

  private boolean flag(String key) {
    return Boolean.parseBoolean(text(key));
  }

  private long nanos(String key) {
    return Gps.nanos(number(key));
  }

  private static Map<String, String> profileValues(String profile) {
    try (InputStream in = Settings.class.getResourceAsStream("/profiles/" + profile + ".yaml")) {
      return SettingsText.fromYaml(
          new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8), profile);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
