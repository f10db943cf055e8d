package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.Await;

/** A Chirpstream process started as a user starts it. Closing kills it if it still runs. */
public final class Launched implements AutoCloseable {
  private static final String TCP_LISTEN = "0A";

  private final Path folder;
  private final Process process;

  private Launched(Path parent, List<String> program, Object... args) throws IOException {
    folder = Files.createTempDirectory(parent, "process-");
    Files.createDirectory(temporaryFolder());
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(program.stream(), Stream.of(args).map(String::valueOf)).toList())
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile());
    builder.environment().remove("CHIRPSTREAM_LOG");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder
        .environment()
        .put(
            "CHIRPSTREAM_JAVA_OPTS",
            System.getProperty("test.jit", "") + " -Djava.io.tmpdir=" + temporaryFolder());
    process = builder.start();
  }

  /** Starts {@code ./chirpstream}. Its output and temporary files go under {@code parent}. */
  public static Launched start(Path parent, Object... args) throws IOException {
    return new Launched(parent, List.of("./chirpstream"), args);
  }

  /** Starts the main class with none of the flags of the launcher or the jar's manifest. */
  public static Launched startBareJar(Path parent, Object... args) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new Launched(
        parent, List.of(java, "-cp", "target/chirpstream.jar", Main.class.getName()), args);
  }

  /** The finished lines of standard output so far. */
  public List<String> out() {
    return lines("stdout");
  }

  /** The finished lines of standard error so far. */
  public List<String> err() {
    return lines("stderr");
  }

  /** What the launched process has for {@code java.io.tmpdir}. */
  public Path temporaryFolder() {
    return folder.resolve("tmp");
  }

  /** Waits for the first line of standard output that starts so. */
  public String awaitLine(String prefix) throws InterruptedException {
    Predicate<String> wanted = line -> line.startsWith(prefix);
    await("a line starting '" + prefix + "'", () -> out().stream().anyMatch(wanted));
    return out().stream().filter(wanted).findFirst().orElseThrow();
  }

  /** Fails if the process ends, or minutes pass, before the condition holds. */
  public void await(String what, BooleanSupplier condition) throws InterruptedException {
    Await.until(
        () -> what + ": " + this,
        () -> {
          boolean wasAlive = process.isAlive();
          boolean holds = condition.getAsBoolean();
          assertThat(holds || wasAlive).as("ended before %s: %s", what, this).isTrue();
          return holds;
        });
  }

  /** Waits for the process to end with this exit code. */
  public void awaitExit(int code) throws InterruptedException {
    Await.until(() -> "the end: " + this, () -> !process.isAlive());
    assertThat(process.exitValue()).as("exit code: %s", this).isEqualTo(code);
  }

  /** Sends a signal such as TERM or KILL. The launcher becomes Java, so the id is Java's. */
  public void signal(String name) throws IOException, InterruptedException {
    assertThat(process.isAlive()).as("still running: %s", this).isTrue();
    String kill = "kill -s " + name + " " + process.pid();
    assertThat(Await.exitCode(new ProcessBuilder("bash", "-c", kill).start())).isZero();
  }

  /** The addresses of this process's listening TCP sockets. Needs Linux. */
  public List<InetAddress> listeningAddresses() throws IOException {
    Path proc = Path.of("/proc", Long.toString(process.pid()));
    Set<String> open;
    try (Stream<Path> descriptors = Files.list(proc.resolve("fd"))) {
      open = descriptors.map(Launched::target).collect(Collectors.toSet());
    }
    List<InetAddress> addresses = new ArrayList<>();
    for (Path table : List.of(proc.resolve("net/tcp"), proc.resolve("net/tcp6"))) {
      for (String row : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] fields = row.strip().split("\\s+");
        if (fields[3].equals(TCP_LISTEN) && open.contains("socket:[" + fields[9] + "]")) {
          addresses.add(address(fields[1].split(":")[0]));
        }
      }
    }
    return addresses;
  }

  private static String target(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }

  /** The kernel prints an address as 32-bit words in the machine's byte order. */
  private static InetAddress address(String hex) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(hex.length() / 2).order(ByteOrder.nativeOrder());
    for (int at = 0; at < hex.length(); at += 8) {
      bytes.putInt(HexFormat.fromHexDigits(hex, at, at + 8));
    }
    return InetAddress.getByAddress(bytes.array());
  }

  private List<String> lines(String name) {
    try {
      String text = new String(Files.readAllBytes(folder.resolve(name)), StandardCharsets.UTF_8);
      return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public String toString() {
    return "stdout " + out() + ", stderr " + err();
  }
}
