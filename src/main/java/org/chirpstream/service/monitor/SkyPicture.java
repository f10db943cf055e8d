package org.chirpstream.service.monitor;

import java.awt.image.BufferedImage;
import java.io.IOException;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.plot.Plot;
import org.chirpstream.search.sky.SkyMap;

/**
 * A map's credible regions on the whole sky in Mollweide's projection, with right ascension rising
 * to the left. The page adds the words.
 */
final class SkyPicture {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = WIDTH / 2;
  private static final int SKY = 0xffeef1f5;
  private static final int GRID = 0xffc3cad4;
  private static final int INSIDE_90 = 0xfff0a35e;
  private static final int INSIDE_50 = 0xffb3261e;

  private SkyPicture() {}

  static byte[] png(SkyMap map) throws IOException {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_ARGB);
    for (int row = 0; row < HEIGHT; row++) {
      double declination = declinationAt(row + 0.5);
      double halfWidth = WIDTH / 2.0 * Math.cos(angleAt(row + 0.5));
      boolean isParallel = crossesGrid(declinationAt(row), declinationAt(row + 1));
      for (int column = 0; column < WIDTH; column++) {
        double rightAscension = Math.PI * (1 - (column + 0.5 - WIDTH / 2.0) / halfWidth);
        if (rightAscension >= 0 && rightAscension <= 2 * Math.PI) {
          double level = map.credibleLevel(new SkyPosition(rightAscension, declination));
          boolean isGrid =
              isParallel || crossesGrid(rightAscension, rightAscension + Math.PI / halfWidth);
          image.setRGB(
              column, row, level < 0.5 ? INSIDE_50 : level < 0.9 ? INSIDE_90 : isGrid ? GRID : SKY);
        }
      }
    }
    return Plot.png(image);
  }

  private static double angleAt(double row) {
    return Math.asin(1 - 2 * row / HEIGHT);
  }

  private static double declinationAt(double row) {
    return Math.asin((2 * angleAt(row) + Math.sin(2 * angleAt(row))) / Math.PI);
  }

  /** Lines are 30° apart. */
  private static boolean crossesGrid(double from, double to) {
    return Math.floor(6 * from / Math.PI) != Math.floor(6 * to / Math.PI);
  }
}
