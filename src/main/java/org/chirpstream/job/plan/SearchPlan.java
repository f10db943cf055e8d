package org.chirpstream.job.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chirpstream.kafka.BankPublisher;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicAdvice;
import org.chirpstream.kafka.TopicRights;
import org.chirpstream.kafka.VetoPublisher;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What a job is built from.
 *
 * @param layout the band and buffer, which every bank that the job is given must fit
 * @param shards how many filter shards run
 * @param isWatched whether the job runs a watchdog
 * @param publishesProducts whether the files that follow-ups make go to their topic
 * @param background the background model to start from, encoded
 */
public record SearchPlan(
    KafkaConnection kafka,
    Settings settings,
    StrideLayout layout,
    int shards,
    byte @Nullable [] background,
    boolean isWatched,
    boolean publishesProducts)
    implements Serializable {
  public static SearchPlan of(SearchInputs inputs, KafkaConnection kafka) {
    return new SearchPlan(
        kafka,
        inputs.settings(),
        inputs.layout(),
        inputs.shards(),
        inputs.background() == null ? null : inputs.background().encode(),
        false,
        true);
  }

  /** With the watchdog that its settings ask for. */
  public SearchPlan watched() {
    return new SearchPlan(
        kafka,
        settings,
        layout,
        shards,
        background,
        settings.watchdogNanos() > 0,
        publishesProducts);
  }

  /** Refuses a user who lacks a right that the job needs. Returns every topic that it uses. */
  public List<Topic> requireRights() {
    List<Topic> written =
        new ArrayList<>(
            List.of(
                Topic.SPECTRA,
                Topic.TRIGGERS,
                Topic.ALERTS,
                Topic.NOTICES,
                Topic.HEARTBEATS,
                Topic.REJECTED));
    if (settings.savesBackground()) {
      written.add(Topic.BACKGROUND);
    }
    if (settings.hasBursts()) {
      written.add(Topic.BURSTS);
    }
    List<Topic> read = List.of(Topic.STRAIN, Topic.BANK, Topic.VETOES);
    TopicRights.requireWrite(kafka, written);
    TopicRights.requireRead(kafka, read);
    return Stream.concat(read.stream(), written.stream()).toList();
  }

  /** Creates the topics, publishes the bank and the vetoes, and plans a job for them. */
  public static SearchPlan publishing(
      SearchInputs inputs, KafkaConnection kafka, Consumer<String> notices) {
    SearchPlan plan = of(inputs, kafka);
    TopicAdvice.of(kafka, plan.requireRights()).forEach(notices);
    if (!TopicRights.allows(kafka, Topic.ALERTS, false)) {
      notices.accept(
          "this user lacks the right Read on "
              + kafka.topic(Topic.ALERTS)
              + ", so a crash can lose a retraction");
    }
    BankPublisher.publish(kafka, inputs.bank(), 0);
    if (!inputs.vetoes().isEmpty()) {
      VetoPublisher.publish(kafka, inputs.vetoes());
    }
    if (inputs.settings().own().hasSkyMaps() && !TopicRights.allows(kafka, Topic.PRODUCTS, true)) {
      notices.accept(
          "this user lacks the right Write on "
              + kafka.topic(Topic.PRODUCTS)
              + ", so sky maps go out only in notices, and posterior samples not at all");
      return new SearchPlan(
          kafka, plan.settings, plan.layout, plan.shards, plan.background, false, false);
    }
    return plan;
  }

  /** One job runs per set of topics, and is found again by this. */
  public static String jobName(KafkaConnection kafka) {
    return "search of " + kafka.topic(Topic.STRAIN);
  }
}
