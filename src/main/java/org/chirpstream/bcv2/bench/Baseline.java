package org.chirpstream.bcv2.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.study.bench.NativeProgram;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * What one ordinary matched filter costs for a second of data on this machine.
 *
 * @param name "fftw", or "jtransforms" where gcc or FFTW is missing
 */
record Baseline(String name, double microsPerFilter) {
  private static final int LENGTH = 8192;
  private static final int FRESH = 2048;

  static Baseline measure(Consumer<String> notices) throws InterruptedException {
    try {
      String printed = NativeProgram.run("fftw-baseline.c", List.of());
      return new Baseline("fftw", Double.parseDouble(printed.substring(0, printed.indexOf(' '))));
    } catch (IOException e) {
      notices.accept(
          "the FFTW baseline needs gcc and libfftw3-dev, so the slower JTransforms stands in: "
              + e.getMessage());
      return inJava();
    }
  }

  private static Baseline inJava() {
    Fourier.useOneThread();
    Random random = new Random(1);
    float[] data = new float[LENGTH];
    float[] template = new float[LENGTH];
    for (int at = 0; at < LENGTH; at++) {
      data[at] = random.nextFloat();
      template[at] = random.nextFloat();
    }
    FloatFFT_1D fft = new FloatFFT_1D(LENGTH);
    float[] snr = new float[2 * LENGTH];
    var threads = ManagementFactory.getThreadMXBean();
    double best = Double.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      int filters = 2000;
      long start = threads.getCurrentThreadCpuTime();
      for (int i = 0; i < filters; i++) {
        // Using the result keeps the compiler from dropping the search for it.
        template[0] = filter(data, template, fft, snr) % 2;
      }
      best = Math.min(best, (threads.getCurrentThreadCpuTime() - start) / 1e3 / filters);
    }
    return new Baseline("jtransforms", best);
  }

  private static int filter(float[] data, float[] template, FloatFFT_1D fft, float[] snr) {
    for (int at = 0; at < LENGTH; at += 2) {
      snr[at] = data[at] * template[at] + data[at + 1] * template[at + 1];
      snr[at + 1] = data[at + 1] * template[at] - data[at] * template[at + 1];
    }
    Arrays.fill(snr, LENGTH, 2 * LENGTH, 0);
    fft.complexInverse(snr, false);
    int loudest = 0;
    float most = 0;
    for (int n = LENGTH - FRESH; n < LENGTH; n++) {
      float square = snr[2 * n] * snr[2 * n] + snr[2 * n + 1] * snr[2 * n + 1];
      loudest = square > most ? n : loudest;
      most = Math.max(most, square);
    }
    return loudest;
  }
}
