package org.chirpstream.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Brings stored JSON of any released version up to date.
 *
 * @param steps the first takes version 1 to 2, and so on. A released step never changes
 */
public record Upgrades(List<UnaryOperator<JsonNode>> steps) {
  /** The version that is written today. */
  public int current() {
    return steps.size() + 1;
  }

  /** May change {@code stored}. A refusal calls it {@code name}. */
  public JsonNode apply(JsonNode stored, int version, String name) {
    if (version < 1 || version > current()) {
      String why = version < 1 ? "so it is damaged" : "which needs a newer Chirpstream";
      throw new BadInputException(name + " has version " + version + ", " + why);
    }
    JsonNode tree = stored;
    for (UnaryOperator<JsonNode> step : steps.subList(version - 1, steps.size())) {
      tree = step.apply(tree);
    }
    return tree;
  }

  /** Visits every object in a tree, the inner ones first. */
  public static JsonNode forEachObject(JsonNode tree, Consumer<ObjectNode> change) {
    tree.forEach(child -> forEachObject(child, change));
    if (tree instanceof ObjectNode object) {
      change.accept(object);
    }
    return tree;
  }
}
