package org.chirpstream.study.limit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.input.Table;

/** One row of a galaxy catalogue. */
public record Galaxy(SkyPosition sky, double distanceMpc, double luminosityL10) {

  public static List<Galaxy> readAll(Path file) {
    List<Galaxy> galaxies = new ArrayList<>();
    List<String> columns = List.of("ra_deg", "dec_deg", "distance_mpc", "luminosity_l10");
    Table.forEach(file, columns, row -> galaxies.add(of(row)));
    return galaxies;
  }

  private static Galaxy of(Table.Row row) {
    double ra = Math.toRadians(row.number("ra_deg", -360, 360));
    double dec = Math.toRadians(row.number("dec_deg", -90, 90));
    double mpc = row.number("distance_mpc", 1e-3, 1e5);
    return new Galaxy(new SkyPosition(ra, dec), mpc, row.number("luminosity_l10", 0, 1e5));
  }
}
