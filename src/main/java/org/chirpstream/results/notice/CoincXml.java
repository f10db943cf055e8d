package org.chirpstream.results.notice;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.WholeFiles;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Trigger;

/** An alert as a LIGO_LW coinc.xml, with its SNR series and its detectors' noise spectra. */
public final class CoincXml {
  private CoincXml() {}

  /** Writes the file whole or not at all, and makes its folder if need be. */
  public static void write(
      Alert alert, Map<Detector, NoiseSpectrum> spectra, CoincOrigin origin, Path file)
      throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    StringWriter text = new StringWriter();
    write(alert, spectra, origin, text);
    WholeFiles.write(file, text.toString());
  }

  /** Leaves the writer open. Of the spectra, those of the alert's detectors are written. */
  public static void write(
      Alert alert, Map<Detector, NoiseSpectrum> spectra, CoincOrigin origin, Writer out)
      throws IOException {
    try {
      LigoLwWriter xml = new LigoLwWriter(out);
      for (LigoLwTable table : CoincTables.of(alert, origin)) {
        xml.table(table);
      }
      for (int id = 0; id < alert.triggers().size(); id++) {
        Trigger trigger = alert.triggers().get(id);
        if (trigger.snrSeries().length > 0) {
          writeSnr(
              xml,
              GridSeries.of(trigger, alert.gpsNanos()).series(),
              CoincTables.phaseSign(origin.program()),
              id);
        }
      }
      xml.open("LIGO_LW", "Name", "psd");
      for (Trigger trigger : alert.triggers()) {
        NoiseSpectrum spectrum = spectra.get(trigger.detector());
        if (spectrum != null) {
          // BAYESTAR would count on every frequency that the PSD holds.
          writePsd(
              xml, spectrum.between(trigger.template().lowHz(), trigger.template().cutoffHz()));
        }
      }
      xml.close();
      xml.finish();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static void writeSnr(LigoLwWriter xml, GridSeries series, int phaseSign, int eventId)
      throws XMLStreamException {
    double step = 1.0 / GridSeries.RATE_HZ;
    float[] values = series.values();
    List<String> lines =
        IntStream.range(0, values.length / 2)
            .mapToObj(
                k -> k * step + " " + values[2 * k] + " " + phaseSign * values[2 * k + 1] + " ")
            .toList();
    openSeries(xml, "COMPLEX8TimeSeries", series.startNanos(), 0);
    xml.open("Array", "Type", "real_8", "Name", "snr:array", "Unit", "");
    xml.leaf("Dim", lines.size(), "Name", "Time", "Unit", "s", "Start", "0", "Scale", "" + step);
    xml.leaf("Dim", 3, "Name", "Time,Real,Imaginary");
    xml.stream(lines, "Type", "Local", "Delimiter", " ");
    xml.close();
    xml.leaf("Param", eventId, "Name", "event_id:param", "Type", "int_8s");
    xml.close();
  }

  private static void writePsd(LigoLwWriter xml, NoiseSpectrum spectrum) throws XMLStreamException {
    double step = spectrum.stepHz();
    double[] psd = spectrum.psd();
    List<String> lines =
        IntStream.range(0, psd.length).mapToObj(k -> k * step + " " + psd[k] + " ").toList();
    String start = String.valueOf(spectrum.firstHz());
    openSeries(xml, "REAL8FrequencySeries", spectrum.gpsNanos(), spectrum.firstHz());
    xml.open("Array", "Type", "real_8", "Name", "psd:array", "Unit", "s strain^2");
    xml.leaf(
        "Dim", psd.length, "Name", "Frequency", "Unit", "s^-1", "Start", start, "Scale", "" + step);
    xml.leaf("Dim", 2, "Name", "Frequency,Real");
    xml.stream(lines, "Type", "Local", "Delimiter", " ");
    xml.close();
    xml.leaf("Param", spectrum.detector(), "Name", "instrument:param", "Type", "lstring");
    xml.close();
  }

  private static void openSeries(LigoLwWriter xml, String name, long epochNanos, double firstHz)
      throws XMLStreamException {
    xml.open("LIGO_LW", "Name", name);
    xml.leaf("Time", Gps.text(epochNanos), "Type", "GPS", "Name", "epoch");
    xml.leaf("Param", firstHz, "Name", "f0:param", "Type", "real_8", "Unit", "s^-1");
  }
}
