package org.chirpstream.settings;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.chirpstream.input.BadInputException;

/** Reads settings from YAML, nested or with dotted keys, and from {@code key=value}. */
final class SettingsText {
  private static final ObjectMapper YAML =
      new YAMLMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private SettingsText() {}

  static Map<String, String> fromYaml(String text, String origin) {
    Map<String, String> values = new LinkedHashMap<>();
    try {
      JsonNode root = YAML.readTree(text);
      if (!root.isObject() && !root.isMissingNode() && !root.isNull()) {
        throw new BadInputException("expected lines of the form 'key: value'");
      }
      flatten("", root, values);
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          origin + ": not valid YAML: " + e.getOriginalMessage().replaceAll("\\s+", " ").strip(),
          e);
    } catch (BadInputException e) {
      throw new BadInputException(origin + ": " + e.getMessage(), e);
    }
    return values;
  }

  static Map<String, String> fromAssignment(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals < 0) {
      throw new BadInputException("--set takes key=value, not '" + assignment + "'");
    }
    Map<String, String> values = new LinkedHashMap<>();
    put(assignment.substring(0, equals), assignment.substring(equals + 1), values);
    return values;
  }

  private static void flatten(String prefix, JsonNode node, Map<String, String> values) {
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      String key = prefix + field.getKey();
      JsonNode value = field.getValue();
      if (value.isObject()) {
        flatten(key + ".", value, values);
      } else if (value.isArray()) {
        put(
            key,
            value
                .valueStream()
                .map(item -> item.isValueNode() ? item.asText() : item.toString())
                .collect(Collectors.joining(",")),
            values);
      } else {
        put(key, value.isNull() ? "" : value.asText(), values);
      }
    }
  }

  private static void put(String key, String text, Map<String, String> values) {
    Setting setting = SettingTable.find(key.strip());
    if (!setting.accepts().test(text.strip())) {
      throw new BadInputException(
          "setting " + setting.key() + " must be " + setting.allowed() + ", not '" + text + "'");
    }
    if (values.put(setting.key(), text.strip()) != null) {
      throw new BadInputException("setting " + setting.key() + " is given twice");
    }
  }
}
