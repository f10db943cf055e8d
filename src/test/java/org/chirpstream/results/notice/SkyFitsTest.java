package org.chirpstream.results.notice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.chirpstream.Python;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.kafka.SampleMessages;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.sky.Healpix;
import org.chirpstream.search.sky.Localiser;
import org.chirpstream.search.sky.MadeUpEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkyFitsTest {
  private static final String READER =
      """
      import sys, numpy as np, astropy_healpix as ah
      from astropy.table import Table
      from astropy.time import Time
      table = Table.read(sys.argv[1])
      level, index = ah.uniq_to_level_ipix(table["UNIQ"])
      nside = ah.level_to_nside(level)
      area = ah.nside_to_pixel_area(nside).value
      ra, dec = ah.healpix_to_lonlat(index, nside, order="nested")
      assert table.meta["ORDERING"] == "NUNIQ" and str(table["DISTMU"].unit) == "Mpc"
      assert abs(Time(table.meta["DATE-OBS"]).mjd - table.meta["MJD-OBS"]) < 1e-7
      assert all(np.isfinite(table[name]).all() for name in table.colnames)
      print(area.sum(), (area * table["PROBDENSITY"]).sum())
      for row in zip(table["UNIQ"], ra.rad, dec.rad):
          print(*row)
      """;

  @Test
  void astropyReadsAMapWhosePixelsCoverTheSkyWhereWePutThem(@TempDir Path folder) throws Exception {
    Alert alert = MadeUpEvent.draw(List.of(Detector.H1, Detector.L1), new Random(5)).alert();
    byte[] fits = SkyFits.of(alert, Localiser.map(alert.triggers()));
    List<double[]> rows =
        Python.run(
                "astropy, astropy_healpix",
                READER,
                Files.write(folder.resolve("map.fits"), fits).toString())
            .lines()
            .map(line -> Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    assertThat(rows.get(0)).containsExactly(new double[] {4 * Math.PI, 1}, within(1e-9));
    for (double[] row : rows.subList(1, rows.size())) {
      SkyPosition centre = Healpix.centre((long) row[0]);
      assertThat(new double[] {centre.rightAscension(), centre.declination()})
          .containsExactly(new double[] {row[1], row[2]}, within(1e-9));
    }
    String notice = Notice.of(alert, Notice.Type.UPDATE, fits);
    assertThat(notice.length()).as("Kafka's default limit is 1 MiB").isLessThan(700_000);
    assertThat(new ObjectMapper().readTree(notice).at("/event/skymap").binaryValue())
        .isEqualTo(fits);
    assertThat(notice).contains("\"classification\":{\"BNS\":1.0,", "\"HasNS\":1.0");
    assertThat(new String(fits, 0, 2 * 2880, StandardCharsets.US_ASCII))
        .as("no clock time")
        .doesNotContain(LocalDate.now(ZoneOffset.UTC).getYear() + "");
  }

  @Test
  void aNoticeIsNotSignificantWhileItIsLikelierToBeNoise() {
    Alert rare =
        new Alert("CS1", 1, 0, 9, 13, 1e-7, false, List.of(), SampleMessages.alert().triggers());
    DoubleFunction<String> notice =
        pAstro ->
            Notice.of(
                rare.withSource(new Source(0, pAstro, 0, 1, null, null)), Notice.Type.PRELIMINARY);
    assertThat(notice.apply(0.24)).contains("\"significant\":false");
    assertThat(notice.apply(0.76)).contains("\"significant\":true");
  }

  @Test
  void coincXmlGivesTheProgramsNameAndItsSignOfThePhase() throws IOException {
    Alert alert = MadeUpEvent.draw(List.of(Detector.H1, Detector.L1), new Random(6)).alert();
    double phase = alert.triggers().get(0).fit()[0];
    for (Map.Entry<String, Double> program :
        Map.of("pycbc", phase, "gstlal_inspiral", -phase).entrySet()) {
      StringWriter text = new StringWriter();
      CoincXml.write(alert, Map.of(), new CoincOrigin(program.getKey(), Map.of()), text);
      assertThat(text.toString())
          .contains('"' + program.getKey() + '"', "," + program.getValue() + ",")
          .doesNotContain("Do not localise");
    }
  }
}
