package org.chirpstream.kafka;

/** A broker cannot be reached or refuses a request. The message is one line naming the broker. */
public final class BrokerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BrokerException(String bootstrap, String problem, Throwable cause) {
    super("Kafka at " + bootstrap + ": " + problem, cause);
  }
}
