package org.chirpstream.toy;

import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.chirpstream.job.plan.FamilyStages;
import org.chirpstream.job.state.StateCodec;
import org.chirpstream.kafka.BankChunk;
import org.chirpstream.kafka.Codec;
import org.chirpstream.kafka.FamilyMessages;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.family.FamilyPlugin;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.FamilyKeys;
import org.chirpstream.settings.Setting;
import org.jspecify.annotations.Nullable;

/** A third family, which shows that one needs only its package and a line in the service file. */
public final class ToyPlugin extends FamilyPlugin {
  private static final FamilyKeys KEYS =
      new FamilyKeys(
          List.of(Setting.number("toy.time_limit", 0.1, 600)),
          "toy: {time_limit: 1}",
          List.of(
              new FamilyKeys.Profile(
                  "toy",
                  List.of("{detectors: [H1], bank: {family: toy}, data: {gate_threshold: 0}}"))),
          List.of(),
          List.of(),
          file -> false,
          ToySearch::new);

  /** A record is one byte that marks it as this family's, and then JSON. */
  private record JsonCodec<T>(Class<T> type) implements Codec<T> {
    private static final byte MARK = 'T';

    @Override
    public byte[] encode(T value) {
      return ArrayUtils.addFirst(StateCodec.encode(value), MARK);
    }

    @Override
    public T decode(byte @Nullable [] bytes) {
      return StateCodec.decode(ArrayUtils.remove(bytes, 0), type);
    }

    @Override
    public boolean wrote(byte @Nullable [] bytes) {
      return bytes != null && bytes.length > 2 && bytes[0] == MARK && bytes[2] == ':';
    }
  }

  public ToyPlugin() {
    super(ToyFamily.INSTANCE);
    provide(FamilyKeys.class, () -> KEYS);
    provide(
        FamilyMessages.class,
        () ->
            new FamilyMessages(
                new JsonCodec<>(Trigger.class),
                new JsonCodec<>(Alert.class),
                new JsonCodec<>(BankChunk.class)));
    provide(FamilyStages.class, ToyStages::new);
  }
}
