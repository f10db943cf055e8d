package org.chirpstream.job.state;

import com.fasterxml.jackson.databind.JsonNode;
import org.chirpstream.input.Upgrades;

/** What the saved state knows of events. */
final class EventUpgrade {
  private EventUpgrade() {}

  /** Version 6 has estimates. */
  static JsonNode addEstimates(JsonNode state) {
    return Upgrades.forEachObject(
        state,
        object -> {
          if (object.has("hasNeutronStar")) {
            object.putNull("hasRemnant").putNull("hasMassGap").putNull("estimate");
          } else if (object.has("isNewest")) {
            object.put("stage", "FINAL");
          } else if (object.has("stage")) {
            object.put("isReplay", false);
          }
        });
  }

  /** Version 4 knows why alerts were retracted, and can rank events again. */
  static JsonNode addReasonsAndCandidates(JsonNode state) {
    return Upgrades.forEachObject(
        state,
        object -> {
          if (object.has("farIsLimit")) {
            object.putNull("retractionReason");

          } else if (object.has("isNewest") || object.has("stage")) {
            object.putArray("vetoed");
          } else if (object.has("learner")) {
            object.putObject("candidates");
          } else if (object.has("use") && object.has("labels")) {
            object.putArray("sample");
          }
        });
  }
}
