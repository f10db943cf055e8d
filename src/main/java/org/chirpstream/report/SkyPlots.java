package org.chirpstream.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.Figures;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;
import org.chirpstream.results.notice.SkyFits;
import org.chirpstream.search.sky.Healpix;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.sky.SkyMap;

/** An event's sky map as contours over the whole sky and close up, and its distance. */
final class SkyPlots {
  private static final int CELLS = 240;
  private static final double WIDEST_ZOOM_DEGREES = 30;

  private SkyPlots() {}

  static void addTo(Page page, String eventId, Sky sky, Path folder) {
    SkyMap map =
        SkyFits.read(Failable.call(() -> Files.readAllBytes(folder.resolve(Sky.fileOf(eventId)))));
    SkyPosition best = Healpix.centre(map.densestFirst().get(0).number());
    page.figure(
        "Where the source is, if it is real. 50%% of the probability lies in %s deg² and 90%% in %s deg². The likeliest point is at right ascension %s° and declination %s°. The distance is %s ± %s Mpc. The map is in %s."
            .formatted(
                Figures.of(map.areaDeg2(0.5), 2),
                Figures.of(sky.area90Deg2(), 2),
                Words.fixed(Math.toDegrees(best.rightAscension()), 1),
                Words.fixed(Math.toDegrees(best.declination()), 1),
                Figures.of(sky.distanceMpc(), 2),
                Figures.of(sky.distanceSdMpc(), 2),
                Sky.fileOf(eventId)),
        "The sky map and the distance",
        wholeSky(map, best),
        zoom(map, best),
        distance(map, sky));
  }

  private static Plot wholeSky(SkyMap map, SkyPosition best) {
    Axis across = Axis.linear("Right ascension (degrees)").between(0, 360);
    Chart chart = new Chart(across, Axis.linear("Declination (degrees)").between(-90, 90));
    BiFunction<Double, Double, SkyPosition> position =
        (x, y) -> new SkyPosition(Math.toRadians(x), Math.toRadians(y));
    addContours(chart, map, steps(0, 360, 3 * CELLS), steps(-90, 90, 3 * CELLS / 2), position);
    double[] ra = {Math.toDegrees(best.rightAscension())};
    double[] dec = {Math.toDegrees(best.declination())};
    return chart.in(Colour.BLACK).scatter("likeliest point", ra, dec).sized(Plot.PAGE_WIDTH, 520);
  }

  private static Plot zoom(SkyMap map, SkyPosition best) {
    Vector3D centre = new Vector3D(best.rightAscension(), best.declination());
    Vector3D east = new Vector3D(best.rightAscension() + Math.PI / 2, 0);
    Vector3D north = centre.crossProduct(east);
    double reach =
        map.densestFirst().stream()
            .map(pixel -> Healpix.centre(pixel.number()))
            .takeWhile(where -> map.credibleLevel(where) < 0.9)
            .map(where -> new Vector3D(where.rightAscension(), where.declination()))
            .mapToDouble(towards -> Math.toDegrees(Vector3D.angle(centre, towards)))
            .max()
            .orElse(0);
    double half = Math.min(WIDEST_ZOOM_DEGREES, 0.1 + 1.2 * reach);
    Axis across = Axis.linear("East of the likeliest point (degrees)").between(-half, half);
    Chart chart = new Chart(across, Axis.linear("North (degrees)").between(-half, half));
    BiFunction<Double, Double, SkyPosition> position =
        (right, up) -> {
          Vector3D towards =
              new Vector3D(1, centre, Math.toRadians(right), east, Math.toRadians(up), north);
          return new SkyPosition(towards.getAlpha(), towards.getDelta());
        };
    addContours(chart, map, steps(-half, half, CELLS), steps(-half, half, CELLS), position);
    return chart.sized(Plot.PAGE_WIDTH / 2, 480);
  }

  private static Plot distance(SkyMap map, Sky sky) {
    double[] mpc = steps(0, sky.distanceMpc() + 4 * sky.distanceSdMpc(), CELLS / 2);
    return new Chart(Axis.linear("Distance (Mpc)"), Axis.linear("Probability per Mpc").from(0))
        .line("", mpc, map.distanceDensities(mpc))
        .sized(Plot.PAGE_WIDTH / 2, 480);
  }

  /** A contour is the edges between cells inside it and cells outside. */
  private static void addContours(
      Chart chart,
      SkyMap map,
      double[] x,
      double[] y,
      BiFunction<Double, Double, SkyPosition> position) {
    double[][] levels = new double[x.length][y.length];
    for (int i = 0; i < x.length; i++) {
      double across = x[i];
      Arrays.setAll(levels[i], j -> map.credibleLevel(position.apply(across, y[j])));
    }
    double halfX = (x[1] - x[0]) / 2;
    double halfY = (y[1] - y[0]) / 2;
    for (int percent : new int[] {90, 50}) {
      DoubleStream.Builder edgesX = DoubleStream.builder();
      DoubleStream.Builder edgesY = DoubleStream.builder();
      for (int i = 1; i < x.length; i++) {
        for (int j = 1; j < y.length; j++) {
          boolean inside = 100 * levels[i][j] < percent;
          if (inside != 100 * levels[i - 1][j] < percent) {
            edgesX.add(x[i] - halfX).add(x[i] - halfX).add(Double.NaN);
            edgesY.add(y[j] - halfY).add(y[j] + halfY).add(Double.NaN);
          }
          if (inside != 100 * levels[i][j - 1] < percent) {
            edgesX.add(x[i] - halfX).add(x[i] + halfX).add(Double.NaN);
            edgesY.add(y[j] - halfY).add(y[j] - halfY).add(Double.NaN);
          }
        }
      }
      chart.line(percent + "%", edgesX.build().toArray(), edgesY.build().toArray());
    }
  }

  private static double[] steps(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> from + (to - from) * (i + 0.5) / count)
        .toArray();
  }
}
