package org.chirpstream.kafka;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.family.Families;
import org.chirpstream.search.template.Template;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/** One family's triggers, alerts and banks as bytes. Each family has schemas of its own. */
public record FamilyMessages(
    Codec<Trigger> triggers, Codec<Alert> alerts, Codec<BankChunk> chunks) {
  /** That of the first template. With none, any family can carry the record. */
  static FamilyMessages of(Stream<Template> templates) {
    return Families.of(
        templates.findFirst().map(Template::family).orElse(Families.ALL.get(0).family()),
        FamilyMessages.class);
  }

  /** A record that no family wrote goes to the first, which then says what is wrong with it. */
  static <T> T decode(Function<FamilyMessages, Codec<T>> kind, byte @Nullable [] bytes) {
    List<Codec<T>> codecs =
        Families.ALL.stream().map(plugin -> kind.apply(plugin.get(FamilyMessages.class))).toList();
    Codec<T> writer =
        codecs.stream().filter(one -> one.wrote(bytes)).findAny().orElse(codecs.get(0));
    return writer.decode(bytes);
  }
}
