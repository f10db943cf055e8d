package org.chirpstream.kafka;

import org.chirpstream.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** Values to and from the bytes of a Kafka record, which are null in a tombstone. */
public interface Codec<T> {
  byte[] encode(T value);

  /** Throws {@link BadInputException} for bytes that hold no such value. */
  T decode(byte @Nullable [] bytes);

  /** Whether a record is marked as one of this codec's. */
  boolean wrote(byte @Nullable [] bytes);
}
