package org.chirpstream.search.family;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.template.Family;

/** The template families that the service file names. */
public final class Families {
  private static final String DEFAULT = "bcv2";

  /** The default comes first. It is given what no family claims, and says what is wrong with it. */
  public static final List<FamilyPlugin> ALL =
      ServiceLoader.load(FamilyPlugin.class, Families.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(plugin -> !plugin.family().name().equals(DEFAULT)))
          .toList();

  private Families() {}

  public static FamilyPlugin named(String name) {
    return ALL.stream()
        .filter(plugin -> plugin.family().name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                new BadInputException(
                    "the template family '" + name + "' needs a newer Chirpstream"));
  }

  /** What a family provides for one layer. */
  public static <T> T of(Family family, Class<T> type) {
    return named(family.name()).get(type);
  }
}
