package org.chirpstream.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.chirpstream.astro.Detector;
import org.chirpstream.results.notice.CoincOrigin;
import org.chirpstream.results.notice.CoincXml;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.event.Alert;

/** Writes a coinc.xml for each notable event, with the PSDs that were in use at its time. */
final class CoincFiles {
  /**
   * Topics are read at their own pace, so an alert may come this many renewals after its spectrum.
   */
  private static final int SPECTRA_KEPT = 512;

  private final SignificanceSettings significance;
  private final Map<Detector, NavigableMap<Long, NoiseSpectrum>> recent =
      new EnumMap<>(Detector.class);
  private final Map<String, Alert> waiting = new HashMap<>();
  private final Path folder;
  private final CoincOrigin origin;

  CoincFiles(SignificanceSettings significance, CoincOrigin origin, Path folder)
      throws IOException {
    this.origin = origin;
    this.significance = significance;
    this.folder = Files.createDirectory(folder);
  }

  void add(Alert alert) {
    waiting.merge(
        alert.eventId(), alert, (old, next) -> next.version() > old.version() ? next : old);
  }

  void add(NoiseSpectrum spectrum) throws IOException {
    NavigableMap<Long, NoiseSpectrum> own =
        recent.computeIfAbsent(spectrum.detector(), detector -> new TreeMap<>());
    own.put(spectrum.gpsNanos(), spectrum);
    if (own.size() > SPECTRA_KEPT) {
      writeBefore(own.higherKey(own.firstKey()));
      own.pollFirstEntry();
    }
  }

  void finish() throws IOException {
    writeBefore(Long.MAX_VALUE);
  }

  private void writeBefore(long gpsNanos) throws IOException {
    for (Alert alert :
        waiting.values().stream().filter(one -> one.gpsNanos() < gpsNanos).toList()) {
      waiting.remove(alert.eventId());
      if (significance.isNotable(alert)) {
        Map<Detector, NoiseSpectrum> spectra = new EnumMap<>(Detector.class);
        for (Detector detector : alert.detectors()) {
          NavigableMap<Long, NoiseSpectrum> own = recent.get(detector);
          if (own != null) {
            spectra.put(
                detector,
                Objects.requireNonNullElse(own.floorEntry(alert.gpsNanos()), own.firstEntry())
                    .getValue());
          }
        }
        CoincXml.write(alert, spectra, origin, folder.resolve(alert.eventId() + ".xml"));
      }
    }
  }
}
