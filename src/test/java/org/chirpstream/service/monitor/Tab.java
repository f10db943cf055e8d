package org.chirpstream.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.chirpstream.report.Browser;

/** A page in headless Chromium, driven through its debugging protocol. */
public final class Tab implements AutoCloseable, WebSocket.Listener {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Process browser;
  private final WebSocket socket;
  private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
  private final StringBuilder partial = new StringBuilder();

  public Tab(Path folder) throws Exception {
    browser =
        new ProcessBuilder(Browser.command(folder, "--remote-debugging-port=0", "about:blank"))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("browser.log").toFile())
            .start();
    Path portFile = folder.resolve("profile/DevToolsActivePort");
    JsonNode page = null;
    while (page == null) {
      assertThat(browser.isAlive()).as("Chromium runs").isTrue();
      Thread.sleep(100);
      if (Files.exists(portFile) && Files.size(portFile) > 0) {
        try (InputStream in =
            URI.create("http://127.0.0.1:" + Files.readAllLines(portFile).get(0) + "/json")
                .toURL()
                .openStream()) {
          page =
              JSON.readTree(in)
                  .valueStream()
                  .filter(target -> target.path("type").asText().equals("page"))
                  .findFirst()
                  .orElse(null);
        }
      }
    }
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(URI.create(page.path("webSocketDebuggerUrl").asText()), this)
            .join();
  }

  public void open(String url, int width) throws Exception {
    send(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    send("Page.navigate", Map.of("url", url));
  }

  public JsonNode evaluate(String script) throws Exception {
    return send(
            "Runtime.evaluate",
            Map.of("expression", script, "returnByValue", true, "awaitPromise", true))
        .at("/result/value");
  }

  public void await(String condition) throws Exception {
    long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
    while (!evaluate("Boolean(" + condition + ")").asBoolean()) {
      assertThat(System.nanoTime())
          .as(() -> "gave up waiting for " + condition)
          .isLessThan(deadlineNanos);
      Thread.sleep(50);
    }
  }

  public JsonNode send(String method, Map<String, Object> parameters) throws Exception {
    socket
        .sendText(
            JSON.writeValueAsString(Map.of("id", 1, "method", method, "params", parameters)), true)
        .join();
    return JSON.readTree(
            Objects.requireNonNull(answers.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS)))
        .path("result");
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partial.append(text);
    if (last) {
      if (partial.indexOf("{\"id\"") == 0) {
        answers.add(partial.toString());
      }
      partial.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public void close() {
    List<ProcessHandle> family =
        Stream.concat(browser.descendants(), Stream.of(browser.toHandle())).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    browser.onExit().join();
  }
}
