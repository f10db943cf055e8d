package org.chirpstream.bcv2;

import java.util.Collections;
import java.util.List;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.bcv2.bank.BankSettings;
import org.chirpstream.bcv2.bank.Banks;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Bcv2Family;
import org.chirpstream.bcv2.coincidence.CoincidenceSearch;
import org.chirpstream.bcv2.filter.BankParts;
import org.chirpstream.bcv2.filter.FilterSettings;
import org.chirpstream.bcv2.filter.TriggerWaveform;
import org.chirpstream.bcv2.ranking.CoincidenceSettings;
import org.chirpstream.bcv2.ranking.CombinedSnr;
import org.chirpstream.bcv2.slides.Bcv2RunBackground;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.chirpstream.search.background.RunBackground;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.family.BankPlacement;
import org.chirpstream.search.family.EventCriteria;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Part;
import org.chirpstream.search.template.Trigger;

/**
 * The search with BCV2 templates: each detector is filtered alone, and triggers are then compared.
 */
public record Bcv2Search(
    BankSettings bank,
    ConditioningSettings conditioning,
    FilterSettings filter,
    CoincidenceSettings coincidence,
    SignificanceSettings significance)
    implements FamilySearch {

  @Override
  public BankPlacement placement() {
    return new BankPlacement(
        bank.lowFrequencyHz(),
        Collections.max(bank.cutoffsHz()),
        conditioning,
        (noise, progress) -> Banks.place(bank, noise),
        (name, progress) -> Banks.place(bank, NoiseCurves.named(name)));
  }

  @Override
  public EventCriteria criteria() {
    long clusterNanos = Math.max(filter.templateWindowNanos(), filter.bankWindowNanos());
    return new EventCriteria(
        filter.threshold(),
        2,
        CoincidenceSearch.holdBackNanos(filter, coincidence),
        Math.max(clusterNanos, coincidence.eventWindowNanos()),
        "coincidence.time_window",
        List.of(
            new EventCriteria.Window(Bcv2Family.PSI0, "coincidence.psi0_window"),
            new EventCriteria.Window(Bcv2Family.PSI3, "coincidence.psi3_window")),
        snrs -> CombinedSnr.of(coincidence.snrA(), coincidence.snrB(), snrs));
  }

  @Override
  public StrideLayout layoutFor(Bank any) {
    Bcv2Bank own = (Bcv2Bank) any;
    StrideLayout layout =
        StrideLayout.fitting(
            own.lowFrequencyHz(), own.highestCutoffHz(), own::longestSecondsFrom, conditioning);
    if (!layout.allowsOverrun(own.overrunSeconds())) {
      throw new BadInputException(
          Text.format(
              "some templates go on for %.1f s after they coalesce: raise bank.psi3_min, or"
                  + " look_ahead",
              own.overrunSeconds()));
    }
    return layout;
  }

  @Override
  public boolean fits(Bank any, StrideLayout layout) {
    Bcv2Bank own = (Bcv2Bank) any;
    return own.lowFrequencyHz() == layout.lowHz()
        && own.highestCutoffHz() <= layout.highHz()
        && layout.holds(own::longestSecondsFrom)
        && layout.allowsOverrun(own.overrunSeconds());
  }

  @Override
  public List<Part> parts(Bank any) {
    return BankParts.of((Bcv2Bank) any).stream()
        .map(templates -> new Part(templates, new double[0]))
        .toList();
  }

  @Override
  public RunBackground runBackground() {
    return new Bcv2RunBackground(coincidence, significance);
  }

  @Override
  public double[] whitened(Trigger trigger, StrideLayout layout, float[] weights) {
    return TriggerWaveform.whitened(trigger, layout, weights);
  }
}
