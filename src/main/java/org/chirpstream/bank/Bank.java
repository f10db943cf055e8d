package org.chirpstream.bank;

import java.util.List;
import java.util.Optional;
import org.chirpstream.input.BadInputException;

/** The templates that the search filters against, all starting at one frequency. */
public record Bank(double lowFrequencyHz, List<Template> templates) {
  public static final int MAX_TEMPLATES = 2_000_000;
  public static final double MAX_CUTOFF_HZ = 1800;

  public Bank {
    templates = List.copyOf(templates);
  }

  /**
   * Returns this bank, or throws {@link BadInputException} if it cannot be filtered.
   *
   * @param source the file or topic that the bank came from, for the message
   */
  public Bank validate(String source) {
    requireLowFrequency(lowFrequencyHz, source);
    if (templates.isEmpty()) {
      throw new BadInputException(source + ": the bank holds no templates");
    }
    if (templates.size() > MAX_TEMPLATES) {
      throw new BadInputException(
          source + ": more than the limit of " + MAX_TEMPLATES + " templates");
    }
    for (int i = 0; i < templates.size(); i++) {
      Optional<String> fault = templates.get(i).fault(lowFrequencyHz);
      if (fault.isPresent()) {
        throw new BadInputException(source + ": template " + (i + 1) + ": " + fault.get());
      }
    }
    return this;
  }

  static void requireLowFrequency(double hz, String source) {
    if (!(hz > 0 && hz < MAX_CUTOFF_HZ)) {
      throw new BadInputException(
          source + ": the low frequency must be between 0 and " + MAX_CUTOFF_HZ + " Hz, got " + hz);
    }
  }

  public double highestCutoffHz() {
    return templates.stream().mapToDouble(Template::cutoffHz).max().orElseThrow();
  }

  /**
   * How long after its coalescence time an unphysical template, of very negative ψ3, may still go
   * on.
   */
  public double overrunSeconds() {
    return templates.stream()
        .mapToDouble(t -> -Template.leadSeconds(t.psi0(), t.psi3() - t.beta(), lowFrequencyHz))
        .max()
        .orElseThrow();
  }

  /** The longest time that any template spends above a frequency before it coalesces. */
  public double longestSecondsFrom(double frequencyHz) {
    return templates.stream()
        .mapToDouble(t -> Template.leadSeconds(t.psi0(), t.psi3() + t.beta(), frequencyHz))
        .max()
        .orElseThrow();
  }
}
