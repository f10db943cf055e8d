package org.chirpstream.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.bank.Bank;
import org.chirpstream.bank.Template;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.filter.BankParts;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.BankChunk;
import org.chirpstream.kafka.BankCodec;

/** Assembles banks from their chunks, checks them, and decides from when each applies. */
final class BankDesk {
  /** Strides still on their way to the shards may need a bank that has just left the schedule. */
  private static final int RETIRED_KEPT = 2;

  /** What a checkpoint keeps. */
  record State(List<BankChunk> chunks, List<Records.BankTerm> schedule, List<String> retired) {
    static final State EMPTY = new State(List.of(), List.of(), List.of());
  }

  private final Geometry geometry;
  private final Map<String, BankChunk> chunks = new LinkedHashMap<>();
  private final List<String> retired;
  private List<Records.BankTerm> schedule;

  BankDesk(Geometry geometry, State state) {
    this.geometry = geometry;
    state.chunks().forEach(chunk -> chunks.put(chunk.key(), chunk));
    schedule = List.copyOf(state.schedule());
    retired = new ArrayList<>(state.retired());
  }

  State state() {
    return new State(List.copyOf(chunks.values()), schedule, retired);
  }

  /** By rising start. */
  List<Records.BankTerm> schedule() {
    return schedule;
  }

  /**
   * Takes a chunk and, if it completes a bank, returns that bank's parts for the shards.
   *
   * @param leadNanos how far any detector's data has come: a bank cannot apply before that
   */
  List<Records.BankPart> accept(BankChunk chunk, long leadNanos) {
    chunks.put(chunk.key(), chunk);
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
    Bank bank = BankCodec.join(alike).validate("bank " + chunk.bankId());
    requireFit(bank, chunk.bankId());
    List<List<Template>> parts = BankParts.of(bank);
    long fromNanos = Math.max(chunk.effectiveGpsNanos(), leadNanos);
    schedule =
        Stream.concat(
                schedule.stream().filter(term -> term.fromNanos() != fromNanos),
                Stream.of(new Records.BankTerm(fromNanos, chunk.bankId(), parts.size())))
            .sorted(Comparator.comparingLong(Records.BankTerm::fromNanos))
            .toList();
    List<String> keep =
        Stream.concat(retired.stream(), schedule.stream().map(Records.BankTerm::bankId)).toList();
    return IntStream.range(0, parts.size())
        .mapToObj(
            part ->
                new Records.BankPart(
                    chunk.bankId(), part, PackedTemplates.pack(parts.get(part)), keep))
        .toList();
  }

  /**
   * Forgets the banks that no stride still to be cut from data after {@code slowestNanos} can need.
   */
  void retireBefore(long slowestNanos) {
    long earliestStride = slowestNanos - geometry.strideNanos() - geometry.lookAheadNanos();
    while (schedule.size() > 1 && schedule.get(1).fromNanos() <= earliestStride) {
      retired.add(schedule.get(0).bankId());
      schedule = List.copyOf(schedule.subList(1, schedule.size()));
    }
    retired.subList(0, Math.max(0, retired.size() - RETIRED_KEPT)).clear();
  }

  private void requireFit(Bank bank, String bankId) {
    if (bank.lowFrequencyHz() != geometry.lowHz()
        || bank.highestCutoffHz() > geometry.highHz()
        || !geometry.holds(bank::longestSecondsFrom)
        || !geometry.allowsOverrun(bank.overrunSeconds())) {
      throw new BadInputException(
          "bank "
              + bankId
              + " does not fit the running search, whose band is "
              + geometry.lowHz()
              + " to "
              + geometry.highHz()
              + " Hz and whose buffer is "
              + geometry.bufferSeconds()
              + " s");
    }
  }
}
