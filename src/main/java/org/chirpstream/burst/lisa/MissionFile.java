package org.chirpstream.burst.lisa;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.WholeFiles;

/** A mission's whitened channels in HDF5: the datasets {@code I} and {@code II}. */
public final class MissionFile {
  private static final List<String> NAMES = List.of("I", "II");

  /** Of χ² with four degrees of freedom. Signals fill too few pixels to move it. */
  private static final double MEDIAN_POWER = 3.3567;

  private MissionFile() {}

  public static void write(float[][] channels, Path file) throws IOException {
    WholeFiles.write(file, partial -> writeHdf(channels, partial));
  }

  private static void writeHdf(float[][] channels, Path file) throws IOException {
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      hdf.putAttribute("sample_seconds", Mission.SAMPLE_SECONDS);
      for (int channel = 0; channel < channels.length; channel++) {
        hdf.putDataset(NAMES.get(channel), channels[channel]);
      }
    } catch (HdfException e) {
      throw new IOException(e);
    }
  }

  /** Writes the mission's power into a map. */
  public static void readMap(Path file, float[][] power) {
    Mission.map(read(file), power);
    long low = 0;
    for (float[] row : power) {
      low += IntStream.range(0, row.length).filter(bin -> row[bin] < MEDIAN_POWER).count();
    }
    double lowShare = low / ((double) Mission.SEGMENTS * Mission.BINS);
    if (Math.abs(lowShare - 0.5) > 0.02) {
      throw new BadInputException(
          file
              + ": is not whitened, or is swamped by a signal: its noise must be white, with a"
              + " variance of 1");
    }
  }

  private static float[][] read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + ": no such file");
    }
    try (HdfFile hdf = new HdfFile(file)) {
      return NAMES.stream()
          .map(name -> samples(hdf.getDatasetByPath(name), file + ": dataset " + name))
          .toArray(float[][]::new);
    } catch (HdfException e) {
      throw new BadInputException(file + ": not an HDF5 file with the datasets I and II", e);
    }
  }

  private static float[] samples(Dataset dataset, String where) {
    if (!Arrays.equals(dataset.getDimensions(), new int[] {Mission.SAMPLES})) {
      throw new BadInputException(
          "%s must hold %s samples, not %s"
              .formatted(where, Mission.SAMPLES, Arrays.toString(dataset.getDimensions())));
    }
    Object data = dataset.getData();
    if (data instanceof double[] doubles) {
      float[] narrow = new float[doubles.length];
      IntStream.range(0, narrow.length).forEach(i -> narrow[i] = (float) doubles[i]);
      data = narrow;
    }
    if (!(data instanceof float[] samples)) {
      throw new BadInputException(where + " must hold floating-point numbers");
    }
    if (IntStream.range(0, samples.length).anyMatch(i -> !Float.isFinite(samples[i]))) {
      throw new BadInputException(where + " holds a sample that is not a finite number");
    }

    return samples;
  }
}
