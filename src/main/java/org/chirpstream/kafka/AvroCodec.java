package org.chirpstream.kafka;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.function.Failable;
import org.chirpstream.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Values as one message type, in Avro's single-object encoding. It writes today's schema, and
 * resolves every released one to that. Thread-safe.
 */
public final class AvroCodec<T> implements Codec<T> {
  private static final short MARKER = 0x01C3;
  private static final int HEADER_BYTES = Short.BYTES + Long.BYTES;

  static {
    // Avro refuses generated classes that it has not been told to trust.
    ClassSecurityValidator.ClassSecurityPredicate others = ClassSecurityValidator.getGlobal();
    ClassSecurityValidator.setGlobal(
        type -> type.getPackageName().equals("org.chirpstream.avro") || others.isTrusted(type));
  }

  private final Schema schema;
  private final Map<Long, Schema> writers;
  private final Function<T, Object> toMessage;
  private final Function<Object, T> fromMessage;
  private final BinaryMessageEncoder<Object> encoder;
  private final BinaryMessageDecoder<Object> decoder;

  public <M> AvroCodec(Class<M> type, Function<T, M> toMessage, Function<M, T> fromMessage) {
    this(type, toMessage, fromMessage, SchemaHistory.RELEASED);
  }

  <M> AvroCodec(
      Class<M> type, Function<T, M> toMessage, Function<M, T> fromMessage, SchemaHistory history) {
    SpecificData model = new SpecificData(AvroCodec.class.getClassLoader());
    schema = model.getSchema(type);
    this.toMessage = toMessage::apply;
    this.fromMessage = fromMessage.compose(type::cast);
    writers = new HashMap<>(history.versionsOf(schema));
    writers.put(SchemaNormalization.parsingFingerprint64(schema), schema);
    encoder = new BinaryMessageEncoder<>(model, schema);
    decoder = new BinaryMessageDecoder<>(model, schema);
    writers.values().forEach(decoder::addSchema);
  }

  /** For the generated messages themselves. */
  static <M> AvroCodec<M> of(Class<M> type) {
    return new AvroCodec<>(type, message -> message, message -> message);
  }

  public static List<Float> boxed(float[] series) {
    return Arrays.asList(ArrayUtils.toObject(series));
  }

  public static float[] unboxed(List<Float> series) {
    return ArrayUtils.toPrimitive(series.toArray(Float[]::new));
  }

  @Override
  public byte[] encode(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Failable.run(() -> encoder.encode(toMessage.apply(value), bytes));
    return bytes.toByteArray();
  }

  @Override
  public boolean wrote(byte @Nullable [] bytes) {
    return bytes != null
        && bytes.length >= HEADER_BYTES
        && writers.containsKey(
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(Short.BYTES));
  }

  @Override
  public T decode(byte @Nullable [] bytes) {
    if (bytes == null || bytes.length < HEADER_BYTES) {
      throw refusal("it is too short");
    }
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (header.getShort() != MARKER) {
      throw refusal("it is not in Avro's single-object encoding");
    }
    long written = header.getLong();
    Schema writer = writers.get(written);
    if (writer == null) {
      throw refusal(
          "its schema fingerprint %016x is of another message, or of a newer Chirpstream"
              .formatted(written));
    }
    try {
      BinaryDecoder body =
          DecoderFactory.get()
              .binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, null);
      walk(writer, body);
      if (!body.isEnd()) {
        throw refusal("bytes follow its end");
      }
      return fromMessage.apply(decoder.decode(bytes));
    } catch (IOException | AvroRuntimeException | UnsupportedOperationException e) {
      throw new BadInputException("not a valid " + schema.getName() + ": cut short or damaged", e);
    }
  }

  private BadInputException refusal(String cause) {
    return new BadInputException("not a valid " + schema.getName() + ": " + cause);
  }

  /**
   * Avro allocates whatever length a message declares. Passing over it first, keeping nothing,
   * proves that every declared length is really there.
   */
  private static void walk(Schema type, BinaryDecoder in) throws IOException {
    switch (type.getType()) {
      case RECORD -> {
        for (Schema.Field field : type.getFields()) {
          walk(field.schema(), in);
        }
      }
      case ARRAY -> {
        for (long items = in.readArrayStart(); items > 0; items = in.arrayNext()) {
          for (long i = 0; i < items; i++) {
            walk(type.getElementType(), in);
          }
        }
      }
      case UNION -> {
        int branch = in.readIndex();
        if (branch < 0 || branch >= type.getTypes().size()) {
          throw new IOException("no union branch " + branch);
        }
        walk(type.getTypes().get(branch), in);
      }
      case STRING, BYTES -> {
        int length = in.readInt();
        if (length < 0) {
          throw new IOException("negative length");
        }
        in.skipFixed(length);
      }
      case INT, LONG -> in.readLong();
      case DOUBLE -> in.readDouble();
      case FLOAT -> in.readFloat();
      case BOOLEAN -> in.readBoolean();
      case NULL -> in.readNull();
      default -> throw new IllegalStateException("no rule to check an Avro " + type.getType());
    }
  }
}
