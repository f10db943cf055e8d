package org.chirpstream.aligned.bank;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.LigoLw;
import org.chirpstream.input.Numbers;

/** A bank as the sngl_inspiral table of a LIGO_LW document. */
final class LigoLwBankFile {
  private static final String TABLE = "sngl_inspiral";

  /** Where PyCBC keeps a template's low frequency. */
  private static final String LOW = "alpha6";

  /** Columns of this format alone that are read, or that only follow from the masses. */
  private static final String DERIVED = LOW + "|psi\\d";

  private LigoLwBankFile() {}

  static void read(Path file, BankRows rows) {
    Consumer<LigoLw.Row> reader =
        row -> {
          rows.noteColumns(
              row.columns().keySet().stream()
                  .filter(name -> !name.matches(DERIVED))
                  .collect(Collectors.toSet()),
              name -> !row.text(name).matches("[-+]?[0.]*(e[-+]?\\d+)?"));
          rows.add(column -> number(row, column, rows), number(row, LOW, rows), "");
        };
    if (!LigoLw.read(file, Map.of(TABLE, reader), spectrum -> {}).contains(TABLE)) {
      throw new BadInputException("not a bank: it has no sngl_inspiral table");
    }
  }

  private static double number(LigoLw.Row row, String column, BankRows rows) {
    if (!BankRows.MASSES.contains(column) && row.text(column).isEmpty()) {
      return 0;
    }
    if (!row.columns().containsKey(column)) {
      throw new BadInputException("its sngl_inspiral table has no column " + column);
    }
    try {
      return Numbers.parse(row.text(column), column);
    } catch (BadInputException e) {
      throw rows.refusal(String.valueOf(e.getMessage()));
    }
  }
}
