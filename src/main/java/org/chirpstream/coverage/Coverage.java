package org.chirpstream.coverage;

/** What a test of a bank found. */
public interface Coverage {
  /** For a terminal. */
  String table();

  /** A line for each signal. */
  String csv();
}
