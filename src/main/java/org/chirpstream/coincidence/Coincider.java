package org.chirpstream.coincidence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chirpstream.astro.Detector;
import org.chirpstream.bank.Template;
import org.jspecify.annotations.Nullable;

/** Finds the best coincidence that some triggers belong to. */
final class Coincider {
  private final CoincidenceSettings settings;

  Coincider(CoincidenceSettings settings) {
    this.settings = settings;
  }

  /** The best of all sets that hold the {@code members} and any of the {@code others}, or null. */
  @Nullable Coincidence best(List<Candidate> members, List<Candidate> others) {
    Coincidence best = members.size() > 1 && passesHanfordVeto(members) ? ranked(members) : null;
    for (int i = 0; i < others.size(); i++) {
      Candidate other = others.get(i);
      if (members.stream().allMatch(member -> agree(member, other))) {
        List<Candidate> more = new ArrayList<>(members);
        more.add(other);
        Coincidence grown = best(more, others.subList(i + 1, others.size()));
        best = grown != null && (best == null || grown.beats(best)) ? grown : best;
      }
    }
    return best;
  }

  private Coincidence ranked(List<Candidate> members) {
    List<Candidate> ordered =
        members.stream().sorted(Comparator.comparing(Candidate::detector)).toList();
    return new Coincidence(
        ordered,
        CombinedSnr.of(
            settings.snrA(),
            settings.snrB(),
            ordered.stream().mapToDouble(Candidate::snr).toArray()));
  }

  private boolean agree(Candidate one, Candidate other) {
    Template first = one.trigger().template();
    Template second = other.trigger().template();
    return one.detector() != other.detector()
        && Math.abs(one.gpsNanos() - other.gpsNanos())
            < settings.reachNanos(one.detector(), other.detector())
        && Math.abs(first.psi0() - second.psi0()) < 2 * settings.psi0Window()
        && Math.abs(first.psi3() - second.psi3()) < 2 * settings.psi3Window();
  }

  /** H1 has twice H2's arms in the same place, so it hears louder whatever H2 hears. */
  private boolean passesHanfordVeto(List<Candidate> members) {
    Optional<Candidate> h2 =
        members.stream().filter(member -> member.detector() == Detector.H2).findAny();
    if (!settings.hanfordVeto() || h2.isEmpty()) {
      return true;
    }
    return members.stream()
        .filter(member -> member.detector() == Detector.H1)
        .findAny()
        .map(h1 -> h1.snr() > h2.get().snr())
        .orElse(!h2.get().h1Live());
  }
}
