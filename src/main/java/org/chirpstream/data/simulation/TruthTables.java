package org.chirpstream.data.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Text;
import org.chirpstream.waveform.Arrival;
import org.chirpstream.waveform.Binary;

/**
 * What a simulation holds, as CSV text. Every cell is a number or a fixed word, so none is quoted.
 */
public final class TruthTables {
  private TruthTables() {}

  public static String injections(List<Injection> injections, List<Detector> detectors) {
    List<String> names =
        detectors.stream().map(detector -> detector.name().toLowerCase(Locale.ROOT)).toList();
    List<String> header = new ArrayList<>(List.of("id", "geocent_end_gps"));
    names.forEach(name -> header.add(name + "_end_gps"));
    header.add("mass1,mass2,chirp_mass,spin1x,spin1y,spin1z,spin2x,spin2y,spin2z");
    header.add("inclination,phi_ref,f_ref_hz,ra,dec,psi,distance_mpc");
    names.forEach(name -> header.add("snr_" + name));
    return Csv.row(header.toArray())
        + Text.join("", injections, one -> Csv.row(cells(one, detectors).toArray()));
  }

  /** The last three columns are there only if some glitch has them. */
  public static String glitches(List<Glitch> glitches) {
    List<String> header =
        List.of(
            "id",
            "detector",
            "gps",
            "kind",
            "frequency_hz",
            "q",
            "snr",
            "gamma",
            "duration_s",
            "modulation_hz");
    int columns =
        header.size()
            - (glitches.stream().allMatch(one -> one.form().equals(Glitch.Form.NONE)) ? 3 : 0);
    StringBuilder text = new StringBuilder(Csv.row(header.subList(0, columns).toArray()));
    for (int id = 0; id < glitches.size(); id++) {
      Glitch one = glitches.get(id);
      Object[] cells = {
        id,
        one.detector(),
        Gps.text(one.gpsNanos()),
        one.kind().label(),
        one.frequencyHz(),
        one.q(),
        one.snr(),
        one.form().gamma(),
        one.form().seconds(),
        one.form().modulationHz()
      };
      text.append(Csv.row(Arrays.copyOf(cells, columns)));
    }
    return text.toString();
  }

  private static List<Object> cells(Injection injection, List<Detector> detectors) {
    Binary binary = injection.binary();
    Arrival arrival = injection.arrival();
    List<Object> cells =
        new ArrayList<>(List.of(injection.id(), Gps.text(injection.geocentreEndNanos())));
    detectors.forEach(detector -> cells.add(Gps.text(injection.endNanos(detector))));
    cells.addAll(List.of(binary.mass1(), binary.mass2(), binary.chirpMass()));
    for (Vector3D spin : List.of(binary.spin1(), binary.spin2())) {
      cells.addAll(List.of(spin.getX(), spin.getY(), spin.getZ()));
    }
    cells.addAll(List.of(binary.inclination(), binary.phase(), binary.referenceHz()));
    cells.addAll(List.of(arrival.sky().rightAscension(), arrival.sky().declination()));
    cells.addAll(List.of(arrival.polarisation(), injection.distanceMpc()));
    detectors.forEach(detector -> cells.add(injection.snr(detector)));
    return cells;
  }
}
