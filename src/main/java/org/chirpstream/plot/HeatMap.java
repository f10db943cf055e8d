package org.chirpstream.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;

/** Values over a plane, as colours, with a colour bar. NaN is left blank. */
public final class HeatMap extends Plot {
  private static final int BAR_PIXELS = 16;
  private static final int SHADES = 64;

  /** Points on van der Walt and Smith's viridis scale. */
  private static final int[] VIRIDIS = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  private final Scale x;
  private final Scale y;
  private final Scale colours;
  private final double[] xCentres;
  private final double[] yCentres;
  private final double[][] values;

  /**
   * Values beyond the limits of {@code colourBar} take the colour of its ends.
   *
   * @param xCentres of the cells, ascending, as {@code yCentres}
   * @param values by x, then by y
   */
  public HeatMap(
      Axis xAxis,
      double[] xCentres,
      Axis yAxis,
      double[] yCentres,
      Axis colourBar,
      double[][] values) {
    this.x = toCellEdges(xAxis, xCentres);
    this.y = toCellEdges(yAxis, yCentres);
    this.colours = colourBar.fit(Arrays.stream(values).flatMapToDouble(Arrays::stream));
    this.xCentres = xCentres;
    this.yCentres = yCentres;
    this.values = values;
  }

  private static Scale toCellEdges(Axis axis, double[] centres) {
    int last = centres.length - 1;
    if (last < 1) {
      return axis.fit(Arrays.stream(centres));
    }
    double low = new Scale("", axis.logarithmic(), centres[0], centres[1]).at(-0.5);
    double high = new Scale("", axis.logarithmic(), centres[last - 1], centres[last]).at(1.5);
    return new Scale(
        axis.title(),
        axis.logarithmic(),
        Objects.requireNonNullElse(axis.min(), low),
        Objects.requireNonNullElse(axis.max(), high));
  }

  @Override
  void paint(Graphics2D canvas) {
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, width(), height());
    // The bar is the right edge of a second frame, as tall as the map's; the map covers the rest.
    XYChart bar = Frames.of(title(), x, colours, width(), height());
    bar.getStyler().setYAxisGroupPosition(0, Styler.YAxisPosition.Right);
    bar.getStyler().setPlotGridLinesVisible(false).setPlotBorderVisible(false);
    Color clear = new Color(0, true);
    bar.getStyler().setXAxisTickLabelsColor(clear).setXAxisTickMarksColor(clear);
    bar.getStyler().setXAxisTitleColor(clear).setChartTitleFontColor(clear);
    bar.paint(canvas, width(), height());
    int barLeft = (int) bar.getScreenXFromChart(x.max()) - BAR_PIXELS;
    fill(canvas, bar, colours, barLeft, (across, up) -> up);

    XYChart map = Frames.of(title(), x, y, barLeft, height());
    map.paint(canvas, barLeft, height());
    fill(canvas, map, y, (int) map.getScreenXFromChart(x.min()), this::shareAt);
  }

  private double shareAt(double across, double up) {
    return xCentres.length == 0 || yCentres.length == 0
        ? Double.NaN
        : colours.share(values[nearest(xCentres, x, across)][nearest(yCentres, y, up)]);
  }

  private static int nearest(double[] centres, Scale scale, double share) {
    int found = Arrays.binarySearch(centres, scale.at(share));
    int above = Math.min(found < 0 ? -found - 1 : found, centres.length - 1);
    return above > 0 && 2 * share < scale.share(centres[above - 1]) + scale.share(centres[above])
        ? above - 1
        : above;
  }

  /** Colours a painted frame from {@code left} to its right edge. */
  private void fill(
      Graphics2D canvas, XYChart frame, Scale vertical, int left, DoubleBinaryOperator shareAt) {
    int top = (int) frame.getScreenYFromChart(vertical.max());
    int wide = Math.max(1, (int) frame.getScreenXFromChart(x.max()) - left);
    int tall = Math.max(1, (int) frame.getScreenYFromChart(vertical.min()) - top);
    BufferedImage cells = new BufferedImage(wide, tall, BufferedImage.TYPE_INT_ARGB);
    for (int column = 0; column < wide; column++) {
      for (int row = 0; row < tall; row++) {
        double share = shareAt.applyAsDouble((column + 0.5) / wide, 1 - (row + 0.5) / tall);
        cells.setRGB(column, row, Double.isNaN(share) ? 0 : shade(share));
      }
    }
    canvas.drawImage(cells, left, top, null);
  }

  /** Few enough shades that the picture compresses well. */
  static int shade(double share) {
    double place =
        Math.rint(Math.max(0, Math.min(1, share)) * SHADES) / SHADES * (VIRIDIS.length - 1);
    int below = Math.min((int) place, VIRIDIS.length - 2);
    int argb = 0xff000000;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = VIRIDIS[below] >> shift & 0xff;
      int to = VIRIDIS[below + 1] >> shift & 0xff;
      argb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return argb;
  }
}
