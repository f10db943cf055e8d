package org.chirpstream.search.estimate;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Arrival;

/** Samples as a text table, under Bilby's names. */
public final class SampleTable {
  private static final String TIME = "geocent_time";

  /** The columns that an alert sums up, in its order. */
  public static final List<String> HEADLINE =
      List.of(
          "chirp_mass",
          "mass_1_source",
          "mass_2_source",
          "mass_ratio",
          "chi_eff",
          "chi_p",
          "luminosity_distance",
          "redshift");

  private static final Map<String, ToDoubleFunction<Sample>> COLUMNS = columns();

  private SampleTable() {}

  public static double[] column(List<Sample> samples, String name) {
    return samples.stream().mapToDouble(Objects.requireNonNull(COLUMNS.get(name), name)).toArray();
  }

  /** With every digit, since a long signal's phase depends on the tenth digit of its chirp mass. */
  public static byte[] write(List<Sample> samples) {
    StringBuilder text =
        new StringBuilder(String.join(" ", COLUMNS.keySet())).append(" " + TIME + "\n");
    for (Sample sample : samples) {
      COLUMNS.values().forEach(column -> text.append(column.applyAsDouble(sample)).append(' '));
      text.append(Gps.decimal(sample.arrival().geocentreEndNanos()).toPlainString()).append('\n');
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** Reads what {@link #write} wrote. */
  public static List<Sample> read(String text) {
    List<String> names = List.of(text.lines().findFirst().orElseThrow().split(" "));
    return text.lines()
        .skip(1)
        .map(line -> line.split(" "))
        .map(
            cells -> {
              ToDoubleFunction<String> cell =
                  name -> Double.parseDouble(cells[names.indexOf(name)]);
              return new Sample(
                  new AlignedBinary(
                      cell.applyAsDouble("mass_1"),
                      cell.applyAsDouble("mass_2"),
                      cell.applyAsDouble("spin_1z"),
                      cell.applyAsDouble("spin_2z")),
                  cell.applyAsDouble("chi_p"),
                  cell.applyAsDouble("theta_jn"),
                  cell.applyAsDouble("azimuth_0"),
                  cell.applyAsDouble("phase_0"),
                  new Arrival(
                      new SkyPosition(cell.applyAsDouble("ra"), cell.applyAsDouble("dec")),
                      cell.applyAsDouble("psi"),
                      Gps.parse(cells[names.indexOf(TIME)])),
                  cell.applyAsDouble("luminosity_distance"),
                  cell.applyAsDouble("network_matched_filter_snr"),
                  cell.applyAsDouble("network_optimal_snr"));
            })
        .toList();
  }

  private static Map<String, ToDoubleFunction<Sample>> columns() {
    Map<String, ToDoubleFunction<Sample>> columns = new LinkedHashMap<>();
    columns.put("chirp_mass", one -> one.binary().chirpMass());
    columns.put("mass_1_source", one -> one.inSourceFrame().mass1());
    columns.put("mass_2_source", one -> one.inSourceFrame().mass2());
    columns.put("mass_ratio", one -> one.binary().mass2() / one.binary().mass1());
    columns.put("chi_eff", one -> one.binary().effectiveSpin());
    columns.put("chi_p", Sample::chiP);
    columns.put("luminosity_distance", Sample::distanceMpc);
    columns.put("redshift", Sample::redshift);
    columns.put("mass_1", one -> one.binary().mass1());
    columns.put("mass_2", one -> one.binary().mass2());
    columns.put("spin_1z", one -> one.binary().spin1z());
    columns.put("spin_2z", one -> one.binary().spin2z());
    columns.put("ra", one -> one.arrival().sky().rightAscension());
    columns.put("dec", one -> one.arrival().sky().declination());
    columns.put("theta_jn", Sample::theta);
    columns.put("psi", one -> one.arrival().polarisation());
    columns.put("azimuth_0", Sample::azimuth);
    columns.put("phase_0", Sample::phase);
    columns.put("network_matched_filter_snr", Sample::snr);
    columns.put("network_optimal_snr", Sample::optimalSnr);
    return columns;
  }
}
