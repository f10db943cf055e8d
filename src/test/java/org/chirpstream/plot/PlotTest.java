package org.chirpstream.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.chirpstream.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
  private static final double[] X = {1, 10, 100};

  private static BufferedImage picture(Plot plot) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(plot.png()));
  }

  /** The mean column and row of the pixels of one colour in the left {@code columns}. */
  private static double[] centreOf(int rgb, BufferedImage image, int columns) {
    double[] sum = new double[3];
    for (int x = 0; x < columns; x++) {
      for (int y = 0; y < image.getHeight(); y++) {
        if (image.getRGB(x, y) == rgb) {
          sum[0] += x;
          sum[1] += y;
          sum[2]++;
        }
      }
    }
    return new double[] {sum[0] / sum[2], sum[1] / sum[2]};
  }

  @Test
  void aHeatMapsCellLiesWhereAChartPutsItsCentre() throws IOException {
    double[][] values = new double[3][3];
    values[0][2] = 1;
    Axis x = Axis.linear("x").between(0.5, 3.5);
    Axis y = Axis.log("y").between(Math.pow(10, -0.5), Math.pow(10, 2.5));
    BufferedImage map =
        picture(
            new HeatMap(x, new double[] {1, 2, 3}, y, X, Axis.linear("z").between(0, 1), values));
    BufferedImage chart =
        picture(new Chart(x, y).diamonds("", new double[] {1}, new double[] {100}));

    double[] cell = centreOf(HeatMap.shade(1), map, 700);
    double[] point = centreOf(Colour.BLUE.withOpacity(1).getRGB(), chart, 700);
    assertThat(cell[1]).isCloseTo(point[1], within(2.0));
    // The colour bar narrows the map.
    assertThat(point[0] - cell[0]).isBetween(0.0, 20.0);
  }

  @Test
  void emptyFlatAndUnshowableDataStillGiveAPicture() throws IOException {
    double[] awkward = {0, Double.NaN, Double.POSITIVE_INFINITY};
    for (Axis axis : List.of(Axis.linear("a"), Axis.log("a"), Axis.log("a").from(500))) {
      for (double[] y :
          List.of(awkward, new double[] {2, 2, 2}, new double[] {1e-23, 2e-23, 1e-19})) {
        Chart chart =
            new Chart(axis, axis).band("b", X, y, X).errorBars("e", X, y, y, X).steps("s", y, y);
        assertThat(picture(chart.sized(300, 200)).getWidth()).isEqualTo(300);
      }
      assertThat(picture(new Chart(axis, axis).line("none", new double[0], new double[0])))
          .isNotNull();
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0", "1234.5,1230", "0.00123456,0.00123", "2.5e-22,2.5e-22", "-999999,-1e6"})
  void figuresAreRounded(double value, String text) {
    assertThat(Figures.of(value, 3)).isEqualTo(text);
  }

  @Test
  void aPageTakesInAnEarlierOneAndKeepsTextAsText(@TempDir Path folder) throws IOException {
    Path earlier = folder.resolve("earlier.html");
    new Page("Old title").paragraph("</main>\n<b>&").write(earlier);

    assertThat(new Page("New").section("First").include(earlier).html())
        .containsSubsequence("<h2>First</h2>", "<p>&lt;/main&gt;\n&lt;b&gt;&amp;</p>")
        .doesNotContain("Old title");
    Files.writeString(earlier, "<main>\ncut short");
    assertThatThrownBy(() -> new Page("New").include(earlier))
        .isInstanceOf(BadInputException.class);
  }
}
