package org.chirpstream.job;

import org.apache.flink.util.Collector;
import org.chirpstream.coincidence.Alert;
import org.chirpstream.coincidence.Heartbeat;
import org.chirpstream.coincidence.Publisher;
import org.chirpstream.conditioning.NoiseSpectrum;
import org.chirpstream.filter.Trigger;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.SpectrumCodec;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TriggerCodec;

/** Encodes each result for its topic. */
record TopicPublisher(Collector<Records.Outgoing> out) implements Publisher {
  @Override
  public void trigger(Trigger trigger) {
    out.collect(
        new Records.Outgoing(
            Topic.TRIGGERS, trigger.detector().name(), TriggerCodec.encode(trigger)));
  }

  @Override
  public void alert(Alert alert) {
    out.collect(new Records.Outgoing(Topic.ALERTS, alert.eventId(), AlertCodec.encode(alert)));
  }

  @Override
  public void spectrum(NoiseSpectrum spectrum) {
    out.collect(
        new Records.Outgoing(
            Topic.SPECTRA, spectrum.detector().name(), SpectrumCodec.encode(spectrum)));
  }

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    out.collect(new Records.Outgoing(Topic.HEARTBEATS, "search", HeartbeatCodec.encode(heartbeat)));
  }
}
