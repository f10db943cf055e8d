package org.chirpstream.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.common.config.ConfigResource;
import org.chirpstream.input.Text;

/** What an operator should change about topics that somebody else has made. */
public final class TopicAdvice {
  private TopicAdvice() {}

  /** One line for each topic that would lose records or misdate them. */
  public static List<String> of(KafkaConnection kafka, List<Topic> topics) {
    Function<Topic, ConfigResource> resource =
        topic -> new ConfigResource(ConfigResource.Type.TOPIC, kafka.topic(topic));
    Admin admin = kafka.admin();
    try {
      Map<ConfigResource, Config> configs =
          kafka.await(admin.describeConfigs(topics.stream().map(resource).toList()).all());
      List<String> lines = new ArrayList<>();
      for (Topic topic : topics) {
        Config config = Objects.requireNonNull(configs.get(resource.apply(topic)));
        advice(kafka.bootstrap(), kafka.topic(topic), topic, config).ifPresent(lines::add);
      }
      return lines;
    } catch (BrokerException e) {
      String why =
          e.isRefusal()
              ? ", since this user lacks the right DescribeConfigs"
              : ": " + e.getMessage();
      return List.of("the topics' retention was not checked" + why);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private static Optional<String> advice(
      String bootstrap, String name, Topic topic, Config config) {
    Map<String, String> wanted = new TreeMap<>(topic.config());
    wanted.putIfAbsent("cleanup.policy", "delete");
    config.entries().forEach(present -> wanted.remove(present.name(), present.value()));
    wanted.keySet().removeIf(key -> config.get(key) == null);
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    boolean onlyTimes = wanted.keySet().equals(Set.of("message.timestamp.type"));
    String fault =
        onlyTimes ? "takes its times from producers" : "can lose records that are needed";
    return Optional.of(
        "topic %s %s; run kafka-configs.sh --bootstrap-server %s --alter --topic %s --add-config %s"
            .formatted(
                name, fault, bootstrap, name, Text.join(",", wanted.entrySet(), Object::toString)));
  }
}
