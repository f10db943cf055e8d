package org.chirpstream.job;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.smile.SmileGenerator;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.chirpstream.input.BadInputException;

/**
 * An operator's state as a list of records, each saved as a version byte followed by Smile (binary
 * JSON). Fields go by name, so renaming one in a state record needs a new version and a migration.
 */
final class SavedState<T> {
  private static final byte VERSION = 1;

  private static final ObjectMapper SMILE =
      SmileMapper.builder()
          .disable(SmileGenerator.Feature.ENCODE_BINARY_AS_7BIT)
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .build();

  private final ListState<byte[]> stored;
  private final Class<T> type;

  private SavedState(ListState<byte[]> stored, Class<T> type) {
    this.stored = stored;
    this.type = type;
  }

  /** On restoring, each record goes to one subtask. */
  static <T> SavedState<T> split(FunctionInitializationContext context, String name, Class<T> type)
      throws Exception {
    return new SavedState<>(context.getOperatorStateStore().getListState(descriptor(name)), type);
  }

  /** On restoring, every subtask sees every record. */
  static <T> SavedState<T> shared(FunctionInitializationContext context, String name, Class<T> type)
      throws Exception {
    return new SavedState<>(
        context.getOperatorStateStore().getUnionListState(descriptor(name)), type);
  }

  List<T> restored() throws Exception {
    List<T> values = new ArrayList<>();
    stored.get().forEach(bytes -> values.add(decode(bytes, type)));
    return values;
  }

  T restoredOr(T empty) throws Exception {
    return restored().stream().findAny().orElse(empty);
  }

  void save(Collection<T> values) throws Exception {
    stored.update(values.stream().map(SavedState::encode).toList());
  }

  static byte[] encode(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(VERSION);
    try {
      SMILE.writeValue(bytes, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static <T> T decode(byte[] bytes, Class<T> type) {
    if (bytes[0] != VERSION) {
      throw new BadInputException(
          "the saved state has version " + bytes[0] + ", which needs a newer Chirpstream");
    }
    try {
      return SMILE.readValue(bytes, 1, bytes.length - 1, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ListStateDescriptor<byte[]> descriptor(String name) {
    return new ListStateDescriptor<>(name, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);
  }
}
