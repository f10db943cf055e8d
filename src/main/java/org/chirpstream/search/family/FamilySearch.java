package org.chirpstream.search.family;

import java.util.List;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.background.RunBackground;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Part;
import org.chirpstream.search.template.Trigger;

/** What the shared code needs of a family's search, under the user's settings. */
public interface FamilySearch {
  BankPlacement placement();

  /** How the search conditions its strain. */
  ConditioningSettings conditioning();

  /** The band and buffer for a bank. Refuses one that cannot be searched. */
  StrideLayout layoutFor(Bank bank);

  /** Whether a search that is running with this layout can change to the bank. */
  boolean fits(Bank bank, StrideLayout layout);

  /**
   * The parts that shards filter. They depend on the bank alone, never on the number of shards, so
   * that results are the same at any parallelism.
   */
  List<Part> parts(Bank bank);

  /** The Java heap that one process needs to search a bank; 0 where that is not known. */
  default long heapMegabytes(Bank bank) {
    return 0;
  }

  EventCriteria criteria();

  RunBackground runBackground();

  /** Refuses a background model that does not hold for this search and bank. */
  default void requireFit(SavedBackground background, Bank bank) {
    throw new BadInputException(
        "a search of the family " + bank.family().name() + " cannot start from a background model");
  }

  /**
   * The waveform that a trigger found, as a whitened spectrum of (re, im) pairs over the layout's
   * band. Time zero is the trigger's, and the norm is its SNR.
   *
   * @param weights of the noise, as in {@link MatchedSpectrum}
   */
  double[] whitened(Trigger trigger, StrideLayout layout, float[] weights);
}
