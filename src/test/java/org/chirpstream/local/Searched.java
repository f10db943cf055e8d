package org.chirpstream.local;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.burst.Burst;
import org.chirpstream.coincidence.Alert;
import org.chirpstream.coincidence.Heartbeat;
import org.chirpstream.coincidence.Publisher;
import org.chirpstream.conditioning.NoiseSpectrum;
import org.chirpstream.filter.Trigger;
import org.chirpstream.job.SearchInputs;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.replay.Replay;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;

/** All that the real broker and the real job published for some strain. */
public final class Searched implements Publisher {
  private final RunRecord record;
  private final List<Trigger> triggers = new ArrayList<>();
  private final List<Alert> versions = new ArrayList<>();

  private final List<Burst> bursts = new ArrayList<>();

  private Searched(Segment span) {
    record = new RunRecord(span);
  }

  public static Searched of(List<StrainSource> sources, Settings settings) {
    return of(sources, settings, 1, 2);
  }

  public static Searched of(
      List<StrainSource> sources, Settings settings, double frameSeconds, int shards) {
    Settings own =
        settings.with("detectors=" + sources.stream().map(StrainSource::detector).toList());
    try (Replay replay = new Replay(sources, frameSeconds, Replay.MAX_SPEED);
        LocalSystem system =
            LocalSystem.start(
                SearchInputs.of(own, shards),
                new Deployment(TestBroker.freshTopics(), null, null, false, null),
                notice -> {})) {
      Searched searched = new Searched(replay.span());
      ReplayedSearch.run(system, replay, origin -> {}, searched);
      return searched;
    } catch (Exception e) {
      throw new AssertionError(e);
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
  public void spectrum(NoiseSpectrum spectrum) {}

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    record.add(heartbeat);
  }
}
