package org.chirpstream.bcv2.coverage;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.chirpstream.plot.Plot;

/** Several plots of one size as one picture. */
final class Tiles {
  private Tiles() {}

  /**
   * Fills rows from the top left. The plots must fill the last row too.
   *
   * @throws IOException as {@link Plot#png} does
   */
  static byte[] png(int columns, List<Plot> plots) throws IOException {
    List<BufferedImage> tiles = new ArrayList<>();
    for (Plot plot : plots) {
      tiles.add(
          ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(plot.png()))));
    }
    int width = tiles.get(0).getWidth();
    int height = tiles.get(0).getHeight();
    BufferedImage sheet =
        new BufferedImage(
            columns * width, plots.size() / columns * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = sheet.createGraphics();
    for (int i = 0; i < tiles.size(); i++) {
      canvas.drawImage(tiles.get(i), i % columns * width, i / columns * height, null);
    }
    canvas.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(sheet, "png", out);
    }
    return bytes.toByteArray();
  }
}
