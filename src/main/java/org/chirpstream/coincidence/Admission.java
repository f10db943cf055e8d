package org.chirpstream.coincidence;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.conditioning.StrideReport;
import org.chirpstream.conditioning.TimeUse;
import org.chirpstream.filter.Trigger;

/** Books each detector's time in a slice, and picks the triggers of the time that counts. */
record Admission(
    CoincidenceSettings settings, VetoBook vetoes, Background background, Ledger ledger) {
  List<Candidate> admit(Timeline.Slice slice) {
    List<Candidate> admitted = new ArrayList<>();
    Ranking ranking = new Ranking(settings);
    for (StrideReport report : slice.reports().values()) {
      Detector detector = report.detector();
      report.gates().forEach(gate -> ledger.note(detector, gate, Heartbeat.GATED));
      if (report.noise() != null) {
        ledger.spectrum(report.noise());
      }
      TimeUse use = useOf(report, slice);
      if (use != TimeUse.ANALYSED) {
        ledger.note(detector, slice.span(), use.label());
        continue;
      }
      bookAnalysed(detector, slice.span());
      for (Trigger trigger : slice.triggers()) {
        if (trigger.detector() == detector && !isVetoed(detector, trigger.gpsNanos())) {

          admitted.add(new Candidate(trigger, ranking.describe(trigger), report.labels()));
        }
      }
    }
    return admitted;
  }

  boolean isVetoed(Detector detector, long gpsNanos) {
    return vetoes.hard(detector).contains(gpsNanos);
  }

  private void bookAnalysed(Detector detector, Segment span) {
    Segments live = new Segments(List.of(span));
    for (Segment vetoed : vetoes.hard(detector).within(span)) {
      ledger.note(detector, vetoed, TimeUse.VETOED.label());
      live.remove(vetoed);
    }
    for (Segment part : live.toList()) {
      ledger.note(detector, part, TimeUse.ANALYSED.label());
      background.addLive(detector, part);
    }
  }

  private TimeUse useOf(StrideReport own, Timeline.Slice slice) {
    boolean partnerDown =
        settings.hanfordTogether()
            && slice.reports().values().stream()
                .anyMatch(
                    other ->
                        other.detector().sharesSiteWith(own.detector())
                            && other.use() != TimeUse.ANALYSED);
    return own.use() == TimeUse.ANALYSED && partnerDown ? TimeUse.PARTNER_DOWN : own.use();
  }
}
