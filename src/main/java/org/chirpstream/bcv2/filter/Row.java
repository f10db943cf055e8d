package org.chirpstream.bcv2.filter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chirpstream.bcv2.bank.Bcv2Template;

/**
 * Templates of one ψ0 and cut-off, which share a de-chirping transform and their carriers.
 *
 * @param centrePsi3 the ψ3 that de-chirping removes
 * @param pattern the templates relative to that centre; rows of equal pattern can share lanes
 */
record Row(
    double psi0,
    double centrePsi3,
    double cutoffHz,
    List<Slot> pattern,
    List<Bcv2Template> templates) {
  /** The longest chirp that may be left for the short transforms. */
  private static final double MAX_RESIDUAL_SECONDS = 0.5;

  /**
   * Offsets are rounded so that ψ3 + β of one template meets the ψ3 of another. This costs no
   * match.
   */
  private static final double OFFSET_STEP = 1.0 / 64;

  record Slot(double psi3Offset, double beta) {
    double carrier(int side) {
      return rounded(psi3Offset + side * beta);
    }
  }

  /** Adding 0.0 turns -0.0 into 0.0, so that equal offsets compare equal. */
  private static double rounded(double offset) {
    return Math.rint(offset / OFFSET_STEP) * OFFSET_STEP + 0.0;
  }

  /** The rows of any list of templates; those of one pattern together, by rising cut-off. */
  static List<Row> of(List<Bcv2Template> templates, double lowHz) {
    double widestSpan = 2 * MAX_RESIDUAL_SECONDS / Bcv2Template.leadSeconds(0, 1, lowHz);
    List<Bcv2Template> sorted =
        templates.stream()
            .distinct()
            .sorted(
                Comparator.comparingDouble(Bcv2Template::cutoffHz)
                    .thenComparingDouble(Bcv2Template::psi0)
                    .thenComparingDouble(Bcv2Template::psi3)
                    .thenComparingDouble(Bcv2Template::beta))
            .toList();
    Map<List<Slot>, List<Row>> byPattern = new LinkedHashMap<>();
    int first = 0;
    for (int next = 1; next <= sorted.size(); next++) {
      Bcv2Template head = sorted.get(first);
      if (next == sorted.size()
          || sorted.get(next).psi0() != head.psi0()
          || sorted.get(next).cutoffHz() != head.cutoffHz()
          || sorted.get(next).psi3() - head.psi3() > widestSpan) {
        add(sorted.subList(first, next), byPattern);
        first = next;
      }
    }
    return byPattern.values().stream().flatMap(List::stream).toList();
  }

  private static void add(List<Bcv2Template> members, Map<List<Slot>, List<Row>> byPattern) {
    Bcv2Template head = members.get(0);
    double centre = (head.psi3() + members.get(members.size() - 1).psi3()) / 2;
    List<Slot> pattern =
        members.stream().map(t -> new Slot(rounded(t.psi3() - centre), t.beta())).toList();
    List<Row> alike = byPattern.computeIfAbsent(pattern, key -> new ArrayList<>());
    // One list serves all rows of a pattern, which matters in a bank of millions.
    List<Slot> shared = alike.isEmpty() ? pattern : alike.get(0).pattern();
    alike.add(new Row(head.psi0(), centre, head.cutoffHz(), shared, members));
  }
}
