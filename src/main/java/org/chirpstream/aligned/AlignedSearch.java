package org.chirpstream.aligned;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chirpstream.aligned.background.AlignedRunBackground;
import org.chirpstream.aligned.background.SavedModel;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.estimate.TargetedSearch;
import org.chirpstream.aligned.events.EventSettings;
import org.chirpstream.aligned.filter.CoarseKernel;
import org.chirpstream.aligned.filter.PartFilter;
import org.chirpstream.aligned.filter.Thresholds;
import org.chirpstream.aligned.filter.WeightedTemplate;
import org.chirpstream.aligned.filter.WhiteUpdate;
import org.chirpstream.aligned.placement.BankCache;
import org.chirpstream.aligned.placement.BankRegion;
import org.chirpstream.aligned.placement.StochasticPlacement;
import org.chirpstream.aligned.population.SourceClass;
import org.chirpstream.aligned.population.TemplateWeights;
import org.chirpstream.aligned.warning.Truncation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.background.RunBackground;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.family.BankPlacement;
import org.chirpstream.search.family.EventCriteria;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Part;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.LeadingOrder;
import org.chirpstream.waveform.Ramp;
import org.chirpstream.waveform.Tone;

/**
 * The search with aligned-spin templates: each template is filtered against all detectors together.
 */
public record AlignedSearch(
    BankRegion region,
    ConditioningSettings conditioning,
    Thresholds thresholds,
    EventSettings events,
    BankCache cache)
    implements FamilySearch {
  /** Beyond the longest template: its band's smear, and the over-whitening filter. */
  private static final double HISTORY_OVER_LONGEST = 1.15;

  private static final int SPARE_HISTORY_SECONDS = 10;

  /** The survey has short segments, which are ready as early as the search's own PSD is. */
  @Override
  public BankPlacement placement() {
    return new BankPlacement(
        region.start().lowHz(),
        AlignedTemplate.HIGHEST_HZ,
        conditioning.with(
            new ConditioningSettings.Psd(1, 255, false), ConditioningSettings.Gating.TAPERED),
        (noise, progress) -> StochasticPlacement.place(region, noise, progress),
        (name, progress) -> cache.get(region, name, progress));
  }

  @Override
  public EventCriteria criteria() {
    return new EventCriteria(
        thresholds.snr(),
        1,
        0,
        events.windowNanos(),
        "",
        List.of(),
        snrs -> Arrays.stream(snrs).reduce(0, Math::hypot));
  }

  @Override
  public StrideLayout layoutFor(Bank bank) {
    if (!events.background().cutsHz().isEmpty()
        && bank.templates().stream()
            .noneMatch(one -> SourceClass.of(one.source()) == SourceClass.BNS)) {
      throw new BadInputException(
          "setting early_warning.enabled needs a bank with neutron-star pairs, such as that of"
              + " --profile bns or cbc");
    }
    return new StrideLayout(
        Math.min(region.start().lowHz(), bank.lowFrequencyHz()),
        AlignedTemplate.HIGHEST_HZ,
        WhiteUpdate.BUFFER_SECONDS,
        WhiteUpdate.FILTER_SECONDS,
        conditioning.strideSeconds(),
        conditioning.lookAheadSeconds(),
        historySeconds(bank));
  }

  @Override
  public boolean fits(Bank bank, StrideLayout layout) {
    return bank.lowFrequencyHz() >= layout.lowHz()
        && historySeconds(bank) <= layout.historySeconds();
  }

  @Override
  public List<Part> parts(Bank bank) {
    return weightedParts(bank).stream()
        .map(
            part ->
                new Part(
                    part.stream().map(WeightedTemplate::template).toList(),
                    part.stream().mapToDouble(WeightedTemplate::logWeight).toArray()))
        .toList();
  }

  /** Measured: a template and its filter take 1.3 kB, and the rest of a search 500 MB. */
  @Override
  public long heapMegabytes(Bank bank) {
    return 500 + bank.templates().size() * 1500L / (1 << 20);
  }

  @Override
  public RunBackground runBackground() {
    return new AlignedRunBackground(events.alertFarHz());
  }

  /** Those of the bank itself, and then one for each cut-off of the early warnings. */
  public List<List<WeightedTemplate>> weightedParts(Bank bank) {
    TemplateWeights weights =
        new TemplateWeights(((AlignedBank) bank).templates(), events.population());
    List<List<WeightedTemplate>> whole =
        PartFilter.partsOf((AlignedBank) bank).stream()
            .map(
                part ->
                    part.stream()
                        .map(one -> new WeightedTemplate(one, weights.logWeight(one.source())))
                        .toList())
            .toList();
    List<WeightedTemplate> all = whole.stream().flatMap(List::stream).toList();
    return Stream.concat(
            whole.stream(),
            events.background().cutsHz().stream()
                .map(hz -> new Truncation(hz, thresholds.reference()).thin(all))
                .filter(part -> !part.isEmpty()))
        .toList();
  }

  public TargetedSearch targeted(Bank bank) {
    return new TargetedSearch(
        layoutFor(bank),
        conditioning,
        weightedParts(bank).parallelStream()
            .filter(part -> !part.get(0).template().isTruncated())
            .map(part -> new PartFilter(CoarseKernel.best(), part, thresholds))
            .toList());
  }

  @Override
  public void requireFit(SavedBackground background, Bank bank) {
    SavedModel.of(background).requireFit(events.background(), bank.id());
  }

  /** What lies before the buffer's start is left out, since it would wrap round. */
  @Override
  public double[] whitened(Trigger trigger, StrideLayout layout, float[] weights) {
    AlignedTemplate template = ((AlignedTemplate) trigger.template()).truncatedAt(0);
    Chirp chirp = template.chirp();
    double scale = 1 / LeadingOrder.amplitudeAtOneMpc(template.source().chirpMass());
    double[] spectrum = new double[2 * layout.bins()];
    double squaredNorm = 0;
    for (int k = 0; k < layout.bins(); k++) {
      Tone tone = Tone.of(layout.frequencyHz(k));
      double size =
          tone.hz() < template.lowHz()
              ? 0
              : scale
                  * chirp.amplitude(tone)
                  * Math.pow(tone.hz(), 7.0 / 6)
                  * Math.sqrt(weights[k]);
      squaredNorm += size * size;
      size *=
          Ramp.at(
              chirp.secondsFrom(tone), layout.bufferSeconds() / 2.0, layout.bufferSeconds() / 4.0);
      double phase = trigger.fit()[0] - chirp.phase(tone);
      spectrum[2 * k] = size * Math.cos(phase);
      spectrum[2 * k + 1] = size * Math.sin(phase);
    }
    double factor = trigger.snr() / Math.sqrt(squaredNorm);
    return Arrays.stream(spectrum).map(value -> value * factor).toArray();
  }

  /** In steps, so that a like bank can take over from this one. */
  private static int historySeconds(Bank bank) {
    return 32
        * (int)
            Math.ceil(
                (HISTORY_OVER_LONGEST * ((AlignedBank) bank).longestSeconds()
                        + SPARE_HISTORY_SECONDS)
                    / 32);
  }
}
