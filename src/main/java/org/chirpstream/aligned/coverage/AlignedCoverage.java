package org.chirpstream.aligned.coverage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.placement.BankIndex;
import org.chirpstream.aligned.placement.BankRegion;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Text;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Figures;
import org.chirpstream.study.coverage.Coverage;
import org.jspecify.annotations.Nullable;

/**
 * A bank's best matches with random signals. Only the likeliest templates are tried, so each is a
 * lower bound.
 */
public record AlignedCoverage(List<Match> matches, double wanted) implements Coverage {
  private static final int TRIED = 3;

  /** Random placement leaves a few signals just below the minimal match. */
  private static final double ALLOWANCE = 0.005;

  private static final double[] CHIRP_MASS_EDGES = {0, 1.5, 3, 6, 12, 24, Double.POSITIVE_INFINITY};

  /** The best that the bank does for a signal; 0 and no template if none is anywhere near. */
  public record Match(AlignedTemplate signal, double value, @Nullable AlignedTemplate template) {}

  /** Masses are uniform in their logarithms within the region, unless a pair is given. */
  public static List<AlignedTemplate> draw(
      BankRegion region, double @Nullable [] masses, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    List<AlignedTemplate> signals = new ArrayList<>();
    while (signals.size() < count) {
      double span = region.massMax() / region.massMin();
      double ratioMax = Math.min(region.ratioMax(), span);
      double lighter =
          masses == null ? region.massMin() * Math.pow(span, random.nextDouble()) : masses[1];
      double heavier =
          masses == null ? lighter * Math.pow(ratioMax, random.nextDouble()) : masses[0];
      if (masses != null || heavier <= region.massMax()) {
        AlignedTemplate signal = region.draw(heavier, lighter, random);
        Optional<String> fault = signal.fault(0);
        if (fault.isPresent()) {
          throw new BadInputException(
              "a signal of %s + %s solar masses cannot be made: %s"
                  .formatted(heavier, lighter, fault.get()));
        }
        signals.add(signal);
      }
    }
    return signals;
  }

  public static AlignedCoverage measure(
      AlignedBank bank,
      BankRegion region,
      NoiseCurve noise,
      List<AlignedTemplate> signals,
      IntConsumer progress) {
    BankIndex index = new BankIndex(noise, region.start(), region.minimalMatch());
    bank.templates().forEach(index::add);
    ExactMatch exact = new ExactMatch(noise);
    Function<AlignedTemplate, Match> best =
        signal ->
            index.likeliest(signal, TRIED).stream()
                .map(template -> new Match(signal, exact.of(signal, template), template))
                .max(Comparator.comparingDouble(Match::value))
                .orElse(new Match(signal, 0, null));
    List<Match> matches =
        signals.parallelStream().map(best).peek(match -> progress.accept(1)).toList();
    return new AlignedCoverage(matches, region.minimalMatch() - ALLOWANCE);
  }

  @Override
  public String name() {
    return "matches";
  }

  @Override
  public String table() {
    Object[] headings = {
      "Chirp mass (solar)", "Signals", "Mean", "1%", "Worst", "At least " + Figures.of(wanted, 3)
    };
    StringBuilder text = new StringBuilder("%-20s%8s%8s%8s%8s%16s\n".formatted(headings));
    for (int i = 1; i < CHIRP_MASS_EDGES.length; i++) {
      double from = CHIRP_MASS_EDGES[i - 1];
      double to = CHIRP_MASS_EDGES[i];
      List<Match> inside =
          matches.stream().filter(one -> chirpMass(one) >= from && chirpMass(one) < to).toList();
      text.append(row(Figures.bin(from, to), inside));
    }
    return text + row("all", matches);
  }

  @Override
  public String csv() {
    return "mass1,mass2,spin1z,spin2z,match,template_mass1,template_mass2,template_spin1z,template_spin2z\n"
        + Text.join("", matches, m -> Csv.row(cells(m.signal()), m.value(), cells(m.template())));
  }

  @Override
  public byte[] png() throws IOException {
    double[] masses = matches.stream().mapToDouble(AlignedCoverage::chirpMass).toArray();
    double[] ends = {0.9 * StatUtils.min(masses), 1.1 * StatUtils.max(masses)};
    return new Chart(Axis.log("Chirp mass (solar masses)"), Axis.linear("Best match"))
        .scatter("", masses, matches.stream().mapToDouble(Match::value).toArray())
        .dashes("", ends, new double[] {wanted, wanted})
        .png();
  }

  private String row(String label, List<Match> some) {
    double[] values = some.stream().mapToDouble(Match::value).sorted().toArray();
    if (values.length == 0) {
      return "";
    }
    double mean = Arrays.stream(values).average().orElseThrow();
    double low = new Percentile(1).evaluate(values);
    double percent = 100.0 * Arrays.stream(values).filter(v -> v >= wanted).count() / values.length;
    return Text.format(
        "%-20s%8d%8.3f%8.3f%8.3f%15.1f%%\n", label, values.length, mean, low, values[0], percent);
  }

  private static double chirpMass(Match match) {
    return match.signal().source().chirpMass();
  }

  private static String cells(@Nullable AlignedTemplate one) {
    return one == null ? ",,," : Csv.cells(one.mass1(), one.mass2(), one.spin1z(), one.spin2z());
  }
}
