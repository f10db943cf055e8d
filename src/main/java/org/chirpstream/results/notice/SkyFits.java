package org.chirpstream.results.notice;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.fits.NullDataHDU;
import nom.tam.util.FitsOutputStream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.Text;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.sky.DistanceCurve;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.sky.SkyMap;

/**
 * A sky map as a multi-order FITS file, in the form of the public alerts' maps. It depends on the
 * alert alone.
 */
public final class SkyFits {
  private SkyFits() {}

  public static byte[] of(Alert alert, SkyMap map) {
    List<SkyMap.Pixel> pixels =
        map.densestFirst().stream().sorted(Comparator.comparingLong(SkyMap.Pixel::number)).toList();
    List<DistanceCurve> distances = pixels.stream().map(SkyMap.Pixel::distance).toList();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Fits fits = new Fits();
        FitsOutputStream out = new FitsOutputStream(bytes)) {
      BinaryTableHDU table =
          BinaryTable.fromColumnMajor(
                  new Object[] {
                    pixels.stream().mapToLong(SkyMap.Pixel::number).toArray(),
                        pixels.stream().mapToDouble(SkyMap.Pixel::density).toArray(),
                    distances.stream().mapToDouble(DistanceCurve::muMpc).toArray(),
                        distances.stream().mapToDouble(DistanceCurve::sigmaMpc).toArray(),
                    distances.stream().mapToDouble(DistanceCurve::normPerMpc2).toArray()
                  })
              .toHDU();
      List<String> names = List.of("UNIQ", "PROBDENSITY", "DISTMU", "DISTSIGMA", "DISTNORM");
      List<String> units = List.of("", "sr-1", "Mpc", "Mpc", "Mpc-2");
      for (int column = 0; column < names.size(); column++) {
        table.setColumnName(column, names.get(column), null);
        if (column > 0) {
          table.setColumnMeta(column, "TUNIT", units.get(column), null, true);
        }
      }
      describe(table.getHeader(), alert, map);
      // The library's own first header would hold the time of writing.
      NullDataHDU first = new NullDataHDU();
      first.getHeader().addValue("SIMPLE", true, null);
      fits.addHDU(first);
      fits.addHDU(table);
      fits.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads what {@link #of} wrote. The spread of distances is as near as the file's form allows. */
  public static SkyMap read(byte[] bytes) {
    try (Fits fits = new Fits(new ByteArrayInputStream(bytes))) {
      BinaryTableHDU table = (BinaryTableHDU) fits.getHDU(1);
      long[] numbers = (long[]) table.getColumn(0);
      double[] densities = (double[]) table.getColumn(1);
      double[] mu = (double[]) table.getColumn(2);
      double[] sigma = (double[]) table.getColumn(3);
      return new SkyMap(
          IntStream.range(0, numbers.length)
              .mapToObj(
                  i -> new DistanceCurve(mu[i], sigma[i], 0).toPixel(numbers[i], densities[i]))
              .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void describe(Header header, Alert alert, SkyMap map) {
    Sky sky = map.summary();
    String utc = Gps.utc(alert.gpsNanos()).replace("Z", "");
    // A leap second has no Julian date of its own.
    long unixMillis = Instant.parse(utc + "Z").toEpochMilli();
    header.addValue("MOC", true, null);
    header.addValue("PIXTYPE", "HEALPIX", null);
    header.addValue("ORDERING", "NUNIQ", null);
    header.addValue("COORDSYS", "C", "Equatorial");
    header.addValue("MOCORDER", map.finestOrder(), "Order of the smallest pixels");
    header.addValue("INDXSCHM", "EXPLICIT", null);
    header.addValue("OBJECT", alert.eventId(), null);
    header.addValue("INSTRUME", Text.join(",", alert.detectors(), Detector::name), null);
    header.addValue("DATE-OBS", utc, "UTC of the merger");
    header.addValue(
        "MJD-OBS", 40_587 + unixMillis / 86_400e3, "The same as a modified Julian date");
    header.addValue("CREATOR", Notice.PIPELINE, null);
    header.addValue("DISTMEAN", sky.distanceMpc(), "Mpc, over all directions");
    header.addValue("DISTSTD", sky.distanceSdMpc(), "Mpc, its standard deviation");
  }
}
