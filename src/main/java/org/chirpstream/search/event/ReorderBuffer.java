package org.chirpstream.search.event;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers the parts of numbered results, which come in any order, and gives them out in order. */
public final class ReorderBuffer<R extends ReorderBuffer.Entry> {
  /** One part of a result. */
  public interface Entry {
    /** Counts the results from 0. */
    long sequence();

    int part();

    /** How many parts the result has. */
    int parts();
  }

  private final Map<Long, List<R>> waiting = new HashMap<>();
  private long nextSequence;

  public ReorderBuffer(long nextSequence) {
    this.nextSequence = nextSequence;
  }

  public long nextSequence() {
    return nextSequence;
  }

  public List<R> waiting() {
    return waiting.values().stream().flatMap(List::stream).toList();
  }

  /** Gives up on the results before this one, unless some have come. */
  void skipIfEmpty(long sequence) {
    nextSequence = waiting.isEmpty() ? Math.max(nextSequence, sequence) : nextSequence;
  }

  public void add(R part) {
    waiting.computeIfAbsent(part.sequence(), unused -> new ArrayList<>()).add(part);
  }

  /** Any one part of the next result, or null until all of them have come. */
  public @Nullable R peek() {
    List<R> parts = waiting.get(nextSequence);
    return parts == null || parts.size() < parts.get(0).parts() ? null : parts.get(0);
  }

  /** The next result's parts in order. {@link #peek} must have found it complete. */
  public List<R> take() {
    List<R> parts = Objects.requireNonNull(waiting.remove(nextSequence++));
    parts.sort(Comparator.comparingInt(Entry::part));
    return parts;
  }
}
