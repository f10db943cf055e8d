package org.chirpstream.service.monitor;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.commons.lang3.function.Failable;
import org.chirpstream.astro.Detector;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.SpectrumCodec;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.kafka.TopicRights;
import org.chirpstream.results.notice.CoincOrigin;
import org.chirpstream.results.notice.CoincXml;
import org.chirpstream.results.notice.SkyFits;
import org.chirpstream.results.notice.SkyMapper;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.sky.Sky;

/**
 * Fetches or makes a version's picture, map and coinc.xml: one at a time, and once however many
 * pages ask.
 */
final class EventFiles implements AutoCloseable {
  private static final int KEPT = 32;
  private static final int SPECTRA_READ = 256;

  private static final int PRODUCTS_READ = 16;

  /** A map is sent just before its version, but the broker may take it a little later. */
  private static final int PRODUCT_DELAY_MILLIS = 250;

  private static final BasicThreadFactory THREADS =
      new BasicThreadFactory.Builder().namingPattern("monitor-files").daemon(true).build();

  private final SkyMapper mapper = new SkyMapper();
  private final KafkaConnection kafka;
  private final String program;
  private final Map<String, CompletableFuture<byte[]>> made = new LinkedHashMap<>();
  private final ExecutorService maker =
      new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(KEPT), THREADS);

  EventFiles(KafkaConnection kafka, String program) {
    this.kafka = kafka;
    this.program = program;
  }

  CompletableFuture<byte[]> picture(Alert alert, long wallMillis) {
    return fits(alert, wallMillis)
        .thenCompose(fits -> once("png", alert, () -> SkyPicture.png(SkyFits.read(fits))));
  }

  /** The search's own map, unless it made none of this version or the topic no longer has it. */
  CompletableFuture<byte[]> fits(Alert alert, long wallMillis) {
    return once("fits", alert, () -> readFits(alert, wallMillis));
  }

  private byte[] readFits(Alert alert, long wallMillis) {
    String name = Sky.fileOf(alert.eventId(), alert.version());
    if (alert.sky() != null && TopicRights.allows(kafka, Topic.PRODUCTS, false)) {
      for (TopicReader.Message product :
          TopicReader.readUpTo(
              kafka, Topic.PRODUCTS, wallMillis + PRODUCT_DELAY_MILLIS, PRODUCTS_READ)) {
        if (product.key().equals(name)) {
          return product.value();
        }
      }
    }
    return Objects.requireNonNull(
        mapper.run(new FollowUp.Result(alert, Map.of(), false), Map.of()).files().get(name));
  }

  /** With the spectra that were in use at the time, if the topic still has them. */
  CompletableFuture<byte[]> coinc(Alert alert, long wallMillis) {
    return once("xml", alert, () -> makeCoinc(alert, wallMillis));
  }

  private byte[] makeCoinc(Alert alert, long wallMillis) throws IOException {
    Map<Detector, NoiseSpectrum> spectra = new EnumMap<>(Detector.class);
    for (TopicReader.Message message :
        TopicReader.readUpTo(kafka, Topic.SPECTRA, wallMillis, SPECTRA_READ)) {
      NoiseSpectrum spectrum = SpectrumCodec.decode(message.value());
      spectra.merge(
          spectrum.detector(),
          spectrum,
          (earlier, later) -> later.gpsNanos() <= alert.gpsNanos() ? later : earlier);
    }
    StringWriter text = new StringWriter();
    CoincXml.write(alert, spectra, new CoincOrigin(program, Map.of()), text);
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private synchronized CompletableFuture<byte[]> once(
      String kind, Alert alert, Callable<byte[]> work) {
    made.values().removeIf(CompletableFuture::isCompletedExceptionally);
    if (made.size() > KEPT) {
      made.remove(made.keySet().iterator().next());
    }
    return made.computeIfAbsent(
        kind + " " + alert.version() + " " + alert.eventId(),
        key -> CompletableFuture.supplyAsync(() -> Failable.call(work::call), maker));
  }

  @Override
  public void close() {
    maker.shutdownNow();
  }
}
