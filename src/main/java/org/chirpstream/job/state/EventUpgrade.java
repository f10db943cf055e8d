package org.chirpstream.job.state;

import com.fasterxml.jackson.databind.JsonNode;
import org.chirpstream.input.Upgrades;

/** Version 4 of the saved state knows why alerts were retracted, and can rank events again. */
final class EventUpgrade {
  private EventUpgrade() {}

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
