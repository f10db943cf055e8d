package org.chirpstream.settings;

import static org.chirpstream.settings.Setting.choice;
import static org.chirpstream.settings.Setting.flag;
import static org.chirpstream.settings.Setting.listOf;
import static org.chirpstream.settings.Setting.number;
import static org.chirpstream.settings.Setting.powerOfTwo;
import static org.chirpstream.settings.Setting.whole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.family.Families;
import org.chirpstream.strain.StateScheme;

/** The shared keys and their ranges, followed by those of each family. */
final class SettingTable {
  static final Map<String, Setting> BY_KEY = index();

  private SettingTable() {}

  private static Map<String, Setting> index() {
    List<String> detectors = Arrays.stream(Detector.values()).map(Detector::name).toList();
    List<Setting> all =
        new ArrayList<>(
            List.of(
                listOf(1, choice("detectors", detectors)),
                powerOfTwo("stride", 0.0625, 8),
                number("look_ahead", 0, 4),
                powerOfTwo("psd.segment", 0.25, 8),
                whole("psd.count", 7, 2047),
                number("psd.variance_window", 2, 256).orZero(),
                choice(
                    "bank.family",
                    Families.ALL.stream().map(plugin -> plugin.family().name()).toList()),
                choice("bank.noise", NoiseCurves.NAMES),
                number("bank.low_frequency", 15, 200),
                number("bank.minimal_match", 0.8, 0.999),
                number("filter.threshold", 4, 1000),
                whole("filter.chisq_bins", 6, 64).orZero(),
                number("coincidence.event_window", 0.5, 30),
                choice("background.slides", List.of("dense", "thesis")),
                number("background.look_back", 60, 86400),
                number("background.confident_share", 0, 0.5),
                number("notice.far", 0, 1),
                flag("data.hanford_together"),
                flag("bursts.enabled"),
                number("bursts.threshold", 4, 1000),
                number("stream.watchdog", 0.1, 60).orZero(),
                whole("stream.max_skew", 60, 86400),
                number("data.gate_threshold", 8, 1e6).orZero()));
    List<String> qualityBits =
        StateScheme.GWOSC_BITS.stream().filter(bit -> !bit.endsWith("_INJ")).toList();
    for (String detector : detectors) {
      all.add(listOf(0, choice("data.require." + detector, qualityBits)));
      all.add(whole("data.state_mask." + detector, 0, Integer.MAX_VALUE));
    }
    FamilyKeys.all().forEach(family -> all.addAll(family.keys()));
    Map<String, Setting> byKey = new LinkedHashMap<>();
    all.forEach(setting -> byKey.put(setting.key(), setting));
    return Collections.unmodifiableMap(byKey);
  }

  /** The setting of a key in any letter case, or an error that offers its neighbours. */
  static Setting find(String key) {
    for (Setting setting : BY_KEY.values()) {
      if (setting.key().equalsIgnoreCase(key)) {
        return setting;
      }
    }
    String section = key.substring(0, key.indexOf('.') + 1).toLowerCase(Locale.ROOT);
    List<String> near =
        BY_KEY.keySet().stream()
            .filter(known -> !section.isEmpty() && known.startsWith(section))
            .toList();
    throw new BadInputException(
        "unknown setting '"
            + key
            + "'; "
            + (near.isEmpty()
                ? "docs/reference/settings.md lists them"
                : "there are " + String.join(", ", near)));
  }
}
