package org.chirpstream.data.gwf;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.chirpstream.input.BadInputException;

/** One structure's fields, decoded by name as the file's dictionary lists them. */
final class Structure {
  private static final Pattern TYPE = Pattern.compile("([^\\[]+)((?:\\[\\w+]){0,2})");
  private static final Map<String, Integer> SIZES =
      Map.ofEntries(
          Map.entry("CHAR", 1),
          Map.entry("CHAR_U", 1),
          Map.entry("INT_2S", 2),
          Map.entry("INT_2U", 2),
          Map.entry("INT_4S", 4),
          Map.entry("INT_4U", 4),
          Map.entry("INT_8S", 8),
          Map.entry("INT_8U", 8),
          Map.entry("REAL_4", 4),
          Map.entry("REAL_8", 8),
          Map.entry("COMPLEX_8", 8),
          Map.entry("COMPLEX_16", 16));

  /** One line of the dictionary, as in "dx" and "REAL_8[nDim]". */
  record Field(String name, String type) {}

  /** Where a block of bytes lies in the file. */
  record Extent(long from, long to) {}

  private final String kind;
  private final Map<String, Object> values = new HashMap<>();

  /** Of an array only the first item is kept, and of a block of bytes only its place. */
  Structure(String kind, List<Field> fields, Cursor in) throws IOException {
    this.kind = kind;
    for (Field field : fields) {
      Matcher type = TYPE.matcher(field.type().strip());
      if (!type.matches()) {
        throw unknown(field);
      }
      String base = type.group(1).strip();
      long count = count(type.group(2), in.remaining());
      if (base.startsWith("CHAR") && !type.group(2).isEmpty()) {
        values.put(field.name(), new Extent(in.position(), in.position() + count));
        in.pass(count);
      } else if (count > 0) {
        values.put(field.name(), readOne(base, field, in));
        Integer size = SIZES.get(base);
        for (long i = 1; i < count && size == null; i++) {
          readOne(base, field, in);
        }
        in.pass(size == null ? 0 : (count - 1) * size);
      }
    }
  }

  /** How a pointer names the structure with this class and instance. */
  static long address(long classNumber, long instance) {
    return classNumber << 32 | instance;
  }

  boolean has(String field) {
    return values.containsKey(field);
  }

  long whole(String field) {
    return get(field, Long.class);
  }

  double real(String field) {
    return get(field, Double.class);
  }

  String text(String field) {
    return get(field, String.class);
  }

  Extent bytes(String field) {
    return get(field, Extent.class);
  }

  private <T> T get(String field, Class<T> type) {
    Object value = values.get(field);
    if (!type.isInstance(value)) {
      throw new BadInputException("damaged: a " + kind + " has no usable field '" + field + "'");
    }
    return type.cast(value);
  }

  private long count(String brackets, long remainingBytes) {
    long count = 1;
    for (String size : StringUtils.split(brackets, "[]")) {
      long factor = size.matches("\\d{1,9}") ? Long.parseLong(size) : whole(size);
      if (factor < 0 || (double) factor * count > remainingBytes) {
        throw new BadInputException("damaged: a " + kind + " declares an array larger than itself");
      }
      count *= factor;
    }
    return count;
  }

  private Object readOne(String base, Field field, Cursor in) throws IOException {
    if (base.equals("STRING")) {
      return in.string();
    }
    if (base.startsWith("PTR_STRUCT")) {
      return address(in.word(2), in.word(4));
    }
    Integer size = SIZES.get(base);
    if (size == null) {
      throw unknown(field);
    }
    long bits = in.word(Math.min(size, Long.BYTES));
    in.pass(size - Math.min(size, Long.BYTES));
    if (base.startsWith("REAL")) {
      return size == Float.BYTES
          ? (double) Float.intBitsToFloat((int) bits)
          : Double.longBitsToDouble(bits);
    }
    return bits;
  }

  private BadInputException unknown(Field field) {
    return new BadInputException(
        "damaged: " + kind + "." + field.name() + " has the unknown type '" + field.type() + "'");
  }
}
