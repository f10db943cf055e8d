package org.chirpstream.burst.thresholds;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chirpstream.burst.hacr.Box;
import org.chirpstream.burst.hacr.Thresholds;
import org.chirpstream.burst.lisa.Mission;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Table;

/** Tuned searches as CSV, a row for each box of each. A file's first search is its default. */
public final class ThresholdsFile {
  private static final List<String> COLUMNS =
      List.of("search", "ofap", "box", "low", "up", "pixels");

  private record Name(TunedSearch.Method method, double ofap) {}

  private ThresholdsFile() {}

  public static String text(List<TunedSearch> searches) {
    StringBuilder text = new StringBuilder(String.join(",", COLUMNS) + "\n");
    for (TunedSearch search : searches) {
      String method = search.method().label();
      for (Thresholds one : search.thresholds()) {
        text.append(Csv.row(method, search.ofap(), one.box(), one.low(), one.up(), one.pixels()));
      }
    }
    return text.toString();
  }

  public static List<TunedSearch> read(Path file) {
    Map<Name, Map<Box, Thresholds>> searches = new LinkedHashMap<>();
    Table.forEach(
        file,
        COLUMNS,
        row -> {
          Thresholds thresholds = thresholds(row);
          Name name = new Name(method(row.text("search")), row.number("ofap", 0, 1));
          Map<Box, Thresholds> boxes = searches.computeIfAbsent(name, key -> new LinkedHashMap<>());
          if (boxes.put(thresholds.box(), thresholds) != null) {
            throw new BadInputException("this search already has the box " + thresholds.box());
          }
        });
    List<TunedSearch> all = new ArrayList<>();
    searches.forEach(
        (name, boxes) ->
            all.add(new TunedSearch(name.method(), name.ofap(), List.copyOf(boxes.values()))));
    return all;
  }

  private static Thresholds thresholds(Table.Row row) {
    Box box = Mission.box(row.text("box"));
    double pixels = row.number("pixels", 1, 1e9);
    if (pixels != Math.rint(pixels)) {
      throw new BadInputException("pixels must be a whole number, not " + pixels);
    }
    return new Thresholds(box, row.number("low", 0, 1e9), row.number("up", 0, 1e9), (int) pixels);
  }

  private static TunedSearch.Method method(String label) {
    for (TunedSearch.Method method : TunedSearch.Method.values()) {
      if (method.label().equalsIgnoreCase(label)) {
        return method;
      }
    }
    throw new BadInputException("search must be hacr or excess-power, not " + Lines.quoted(label));
  }
}
