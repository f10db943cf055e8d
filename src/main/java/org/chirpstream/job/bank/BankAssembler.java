package org.chirpstream.job.bank;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.Records;
import org.chirpstream.kafka.BankChunk;
import org.chirpstream.kafka.BankCodec;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Family;
import org.chirpstream.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Assembles published banks from their chunks, checks them, and schedules them. */
public final class BankAssembler {
  private static final Logger LOG = LoggerFactory.getLogger(BankAssembler.class);

  /**
   * Room for two of the largest banks; beyond it the oldest chunks of unfinished ones are dropped.
   */
  private static final int MOST_CHUNKS = 400;

  /**
   * What a checkpoint keeps.
   *
   * @param startingId the last bank published without a time, as each start of the search does
   */
  public record State(List<BankChunk> chunks, BankSchedule schedule, String startingId) {
    public static final State EMPTY = new State(List.of(), BankSchedule.EMPTY, "");
  }

  private final Family family;
  private final FamilySearch search;
  private final StrideLayout layout;
  private final Map<String, BankChunk> chunks = new LinkedHashMap<>();
  private BankSchedule schedule;
  private String startingId;

  public BankAssembler(Settings settings, StrideLayout layout, State state) {
    family = settings.family();
    search = settings.search();
    this.layout = layout;
    state.chunks().forEach(chunk -> chunks.put(chunk.key(), chunk));
    schedule = state.schedule();
    startingId = state.startingId();
  }

  public State state() {
    return new State(List.copyOf(chunks.values()), schedule, startingId);
  }

  public List<Records.BankTerm> schedule() {
    return schedule.terms();
  }

  /**
   * Takes a chunk and, if it completes a bank, returns that bank's parts for the shards.
   *
   * @param leadNanos how far any detector's data has come: a bank cannot apply before that
   */
  public List<Records.BankPart> accept(BankChunk chunk, long leadNanos) {
    boolean starting = chunk.effectiveGpsNanos() == 0;
    // Resuming publishes the starting bank again, which must not undo a later change.
    if (starting && chunk.bankId().equals(startingId)) {
      return List.of();
    }
    chunks.put(chunk.key(), chunk);
    if (chunks.size() > MOST_CHUNKS) {
      chunks.remove(chunks.keySet().iterator().next());
    }
    List<BankChunk> alike =
        chunks.values().stream()
            .filter(
                other ->
                    other.bankId().equals(chunk.bankId())
                        && other.effectiveGpsNanos() == chunk.effectiveGpsNanos())
            .toList();
    if (alike.size() < chunk.count()) {
      return List.of();
    }
    alike.forEach(used -> chunks.remove(used.key()));
    String name = "bank " + chunk.bankId();
    Bank bank = BankCodec.join(alike).validate(name);
    requireFit(search, family, bank, layout, name);
    if (!starting && chunk.effectiveGpsNanos() < leadNanos) {
      LOG.warn(
          "The {} came after its time, and applies from GPS {}; a replay will apply it on time",
          name,
          Gps.decimal(leadNanos));
    }
    startingId = starting ? chunk.bankId() : startingId;
    List<Records.BankPart> parts = new ArrayList<>();
    schedule =
        schedule.with(
            bank, search, "published", Math.max(chunk.effectiveGpsNanos(), leadNanos), parts::add);
    return parts;
  }

  /**
   * Forgets the banks that no stride still to be cut from data after {@code slowestNanos} can need.
   */
  public void retireBefore(long slowestNanos) {
    schedule =
        schedule.retiringBefore(slowestNanos - layout.strideNanos() - layout.lookAheadNanos());
  }

  /** Refuses, by the given name, a bank that a running search cannot change to. */
  public static void requireFit(
      FamilySearch search, Family family, Bank bank, StrideLayout layout, String name) {
    if (bank.family() != family) {
      throw new BadInputException(
          name
              + " is of the family "
              + bank.family().name()
              + ", and the search of "
              + family.name());
    }
    if (!search.fits(bank, layout)) {
      throw new BadInputException(
          name + " does not fit the running search, whose band is " + layout.describe());
    }
  }
}
