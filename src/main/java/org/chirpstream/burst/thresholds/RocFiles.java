package org.chirpstream.burst.thresholds;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.chirpstream.input.Csv;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.Figures;
import org.chirpstream.plot.Plot;
import org.chirpstream.plot.Share;

/** An ROC measurement as a table for people, as CSV and as a plot. */
public final class RocFiles {
  private RocFiles() {}

  public static String table(Roc roc) {
    StringBuilder text = new StringBuilder();
    for (int source = 0; source < roc.sources().size(); source++) {
      text.append(source == 0 ? "" : "\n").append("Source " + roc.sources().get(source) + "\n");
      String format = "%-13s %9s  %-22s %s\n";
      text.append(format.formatted("Search", "Tuned (%)", "False alarms (%)", "Detected (%)"));
      for (Roc.Point point : roc.points()) {
        String tuned = Figures.of(100 * point.tunedOfap(), 3);
        String detected = point.detections().get(source).percent();
        text.append(
            format.formatted(
                point.method().label(), tuned, point.falseAlarms().percent(), detected));
      }
    }
    return text.toString();
  }

  /**
   * A source's name has been checked word by word, so it holds no quote and starts with a letter.
   */
  public static String csv(Roc roc) {
    StringBuilder text =
        new StringBuilder(
            "source,search,tuned_ofap,realisations,false_alarms,ofap,ofap_low,ofap_high,injections,detections,rate,rate_low,rate_high\n");
    for (int source = 0; source < roc.sources().size(); source++) {
      String name = '"' + roc.sources().get(source) + '"';
      for (Roc.Point point : roc.points()) {
        String search = Csv.cells(name, point.method().label(), point.tunedOfap());
        text.append(
            Csv.row(search, point.falseAlarms().cells(), point.detections().get(source).cells()));
      }
    }
    return text.toString();
  }

  public static Plot plot(Roc roc) {
    Axis falseAlarms = Axis.linear("Overall false-alarm probability, measured").from(0);
    Chart chart = new Chart(falseAlarms, Axis.linear("Detection rate").between(0, 1.02));
    for (int source = 0; source < roc.sources().size(); source++) {
      for (TunedSearch.Method method : TunedSearch.Method.values()) {
        curve(chart, roc, source, method);
      }
    }
    double most = StatUtils.max(Chart.column(roc.points(), point -> point.falseAlarms().value()));
    double[] chance = {0, most};
    String title =
        roc.sources().size() == 1
            ? "Source " + roc.sources().get(0)
            : "HACR (lines) and excess power (dashes)";
    return chart.in(Colour.GREY).dashes("chance", chance, chance).sized(720, 480).titled(title);
  }

  private static void curve(Chart chart, Roc roc, int source, TunedSearch.Method method) {
    List<Roc.Point> points =
        roc.points().stream().filter(point -> point.method() == method).toList();
    double[] x = points.stream().mapToDouble(point -> point.falseAlarms().value()).toArray();
    List<Share> shares = points.stream().map(point -> point.detections().get(source)).toList();
    double[] y = shares.stream().mapToDouble(Share::value).toArray();
    boolean alone = roc.sources().size() == 1;
    Colour colour = Colour.values()[(alone ? method.ordinal() : source) % Colour.values().length];
    if (method == TunedSearch.Method.HACR) {
      chart.in(colour).line(alone ? "HACR" : roc.sources().get(source), x, y);
    } else {
      chart.in(colour).dashes(alone ? "excess power" : "", x, y);
    }
    chart.in(colour).errorBars(x, shares);
  }
}
