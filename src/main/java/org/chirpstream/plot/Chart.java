package org.chirpstream.plot;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Circle;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Series on two axes, drawn in the order added, each in the next colour. A series with an empty
 * name stays out of the legend. A value that its axis cannot show, such as NaN, breaks a line.
 */
public final class Chart extends Plot {
  private enum Style {
    LINE,
    DASHES,
    STEPS,
    DOTS,
    DIAMONDS,
    BAND,
    BOXES
  }

  /** A rectangle, in the axes' units. */
  public record Box(double left, double right, double low, double high) {}

  private record Series(String name, Style style, Colour colour, double[] x, double[] y) {}

  private final Axis xAxis;
  private final Axis yAxis;
  private final List<Series> series = new ArrayList<>();
  private int nextColour;

  public Chart(Axis xAxis, Axis yAxis) {
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  /** Sets the colour of the next series. */
  public Chart in(Colour colour) {
    nextColour = colour.ordinal();
    return this;
  }

  public Chart line(String name, double[] x, double[] y) {
    return add(name, Style.LINE, x, y);
  }

  public Chart dashes(String name, double[] x, double[] y) {
    return add(name, Style.DASHES, x, y);
  }

  /** Each y holds from its x to the next. */
  public Chart steps(String name, double[] x, double[] y) {
    return add(name, Style.STEPS, x, y);
  }

  public Chart scatter(String name, double[] x, double[] y) {
    return add(name, Style.DOTS, x, y);
  }

  public <T> Chart scatter(
      String name, List<T> rows, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return scatter(name, column(rows, x), column(rows, y));
  }

  public <T> Chart diamonds(
      String name, List<T> rows, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return diamonds(name, column(rows, x), column(rows, y));
  }

  /** Points that stand out from a scatter. */
  public Chart diamonds(String name, double[] x, double[] y) {
    return add(name, Style.DIAMONDS, x, y);
  }

  /** Points, each with a bar from {@code low} to {@code high}. */
  public Chart errorBars(String name, double[] x, double[] y, double[] low, double[] high) {
    double[] barX = new double[3 * x.length];
    double[] barY = new double[3 * x.length];
    for (int i = 0; i < x.length; i++) {
      Arrays.fill(barX, 3 * i, 3 * i + 3, x[i]);
      barY[3 * i] = low[i];
      barY[3 * i + 1] = high[i];
      barY[3 * i + 2] = Double.NaN;
    }
    int colour = nextColour;
    line("", barX, barY);
    nextColour = colour;
    return diamonds(name, x, y);
  }

  /** Shares with their intervals, outside the legend. */
  public Chart errorBars(double[] x, List<Share> shares) {
    double[] y = column(shares, Share::value);
    return errorBars("", x, y, column(shares, Share::low), column(shares, Share::high));
  }

  /** One coordinate of each row. */
  public static <T> double[] column(List<T> rows, ToDoubleFunction<T> cell) {
    return rows.stream().mapToDouble(cell).toArray();
  }

  /** Shades from {@code low} to {@code high}; a NaN in either ends one patch. */
  public Chart band(String name, double[] x, double[] low, double[] high) {
    DoubleStream.Builder outlineX = DoubleStream.builder();
    DoubleStream.Builder outlineY = DoubleStream.builder();
    int first = 0;
    for (int end = 0; end <= x.length; end++) {
      if (end == x.length || Double.isNaN(low[end] + high[end]) || !xAxis.canShow(x[end])) {
        for (int i = first; i < end; i++) {
          outlineX.add(x[i]);
          outlineY.add(high[i]);
        }
        for (int i = end - 1; i >= first; i--) {
          outlineX.add(x[i]);
          outlineY.add(low[i]);
        }
        outlineX.add(Double.NaN);
        outlineY.add(Double.NaN);
        first = end + 1;
      }
    }
    return add(name, Style.BAND, outlineX.build().toArray(), outlineY.build().toArray());
  }

  /** Solid rectangles. */
  public Chart boxes(String name, List<Box> boxes) {
    double gap = Double.NaN;
    return add(
        name,
        Style.BOXES,
        boxes.stream()
            .flatMapToDouble(b -> DoubleStream.of(b.left(), b.right(), b.right(), b.left(), gap))
            .toArray(),
        boxes.stream()
            .flatMapToDouble(b -> DoubleStream.of(b.low(), b.low(), b.high(), b.high(), gap))
            .toArray());
  }

  private Chart add(String name, Style style, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(name + ": " + x.length + " x but " + y.length + " y");
    }
    Colour colour = Colour.values()[nextColour++ % Colour.values().length];
    if (Arrays.stream(y).anyMatch(Double::isFinite)) {
      series.add(new Series(name, style, colour, x.clone(), y.clone()));
    }
    return this;
  }

  @Override
  void paint(Graphics2D canvas) {
    Scale x = xAxis.fit(series.stream().flatMapToDouble(one -> Arrays.stream(one.x())));
    Scale y = yAxis.fit(series.stream().flatMapToDouble(one -> Arrays.stream(one.y())));
    XYChart chart = Frames.of(title(), x, y, width(), height());
    chart.getStyler().setMarkerSize(9);
    chart.getStyler().setLegendVisible(series.stream().anyMatch(one -> !one.name().isEmpty()));
    for (int i = 0; i < series.size(); i++) {
      dress(place(chart, "series " + i, series.get(i), x, y), series.get(i));
    }
    chart.paint(canvas, width(), height());
  }

  private XYSeries place(XYChart chart, String key, Series one, Scale x, Scale y) {
    double[] xs = one.x().clone();
    double[] ys = one.y().clone();
    for (int i = 0; i < xs.length; i++) {
      // A band or an error bar that reaches zero runs off the foot of a logarithmic axis.
      if (y.logarithmic() && ys[i] <= 0) {
        ys[i] = y.at(-1);
      }
      if (!xAxis.canShow(xs[i]) || !yAxis.canShow(ys[i])) {
        xs[i] = x.min();
        ys[i] = Double.NaN;
      }
    }
    return chart.addSeries(key, xs, ys);
  }

  private static void dress(XYSeries drawn, Series one) {
    drawn.setShowInLegend(!one.name().isEmpty());
    drawn.setLabel(one.name().isEmpty() ? " " : one.name());
    drawn.setLineColor(one.colour().withOpacity(1));
    drawn.setFillColor(one.colour().withOpacity(one.style() == Style.BAND ? 0.3 : 1));
    drawn.setMarkerColor(one.colour().withOpacity(one.style() == Style.DOTS ? 0.7 : 1));
    drawn.setXYSeriesRenderStyle(
        switch (one.style()) {
          case LINE, DASHES -> XYSeriesRenderStyle.Line;
          case STEPS -> XYSeriesRenderStyle.Step;
          case DOTS, DIAMONDS -> XYSeriesRenderStyle.Scatter;
          case BAND, BOXES -> XYSeriesRenderStyle.PolygonArea;
        });
    drawn.setMarker(
        switch (one.style()) {
          case DOTS -> new Dot();
          case DIAMONDS -> SeriesMarkers.DIAMOND;
          default -> SeriesMarkers.NONE;
        });
    drawn.setLineStyle(
        switch (one.style()) {
          case BAND, BOXES -> SeriesLines.NONE;
          case DASHES ->
              new BasicStroke(
                  1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);
          default -> new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
        });
  }

  /** The library has one marker size for a whole chart. */
  private static final class Dot extends Circle {
    @Override
    public void paint(Graphics2D canvas, double x, double y, int size) {
      super.paint(canvas, x, y, size / 2);
    }
  }
}
