package org.chirpstream.local;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.MetricBoard;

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
    return "http://"
        + server.getAddress().getAddress().getHostAddress()
        + ":"
        + server.getAddress().getPort()
        + "/metrics";
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    StringBuilder text = new StringBuilder();
    readings.get().stream()
        .collect(Collectors.groupingBy(MetricsServer::nameOf, TreeMap::new, Collectors.toList()))
        .forEach(
            (name, alike) -> {
              text.append("# TYPE ").append(name).append(" gauge\n");
              alike.forEach(
                  reading ->
                      text.append(name)
                          .append(
                              reading.labels().entrySet().stream()
                                  .map(label -> label.getKey() + "=\"" + label.getValue() + "\"")
                                  .collect(Collectors.joining(",", "{", "} ")))
                          .append(reading.value())
                          .append('\n'));
            });
    byte[] body = text.toString().getBytes(StandardCharsets.UTF_8);
    try (exchange) {
      exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4");
      exchange.sendResponseHeaders(200, body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static String nameOf(MetricBoard.Reading reading) {
    return PREFIX
        + MetricBoard.GROUPS.stream()
            .filter(reading.labels()::containsKey)
            .map(group -> group + "_")
            .collect(Collectors.joining())
        + reading.name();
  }
}
