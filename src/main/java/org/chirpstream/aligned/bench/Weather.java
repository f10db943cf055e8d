package org.chirpstream.aligned.bench;

import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chirpstream.astro.Detector;
import org.chirpstream.input.Text;
import org.jspecify.annotations.Nullable;

/**
 * H1 and L1 in calm noise, or in the same noise with glitches, storms of scattered light and a
 * breathing floor. docs/validation.md has the recipe in words.
 *
 * @param asdFiles a detector without one has the O3 curve, Hanford's a fifth louder
 * @param fits real glitches' shapes; null to draw them from {@link #CLASSES}
 */
public record Weather(Map<Detector, Path> asdFiles, @Nullable Path fits) {
  /** What rough noise adds. */
  public enum Disturbance {
    GLITCHES,
    SCATTERING,
    BREATHING
  }

  private record GlitchClass(
      String name, int hanfordPerHour, int livingstonPerHour, String shapes, String snrs) {}

  private static final List<GlitchClass> CLASSES =
      List.of(
          new GlitchClass("blip", 10, 6, "frequency: [25, 250], gamma: [0.3, 2]", "[9, 80]"),
          new GlitchClass("low_blip", 4, 8, "frequency: [12, 45], gamma: [0.6, 6]", "[7, 40]"),
          new GlitchClass("tomte", 2, 24, "frequency: [11, 25], gamma: [1.3, 6]", "[8, 40]"),
          new GlitchClass("koi_fish", 6, 6, "frequency: [10, 150], gamma: [0.3, 7]", "[40, 900]"));

  private static final String SCATTERING =
      "{kind: scattering, during: storms, snr_power: -3, per_hour: %d, duration: %s, modulation:"
          + " %s, frequency: %s, snr: %s}";
  private static final String BREATHING =
      ", breathing: [{band: [18, 50], period: [3.3, 10], level: 0.05, storm_level: 0.25}, {period:"
          + " [20, 300], level: 0.025}]";

  private static final int STORM_SECONDS = 300;
  private static final int STORM_EVERY_SECONDS = 1200;
  private static final Map<Detector, Integer> FIRST_STORM_SECONDS =
      Map.of(Detector.H1, 200, Detector.L1, 650);

  /** The least length that holds a storm of each site. */
  public static final int LEAST_SECONDS = 700;

  /** As a scenario file's text, without signals. */
  public String scenario(int seconds, long seed, Set<Disturbance> disturbances) {
    List<String> glitches = new ArrayList<>();
    if (disturbances.contains(Disturbance.GLITCHES)) {
      for (GlitchClass kind : CLASSES) {
        glitches.addAll(entries(kind, Detector.H1, kind.hanfordPerHour()));
        glitches.addAll(entries(kind, Detector.L1, kind.livingstonPerHour()));
      }
    }
    if (disturbances.contains(Disturbance.SCATTERING)) {
      glitches.add(SCATTERING.formatted(120, "[8, 24]", "[0.12, 0.2]", "[24, 45]", "[12, 85]"));
      glitches.add(SCATTERING.formatted(240, "[1, 3]", "[1.7, 2.3]", "[28, 55]", "[7, 31]"));
    }
    return "duration: "
        + seconds
        + "\nseed: "
        + seed
        + "\nlow_frequency: 18\ndetectors:\n"
        + Text.join(
            "",
            ChallengeSignals.DETECTORS,
            one -> detector(one, disturbances.contains(Disturbance.BREATHING)))
        + "glitches:\n"
        + Text.join("", glitches, entry -> "  - " + entry + "\n");
  }

  public static boolean isStormy(long secondsFromStart) {
    return FIRST_STORM_SECONDS.values().stream()
        .anyMatch(
            first -> Math.floorMod(secondsFromStart - first, STORM_EVERY_SECONDS) < STORM_SECONDS);
  }

  private String detector(Detector detector, boolean breathes) {
    Path asd = asdFiles.get(detector);
    String noise =
        asd != null
            ? "asd_file: " + quoted(asd)
            : detector == Detector.H1 ? "noise: o3, scale: 1.2" : "noise: o3";
    return "  %s: {%s, storms: [{time: %s, duration: %s, every: %s}]%s}\n"
        .formatted(
            detector,
            noise,
            FIRST_STORM_SECONDS.get(detector),
            STORM_SECONDS,
            STORM_EVERY_SECONDS,
            breathes ? BREATHING : "");
  }

  /** Those that a catalogue would list, and twice as many fainter ones. */
  private List<String> entries(GlitchClass kind, Detector detector, int perHour) {
    String start =
        "{kind: log_normal, bend: 0.2, detector: "
            + detector
            + ", "
            + (fits == null ? kind.shapes() : "fits: " + quoted(fits) + ", class: " + kind.name());
    return List.of(
        start + ", per_hour: " + perHour + (fits == null ? ", snr: " + kind.snrs() : "") + "}",
        start + ", per_hour: " + 2 * perHour + ", snr: [4.5, 8]}");
  }

  private static String quoted(Path file) {
    return TextNode.valueOf(file.toAbsolutePath().toString()).toString();
  }
}
