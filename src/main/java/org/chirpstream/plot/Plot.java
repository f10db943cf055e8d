package org.chirpstream.plot;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture with axes, for a page or a file. */
public abstract sealed class Plot permits Chart, HeatMap {
  /** The width of a page's text. A half or a third of it puts plots side by side. */
  public static final int PAGE_WIDTH = 960;

  static {
    // A stale DISPLAY must not matter.
    System.setProperty("java.awt.headless", "true");
  }

  private String title = "";
  private int width = PAGE_WIDTH;
  private int height = 400;

  /** In pixels. */
  public Plot sized(int newWidth, int newHeight) {
    width = newWidth;
    height = newHeight;
    return this;
  }

  public Plot titled(String newTitle) {
    title = newTitle;
    return this;
  }

  String title() {
    return title;
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  abstract void paint(Graphics2D canvas);

  /**
   * @throws IOException if Java cannot draw text here, as on a server without fonts
   */
  public byte[] png() throws IOException {
    return png(1, List.of(this));
  }

  /** Plots of one size as one picture, in full rows from the top left. */
  public static byte[] png(int columns, List<Plot> plots) throws IOException {
    int width = plots.get(0).width;
    int height = plots.get(0).height;
    try {
      var sheet =
          new BufferedImage(
              columns * width, plots.size() / columns * height, BufferedImage.TYPE_INT_RGB);
      for (int i = 0; i < plots.size(); i++) {
        Graphics2D canvas =
            sheet
                .getSubimage(i % columns * width, i / columns * height, width, height)
                .createGraphics();
        requireFonts(canvas);
        plots.get(i).paint(canvas);
        canvas.dispose();
      }
      return png(sheet);
    } catch (LinkageError e) {
      throw cannotDraw(e);
    }
  }

  /** Encodes in memory, without a temporary file. */
  public static byte[] png(BufferedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }

  public void save(Path file) throws IOException {
    Files.write(file, png());
  }

  private static void requireFonts(Graphics2D canvas) throws IOException {
    try {
      canvas.getFontMetrics().stringWidth("0");
    } catch (InternalError | RuntimeException e) {
      throw cannotDraw(e);
    }
  }

  private static IOException cannotDraw(Throwable cause) {
    return new IOException(
        "Java cannot draw text on this machine; install fontconfig, libharfbuzz0b and a font such"
            + " as fonts-dejavu-core",
        cause);
  }
}
