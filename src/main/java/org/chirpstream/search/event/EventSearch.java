package org.chirpstream.search.event;

import org.chirpstream.search.veto.Veto;

/**
 * A family's last stage: takes the shards' results in any order, and publishes triggers and alerts.
 * What it publishes must depend on the data alone, not on its pace or its order of arrival.
 *
 * @param <R> what a shard found
 * @param <S> what a checkpoint keeps
 */
public interface EventSearch<R, S> {
  /** Holds a result until {@link #advance} can use it. */
  void add(R result);

  /** Applies a veto to the time to come and to the look-back, whose events it may retract. */
  void add(Veto veto);

  /** Goes as far as the results allow. */
  void advance();

  EventLog log();

  /** How far it has come in the data; 0 before any. */
  long doneNanos();

  /** Says "alive, nothing new". */
  void repeatHeartbeat();

  /** The slid time behind the lowest rate that can be given now. */
  double backgroundSeconds();

  /** May share lists with this search: write it out before the next result. */
  S state();
}
