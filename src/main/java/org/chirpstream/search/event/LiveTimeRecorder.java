package org.chirpstream.search.event;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.search.veto.VetoSegments;

/**
 * Decides what each detector's time counts as, and notes that for the heartbeats.
 *
 * @param hanfordTogether H1 and H2 are analysed only while both can be
 */
public record LiveTimeRecorder(
    boolean hanfordTogether, VetoSegments vetoes, Heartbeats heartbeats) {
  /** Returns the detectors that are analysed in this span, each with the time that no veto took. */
  public Map<Detector, Segments> record(Segment span, Collection<StrideReport> reports) {
    Map<Detector, Segments> analysed = new EnumMap<>(Detector.class);
    for (StrideReport report : reports) {
      Detector detector = report.detector();
      report.gates().forEach(gate -> heartbeats.note(detector, gate, Heartbeat.GATED));
      if (report.noise() != null) {
        heartbeats.spectrum(report.noise());
      }
      DataWarning.kindsIn(report, reports).forEach(kind -> heartbeats.note(detector, span, kind));
      TimeUse use = useOf(report, reports, hanfordTogether);
      if (use == TimeUse.ANALYSED) {
        analysed.put(detector, recordAnalysed(detector, span));
      } else {
        heartbeats.note(detector, span, use.label());
      }
    }
    return analysed;
  }

  /** A veto as it applies: a hard one of a Hanford detector takes the other along. */
  public List<Veto> widen(Veto veto, List<Detector> detectors) {
    Detector own = veto.detector();
    return own == null || !veto.hard() || !hanfordTogether
        ? List.of(veto)
        : detectors.stream()
            .filter(own::sharesSiteWith)
            .map(
                detector ->
                    new Veto(detector, veto.startNanos(), veto.endNanos(), true, veto.reason()))
            .toList();
  }

  public static TimeUse useOf(
      StrideReport own, Collection<StrideReport> all, boolean hanfordTogether) {
    if (own.use() == TimeUse.ANALYSED
        && all.stream().anyMatch(other -> DataWarning.isCopyOf(own, other))) {
      return TimeUse.IDENTICAL_STRAIN;
    }
    boolean partnerDown =
        hanfordTogether
            && all.stream()
                .anyMatch(
                    other ->
                        other.detector().sharesSiteWith(own.detector())
                            && other.use() != TimeUse.ANALYSED);
    return own.use() == TimeUse.ANALYSED && partnerDown ? TimeUse.PARTNER_DOWN : own.use();
  }

  private Segments recordAnalysed(Detector detector, Segment span) {
    Segments live = new Segments(List.of(span));
    for (Segment vetoed : vetoes.hard(detector).within(span)) {
      heartbeats.note(detector, vetoed, TimeUse.VETOED.label());
      live.remove(vetoed);
    }
    live.toList().forEach(part -> heartbeats.note(detector, part, TimeUse.ANALYSED.label()));
    return live;
  }
}
