package org.chirpstream.cli.options;

import java.net.InetAddress;
import java.util.Objects;
import org.chirpstream.service.monitor.Monitor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the monitor's page is served. */
public final class WebOptions {
  @Option(
      names = "--web-port",
      paramLabel = "P",
      description = "Serve the monitor's page on this port; 0 for any free one.")
  private @Nullable Integer port;

  @Option(
      names = "--web-host",
      paramLabel = "ADDRESS",
      description = "The address that the page is served on. It has no login. Default: loopback.")
  private @Nullable InetAddress host;

  public boolean isGiven() {
    return port != null || host != null;
  }

  public Monitor open() {
    return new Monitor(
        Objects.requireNonNullElse(host, InetAddress.getLoopbackAddress()),
        Ranges.check("--web-port", Objects.requireNonNullElse(port, 0), 0, 65_535));
  }
}
