package org.chirpstream.bcv2.coverage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.input.Text;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.HeatMap;
import org.chirpstream.plot.Plot;
import org.chirpstream.study.coverage.Coverage;
import org.chirpstream.waveform.Binary;

/** A bank's matches at every pair of whole masses, for each spin configuration. */
public final class MassPlane implements Coverage {
  private static final int HEAVIEST = 20;
  public static final int SIGNALS = Spins.values().length * HEAVIEST * HEAVIEST;

  private final int heaviest;

  /** By spins, then m2, then m1. */
  private final List<Match> matches;

  MassPlane(Bcv2Bank bank, NoiseCurve noise, int heaviest, long seed, IntConsumer progress) {
    this.heaviest = heaviest;
    List<Target> targets = new ArrayList<>();
    for (Spins spins : Spins.values()) {
      // Each pair of masses is seen from one direction in all configurations.
      Random random = new Random(seed);
      for (int mass2 = 1; mass2 <= heaviest; mass2++) {
        for (int mass1 = 1; mass1 <= heaviest; mass1++) {
          targets.add(
              Target.seenAtRandom(
                  mass1, mass2, spins.spin1, spins.spin2, bank.lowFrequencyHz(), random));
        }
      }
    }
    matches = new BankMatcher(bank, noise).best(targets, progress);
  }

  /** Tells {@code progress} of each further number of the {@link #SIGNALS} done. */
  public static MassPlane measure(
      Bcv2Bank bank, NoiseCurve noise, long seed, IntConsumer progress) {
    return new MassPlane(bank, noise, HEAVIEST, seed, progress);
  }

  @Override
  public String table() {
    StringBuilder text = new StringBuilder();
    for (Spins spins : Spins.values()) {
      text.append(grid(spins)).append('\n');
    }
    text.append(summary("All masses", match -> true));
    text.append('\n').append(summary("1-3 with 6-12 solar masses", lightWith(6, 12)));
    text.append('\n').append(summary("1-3 with 12-20 solar masses", lightWith(12, 20)));
    return text + MatchTables.belowBandNote(matches);
  }

  @Override
  public String csv() {
    return MatchTables.CSV_HEADING
        + Text.join("", List.of(Spins.values()), s -> MatchTables.csvRows(s.key(), of(s)));
  }

  /**
   * The four heat maps in one PNG.
   *
   * @throws IOException if Java cannot draw text here
   */
  @Override
  public byte[] png() throws IOException {
    return Plot.png(2, Arrays.stream(Spins.values()).map(this::heatMap).toList());
  }

  private Plot heatMap(Spins spins) {
    double[] masses = IntStream.rangeClosed(1, heaviest).asDoubleStream().toArray();
    double[][] values = new double[heaviest][heaviest];
    for (int i = 0; i < heaviest * heaviest; i++) {
      values[i % heaviest][i / heaviest] = of(spins).get(i).value();
    }
    Axis x = Axis.linear("m1 (solar masses)");
    Axis y = Axis.linear("m2 (solar masses)");
    return new HeatMap(x, masses, y, masses, Axis.linear("Best match").between(0.5, 1), values)
        .titled(spins.title)
        .sized(Plot.PAGE_WIDTH / 2, 400);
  }

  private List<Match> of(Spins spins) {
    int size = heaviest * heaviest;
    int index = List.of(Spins.values()).indexOf(spins);
    return matches.subList(index * size, (index + 1) * size);
  }

  private Match at(Spins spins, int mass1, int mass2) {
    return of(spins).get((mass2 - 1) * heaviest + mass1 - 1);
  }

  private String grid(Spins spins) {
    StringBuilder text = new StringBuilder("Best match in per cent: " + spins.title + "\n");
    for (int mass2 = heaviest; mass2 >= 1; mass2--) {
      text.append(Text.format("%-3s%2d |", mass2 == heaviest ? "m2" : "", mass2));
      for (int mass1 = 1; mass1 <= heaviest; mass1++) {
        Match match = at(spins, mass1, mass2);
        text.append(match.isInBand() ? Text.format("%3d", (int) (100 * match.value())) : "  -");
      }
      text.append('\n');
    }
    text.append("    m1 ");
    IntStream.rangeClosed(1, heaviest).forEach(mass1 -> text.append(Text.format("%3d", mass1)));
    return text.append('\n').toString();
  }

  private String summary(String title, Predicate<Match> region) {
    return MatchTables.summaryHeading(title)
        + Text.join(
            "",
            List.of(Spins.values()),
            s -> MatchTables.summary("  " + s.title, of(s).stream().filter(region).toList()));
  }

  /** One body of at most 3 solar masses and the other in this range, in either order. */
  private static Predicate<Match> lightWith(double least, double most) {
    return match -> {
      Binary binary = match.target().binary();
      double heavier = Math.max(binary.mass1(), binary.mass2());
      return Math.min(binary.mass1(), binary.mass2()) <= 3 && heavier >= least && heavier <= most;
    };
  }

  @Override
  public String name() {
    return "mass-plane";
  }
}
