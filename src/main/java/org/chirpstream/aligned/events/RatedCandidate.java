package org.chirpstream.aligned.events;

import java.util.List;
import org.chirpstream.aligned.background.FalseAlarmRate;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.search.template.Trigger;

/**
 * A candidate with its false-alarm rate.
 *
 * @param volumeUnit how many times as many signals there are as its rank assumes
 * @param triggers at the merger's time, seen or predicted
 */
record RatedCandidate(
    RankedCandidate ranked, FalseAlarmRate rate, double volumeUnit, List<Trigger> triggers) {
  long gpsNanos() {
    return Trigger.loudest(triggers).gpsNanos();
  }

  double networkSnr() {
    return Trigger.networkSnr(triggers);
  }
}
