package org.chirpstream.job.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.chirpstream.input.Upgrades;

/**
 * Up to version 2 of the saved state each family had a conditioner of its own. Version 3 has one.
 */
final class ConditionerUpgrade {
  private ConditionerUpgrade() {}

  static JsonNode shareTheConditioner(JsonNode state) {
    return Upgrades.forEachObject(
        state,
        owner -> {
          if (owner.get("conditioner") instanceof ObjectNode conditioner) {
            if (conditioner.has("strides")) {
              fromTapered(owner, conditioner);
            } else {
              fromInpainted(owner, conditioner);
            }
            if (conditioner.get("stream") instanceof ObjectNode stream) {
              stream.put("changeNanos", -1).put("surgeNanos", -1).putArray("monitor");
            }
          }
        });
  }

  private static void fromTapered(ObjectNode owner, ObjectNode conditioner) {
    ObjectNode cutter = conditioner.putObject("cutter");
    Stream.of("endNanos", "pending").forEach(name -> cutter.set(name, conditioner.remove(name)));
    conditioner.set("stream", conditioner.remove("strides"));
    if (conditioner.get("stream") instanceof ObjectNode stream) {
      stream.set("raw", stream.remove("buffer"));
      stream.set("whitenedNanos", stream.get("endNanos"));
      stream.set("noise", stream.arrayNode().add(stream.get("noise")));
      stream
          .putObject("gating")
          .put("waiting", false)
          .<ObjectNode>set("gates", stream.remove("gates"))
          .putArray("repaired");
    }
    if (owner.has("banks")) {
      owner.set("memory", owner.remove("banks"));
    }
  }

  private static void fromInpainted(ObjectNode owner, ObjectNode conditioner) {
    ObjectNode memory = owner.putObject("memory").put("endNanos", -1);
    memory.putArray("samples");
    if (conditioner.get("stream") instanceof ObjectNode stream) {
      memory.set("samples", stream.remove("sent"));
      memory.set("endNanos", stream.get("sentNanos"));
      stream.set("whitenedNanos", stream.remove("sentNanos"));
      ObjectNode gating = (ObjectNode) stream.remove("glitches");
      gating.set("gates", gating.remove("holes"));
      gating.set("repaired", stream.remove("repaired"));
      stream.set("gating", gating);
    }
  }
}
