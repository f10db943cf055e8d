package org.chirpstream.kafka;

import java.util.HashMap;
import java.util.Map;

/**
 * The search's topics. Each has one partition on purpose: the strain log's total order is what
 * makes the results a function of the log.
 */
public enum Topic {
  STRAIN(Map.of()),
  BANK(Map.of("cleanup.policy", "compact")),
  SPECTRA(Map.of()),
  TRIGGERS(Map.of()),
  ALERTS(Map.of("retention.ms", "-1", "retention.bytes", "-1")),
  NOTICES(Map.of("retention.ms", "-1", "retention.bytes", "-1")),
  VETOES(Map.of("retention.ms", "-1", "retention.bytes", "-1")),
  HEARTBEATS(Map.of()),
  REJECTED(Map.of()),
  BURSTS(Map.of()),
  BACKGROUND(Map.of("cleanup.policy", "compact")),
  LEASE(Map.of("retention.ms", "3600000")),
  PRODUCTS(Map.of());

  private final Map<String, String> ownConfig;

  Topic(Map<String, String> ownConfig) {
    this.ownConfig = ownConfig;
  }

  /** Made only when it is used, so that a search without it needs no rights to it. */
  boolean isOptional() {
    return this == BURSTS || this == BACKGROUND || this == LEASE || this == PRODUCTS;
  }

  Map<String, String> config() {
    Map<String, String> config = new HashMap<>(ownConfig);
    // Retention goes by record time, so a replay stamped with its data's time would be deleted.
    config.put("message.timestamp.type", "LogAppendTime");
    return config;
  }
}
