package org.chirpstream.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The axes that every plot is drawn in. */
final class Frames {
  private Frames() {}

  static XYChart of(String title, Scale x, Scale y, int width, int height) {
    XYChart chart = new XYChart(width, height);
    chart.setTitle(title);
    chart.setXAxisTitle(x.title());
    chart.setYAxisTitle(y.title());
    XYStyler style = chart.getStyler();
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE).setChartPadding(14).setPlotContentSize(1);
    style.setChartTitleFont(font.deriveFont(Font.BOLD)).setChartTitlePadding(4);
    style.setLegendVisible(false).setLegendBorderColor(Color.WHITE).setLegendFont(font);
    style.setLegendPosition(Styler.LegendPosition.OutsideS).setLegendPadding(10);
    style.setLegendLayout(Styler.LegendLayout.Horizontal);
    style.setAxisTitleFont(font).setAxisTickLabelsFont(font.deriveFont(12f));
    style.setPlotGridLinesColor(new Color(0xe8e8e8)).setPlotGridLinesStroke(new BasicStroke(1));
    style.setPlotTicksMarksVisible(false).setAxisTicksLineVisible(false).setPlotMargin(0);
    style.setXAxisLogarithmic(x.logarithmic()).setYAxisLogarithmic(y.logarithmic());
    style.setXAxisLogarithmicDecadeOnly(false).setYAxisLogarithmicDecadeOnly(false);
    style.setXAxisMin(x.min()).setXAxisMax(x.max()).setYAxisMin(y.min()).setYAxisMax(y.max());
    style.setXAxisTickLabelsFormattingFunction(x::label);
    style.setYAxisTickLabelsFormattingFunction(y::label);
    style.setYAxisTickMarkSpacingHint(32).setYAxisLabelAlignment(XYStyler.TextAlignment.Right);
    // The library draws no axes without a series, and takes its ticks from evenly spaced data.
    chart
        .addSeries("frame", corners(x), corners(y))
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(new Color(0, true))
        .setShowInLegend(false);
    return chart;
  }

  private static double[] corners(Scale scale) {
    return new double[] {scale.min(), scale.at(0.3), scale.max()};
  }
}
