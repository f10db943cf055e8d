package org.chirpstream.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Opens a page in headless Chromium. */
public final class Browser {
  /**
   * What a reader gets: faults of layout or content, the visible text, and the images' alt texts.
   */
  public record Seen(List<String> faults, String text, List<String> images) {}

  private Browser() {}

  /** Without Chromium a test skips and says so, or fails in CI. */
  public static Seen open(Path page, int width, Path scratch) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "browser-");
    Path dom = folder.resolve("dom");
    List<String> command =
        command(
            folder,
            "--window-size=" + width + ",800",
            "--dump-dom",
            Files.writeString(folder.resolve("page.html"), withInspector(page)).toUri().toString());
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).as("Chromium ended").isTrue();
    } finally {
      browser.destroyForcibly();
    }
    Matcher seen = Pattern.compile("SEEN:([^:\\s]*):SEEN").matcher(Files.readString(dom));
    assertThat(seen.find()).as("inspected: %s", Files.readString(folder.resolve("log"))).isTrue();
    return new ObjectMapper()
        .readValue(URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8), Seen.class);
  }

  /** The inspector takes the place of the page's ban on scripts, so escaping alone is on trial. */
  private static String withInspector(Path page) throws IOException {
    String script = Files.readString(Path.of("src/test/resources/report/inspect.js"));
    return Files.readString(page)
        .replaceFirst(
            "<meta http-equiv=\"Content-Security-Policy\"[^>]*>",
            Matcher.quoteReplacement("<script>" + script + "</script>"));
  }

  /** The command line of a Chromium that keeps to itself. */
  public static List<String> command(Path folder, String... more) {
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + folder.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of(more));
    return command;
  }

  private static String chromium() {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty()) {
      String message = "chromium is not on the PATH";
      assertThat(System.getenv("CI")).as(message).isNotEqualTo("true");
      System.err.println("Skipping a test, " + message);
      Assumptions.abort(message);
    }
    return found.orElseThrow().toString();
  }
}
