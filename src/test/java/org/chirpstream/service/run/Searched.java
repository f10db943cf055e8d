package org.chirpstream.service.run;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.burst.stream.Burst;
import org.chirpstream.job.graph.InMemoryConnectors;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.BurstCodec;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.Rejection;
import org.chirpstream.kafka.SpectrumCodec;
import org.chirpstream.kafka.TriggerCodec;
import org.chirpstream.results.RunListener;
import org.chirpstream.results.RunRecord;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.service.replay.FrameSequence;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/** All that the real job published for some strain. */
public final class Searched implements RunListener {
  private final RunRecord record;
  private @Nullable NoiseSpectrum lastSpectrum;
  private @Nullable SavedBackground background;
  private final List<Trigger> triggers = new ArrayList<>();
  private final List<Alert> versions = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  private final List<Burst> bursts = new ArrayList<>();

  private Searched(Segment span) {
    record = new RunRecord(span, 2);
  }

  public static Searched of(List<StrainSource> sources, Settings settings) {
    return of(sources, settings, 1, 2);
  }

  public static Searched of(
      List<StrainSource> sources, Settings settings, double frameSeconds, int shards) {
    Settings own =
        settings.with("detectors=" + sources.stream().map(StrainSource::detector).toList());
    return of(sources, SearchInputs.of(own, shards), frameSeconds);
  }

  public static Searched of(List<StrainSource> sources, SearchInputs inputs, double frameSeconds) {
    FrameSequence sequence = new FrameSequence(sources, Replay.frameNanos(frameSeconds), true);
    List<byte[]> records =
        Stream.generate(sequence::next)
            .takeWhile(Objects::nonNull)
            .map(FrameCodec::encode)
            .toList();
    sources.forEach(StrainSource::close);
    Searched searched = new Searched(sequence.span());
    InMemoryConnectors.search(inputs, records).forEach(searched::take);
    return searched;
  }

  private void take(Records.Outgoing published) {
    switch (published.topic()) {
      case ALERTS -> alert(AlertCodec.decode(published.value()));
      case NOTICES -> notices.add(new String(published.value(), StandardCharsets.UTF_8));
      case TRIGGERS -> trigger(TriggerCodec.decode(published.value()));
      case BURSTS -> burst(BurstCodec.decode(published.value()));
      case BACKGROUND -> background = SavedBackground.decode(published.value());
      case SPECTRA -> spectrum(SpectrumCodec.decode(published.value()));
      case HEARTBEATS -> heartbeat(HeartbeatCodec.decode(published.value()));
      case REJECTED -> throw new AssertionError(Rejection.decode(published.value()));
      default -> {}
    }
  }

  public RunRecord record() {
    return record;
  }

  public List<Alert> events() {
    return record.events();
  }

  public List<Alert> eventsNear(long gpsNanos, double seconds) {
    return events().stream()
        .filter(event -> Math.abs(event.gpsNanos() - gpsNanos) < Gps.nanos(seconds))
        .toList();
  }

  public List<Trigger> triggers() {
    return triggers;
  }

  /** Every alert version as its bytes, which compare whole. */
  public List<String> encodedVersions() {
    return versions.stream().map(AlertCodec::encode).map(HexFormat.of()::formatHex).toList();
  }

  public List<String> notices() {
    return notices;
  }

  public List<Burst> bursts() {
    return bursts;
  }

  @Override
  public void burst(Burst burst) {
    bursts.add(burst);
  }

  @Override
  public void trigger(Trigger trigger) {
    triggers.add(trigger);
  }

  @Override
  public void alert(Alert alert) {
    versions.add(alert);
    record.add(alert);
  }

  @Override
  public void spectrum(NoiseSpectrum spectrum) {
    lastSpectrum = spectrum;
  }

  public NoiseSpectrum lastSpectrum() {
    return Objects.requireNonNull(lastSpectrum);
  }

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    record.add(heartbeat);
  }

  public List<Alert> versions() {
    return versions;
  }

  public SavedBackground background() {
    return Objects.requireNonNull(background);
  }
}
