package org.chirpstream.search.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.stream.IntStream;
import org.chirpstream.input.Upgrades;

/**
 * Brings the aligned-spin background models and triggers of release 0.2 up to date, in a saved
 * model or a savepoint.
 */
public final class BackgroundUpgrade {
  /** The first of that release's bins of SNR that is loud. */
  private static final int FIRST_LOUD_BIN = 5;

  private static final int NOISE_STATES = 4;
  private static final double UNTESTED = 50;

  private BackgroundUpgrade() {}

  /** A model that has seen nothing takes the new statistic. */
  public static JsonNode nameTheStatistic(JsonNode stored) {
    return Upgrades.forEachObject(
        stored,
        object -> {
          if (object.has("gainUnit")) {
            object.put("statistic", object.path("detectors").isEmpty() ? "BAYES_FACTOR" : "GRADES");
          } else if (object.has("exposures")) {
            ArrayNode seconds =
                object
                    .put("loudGlitches", loudIn(object.path("glitches")))
                    .putArray("stateSeconds");
            IntStream.range(0, NOISE_STATES).forEach(state -> seconds.add(0.0));
          } else if (object.has("unlearned")) {
            object.putObject("recentGlitches");
          } else if (object.has("bandwidthHz")) {
            object.put("snr", object.path("trigger").path("snr").asDouble()).put("noiseState", 0);
            object
                .putObject("tests")
                .put("chirpExcess", 0)
                .put("overShapes", UNTESTED)
                .put("overBurst", UNTESTED);
          }
        });
  }

  private static double loudIn(JsonNode glitches) {
    double loud = 0;
    for (JsonNode bin : glitches) {
      for (JsonNode grade : bin) {
        for (int at = FIRST_LOUD_BIN; at < grade.size(); at++) {
          loud += grade.path(at).asDouble();
        }
      }
    }
    return loud;
  }
}
