package org.chirpstream.kafka;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.chirpstream.input.BadInputException;

/**
 * Where the topics are, and how to make clients for them.
 *
 * @param bootstrap one or more HOST:PORT, separated by commas
 * @param extraProperties given to every client, over the settings made here
 */
public record KafkaConnection(
    String bootstrap, String topicPrefix, Map<String, String> extraProperties)
    implements Serializable {
  public static final String DEFAULT_PREFIX = "chirpstream.";
  private static final int ANSWER_SECONDS = 10;
  private static final Pattern ADDRESS = Pattern.compile("\\S+:(\\d{1,5})");

  public KafkaConnection {
    for (String address : bootstrap.split(",", -1)) {
      Matcher matcher = ADDRESS.matcher(address.strip());
      int port = matcher.matches() ? Integer.parseInt(matcher.group(1)) : 0;
      if (port < 1 || port > 65535) {
        throw new BadInputException("bootstrap address '" + address + "' is not HOST:PORT");
      }
    }
    if (!topicPrefix.matches("[\\w.-]{0,200}")) {
      throw new BadInputException(
          "the topic prefix may hold only letters, digits, '.', '_' and '-', up to 200");
    }
    extraProperties = Map.copyOf(extraProperties);
  }

  public KafkaConnection(String bootstrap) {
    this(bootstrap, DEFAULT_PREFIX, Map.of());
  }

  public KafkaConnection at(String address) {
    return new KafkaConnection(address, topicPrefix, extraProperties);
  }

  public String topic(Topic topic) {
    return topicPrefix + topic.name().toLowerCase(Locale.ROOT);
  }

  /** The topic's only partition. */
  public TopicPartition partition(Topic topic) {
    return new TopicPartition(topic(topic), 0);
  }

  /** For a producer that sends each record at once. */
  public Properties producerProperties() {
    return properties(Map.of("linger.ms", "0"));
  }

  /** For a consumer that keeps its own position. */
  public Properties consumerProperties() {
    // The fetch wait is short because closing a consumer waits for it; records never do.
    return properties(
        Map.of(
            "enable.auto.commit", "false",
            "allow.auto.create.topics", "false",
            "auto.offset.reset", "earliest",
            "isolation.level", "read_committed",
            "fetch.max.wait.ms", "100"));
  }

  public KafkaProducer<byte[], byte[]> producer() {
    return producer(producerProperties());
  }

  KafkaProducer<byte[], byte[]> producer(Properties properties) {
    return client(
        () ->
            new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer()));
  }

  public KafkaConsumer<byte[], byte[]> consumer() {
    ByteArrayDeserializer bytes = new ByteArrayDeserializer();
    return client(() -> new KafkaConsumer<>(consumerProperties(), bytes, bytes));
  }

  /** Creates the topics that are missing, and returns once all can be used. Safe when raced. */
  public void createTopics(Topic... optional) {
    open(
        Stream.of(Topic.values())
            .filter(topic -> !topic.isOptional() || List.of(optional).contains(topic))
            .toArray(Topic[]::new));
  }

  /** Creates these topics if they are missing, and touches no other. */
  Map<String, TopicDescription> open(Topic... topics) {
    Admin admin = admin();
    try {
      Set<String> existing = await(admin.listTopics().names());
      List<NewTopic> missing =
          Stream.of(topics)
              .filter(one -> !existing.contains(topic(one)))
              .map(
                  one ->
                      new NewTopic(topic(one), Optional.of(1), Optional.empty())
                          .configs(one.config()))
              .toList();
      admin.createTopics(missing).values().forEach(this::awaitCreation);
      Map<String, TopicDescription> known = awaitKnown(admin, topics);
      known.forEach(
          (name, description) -> requireOnePartition(name, description.partitions().size()));
      return known;
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** The offset that the topic's next record will get. */
  public long endOffset(Topic topic) {
    Admin admin = admin();
    try {
      return await(admin.listOffsets(latestOf(topic)).partitionResult(partition(topic))).offset();
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** Leaves the extra properties out, since they may hold passwords. */
  @Override
  public String toString() {
    return bootstrap + "/" + topicPrefix + "*";
  }

  Properties properties(Map<String, String> tuning) {
    Properties properties = new Properties();
    properties.put("bootstrap.servers", bootstrap);
    properties.put("enable.metrics.push", "false");
    properties.putAll(tuning);
    properties.putAll(extraProperties);
    return properties;
  }

  private static void requireOnePartition(String name, int partitions) {
    if (partitions != 1) {
      throw new BadInputException(
          "topic " + name + " has " + partitions + " partitions; it must have one");
    }
  }

  private Map<TopicPartition, OffsetSpec> latestOf(Topic... topics) {
    return Stream.of(topics)
        .collect(Collectors.toMap(this::partition, topic -> OffsetSpec.latest()));
  }

  Admin admin() {
    String millis = String.valueOf(ANSWER_SECONDS * 1000);
    Map<String, String> timeouts =
        Map.of("default.api.timeout.ms", millis, "request.timeout.ms", millis);
    return client(() -> Admin.create(properties(timeouts)));
  }

  private <T> T client(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (KafkaException e) {
      // Kafka's message may quote a secret, so it is masked and the cause is not attached.
      String message = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      throw new BadInputException("Kafka at " + bootstrap + ": " + withoutSecrets(message));
    }
  }

  private String withoutSecrets(String message) {
    String masked = message;
    for (Map.Entry<String, String> property : extraProperties.entrySet()) {
      if (property.getKey().matches("(?i).*(password|secret|jaas|key$|token).*")) {
        for (String word : property.getValue().split("[\\s=;\"']+", -1)) {
          masked = word.length() > 2 ? masked.replace(word, "***") : masked;
        }
      }
    }
    return masked;
  }

  /** A broker hears of a new topic a moment after its controller has made it. */
  private Map<String, TopicDescription> awaitKnown(Admin admin, Topic... topics) {
    List<String> names = Stream.of(topics).map(this::topic).toList();
    var withRights = new DescribeTopicsOptions().includeAuthorizedOperations(true);
    long deadlineNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(ANSWER_SECONDS);
    while (true) {
      try {
        Map<String, TopicDescription> known =
            await(admin.describeTopics(names, withRights).allTopicNames());
        // Only a partition with a leader answers this.
        await(admin.listOffsets(latestOf(topics)).all());
        return known;
      } catch (BrokerException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)
            || System.nanoTime() > deadlineNanos) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
      }
    }
  }

  private void awaitCreation(String name, KafkaFuture<Void> creation) {
    try {
      await(creation);
    } catch (BrokerException e) {
      if (e.getCause() instanceof AuthorizationException refusal) {
        // Kafka hides a topic from those with no right to it, so it may well be there.
        throw new BrokerException(
            bootstrap,
            "topic %s is missing or hidden: this user needs the right Read or Write on it, or Create to make it"
                .formatted(name),
            refusal);
      }
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  <T> T await(KafkaFuture<T> answer) {
    try {
      return answer.get();
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      String problem =
          cause instanceof TimeoutException
              ? "no answer within " + ANSWER_SECONDS + " s; is a broker running there?"
              : String.valueOf(cause.getMessage());
      throw new BrokerException(bootstrap, problem, cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BrokerException(bootstrap, "interrupted while waiting for an answer", e);
    }
  }
}
