package org.chirpstream.bcv2.ranking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.chirpstream.astro.Detector;
import org.jspecify.annotations.Nullable;

/** Finds the best coincidence that some triggers belong to, at zero lag and in the slides alike. */
public final class Coincider {
  private final CoincidenceSettings settings;
  private final Ranking ranking;
  private final boolean h1Live;

  /** For a time at which these detectors are being analysed. */
  public Coincider(CoincidenceSettings settings, Set<Detector> live) {
    h1Live = live.contains(Detector.H1);
    this.settings = settings;
    ranking = new Ranking(settings);
  }

  /** The best of all sets that hold the {@code members} and any of the {@code others}, or null. */
  public @Nullable Coincidence best(List<Single> members, List<Single> others) {
    Coincidence best = null;
    if (members.size() > 1 && passesHanfordVeto(members)) {
      List<Single> ordered = new ArrayList<>(members);
      ordered.sort(Comparator.comparing(Single::detector));
      best = new Coincidence(ordered, ranking.rank(ordered));
    }
    for (int i = 0; i < others.size(); i++) {
      Single other = others.get(i);
      if (members.stream().allMatch(member -> agree(member, other))) {
        List<Single> more = new ArrayList<>(members);
        more.add(other);
        Coincidence grown = best(more, others.subList(i + 1, others.size()));
        best = grown != null && (best == null || grown.beats(best)) ? grown : best;
      }
    }
    return best;
  }

  public boolean agree(Single one, Single other) {
    return one.detector() != other.detector()
        && templatesAgree(one, other)
        && Math.abs(one.gpsNanos() - other.gpsNanos())
            < settings.reachNanos(one.detector(), other.detector());
  }

  public boolean templatesAgree(Single one, Single other) {
    return Math.abs(one.psi0() - other.psi0()) < 2 * settings.psi0Window()
        && Math.abs(one.psi3() - other.psi3()) < 2 * settings.psi3Window();
  }

  /** H1 shares H2's site and has arms twice as long, so a real signal is louder in H1. */
  private boolean passesHanfordVeto(List<Single> members) {
    Single h1 = null;
    Single h2 = null;
    for (Single member : members) {
      h1 = member.detector() == Detector.H1 ? member : h1;
      h2 = member.detector() == Detector.H2 ? member : h2;
    }
    return !settings.hanfordVeto() || h2 == null || (h1 == null ? !h1Live : h1.snr() > h2.snr());
  }
}
