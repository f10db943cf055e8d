package org.chirpstream.bcv2.coverage;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Text;
import org.chirpstream.waveform.Binary;

/** Matches as summary lines and as CSV. */
final class MatchTables {
  static final String CSV_HEADING =
      "spins,mass1,mass2,spin1x,spin1y,spin1z,spin2x,spin2y,spin2z,inclination,"
          + "optimal_snr_1mpc,match,psi0,psi3,beta,f_cut\n";

  private static final double GOOD_MATCH = 0.9;
  private static final String LABEL = "%-34s";

  private MatchTables() {}

  static String summaryHeading(String title) {
    String columns = LABEL + "%8s%8s%8s%8s%11s%11s\n";
    return columns.formatted(
        title, "Signals", "Mean", "Worst", "Best", "Above " + GOOD_MATCH, "By volume");
  }

  /** Leaves out signals that end below the band. */
  static String summary(String label, List<Match> all) {
    List<Match> matches = all.stream().filter(Match::isInBand).toList();
    if (matches.isEmpty()) {
      return Text.format(LABEL + "%8d\n", label, 0);
    }
    DoubleSummaryStatistics values = matches.stream().mapToDouble(Match::value).summaryStatistics();
    double seen = matches.stream().mapToDouble(m -> Math.pow(m.value() * m.optimalSnr(), 3)).sum();
    double ideal = matches.stream().mapToDouble(m -> Math.pow(m.optimalSnr(), 3)).sum();
    return Text.format(
        LABEL + "%8d%8.3f%8.3f%8.3f%10.0f%%%11.3f\n",
        label,
        matches.size(),
        values.getAverage(),
        values.getMin(),
        values.getMax(),
        100.0 * matches.stream().filter(m -> m.value() > GOOD_MATCH).count() / matches.size(),
        Math.cbrt(seen / ideal));
  }

  /** A line on the signals that the summaries leave out, if there are any. */
  static String belowBandNote(List<Match> matches) {
    long count = matches.stream().filter(match -> !match.isInBand()).count();
    return count == 0
        ? ""
        : "Signals that end below the band, and so have no match: " + count + "\n";
  }

  static String csvRows(String spins, List<Match> matches) {
    return Text.join("", matches, match -> Csv.row(spins, csvRow(match)));
  }

  private static String csvRow(Match match) {
    Binary binary = match.target().binary();
    Bcv2Template best = match.template();
    return Csv.cells(
        binary.mass1(),
        binary.mass2(),
        cells(binary.spin1()),
        cells(binary.spin2()),
        Text.format("%.4f", binary.inclination()),
        match.isInBand() ? Text.format("%.6g,%.4f", match.optimalSnr(), match.value()) : ",",
        best == null
            ? ",,,"
            : Text.format(
                "%.1f,%.2f,%.2f,%.2f", best.psi0(), best.psi3(), best.beta(), best.cutoffHz()));
  }

  private static String cells(Vector3D spin) {
    return Text.format("%.4f,%.4f,%.4f", spin.getX(), spin.getY(), spin.getZ());
  }
}
