package org.chirpstream.kafka;

import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** Creates topics that are missing, and refuses by name a user who may not use them. */
public final class TopicRights {
  private TopicRights() {}

  public static void requireRead(KafkaConnection kafka, List<Topic> topics) {
    require(kafka, topics, AclOperation.READ, "Read");
  }

  public static void requireWrite(KafkaConnection kafka, List<Topic> topics) {
    require(kafka, topics, AclOperation.WRITE, "Write");
  }

  /** For a topic that a command can do without. */
  public static boolean allows(KafkaConnection kafka, Topic topic, boolean toWrite) {
    try {
      require(kafka, List.of(topic), toWrite ? AclOperation.WRITE : AclOperation.READ, "");
      return true;
    } catch (BrokerException e) {
      if (e.isRefusal()) {
        return false;
      }
      throw e;
    }
  }

  private static void require(
      KafkaConnection kafka, List<Topic> topics, AclOperation right, String word) {
    List<String> barred =
        kafka.open(topics.toArray(Topic[]::new)).values().stream()
            // A broker need not say what is allowed.
            .filter(topic -> ObjectUtils.isNotEmpty(topic.authorizedOperations()))
            .filter(topic -> !topic.authorizedOperations().contains(right))
            .map(TopicDescription::name)
            .sorted()
            .toList();
    if (!barred.isEmpty()) {
      throw new BrokerException(
          kafka.bootstrap(),
          "this user lacks the right " + word + " on " + String.join(", ", barred),
          new TopicAuthorizationException(Set.copyOf(barred)));
    }
  }
}
