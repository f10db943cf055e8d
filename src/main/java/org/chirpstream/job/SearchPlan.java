package org.chirpstream.job;

import java.io.Serializable;
import org.chirpstream.bank.Bank;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.kafka.BankPublisher;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;
import org.chirpstream.settings.Settings;

/**
 * What a job is built from.
 *
 * @param geometry the band and buffer, which every bank that the job is given must fit
 * @param shards how many filter shards run
 * @param bankEndOffset the job reads the bank topic up to here before it searches anything
 */
public record SearchPlan(
    KafkaConnection kafka, Settings settings, Geometry geometry, int shards, long bankEndOffset)
    implements Serializable {
  /** Creates the topics, publishes the bank, and plans a job for it. */
  public static SearchPlan publishing(
      Bank bank, KafkaConnection kafka, Settings settings, int shards) {
    Geometry geometry = geometryFor(bank, settings);
    BankPublisher.publish(kafka, bank, 0);
    return new SearchPlan(kafka, settings, geometry, shards, kafka.endOffset(Topic.BANK));
  }

  public static Geometry geometryFor(Bank bank, Settings settings) {
    return Geometry.fitting(
        bank.lowFrequencyHz(),
        bank.highestCutoffHz(),
        bank::longestSecondsFrom,
        settings.conditioning());
  }
}
