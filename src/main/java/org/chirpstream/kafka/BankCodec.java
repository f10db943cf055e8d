package org.chirpstream.kafka;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Template;
import org.jspecify.annotations.Nullable;

/** Banks to and from chunks, and chunks to and from the bytes on their topic. */
public final class BankCodec {
  /** At up to 51 bytes each, half of Kafka's usual limit on a record. */
  private static final int TEMPLATES_PER_CHUNK = 10_000;

  private BankCodec() {}

  public static byte[] encode(BankChunk chunk) {
    return FamilyMessages.of(chunk.templates().stream()).chunks().encode(chunk);
  }

  public static BankChunk decode(byte @Nullable [] bytes) {
    return FamilyMessages.decode(FamilyMessages::chunks, bytes);
  }

  public static List<BankChunk> split(Bank bank, long effectiveGpsNanos) {
    String id = bank.id();
    List<Template> templates = List.copyOf(bank.templates());
    int count = Math.max(1, (templates.size() + TEMPLATES_PER_CHUNK - 1) / TEMPLATES_PER_CHUNK);
    List<BankChunk> chunks = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int from = index * TEMPLATES_PER_CHUNK;
      List<Template> part =
          templates.subList(from, Math.min(from + TEMPLATES_PER_CHUNK, templates.size()));
      chunks.add(new BankChunk(id, effectiveGpsNanos, index, count, bank.lowFrequencyHz(), part));
    }
    return chunks;
  }

  /** The bank that these chunks make up. They may come in any order, and with repeats. */
  public static Bank join(Collection<BankChunk> chunks) {
    SortedMap<Integer, BankChunk> byIndex = new TreeMap<>();
    chunks.forEach(chunk -> byIndex.putIfAbsent(chunk.index(), chunk));
    BankChunk any = chunks.iterator().next();
    if (byIndex.size() != any.count()) {
      throw new BadInputException(
          "bank " + any.bankId() + " has " + byIndex.size() + " of its " + any.count() + " chunks");
    }
    List<Template> templates = new ArrayList<>();
    byIndex.values().forEach(chunk -> templates.addAll(chunk.templates()));
    if (templates.stream().map(Template::family).distinct().count() != 1) {
      throw new BadInputException(
          "bank " + any.bankId() + " must hold templates, all of one family");
    }
    Bank bank = templates.get(0).family().bank(any.lowFrequencyHz(), templates);
    if (!bank.id().equals(any.bankId())) {
      throw new BadInputException("bank " + any.bankId() + ": its content does not match its id");
    }
    return bank;
  }
}
