package org.chirpstream.bcv2.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import javax.imageio.ImageIO;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.plot.Plot;
import org.junit.jupiter.api.Test;

class MassPlaneTest {
  private static final Bcv2Bank BANK =
      new Bcv2Bank(70, List.of(new Bcv2Template(6e5, -2200, 200, 400)));

  @Test
  void theTableTheCsvAndThePictureCoverEveryPairAndConfiguration() throws IOException {
    AtomicInteger done = new AtomicInteger();
    MassPlane plane = new MassPlane(BANK, NoiseCurves.named("initial-ligo"), 3, 1, done::addAndGet);
    assertThat(done).hasValue(4 * 3 * 3);

    List<String[]> rows = plane.csv().lines().skip(1).map(line -> line.split(",")).toList();
    assertThat(rows.stream().map(row -> row[0] + row[1] + row[2]).distinct()).hasSize(4 * 3 * 3);
    List<String> table = plane.table().lines().toList();
    for (String[] row : rows) {
      Spins spins = Spins.valueOf(row[0].toUpperCase(Locale.ROOT).replace('-', '_'));
      int title = table.indexOf("Best match in per cent: " + spins.title);
      String line = table.get(title + 4 - (int) Double.parseDouble(row[2]));
      String cell =
          line.substring(line.indexOf('|')).split(" +", -1)[(int) Double.parseDouble(row[1])];
      assertThat(Double.parseDouble(cell) + 0.5)
          .isCloseTo(100 * Double.parseDouble(row[11]), within(0.51));
    }

    BufferedImage picture = ImageIO.read(new ByteArrayInputStream(plane.png()));
    assertThat(picture.getWidth()).isEqualTo(Plot.PAGE_WIDTH);
  }
}
