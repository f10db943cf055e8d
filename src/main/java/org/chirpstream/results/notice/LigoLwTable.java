package org.chirpstream.results.notice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.Text;
import org.jspecify.annotations.Nullable;

/**
 * A table of a LIGO_LW document. A column that a row leaves out is null, or 0 if it holds integers:
 * GWpy cannot read a null there.
 */
final class LigoLwTable {
  private final String name;
  private final Map<String, String> typeOfColumn = new LinkedHashMap<>();
  private final List<Row> rows = new ArrayList<>();

  LigoLwTable(String name) {
    this.name = name;
  }

  /** Declares columns of one type; their names are separated by white space. */
  LigoLwTable columns(String type, String names) {
    Stream.of(names.strip().split("\\s+")).forEach(column -> typeOfColumn.put(column, type));
    return this;
  }

  Row addRow() {
    Row row = new Row();
    rows.add(row);
    return row;
  }

  String name() {
    return name;
  }

  Map<String, String> typeOfColumn() {
    return typeOfColumn;
  }

  /** The values, a row to a line. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Row row : rows) {
      String line =
          Text.join(
              ",",
              typeOfColumn.keySet(),
              key ->
                  row.tokens.getOrDefault(
                      key, typeOfColumn.getOrDefault(key, "").startsWith("int") ? "0" : ""));
      // A null at the very end is seen only if a comma closes it.
      boolean isLast = lines.size() == rows.size() - 1;
      lines.add(isLast && !line.endsWith(",") ? line : line + ",");
    }
    return lines;
  }

  /** One row, filled in by column name. */
  final class Row {
    private final Map<String, String> tokens = new HashMap<>();

    Row set(String column, @Nullable Object value) {
      if (!typeOfColumn.containsKey(column)) {
        throw new IllegalArgumentException(name + " has no column " + column);
      }
      if (value instanceof String text) {
        tokens.put(column, '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
      } else if (value != null) {
        tokens.put(column, value.toString());
      }
      return this;
    }

    /** Fills the columns end_time and end_time_ns. */
    Row setEndTime(long gpsNanos) {
      return set("end_time", gpsNanos / Gps.SECOND).set("end_time_ns", gpsNanos % Gps.SECOND);
    }
  }
}
