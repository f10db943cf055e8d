package org.chirpstream.search.event;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Upgrades;
import org.chirpstream.input.WholeFiles;

/**
 * A search's background model as it is published and saved: gzipped JSON, whose content is the
 * family's.
 *
 * @param doneNanos the search had come this far
 * @param drained the producers had ended
 * @param warnings how the data clearly differs from the model that the search started with
 */
public record SavedBackground(
    int version, long doneNanos, boolean drained, List<String> warnings, JsonNode content) {
  public static final String FILE_NAME = "background.json.gz";
  private static final Upgrades UPGRADES =
      new Upgrades(List.of(BackgroundUpgrade::nameTheStatistic));
  private static final int VERSION = UPGRADES.current();
  private static final int MOST_BYTES = 16 << 20;
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .build();

  public static SavedBackground of(
      long doneNanos, boolean drained, List<String> warnings, Object content) {
    return new SavedBackground(VERSION, doneNanos, drained, warnings, JSON.valueToTree(content));
  }

  /** From a run's folder. */
  public static SavedBackground read(Path folder) {
    Path file = Files.isRegularFile(folder) ? folder : folder.resolve(FILE_NAME);
    try (InputStream in = Files.newInputStream(file)) {
      return decode(in.readNBytes(MOST_BYTES));
    } catch (NoSuchFileException e) {
      throw new BadInputException(
          "there is no "
              + FILE_NAME
              + "; give the --out or --state folder of an aligned-spin search",
          e);
    } catch (IOException e) {
      throw new BadInputException(FILE_NAME + " cannot be read: " + e.getMessage(), e);
    }
  }

  public static SavedBackground decode(byte[] bytes) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      JsonNode tree = JSON.readTree(in.readNBytes(MOST_BYTES));
      if (tree.path("version").asInt() > VERSION) {
        throw new BadInputException(
            "the background model has version "
                + tree.get("version")
                + ", which needs a newer Chirpstream");
      }
      return Optional.ofNullable(JSON.treeToValue(tree, SavedBackground.class))
          .orElseThrow(() -> new IOException("empty"));
    } catch (IOException e) {
      throw new BadInputException("the background model is damaged", e);
    }
  }

  public byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      JSON.writeValue(out, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public void write(Path folder) {
    WholeFiles.replace(folder.resolve(FILE_NAME), partial -> Files.write(partial, encode()));
  }

  public <T> T content(Class<T> type) {
    try {
      return JSON.treeToValue(
          UPGRADES.apply(content.deepCopy(), version, "the background model"), type);
    } catch (JsonProcessingException e) {
      throw new BadInputException("the background model is damaged", e);
    }
  }
}
