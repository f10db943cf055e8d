package org.chirpstream.search.family;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.template.Family;

/**
 * All that one template family supplies. A subclass is entered by one line in the service file
 * {@code META-INF/services/org.chirpstream.search.family.FamilyPlugin}.
 *
 * <p>It provides one implementation for each layer: {@code FamilyKeys}, {@code FamilyMessages},
 * {@code FamilyStages} and, if it can be studied, {@code FamilyStudies}.
 */
public abstract class FamilyPlugin {
  private final Family family;
  private final Map<Class<?>, Supplier<?>> makers = new HashMap<>();
  private final Map<Class<?>, Object> made = new HashMap<>();

  protected FamilyPlugin(Family family) {
    this.family = family;
  }

  public Family family() {
    return family;
  }

  /** Each is made on first use, so that a short command loads neither Flink nor Avro. */
  protected final <T> void provide(Class<T> type, Supplier<? extends T> maker) {
    makers.put(type, maker);
  }

  public final synchronized <T> T get(Class<T> type) {
    Supplier<?> maker = makers.get(type);
    if (maker == null) {
      throw new BadInputException(
          "the family " + family.name() + " provides no " + type.getSimpleName());
    }
    return type.cast(made.computeIfAbsent(type, unused -> maker.get()));
  }
}
