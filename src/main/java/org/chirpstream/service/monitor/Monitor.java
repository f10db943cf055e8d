package org.chirpstream.service.monitor;

import io.javalin.Javalin;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.net.InetAddress;
import java.util.concurrent.RejectedExecutionException;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;
import org.chirpstream.kafka.BrokerException;
import org.chirpstream.kafka.KafkaConnection;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** The page's server. Pages poll it, so it keeps nothing for any of them. */
public final class Monitor implements AutoCloseable {
  private static final int THREADS = 32;
  private static final int IDLE_MILLIS = 10_000;
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/dist";
  private static final Pattern LOCAL_NAME =
      Pattern.compile("(?i)(localhost|[\\d.]+|\\[[\\da-f:]+])(:\\d+)?");

  private final EventBoard board = new EventBoard();
  private final Health health = new Health();
  private final InetAddress address;
  private final Javalin server;
  private @Nullable Feed feed;
  private @Nullable EventFiles files;

  /** Takes the port at once, so that one in use is refused before anything else starts. */
  public Monitor(InetAddress address, int port) {
    this.address = address;
    server =
        Javalin.create(
            config -> {
              config.showJavalinBanner = false;
              config.startupWatcherEnabled = false;
              config.http.disableCompression();
              config.jetty.threadPool = new QueuedThreadPool(THREADS, 4);
              config.jetty.addConnector(
                  (jetty, http) -> {
                    ServerConnector connector =
                        new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
                    connector.setHost(address.getHostAddress());
                    connector.setPort(port);
                    connector.setIdleTimeout(IDLE_MILLIS);
                    return connector;
                  });
              config.staticFiles.add("/monitor");
            });
    server.before(context -> guard(context, address));
    serveChartFile("uPlot.iife.min.js", ContentType.JAVASCRIPT);
    serveChartFile("uPlot.min.css", ContentType.CSS);
    server.get(
        "/page/status",
        context ->
            context.json(
                health.status(System.currentTimeMillis()).put("revision", board.revision())));
    server.get("/page/curves", context -> context.json(health.curves()));
    server.exception(
        RejectedExecutionException.class,
        (busy, context) -> context.status(503).result("too many files are being made; try again"));
    server.exception(
        BrokerException.class,
        (absent, context) -> context.status(503).result("the broker does not answer"));
    try {
      server.start();
    } catch (RuntimeException e) {
      throw new BadInputException(
          "--web-port " + port + ": " + ExceptionUtils.getRootCause(e).getMessage(), e);
    }
  }

  /**
   * @param program the name that coinc.xml gives
   */
  public void follow(KafkaConnection kafka, String program) {
    feed = new Feed(kafka, board, health);
    files = new EventFiles(kafka, program);
    new EventRoutes(board, files).addTo(server);
  }

  private void serveChartFile(String name, String type) {
    String text = TextFiles.resource(CHARTS + "/" + name);
    server.get("/" + name, context -> context.contentType(type + "; charset=utf-8").result(text));
  }

  public String url() {
    String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
    return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port() + "/";
  }

  private static void guard(Context context, InetAddress address) {
    // Another site's page can reach loopback under that site's name.
    String host = String.valueOf(context.host());
    String ownName = address.toString().split("/", 2)[0];
    if (address.isLoopbackAddress()
        && !LOCAL_NAME.matcher(host).matches()
        && !host.replaceFirst(":\\d+$", "").equalsIgnoreCase(ownName)) {
      throw new ForbiddenResponse("use the name localhost, or start with --web-host");
    }
    context
        .header("Content-Security-Policy", "default-src 'self'; img-src 'self' data:")
        .header("X-Content-Type-Options", "nosniff")
        .header("Cache-Control", "no-cache");
  }

  @Override
  public void close() throws InterruptedException {
    server.stop();
    if (feed != null && files != null) {
      files.close();
      feed.close();
    }
  }
}
