package org.chirpstream.service.monitor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.javalin.Javalin;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import org.chirpstream.results.AlertJson;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Trigger;

/** What the page is told of events. */
record EventRoutes(EventBoard board, EventFiles files) {
  private static final int PAGE_ROWS = 25;

  void addTo(Javalin server) {
    server.get("/api/events", this::all);
    server.get("/page/events", this::page);
    server.get("/page/events/{id}", this::one);
    server.get("/page/events/{id}/{version}/{file}", this::file);
  }

  /** Streamed, so that a reader who stalls holds no copy. */
  private void all(Context context) throws IOException {
    Writer out =
        new OutputStreamWriter(
            context.contentType(ContentType.JSON).outputStream(), StandardCharsets.UTF_8);
    String separator = "";
    out.write('[');
    for (EventBoard.Latest event : board.inTimeOrder()) {
      out.append(separator).append(event.json());
      separator = ",\n";
    }
    out.append("]\n").flush();
  }

  private void page(Context context) {
    double mostHz =
        context.queryParamAsClass("far", Double.class).getOrDefault(Double.POSITIVE_INFINITY);
    int skipped =
        context
            .queryParamAsClass("skip", Integer.class)
            .check(skip -> skip >= 0, "must be 0 or more")
            .getOrDefault(0);
    List<EventBoard.Latest> all = board.inTimeOrder();
    List<EventBoard.Latest> chosen =
        new ArrayList<>(all.stream().filter(event -> event.farHz() <= mostHz).toList());
    Collections.reverse(chosen);
    ObjectNode json =
        JsonNodeFactory.instance.objectNode().put("total", chosen.size()).put("rows", PAGE_ROWS);
    ArrayNode rows = json.putArray("events");
    chosen.stream()
        .skip(skipped)
        .limit(PAGE_ROWS)
        .forEach(event -> rows.addRawValue(new RawValue(event.json())));
    ArrayNode awaited = json.putArray("awaited");
    all.subList(Math.max(0, all.size() - PAGE_ROWS), all.size()).stream()
        .filter(EventBoard.Latest::isAwaited)
        .forEach(event -> awaited.addRawValue(new RawValue(event.json())));
    context.json(json);
  }

  private void one(Context context) {
    List<Alert> versions =
        versionsOf(context).values().stream().map(EventBoard.Version::alert).toList();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode lines = json.putArray("versions");
    versions.forEach(alert -> lines.addRawValue(new RawValue(AlertJson.line(alert))));
    Alert latest = versions.get(versions.size() - 1);
    ObjectNode series = json.putObject("snr");
    for (Trigger trigger : latest.triggers()) {
      float[] pairs = trigger.snrSeries();
      double firstMillis =
          (trigger.gpsNanos() - latest.gpsNanos()) / 1e6
              - Math.floorDiv(pairs.length, 4) * 1e3 / Trigger.SERIES_RATE_HZ;
      double[] millis = new double[pairs.length / 2];
      double[] snrs = new double[millis.length];
      Arrays.setAll(millis, n -> firstMillis + n * 1e3 / Trigger.SERIES_RATE_HZ);
      Arrays.setAll(snrs, n -> Math.hypot(pairs[2 * n], pairs[2 * n + 1]));
      series.putPOJO(trigger.detector().name(), List.of(millis, snrs));
    }
    context.json(json);
  }

  private void file(Context context) {
    EventBoard.Version version =
        versionsOf(context).get(context.pathParamAsClass("version", Integer.class).get());
    String name = context.pathParam("file");
    if (version == null || (version.alert().source() == null && !name.equals("coinc.xml"))) {
      throw new NotFoundResponse("no such version, or no map of it");
    }
    CompletableFuture<byte[]> bytes =
        switch (name) {
          case "sky.png" -> files.picture(version.alert(), version.wallMillis());
          case "multiorder.fits" -> files.fits(version.alert(), version.wallMillis());
          case "coinc.xml" -> files.coinc(version.alert(), version.wallMillis());
          default -> throw new NotFoundResponse("no such file");
        };
    String type = name.equals("sky.png") ? "image/png" : ContentType.OCTET_STREAM;
    context.future(() -> bytes.thenAccept(body -> context.contentType(type).result(body)));
  }

  private NavigableMap<Integer, EventBoard.Version> versionsOf(Context context) {
    NavigableMap<Integer, EventBoard.Version> versions = board.versionsOf(context.pathParam("id"));
    if (versions.isEmpty()) {
      throw new NotFoundResponse("no such event");
    }
    return versions;
  }
}
