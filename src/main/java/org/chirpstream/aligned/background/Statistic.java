package org.chirpstream.aligned.background;

/**
 * How a background model tells signals from glitches. A model keeps the one with which it was
 * begun, since its counts are by rank.
 */
public enum Statistic {
  /** Four grades of signal consistency, as in release 0.2. */
  GRADES,
  /** A continuous Bayes factor, and a rate of glitches that varies with time. */
  BAYES_FACTOR
}
