package org.chirpstream.aligned.population;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.waveform.AlignedBinary;

/**
 * Each template's share of the detectable population. The sources of a cell of class, chirp mass
 * and effective spin are shared out evenly among the templates in it.
 */
public final class TemplateWeights {
  private static final double SPIN_CELL_WIDTH = 0.3;

  /** How far the best template's effective spin strays from a faint signal's. */
  private static final double SPIN_ERROR = 0.15;

  /**
   * This much of the weight goes by chirp mass alone, since that is all that a faint signal fixes.
   */
  private static final double LOOSE_SHARE = 0.25;

  /** This much is spread evenly over the bank, for sources that nobody expects. */
  static final double EVEN_SHARE = 0.02;

  /**
   * A template matches a range of ln(chirp mass) of about this, times the chirp mass to the power
   * 5/3.
   */
  private static final double REACH = 2e-3;

  private record Cell(SourceClass kind, int mass, int spin) {
    static Cell of(AlignedBinary binary) {

      return new Cell(
          SourceClass.of(binary),
          DetectablePopulation.cellOf(binary.chirpMass()),
          (int) Math.round(binary.effectiveSpin() / SPIN_CELL_WIDTH));
    }
  }

  private final Map<Cell, Double> weights = new HashMap<>();
  private final Map<Cell, Double> cellShares = new HashMap<>();
  private final double evenWeight;

  public TemplateWeights(List<AlignedTemplate> bank, PopulationSettings settings) {
    DetectablePopulation detectable = new DetectablePopulation(settings);
    Map<Cell, Long> counts =
        bank.stream()
            .collect(Collectors.groupingBy(one -> Cell.of(one.source()), Collectors.counting()));
    Map<Integer, Long> countsByMass = new HashMap<>();
    counts.forEach((cell, count) -> countsByMass.merge(cell.mass(), count, Long::sum));
    NormalDistribution spins =
        new NormalDistribution(0, Math.hypot(settings.spinWidth(), SPIN_ERROR));
    for (Cell cell : counts.keySet()) {
      long count = counts.get(cell);
      double inSpinCell =
          spins.probability(
              (cell.spin() - 0.5) * SPIN_CELL_WIDTH, (cell.spin() + 0.5) * SPIN_CELL_WIDTH);
      double spinShare = cell.kind() == SourceClass.BNS && cell.spin() == 0 ? 1 : inSpinCell;
      double cellShare = detectable.assumedShare(cell.mass());
      cellShares.put(cell, cellShare);
      double classShare = detectable.assumedShare(cell.kind(), cell.mass());
      double byMass = LOOSE_SHARE * cellShare / countsByMass.getOrDefault(cell.mass(), count);
      weights.put(cell, (1 - LOOSE_SHARE) * classShare * spinShare / count + byMass);
    }
    evenWeight = EVEN_SHARE / Math.max(bank.size(), 1000);
  }

  /**
   * Of a template of the bank. In a sparse bank it gets no more than the sources that it can match.
   */
  public double logWeight(AlignedBinary source) {
    Cell cell = Cell.of(source);
    double share = cellShares.getOrDefault(cell, 0.0);
    double matched =
        share * REACH * Math.pow(source.chirpMass(), 5.0 / 3) / DetectablePopulation.CELL_WIDTH;
    return Math.log(Math.min(weights.getOrDefault(cell, 0.0), matched) + evenWeight);
  }
}
