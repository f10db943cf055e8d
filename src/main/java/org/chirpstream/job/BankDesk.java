package org.chirpstream.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Gps;
import org.chirpstream.bank.Bank;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.BankChunk;
import org.chirpstream.kafka.BankCodec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Assembles published banks from their chunks, checks them, and schedules them. */
final class BankDesk {
  private static final Logger LOG = LoggerFactory.getLogger(BankDesk.class);

  /**
   * Room for two of the largest banks; beyond it the oldest chunks of unfinished ones are dropped.
   */
  private static final int MOST_CHUNKS = 400;

  /**
   * What a checkpoint keeps.
   *
   * @param startingId the last bank published without a time, as each start of the search does
   */
  record State(List<BankChunk> chunks, BankSchedule schedule, String startingId) {
    static final State EMPTY = new State(List.of(), BankSchedule.EMPTY, "");
  }

  private final Geometry geometry;
  private final Map<String, BankChunk> chunks = new LinkedHashMap<>();
  private BankSchedule schedule;
  private String startingId;

  BankDesk(Geometry geometry, State state) {
    this.geometry = geometry;
    state.chunks().forEach(chunk -> chunks.put(chunk.key(), chunk));
    schedule = state.schedule();
    startingId = state.startingId();
  }

  static void requireFit(Bank bank, Geometry geometry, String name) {
    if (bank.lowFrequencyHz() != geometry.lowHz()
        || bank.highestCutoffHz() > geometry.highHz()
        || !geometry.holds(bank::longestSecondsFrom)
        || !geometry.allowsOverrun(bank.overrunSeconds())) {
      throw new BadInputException(
          name
              + " does not fit the running search, whose band is "
              + geometry.lowHz()
              + " to "
              + geometry.highHz()
              + " Hz and whose buffer is "
              + geometry.bufferSeconds()
              + " s");
    }
  }

  State state() {
    return new State(List.copyOf(chunks.values()), schedule, startingId);
  }

  List<Records.BankTerm> schedule() {
    return schedule.terms();
  }

  /**
   * Takes a chunk and, if it completes a bank, returns that bank's parts for the shards.
   *
   * @param leadNanos how far any detector's data has come: a bank cannot apply before that
   */
  List<Records.BankPart> accept(BankChunk chunk, long leadNanos) {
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
    requireFit(bank, geometry, name);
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
            bank, "published", Math.max(chunk.effectiveGpsNanos(), leadNanos), parts::add);
    return parts;
  }

  /**
   * Forgets the banks that no stride still to be cut from data after {@code slowestNanos} can need.
   */
  void retireBefore(long slowestNanos) {
    schedule =
        schedule.retiringBefore(slowestNanos - geometry.strideNanos() - geometry.lookAheadNanos());
  }
}
