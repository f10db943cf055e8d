package org.chirpstream.bank;

import java.util.List;

/** The templates that the search filters against, all starting at one frequency. */
public record Bank(double lowFrequencyHz, List<Template> templates) {
  public static final int MAX_TEMPLATES = 2_000_000;

  public Bank {
    templates = List.copyOf(templates);
  }

  public double highestCutoffHz() {
    return templates.stream().mapToDouble(Template::cutoffHz).max().orElseThrow();
  }

  /** The longest time that any template spends above a frequency before it coalesces. */
  public double longestSecondsFrom(double frequencyHz) {
    return templates.stream()
        .mapToDouble(t -> Template.leadSeconds(t.psi0(), t.psi3() + t.beta(), frequencyHz))
        .max()
        .orElseThrow();
  }
}
