package org.chirpstream.data.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Table;

/** The log-normal shape that best fits one real glitch, and its SNR. */
record GlitchFit(double frequencyHz, double gamma, double phase, double snr) {
  static final double LEAST_GAMMA = 0.05;
  static final double MOST_GAMMA = 20;

  private static final List<String> COLUMNS =
      List.of("detector", "kind", "f0_hz", "gamma", "phase", "snr");

  /** One detector's rows of a class such as "blip", or of every class if that is empty. */
  static List<GlitchFit> readAll(Path file, Detector detector, String kind) {
    List<GlitchFit> fits = new ArrayList<>();
    Table.forEach(
        file,
        COLUMNS,
        row -> {
          GlitchFit fit =
              new GlitchFit(
                  row.number("f0_hz", 5, 2000),
                  row.number("gamma", LEAST_GAMMA, MOST_GAMMA),
                  row.number("phase", -7, 7),
                  row.number("snr", 0, 1e6));
          if (Detector.parse(row.text("detector")) == detector
              && (kind.isEmpty() || kind.equalsIgnoreCase(row.text("kind")))) {
            fits.add(fit);
          }
        });
    if (fits.isEmpty()) {
      throw new BadInputException(
          file
              + ": has no row for "
              + detector
              + (kind.isEmpty() ? "" : " of the kind " + Lines.quoted(kind)));
    }
    return fits;
  }
}
