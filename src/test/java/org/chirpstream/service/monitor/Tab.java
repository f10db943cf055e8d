package org.chirpstream.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.chirpstream.Await;
import org.chirpstream.report.Browser;

/** A page in headless Chromium, driven through its debugging protocol. */
public final class Tab implements AutoCloseable, WebSocket.Listener {
  private static final ObjectMapper JSON = new ObjectMapper();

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
    Await.until("Chromium's page", () -> pageOf(portFile).isPresent());
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(
                URI.create(pageOf(portFile).orElseThrow().path("webSocketDebuggerUrl").asText()),
                this)
            .get(Await.PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  private Optional<JsonNode> pageOf(Path portFile) throws IOException {
    assertThat(browser.isAlive()).as("Chromium runs").isTrue();
    if (!Files.exists(portFile) || Files.size(portFile) == 0) {
      return Optional.empty();
    }
    try (InputStream in =
        URI.create("http://127.0.0.1:" + Files.readAllLines(portFile).get(0) + "/json")
            .toURL()
            .openStream()) {
      return JSON.readTree(in)
          .valueStream()
          .filter(target -> target.path("type").asText().equals("page"))
          .findFirst();
    }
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
    Await.until(condition, () -> evaluate("Boolean(" + condition + ")").asBoolean());
  }

  public JsonNode send(String method, Map<String, Object> parameters) throws Exception {
    socket
        .sendText(
            JSON.writeValueAsString(Map.of("id", 1, "method", method, "params", parameters)), true)
        .get(Await.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    return JSON.readTree(
            Objects.requireNonNull(answers.poll(Await.PATIENCE.toSeconds(), TimeUnit.SECONDS)))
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
