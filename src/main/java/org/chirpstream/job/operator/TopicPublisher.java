package org.chirpstream.job.operator;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.util.Collector;
import org.chirpstream.astro.Detector;
import org.chirpstream.job.metrics.SearchGauges;
import org.chirpstream.job.plan.Records;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.SpectrumCodec;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TriggerCodec;
import org.chirpstream.results.notice.Notice;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.followup.FollowUpRequest;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/** Encodes each result for its topic, and holds it until the operator can emit it. */
final class TopicPublisher implements Publisher {
  private final List<Records.Outgoing> records = new ArrayList<>();
  private final List<Records.Update> updates = new ArrayList<>();
  private final SearchGauges gauges;
  private final List<FollowUp> followUps;
  private final boolean buffersStrain;
  private boolean heartbeatSent;
  private long doneNanos;

  TopicPublisher(SearchGauges gauges, List<FollowUp> followUps, boolean hasLateDetectors) {
    this.gauges = gauges;
    this.followUps = followUps;
    buffersStrain =
        hasLateDetectors || followUps.stream().anyMatch(one -> !one.strainNeeded().isEmpty());
  }

  static Records.Outgoing recordOf(Alert alert) {
    return new Records.Outgoing(Topic.ALERTS, alert.eventId(), AlertCodec.encode(alert));
  }

  /** A hardware injection is followed up like any event, but the public is not told of it. */
  static Optional<Records.Outgoing> noticeOf(Alert alert, boolean first, byte @Nullable [] skyMap) {
    if (alert.isInjection()) {
      return Optional.empty();
    }
    String notice = Notice.of(alert, Notice.typeOf(alert, first), skyMap);
    return Optional.of(
        new Records.Outgoing(
            Topic.NOTICES, alert.eventId(), notice.getBytes(StandardCharsets.UTF_8)));
  }

  /** Whether one was sent since this was last asked. */
  boolean takeHeartbeatSent() {
    boolean sent = heartbeatSent;
    heartbeatSent = false;
    return sent;
  }

  void drainTo(Collector<Records.Outgoing> out, Consumer<Records.Update> toFollowUps) {
    records.forEach(out::collect);
    records.clear();
    updates.forEach(toFollowUps);
    updates.clear();
  }

  @Override
  public void trigger(Trigger trigger) {
    gauges.saw(trigger);
    add(Topic.TRIGGERS, trigger.detector().name(), TriggerCodec.encode(trigger));
  }

  @Override
  public void alert(Alert alert) {
    records.add(recordOf(alert));
  }

  @Override
  public void notice(Alert alert, boolean first) {
    noticeOf(alert, first, null).ifPresent(records::add);
  }

  /** Even a version without follow-ups goes their way, since that keeps the notices in order. */
  @Override
  public void update(Alert alert, FollowUpStage stage, boolean first, List<Detector> vetoed) {
    if (followUps.isEmpty()) {
      Publisher.super.update(alert, stage, first, vetoed);
    } else {
      updates.add(
          Records.Update.of(new FollowUpRequest(alert, stage, true, first, doneNanos, vetoed)));
    }
  }

  @Override
  public boolean followsUp(FollowUpStage stage) {
    return followUps.stream().anyMatch(one -> one.stage() == stage);
  }

  @Override
  public void reached(long newDoneNanos, long settledNanos) {
    doneNanos = newDoneNanos;
    if (buffersStrain) {
      updates.add(new Records.Update(new byte[0], settledNanos));
    }
  }

  @Override
  public void spectrum(NoiseSpectrum spectrum) {
    gauges.saw(spectrum);
    add(Topic.SPECTRA, spectrum.detector().name(), SpectrumCodec.encode(spectrum));
  }

  @Override
  public void background(SavedBackground background) {
    add(Topic.BACKGROUND, "model", background.encode());
  }

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    gauges.saw(heartbeat);
    heartbeatSent = true;
    add(Topic.HEARTBEATS, "search", HeartbeatCodec.encode(heartbeat));
  }

  private void add(Topic topic, String key, byte[] value) {
    records.add(new Records.Outgoing(topic, key, value));
  }
}
