package org.chirpstream.data.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chirpstream.Await;

/** S3Proxy on loopback, with a folder's subfolders as its buckets. */
final class S3Server implements AutoCloseable {
  static final String KEY = "reader";
  static final String SECRET = "open-sesame";

  private final Path folder;
  private final int port;
  private Process process;

  S3Server(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = probe.getLocalPort();
    }
    Files.writeString(
        folder.resolve("s3proxy.conf"),
        """
        s3proxy.endpoint=%s
        s3proxy.authorization=aws-v2-or-v4
        s3proxy.identity=%s
        s3proxy.credential=%s
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=filesystem
        jclouds.filesystem.basedir=%s
        """
            .formatted(endpoint(), KEY, SECRET, folder));
    start();
  }

  String endpoint() {
    return "http://127.0.0.1:" + port;
  }

  void start() throws IOException, InterruptedException {
    Path log = folder.resolve("s3proxy.log");
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xmx256m",
                "-jar",
                "target/s3proxy.jar",
                "--properties",
                folder.resolve("s3proxy.conf").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Await.until(
        "the S3 server",
        () -> {
          assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
          return Files.readString(log).contains("Started Server");
        });
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
