package org.chirpstream.campaign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segments;
import org.chirpstream.coincidence.Alert;
import org.chirpstream.coincidence.SlidBackground;
import org.chirpstream.conditioning.ConditioningSettings;
import org.chirpstream.conditioning.NoiseFollower;
import org.chirpstream.conditioning.TimeUse;
import org.chirpstream.filter.FilterSettings;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.SearchInputs;
import org.chirpstream.local.RunRecord;
import org.chirpstream.simulation.Injection;
import org.chirpstream.simulation.Population;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.TargetWaveform;

/** Draws a campaign's injections, and measures each against the noise at its time. */
public final class Planner {
  public static final int MAX_INJECTIONS = 100_000;

  /** Beyond the side peaks of a loud signal, and the window of the variance correction. */
  private static final long LEAST_SPACING_NANOS = 16 * Gps.SECOND;

  private static final long MARGIN_NANOS = 8 * Gps.SECOND;

  private final SearchInputs search;
  private final Population population;
  private final int count;
  private final long seed;

  public Planner(SearchInputs search, Population population, int count, long seed) {
    this.search = search;
    this.population = population;
    this.count = count;
    this.seed = seed;
  }

  /** Refuses now, not after hours of searching, a draw whose waveform cannot be made. */
  public void check(Runnable afterInjection) {
    for (int id = 0; id < count; id++) {
      draw(id, 0);
      afterInjection.run();
    }
  }

  /** For strain whose search without injections has ended. */
  public Plan plan(
      Map<String, String> inputs,
      RunRecord run,
      SlidBackground background,
      List<StrainSource> strain,
      Runnable afterInjection) {
    Segments live = run.liveTime();
    if (live.durationNanos() == 0) {
      throw new BadInputException(
          "there is no time to inject into: two sites were never analysed together");
    }
    Timetable table =
        Timetable.of(live, count, spacingNanos(), warmUpNanos(), new SplittableRandom(seed));
    return new Plan(
        Plan.FORMAT,
        inputs,
        population.kind(),
        search.settings().detectors(),
        background.curves(),
        run.events().stream()
            .filter(Alert::isAcrossSites)
            .map(alert -> new Plan.Event(alert.eventId(), alert.gpsNanos(), alert.rank()))
            .toList(),
        table.rounds(),
        trials(table.slots(), run, strain, afterInjection));
  }

  private List<Trial> trials(
      List<Timetable.Slot> slots,
      RunRecord run,
      List<StrainSource> sources,
      Runnable afterInjection) {
    // The band is wider than the search's, so that SNR above its cut-off counts as lost.
    ConditioningSettings survey = search.settings().with("stride=4").conditioning();
    Map<Detector, NoiseFollower> noise = new EnumMap<>(Detector.class);
    Map<Detector, Segments> analysed = new EnumMap<>(Detector.class);
    List<Trial> trials = new ArrayList<>();
    try {
      for (StrainSource source : sources) {
        noise.put(
            source.detector(), new NoiseFollower(source, survey, lowHz(), Response.HIGHEST_HZ));
        analysed.put(
            source.detector(), new Segments(run.time(TimeUse.ANALYSED.label(), source.detector())));
      }
      List<Integer> idsByTime =
          IntStream.range(0, count)
              .boxed()
              .sorted(Comparator.comparingLong(id -> slots.get(id).endNanos()))
              .toList();
      for (int id : idsByTime) {
        long endNanos = slots.get(id).endNanos();
        Injection injection = draw(id, endNanos);
        TargetWaveform waveform = new TargetWaveform(injection.binary());
        Map<Detector, Response> responses = new EnumMap<>(Detector.class);
        noise.forEach(
            (detector, follower) -> {
              if (Objects.requireNonNull(analysed.get(detector)).contains(endNanos)) {
                follower
                    .at(endNanos)
                    .ifPresent(
                        curve -> responses.put(detector, Response.of(waveform, curve, lowHz())));
              }
            });
        trials.add(
            new Trial(
                    injection,
                    slots.get(id).round(),
                    population.volumeMpc3(injection.distanceMpc()),
                    responses)
                .measured());
        afterInjection.run();
      }
    } finally {
      sources.forEach(StrainSource::close);
    }
    trials.sort(Comparator.comparingInt(trial -> trial.injection().id()));
    return trials;
  }

  /** Each has its own stream, so that the same seed gives the same binaries on any strain. */
  private Injection draw(int id, long endNanos) {
    return population.draw(
        id,
        endNanos,
        lowHz(),
        new SplittableRandom(new SplittableRandom(seed).nextLong() + id).split());
  }

  private double lowHz() {
    return search.bank().lowFrequencyHz();
  }

  private long spacingNanos() {
    FilterSettings filter = search.settings().filter();
    long windowNanos =
        Math.max(
            Math.max(filter.templateWindowNanos(), filter.bankWindowNanos()),
            search.settings().coincidence().eventWindowNanos());
    return Math.max(LEAST_SPACING_NANOS, windowNanos + MARGIN_NANOS);
  }

  /** Fills the running median, whose segments overlap by half. */
  private long warmUpNanos() {
    ConditioningSettings settings = search.settings().conditioning();
    return Gps.nanos(
            settings.psdSegmentSeconds() * settings.psdSegments() / 2 + settings.varianceSeconds())
        + spacingNanos();
  }
}
