package org.chirpstream.study.campaign;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Injector;
import org.chirpstream.input.Text;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.results.RunListener;
import org.chirpstream.results.RunRecord;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.family.EventCriteria;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.service.replay.ClippedSource;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.service.run.Deployment;
import org.chirpstream.service.run.ReplayedSearch;
import org.chirpstream.service.run.RunningSearch;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;

/** One stretch of strain with its injections, through a broker and Flink of its own. */
public final class Round implements RunListener {
  /** A template's end may miss the signal's by a good part of this. */
  static final long MATCH_NANOS = Gps.SECOND / 2;

  private static final double FRAME_SECONDS = 4;

  private final NavigableMap<Long, Integer> idsByTime = new TreeMap<>();
  private final Map<Integer, Map<Detector, Recovery.Fit>> triggers = new HashMap<>();
  private final List<EventCriteria.Window> windows;
  private final RunRecord record;
  private final boolean frozen;
  private final LongConsumer progress;
  private int passed;

  private Round(
      List<Injection> injections, Segment span, Settings settings, LongConsumer progress) {
    windows = settings.search().criteria().windows();
    injections.forEach(injection -> idsByTime.put(injection.geocentreEndNanos(), injection.id()));
    record = new RunRecord(span, settings.search().criteria().fewestSites());
    this.progress = progress;
    frozen = settings.own().hasFrozenBackground();
  }

  /** {@code progress} is told how many more injections have been passed. */
  public static List<Recovery> search(
      Plan plan, int round, List<StrainSource> strain, SearchInputs inputs, LongConsumer progress)
      throws Exception {
    List<Injection> injections = plan.trialsOf(round).stream().map(Trial::injection).toList();
    Segment window = plan.rounds().get(round);
    List<StrainSource> sources =
        strain.stream()
            .filter(source -> plan.detectors().contains(source.detector()))
            .filter(source -> source.span().overlaps(window))
            .map(source -> Injector.inject(new ClippedSource(source, window), injections))
            .toList();
    String detectors = Text.join(",", sources, StrainSource::detector);
    Settings present = inputs.settings().with("bursts.enabled=false", "detectors=" + detectors);
    try (Replay replay = new Replay(sources, FRAME_SECONDS, Replay.MAX_SPEED);
        RunningSearch system =
            RunningSearch.start(inputs.withSettings(present), Deployment.batch(), notice -> {})) {
      Round listener = new Round(injections, replay.span(), present, progress);
      ReplayedSearch.run(system, replay, origin -> {}, listener);
      return listener.recoveries();
    }
  }

  @Override
  public void trigger(Trigger trigger) {
    for (int id : idsNear(trigger.gpsNanos())) {
      Map<String, Double> parameters = new HashMap<>();
      windows.forEach(
          w -> parameters.put(w.parameter().name(), trigger.template().value(w.parameter())));
      Recovery.Fit fit = new Recovery.Fit(trigger.gpsNanos(), trigger.snr(), parameters);
      triggers
          .computeIfAbsent(id, key -> new EnumMap<>(Detector.class))
          .merge(trigger.detector(), fit, (old, next) -> next.snr() > old.snr() ? next : old);
    }
  }

  @Override
  public void alert(Alert alert) {
    record.add(alert);
  }

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    int now =
        heartbeat.drained()
            ? idsByTime.size()
            : Math.max(passed, idsByTime.headMap(heartbeat.doneNanos()).size());
    progress.accept(now - passed);
    passed = now;
  }

  private List<Recovery> recoveries() {
    Map<Integer, Recovery.Event> events = new HashMap<>();
    for (Alert alert : record.events().stream().filter(Alert::isAcrossSites).toList()) {
      for (int id : idsNear(alert.gpsNanos())) {
        double farHz = frozen ? Objects.requireNonNull(alert.farHz()) : 0;
        var event =
            new Recovery.Event(
                alert.gpsNanos(), alert.rank(), alert.combinedSnr(), alert.detectors(), farHz);
        events.merge(id, event, (old, next) -> next.rank() > old.rank() ? next : old);
      }
    }
    return idsByTime.values().stream()
        .map(id -> new Recovery(id, events.get(id), triggers.getOrDefault(id, Map.of())))
        .toList();
  }

  private Collection<Integer> idsNear(long gpsNanos) {
    return idsByTime.subMap(gpsNanos - MATCH_NANOS, gpsNanos + MATCH_NANOS).values();
  }
}
