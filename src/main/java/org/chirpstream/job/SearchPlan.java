package org.chirpstream.job;

import java.io.Serializable;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.kafka.BankPublisher;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.VetoPublisher;
import org.chirpstream.settings.Settings;

/**
 * What a job is built from.
 *
 * @param geometry the band and buffer, which every bank that the job is given must fit
 * @param shards how many filter shards run
 * @param bankEndOffset the job reads the bank topic up to here before it searches anything
 * @param vetoEndOffset the same for the vetoes
 */
public record SearchPlan(
    KafkaConnection kafka,
    Settings settings,
    Geometry geometry,
    int shards,
    long bankEndOffset,
    long vetoEndOffset)
    implements Serializable {
  /** Creates the topics, publishes the bank and the vetoes, and plans a job for them. */
  public static SearchPlan publishing(SearchInputs inputs, KafkaConnection kafka) {
    BankPublisher.publish(kafka, inputs.bank(), 0);
    if (!inputs.vetoes().isEmpty()) {
      VetoPublisher.publish(kafka, inputs.vetoes());
    }
    return new SearchPlan(
        kafka,
        inputs.settings(),
        inputs.geometry(),
        inputs.shards(),
        kafka.endOffset(Topic.BANK),
        kafka.endOffset(Topic.VETOES));
  }
}
