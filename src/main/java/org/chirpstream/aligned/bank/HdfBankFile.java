package org.chirpstream.aligned.bank;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.WholeFiles;
import org.jspecify.annotations.Nullable;

/** PyCBC's banks: one HDF5 dataset for each parameter, with a row for each template. */
final class HdfBankFile {
  private static final String LOW = "f_lower";
  private static final String MODEL = "approximant";

  private HdfBankFile() {}

  static void read(Path file, BankRows rows) {
    try (HdfFile hdf = new HdfFile(file)) {
      Map<String, Object> columns = new HashMap<>();
      for (String name :
          Stream.of(BankRows.PARAMETERS, BankRows.IN_PLANE_SPINS, List.of(LOW, MODEL))
              .flatMap(List::stream)
              .toList()) {
        if (hdf.getChildren().get(name) instanceof Dataset dataset) {
          columns.put(name, values(dataset, columns.get("mass1")));
        } else if (BankRows.MASSES.contains(name)) {
          throw new BadInputException("not a PyCBC bank: it has no dataset " + name);
        }
      }
      rows.noteColumns(
          hdf.getChildren().keySet(),
          name -> isUsed(hdf.getChildren().get(name), Array.getLength(columns.get("mass1"))));
      for (int row = 0; row < Array.getLength(columns.get("mass1")); row++) {
        int at = row;
        ToDoubleFunction<String> column =
            name -> columns.containsKey(name) ? Array.getDouble(columns.get(name), at) : 0;
        rows.add(
            column,
            column.applyAsDouble(LOW),
            columns.get(MODEL) instanceof String[] names ? names[row].strip() : "");
      }
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new BadInputException("is damaged or cut short: " + e.getMessage(), e);
    }
  }

  /** Whether it is a column of the bank, with anything but zeros. */
  private static boolean isUsed(@Nullable Object node, int rows) {
    if (!(node instanceof Dataset column)
        || rows == 0
        || !Arrays.equals(column.getDimensionsAsLong(), new long[] {rows})) {
      return false;
    }
    if (!column.getJavaType().isPrimitive() || column.getJavaType() == boolean.class) {
      return true;
    }
    Object values = column.getData();
    return IntStream.range(0, rows).anyMatch(row -> Array.getDouble(values, row) != 0);
  }

  private static Object values(Dataset dataset, @Nullable Object firstColumn) {
    BankRows.requireRoom(dataset.getSize());
    Object values =
        dataset.getDimensionsAsLong().length != 1
            ? null
            : dataset.isEmpty() ? new double[0] : dataset.getData();
    if (values == null
        || !(values.getClass().getComponentType().isPrimitive()
            || dataset.getName().equals(MODEL))) {
      throw new BadInputException(dataset.getName() + " is not a list of numbers");
    }
    if (firstColumn != null && Array.getLength(values) != Array.getLength(firstColumn)) {
      throw new BadInputException(
          dataset.getName()
              + " has "
              + Array.getLength(values)
              + " rows, and mass1 has "
              + Array.getLength(firstColumn));
    }
    return values;
  }

  static void write(AlignedBank bank, Path file) {
    List<AlignedTemplate> templates = bank.templates();
    List<String> numbers = Stream.concat(BankRows.PARAMETERS.stream(), Stream.of(LOW)).toList();
    WholeFiles.replace(
        file,
        partial -> {
          try (WritableHdfFile hdf = HdfFile.write(partial)) {
            for (int column = 0; column < numbers.size(); column++) {
              int at = column;
              hdf.putDataset(
                  numbers.get(column),
                  templates.stream().mapToDouble(one -> one.values()[at]).toArray());
            }
            hdf.putDataset(
                MODEL, templates.stream().map(one -> one.model().label()).toArray(String[]::new));
            hdf.putAttribute(
                "parameters",
                Stream.concat(numbers.stream(), Stream.of(MODEL)).toArray(String[]::new));
          } catch (HdfException e) {
            throw new IOException(e.getMessage(), e);
          }
        });
  }
}
