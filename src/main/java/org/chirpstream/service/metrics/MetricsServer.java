package org.chirpstream.service.metrics;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;

/**
 * Serves the search's metrics to Prometheus, on loopback: Flink's own reporter binds every
 * interface. The names are those that reporter gives, so one dashboard serves both.
 */
public final class MetricsServer implements AutoCloseable {
  private static final String PREFIX = "flink_taskmanager_job_task_operator_chirpstream_";

  private final HttpServer server;
  private volatile Supplier<List<MetricBoard.Reading>> readings = List::of;

  /** Takes the port at once, so that one in use is refused before anything else starts. */
  public MetricsServer(int port) {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("--metrics-port " + port + ": " + e.getMessage(), e);
    }
    server.createContext("/metrics", this::answer);
    server.start();
  }

  public void show(MetricBoard board) {
    readings = board::readings;
  }

  public String url() {
    InetSocketAddress at = server.getAddress();
    return "http://" + at.getAddress().getHostAddress() + ":" + at.getPort() + "/metrics";
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    MetricSnapshots.Builder gauges = MetricSnapshots.builder();
    readings.get().stream()
        .collect(Collectors.groupingBy(MetricsServer::nameOf))
        .forEach((name, alike) -> gauges.metricSnapshot(gauge(name, alike)));
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, gauges.build());
    byte[] body = text.toByteArray();
    try (exchange) {
      exchange.getResponseHeaders().set("Content-Type", PrometheusTextFormatWriter.CONTENT_TYPE);
      exchange.sendResponseHeaders(200, body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static GaugeSnapshot gauge(String name, List<MetricBoard.Reading> readings) {
    GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(name);
    // While a task restarts, it and its successor are both listed for a moment.
    Map<Map<String, String>, Double> values = new HashMap<>();
    readings.forEach(reading -> values.put(reading.labels(), reading.value()));
    for (var one : values.entrySet()) {
      Labels labels =
          Labels.of(List.copyOf(one.getKey().keySet()), List.copyOf(one.getKey().values()));
      gauge.dataPoint(new GaugeSnapshot.GaugeDataPointSnapshot(one.getValue(), labels, null));
    }
    return gauge.build();
  }

  private static String nameOf(MetricBoard.Reading reading) {
    var groups = MetricBoard.GROUPS.stream().filter(reading.labels()::containsKey).toList();
    return PREFIX + Text.join("", groups, group -> group + "_") + reading.name();
  }
}
