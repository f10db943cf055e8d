package org.chirpstream.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.common.config.ConfigResource;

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
      return topics.stream()
          .flatMap(
              topic ->
                  advice(
                      kafka.bootstrap(),
                      kafka.topic(topic),
                      topic,
                      Objects.requireNonNull(configs.get(resource.apply(topic))))
                      .stream())
          .toList();
    } catch (BrokerException e) {
      return List.of(
          "the topics' retention was not checked"
              + (e.isRefusal()
                  ? ", since this user lacks the right DescribeConfigs"
                  : ": " + e.getMessage()));
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private static Optional<String> advice(
      String bootstrap, String name, Topic topic, Config config) {
    Map<String, String> wanted = new TreeMap<>(topic.config());
    wanted.putIfAbsent("cleanup.policy", "delete");
    wanted
        .entrySet()
        .removeIf(
            one ->
                config.get(one.getKey()) == null
                    || one.getValue().equals(config.get(one.getKey()).value()));
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "topic "
            + name
            + (wanted.keySet().equals(Set.of("message.timestamp.type"))
                ? " takes its times from producers"
                : " can lose records that are needed")
            + "; run kafka-configs.sh --bootstrap-server "
            + bootstrap
            + " --alter --topic "
            + name
            + " --add-config "
            + wanted.entrySet().stream().map(Object::toString).collect(Collectors.joining(",")));
  }
}
