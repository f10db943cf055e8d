package org.chirpstream.search.template;

import java.util.Optional;
import org.chirpstream.waveform.AlignedBinary;

/** One waveform of a bank. Equal parameters make equal templates. */
public interface Template {
  Family family();

  /**
   * In the order of the family's {@link Family#parameters}. Any that no bank file holds come after
   * those.
   */
  double[] values();

  /** The lowest frequency that is filtered; 0 if that is the bank's. */
  default double lowHz() {
    return 0;
  }

  /** The highest frequency that is filtered. */
  double cutoffHz();

  /** How long before its coalescence time it passes a frequency. */
  double secondsFrom(double frequencyHz);

  /** The binary that it stands for; an estimate, in a family that has no masses. */
  AlignedBinary source();

  /** Why it cannot be filtered from the given frequency, if it cannot. */
  Optional<String> fault(double lowFrequencyHz);

  default double value(Parameter parameter) {
    return values()[family().parameters().indexOf(parameter)];
  }

  /** Whether it ends before the merger, for an early warning. */
  default boolean isTruncated() {
    return false;
  }

  /** How long before the merger its data ends. */
  default long leadNanos() {
    return 0;
  }
}
