package org.chirpstream.data.archive;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chirpstream.astro.Detector;
import org.chirpstream.strain.StrainSource;

/** Tells, once for each detector, of quality bits that a search asks for and its files lack. */
public final class AbsentBits {
  private final Function<Detector, List<String>> required;
  private final Consumer<String> notices;
  private final Set<Detector> toldOf = EnumSet.noneOf(Detector.class);

  public AbsentBits(Function<Detector, List<String>> required, Consumer<String> notices) {
    this.required = required;
    this.notices = notices;
  }

  public void tell(StrainSource source) {
    List<String> absent =
        required.apply(source.detector()).stream().filter(source.absentBits()::contains).toList();
    if (!absent.isEmpty() && toldOf.add(source.detector())) {
      notices.accept(
          "%s's files lack the quality bit %s, so their data counts as passing it"
              .formatted(source.detector(), String.join(" and ", absent)));
    }
  }
}
