package org.chirpstream.input;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the series that PyCBC and GWpy save in HDF5 files. */
public final class HdfSeries {
  private static final int DEEPEST_GROUP = 3;
  private static final int MAX_NODES = 100_000;

  private HdfSeries() {}

  /** Every one-dimensional dataset near the root. Links are not followed. */
  public static List<Dataset> in(HdfFile hdf) {
    List<Node> level = List.of(hdf);
    List<Dataset> rows = new ArrayList<>();
    for (int depth = 0; depth < DEEPEST_GROUP; depth++) {
      level =
          level.stream()
              .filter(Group.class::isInstance)
              .flatMap(group -> ((Group) group).getChildren().values().stream())
              .limit(MAX_NODES + 1L)
              .toList();
      if (level.size() > MAX_NODES) {
        throw new BadInputException("over the limit of " + MAX_NODES + " groups and datasets");
      }
      for (Node node : level) {
        if (node instanceof Dataset row && row.getDimensionsAsLong().length == 1) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  public static boolean isSpectrum(Dataset row) {
    return number(row, "delta_f", "df").isPresent() || text(row, "xunit").equals(Optional.of("Hz"));
  }

  /** The first of these attributes that it has as a number. */
  public static Optional<Double> number(Node node, String... names) {
    return Stream.of(names)
        .map(node::getAttribute)
        .filter(Objects::nonNull)
        .map(Attribute::getData)
        .filter(Number.class::isInstance)
        .map(data -> ((Number) data).doubleValue())
        .findFirst();
  }

  public static Optional<String> text(Node node, String name) {
    return Optional.ofNullable(node.getAttribute(name))
        .map(Attribute::getData)
        .filter(String.class::isInstance)
        .map(data -> data.toString().replaceAll("\\p{Cntrl}", " "));
  }
}
