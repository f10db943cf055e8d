package org.chirpstream.settings;

import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.background.SlideSchedule;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.QualityMasks;
import org.chirpstream.search.family.Families;
import org.chirpstream.search.family.FamilyPlugin;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Family;
import org.chirpstream.strain.StateScheme;
import org.jspecify.annotations.Nullable;

/**
 * A profile with the user's changes, every value checked.
 *
 * @param gates times that are cut out, whatever the data looks like
 */
public record Settings(
    String profile, Map<String, String> values, Map<Detector, List<Segment>> gates)
    implements Serializable {
  public static final String DEFAULT_PROFILE = "initial-ligo";

  /** A profile, changed by a YAML file and then by {@code key=value} assignments. */
  public static Settings load(String profile, @Nullable Path file, List<String> assignments) {
    return load(profile, List.of(), file, assignments, notice -> {});
  }

  /** The same, where the profile's detectors give way to those that an input has. */
  public static Settings load(
      String profile,
      List<Detector> present,
      @Nullable Path file,
      List<String> assignments,
      Consumer<String> notices) {
    Map<String, String> values = profileValues(profile);
    Map<String, String> changes =
        new HashMap<>(
            file == null ? Map.of() : SettingsText.fromYaml(TextFiles.read(file), file.toString()));
    if (file != null && changes.isEmpty()) {
      notices.accept(file + " holds no settings, so it changes nothing");
    }
    Settings settings = new Settings(profile, values, Map.of()).with(changes, assignments);
    return changes.containsKey("detectors")
            || present.size() < settings.search().criteria().fewestSites()
        ? settings
        : settings.with("detectors=" + present);
  }

  public static Settings of(String profile, String... assignments) {
    return load(profile, null, List.of(assignments));
  }

  public Settings with(String... assignments) {
    return with(new HashMap<>(), List.of(assignments));
  }

  private Settings with(Map<String, String> changes, List<String> assignments) {
    assignments.forEach(assignment -> changes.putAll(SettingsText.fromAssignment(assignment)));
    Map<String, String> changed = new TreeMap<>(values);
    changed.putAll(changes);
    Settings settings = new Settings(profile, Collections.unmodifiableMap(changed), gates);
    for (String key : changes.keySet()) {
      if (!settings.uses(key)) {
        throw new BadInputException(
            "setting "
                + key
                + " is for the family "
                + ownerOf(key).name()
                + ", and this search's is "
                + settings.family().name());
      }
    }
    settings.own().check();
    return settings;
  }

  public Settings withGates(Map<Detector, List<Segment>> listed) {
    return new Settings(profile, values, listed);
  }

  /** The GWOSC bits that a detector's data needs. */
  public List<String> requiredBits(Detector detector) {
    return items("data.require." + detector);
  }

  /** Those that alerts wait for. */
  public List<Detector> detectors() {
    return allDetectors().stream().filter(detector -> !lateDetectors().contains(detector)).toList();
  }

  /** Those whose data only sharpens sky maps. */
  public List<Detector> lateDetectors() {
    return allDetectors().stream().filter(own().lateDetectors()::contains).toList();
  }

  public List<Detector> allDetectors() {
    return items("detectors").stream().map(Detector::parse).sorted().toList();
  }

  public Family family() {
    return Families.named(text("bank.family")).family();
  }

  /** The family's search under these settings. Making it takes some milliseconds. */
  public FamilySearch search() {
    return own().search();
  }

  /** The view of the family's own keys. */
  public FamilySettings own() {
    return familyKeys().view().apply(this);
  }

  public FamilyKeys familyKeys() {
    return Families.of(family(), FamilyKeys.class);
  }

  /** Whether the search publishes its background model, which another run can start from. */
  public boolean savesBackground() {
    return !familyKeys().backgroundKeys().isEmpty();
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
          requiredBits(detector).stream()
              .mapToInt(bit -> 1 << StateScheme.GWOSC_BITS.indexOf(bit))
              .sum());
      stateVector.put(detector, (int) number("data.state_mask." + detector));
    }
    return new ConditioningSettings(
        number("stride"),
        number("look_ahead"),
        new ConditioningSettings.Psd(number("psd.segment"), (int) number("psd.count"), false),
        number("psd.variance_window"),
        ConditioningSettings.Gating.TAPERED,
        number("data.gate_threshold"),
        new QualityMasks(gwosc, stateVector),
        gates);
  }

  /** How long a detector may be overdue before the watchdog steps in; 0 for no watchdog. */
  public long watchdogNanos() {
    return nanos("stream.watchdog");
  }

  /** How far one detector may fall behind another in the log. */
  public long maxSkewNanos() {
    return nanos("stream.max_skew");
  }

  public boolean hasBursts() {
    return flag("bursts.enabled");
  }

  /** In standard deviations of a normal variate. */
  public double burstThreshold() {
    return number("bursts.threshold");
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
    typed.keySet().removeIf(key -> !uses(key));
    new TreeMap<>(gates)
        .forEach(
            (detector, own) ->
                typed.put(
                    "gates." + detector,
                    own.size()
                        + " with the digest "
                        + Integer.toHexString(own.toString().hashCode())));
    return typed;
  }

  private static Object typed(String text) {
    if (Setting.isNumber(text)) {
      return new BigDecimal(text).stripTrailingZeros();
    }
    return text.matches("(?i)true|false") ? Boolean.valueOf(text) : text;
  }

  public void requireOrdered(String lowKey, String highKey) {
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

  public String text(String key) {
    return Objects.requireNonNull(values.get(key), key);
  }

  public List<String> items(String key) {
    return Setting.items(text(key));
  }

  public double number(String key) {
    return Double.parseDouble(text(key));
  }

  public boolean flag(String key) {
    return Boolean.parseBoolean(text(key));
  }

  public long nanos(String key) {
    return Gps.nanos(number(key));
  }

  private boolean uses(String key) {
    return ownerOf(key) == family();
  }

  /** The family that alone has a key, or this one for a shared key. */
  private Family ownerOf(String key) {
    return Families.ALL.stream()
        .filter(
            plugin ->
                plugin.get(FamilyKeys.class).keys().stream().anyMatch(one -> one.key().equals(key)))
        .map(FamilyPlugin::family)
        .findAny()
        .orElse(family());
  }

  /** Every family's defaults are there, since {@code bank.family} can be set over any profile. */
  private static Map<String, String> profileValues(String name) {
    List<FamilyKeys.Profile> profiles =
        FamilyKeys.all().stream().flatMap(family -> family.profiles().stream()).toList();
    List<String> names = profiles.stream().map(FamilyKeys.Profile::name).toList();
    if (!names.contains(name)) {
      throw new BadInputException(
          "unknown profile '" + name + "'; there are " + String.join(", ", names));
    }
    List<String> texts = new ArrayList<>(List.of(FamilyKeys.packaged("defaults/shared")));
    FamilyKeys.all().forEach(family -> texts.add(family.defaults()));
    texts.addAll(profiles.get(names.indexOf(name)).texts());
    Map<String, String> values = new TreeMap<>();
    texts.forEach(text -> values.putAll(SettingsText.fromYaml(text, name)));
    return values;
  }
}
