package org.chirpstream.data.archive;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StateScheme;

/**
 * A GWOSC HDF5 file's two masks.
 *
 * @param words one for each second, in {@link StateScheme#GWOSC}
 */
record GwoscMasks(int[] words, Set<String> absentBits) {
  static GwoscMasks read(HdfFile hdf, Segment span) {
    int[] words = new int[(int) (span.durationNanos() / Gps.SECOND)];
    Arrays.fill(words, GwoscBits.ALL_GOOD);
    GwoscBits quality = clearFailed(words, hdf, "quality/simple/DQ");
    GwoscBits injections = clearFailed(words, hdf, "quality/injections/Inj");
    return new GwoscMasks(words, GwoscBits.absentFrom(List.of(quality, injections)));
  }

  private static GwoscBits clearFailed(int[] words, HdfFile hdf, String prefix) {
    String maskPath = prefix + "mask";
    String namesPath = prefix + "Shortnames";
    Dataset mask = GwoscLayout.find(hdf, maskPath);
    if (mask == null) {
      return GwoscBits.of(List.of());
    }
    if (mask.getDimensions().length != 1 || mask.getSize() != words.length) {
      throw new BadInputException(
          maskPath + " has " + mask.getSize() + " values for " + words.length + " s of strain");
    }
    Dataset list = GwoscLayout.find(hdf, namesPath);
    if (list == null || list.getSize() > Long.SIZE || !(list.getData() instanceof String[] names)) {
      throw new BadInputException(namesPath + " does not name the bits of " + maskPath);
    }
    GwoscBits bits = GwoscBits.of(List.of(names));
    Object values = mask.getData();
    Arrays.setAll(
        words,
        second -> words[second] & bits.translate(((Number) Array.get(values, second)).longValue()));
    return bits;
  }
}
