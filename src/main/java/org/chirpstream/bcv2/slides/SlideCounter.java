package org.chirpstream.bcv2.slides;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chirpstream.astro.Detector;
import org.chirpstream.bcv2.ranking.Chain;
import org.chirpstream.bcv2.ranking.Coincidence;
import org.chirpstream.bcv2.ranking.CoincidenceSettings;
import org.chirpstream.bcv2.ranking.Coincider;
import org.chirpstream.bcv2.ranking.Ranking;
import org.chirpstream.bcv2.ranking.Single;
import org.chirpstream.search.background.SlideSchedule;
import org.jspecify.annotations.Nullable;

/**
 * Counts the slid events at or above a rank, straight from the stored triggers.
 *
 * <p>Hours of dense slides hold millions of coincidences, so none is stored. Only pairs of triggers
 * that are strong enough to reach the rank are tried, which for a loud candidate is almost none.
 */
public final class SlideCounter {
  private final CoincidenceSettings settings;
  private final Coincider coincider;
  private final Ranking ranking;
  private final SlideSchedule schedule;
  private final long reachNanos;
  private final int groups;
  private final Map<Detector, Column> columns = new EnumMap<>(Detector.class);

  /**
   * One detector's triggers in time order.
   *
   * @param bounds the most that each adds to a squared rank, with those that slide along with it
   */
  private record Column(List<Single> singles, long[] times, double[] bounds) {
    int firstFrom(long gpsNanos) {
      int found = Arrays.binarySearch(times, gpsNanos);
      return found < 0 ? -found - 1 : found;
    }

    List<Single> between(long fromNanos, long toNanos) {
      return singles.subList(firstFrom(fromNanos), firstFrom(toNanos));
    }
  }

  /** Counts as if the {@code live} detectors had been the only ones. */
  public SlideCounter(
      CoincidenceSettings settings,
      SlideSchedule schedule,
      Set<Detector> live,
      List<Single> singles) {
    this.settings = settings;
    this.schedule = schedule;
    coincider = new Coincider(settings, live);
    ranking = new Ranking(settings);
    reachNanos = settings.reachNanos();
    groups = (int) live.stream().mapToLong(schedule::stepNanos).distinct().count();
    for (Detector detector : live) {
      List<Single> own = singles.stream().filter(single -> single.detector() == detector).toList();
      long[] times = own.stream().mapToLong(Single::gpsNanos).toArray();
      double[] strengths = own.stream().mapToDouble(Single::strength).toArray();
      columns.put(detector, new Column(own, times, strengths));
    }
    for (var one : columns.entrySet()) {
      for (var other : columns.entrySet()) {
        boolean slideAlike = schedule.stepNanos(other.getKey()) == schedule.stepNanos(one.getKey());
        if (other.getKey() != one.getKey() && slideAlike) {
          addCoSliding(one.getValue(), other.getValue());
        }
      }
    }
  }

  /** The events of each combination of detectors, in these slides, whose rank is at least this. */
  public Map<Set<Detector>, Integer> count(double rank, SlideSchedule.Slides slides) {
    Map<Set<Detector>, Integer> counts = new HashMap<>();
    events(rank, slides).forEach(event -> counts.merge(event.detectors(), 1, Integer::sum));
    return counts;
  }

  /** The best coincidence of each of those events. */
  List<Coincidence> events(double rank, SlideSchedule.Slides slides) {
    // A little is given away so that rounding cannot hide an equal rank.
    double needed = Math.signum(rank) * rank * rank - 1e-6;
    Map<Integer, List<Coincidence>> bySlide = new HashMap<>();
    for (var one : columns.entrySet()) {
      for (var other : columns.entrySet()) {
        Column column = one.getValue();
        Column others = other.getValue();
        long step = schedule.stepNanos(other.getKey()) - schedule.stepNanos(one.getKey());
        long span = Math.abs(step) * slides.last() + reachNanos;
        for (int i = 0; step != 0 && i < column.times.length; i++) {
          if (column.bounds[i] * groups >= needed) {
            int end = others.firstFrom(column.times[i] + span);
            for (int j = others.firstFrom(column.times[i] - span); j < end; j++) {
              // Assumes that these are the coincidence's two strongest triggers, in that order.
              double spare = column.bounds[i] + (groups - 1) * others.bounds[j] - needed;
              if (spare >= 0 && others.bounds[j] <= column.bounds[i]) {
                slide(column.singles.get(i), others.singles.get(j), spare, slides, rank, bySlide);
              }
            }
          }
        }
      }
    }
    return bySlide.values().stream()
        .flatMap(loud -> cluster(loud).stream())
        .map(Chain::best)
        .toList();
  }

  /** Raises each bound by the strongest agreeing trigger of a detector that slides with it. */
  private void addCoSliding(Column column, Column others) {
    for (int i = 0; i < column.times.length; i++) {
      double most = 0;
      for (Single near :
          others.between(column.times[i] - reachNanos, column.times[i] + reachNanos)) {
        if (coincider.agree(column.singles.get(i), near)) {
          most = Math.max(most, near.strength());
        }
      }
      column.bounds[i] += most;
    }
  }

  /**
   * Tries the slides that bring two triggers together, if they disagree by no more than is {@code
   * spare}.
   */
  private void slide(
      Single one,
      Single other,
      double spare,
      SlideSchedule.Slides slides,
      double rank,
      Map<Integer, List<Coincidence>> bySlide) {
    if (!coincider.templatesAgree(one, other)) {
      return;
    }
    long step = schedule.stepNanos(other.detector()) - schedule.stepNanos(one.detector());
    long apart = Long.signum(step) * (one.gpsNanos() - other.gpsNanos());
    for (long k = Math.floorDiv(apart - reachNanos, Math.abs(step)) + 1;
        k * Math.abs(step) < apart + reachNanos;
        k++) {
      if (Math.abs(k) >= slides.first()
          && Math.abs(k) <= slides.last()
          && ranking.disagreement(one, other, k * step) <= spare) {
        Coincidence best = bestInSlide(one, other, k);
        if (best != null && !best.isOneSite() && best.rank() >= rank) {
          bySlide.computeIfAbsent((int) k, key -> new ArrayList<>()).add(best);
        }
      }
    }
  }

  private @Nullable Coincidence bestInSlide(Single one, Single other, long k) {
    Single first = one.shiftedBy(k * schedule.stepNanos(one.detector()));
    Single second = other.shiftedBy(k * schedule.stepNanos(other.detector()));
    if (!coincider.agree(first, second)) {
      return null;
    }
    List<Single> rest = new ArrayList<>();
    columns.forEach(
        (detector, column) -> {
          if (detector != one.detector() && detector != other.detector()) {
            long shift = k * schedule.stepNanos(detector);
            long middle = first.gpsNanos() - shift;
            column
                .between(middle - reachNanos, middle + reachNanos)
                .forEach(single -> rest.add(single.shiftedBy(shift)));
          }
        });
    return coincider.best(List.of(first, second), rest);
  }

  private List<Chain> cluster(List<Coincidence> ofOneSlide) {
    ofOneSlide.sort(Comparator.comparingLong(Coincidence::earliestNanos));
    List<Chain> events = new ArrayList<>();
    for (Coincidence next : ofOneSlide) {
      int last = events.size() - 1;
      if (last >= 0 && events.get(last).takes(next, settings.eventWindowNanos())) {
        events.set(last, events.get(last).with(next));
      } else {
        events.add(Chain.of(next));
      }
    }
    return events;
  }
}
