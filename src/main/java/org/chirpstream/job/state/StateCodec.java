package org.chirpstream.job.state;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.std.StdDelegatingDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdDelegatingSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import com.fasterxml.jackson.dataformat.smile.SmileGenerator;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.chirpstream.input.Upgrades;
import org.chirpstream.search.event.BackgroundUpgrade;
import org.chirpstream.search.family.Families;
import org.chirpstream.search.template.Template;

/**
 * A state record as a version byte followed by Smile (binary JSON). Fields go by name, so adding,
 * renaming or removing one needs another step in {@link #UPGRADES}.
 */
public final class StateCodec {
  private static final Upgrades UPGRADES =
      new Upgrades(
          List.of(
              Bcv2StateUpgrade::nameTheFamily,
              ConditionerUpgrade::shareTheConditioner,
              EventUpgrade::addReasonsAndCandidates,
              BackgroundUpgrade::nameTheStatistic,
              EventUpgrade::addEstimates));

  private record StoredTemplate(String family, double[] values) {}

  private static final class Storing extends StdConverter<Template, StoredTemplate> {
    @Override
    public StoredTemplate convert(Template template) {
      return new StoredTemplate(template.family().name(), template.values());
    }
  }

  private static final class Restoring extends StdConverter<StoredTemplate, Template> {
    @Override
    public Template convert(StoredTemplate stored) {
      return Families.named(stored.family()).family().template(stored.values());
    }
  }

  private static final ObjectMapper SMILE =
      SmileMapper.builder()
          .disable(SmileGenerator.Feature.ENCODE_BINARY_AS_7BIT)
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .addModule(
              new SimpleModule()
                  .addSerializer(Template.class, new StdDelegatingSerializer(new Storing()))
                  .addDeserializer(
                      Template.class, new StdDelegatingDeserializer<>(new Restoring())))
          .build();

  private StateCodec() {}

  public static byte[] encode(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(UPGRADES.current());
    try {
      SMILE.writeValue(bytes, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads any released version. A generic record takes its type's {@code arguments} too. */
  public static <T> T decode(byte[] bytes, Class<? super T> type, Class<?>... arguments) {
    JavaType whole = SMILE.getTypeFactory().constructParametricType(type, arguments);
    try {
      return bytes[0] == UPGRADES.current()
          ? SMILE.readValue(bytes, 1, bytes.length - 1, whole)
          : SMILE.treeToValue(
              UPGRADES.apply(
                  SMILE.readTree(bytes, 1, bytes.length - 1), bytes[0], "the saved state"),
              whole);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
