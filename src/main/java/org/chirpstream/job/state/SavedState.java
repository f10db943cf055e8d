package org.chirpstream.job.state;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.runtime.state.FunctionInitializationContext;

/** An operator's state as a list of records, each in {@link StateCodec}'s form. */
public final class SavedState<T> {
  private final ListState<byte[]> stored;
  private final Function<byte[], T> decoder;

  private SavedState(ListState<byte[]> stored, Class<? super T> type, Class<?>... arguments) {
    this.stored = stored;
    decoder = bytes -> StateCodec.decode(bytes, type, arguments);
  }

  /** On restoring, each record goes to one subtask. */
  public static <T> SavedState<T> split(
      FunctionInitializationContext context,
      String name,
      Class<? super T> type,
      Class<?>... arguments)
      throws Exception {
    return new SavedState<>(
        context.getOperatorStateStore().getListState(descriptor(name)), type, arguments);
  }

  /** On restoring, every subtask sees every record. */
  public static <T> SavedState<T> shared(
      FunctionInitializationContext context,
      String name,
      Class<? super T> type,
      Class<?>... arguments)
      throws Exception {
    return new SavedState<>(
        context.getOperatorStateStore().getUnionListState(descriptor(name)), type, arguments);
  }

  public List<T> restored() throws Exception {
    List<T> values = new ArrayList<>();
    stored.get().forEach(bytes -> values.add(decoder.apply(bytes)));
    return values;
  }

  public T restoredOr(T empty) throws Exception {
    return restored().stream().findAny().orElse(empty);
  }

  public void save(Collection<T> values) throws Exception {
    saveEncoded(values.stream().map(StateCodec::encode).toList());
  }

  /** For values that are many and do not change. */
  public void saveEncoded(List<byte[]> values) throws Exception {
    stored.update(values);
  }

  private static ListStateDescriptor<byte[]> descriptor(String name) {
    return new ListStateDescriptor<>(name, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);
  }
}
