/* The usual way to filter, template by template, as PyCBC Live does it: 4 s at 2048 Hz in single
 * precision; multiply, inverse FFT, then the loudest of the newest second's samples.
 * Prints the CPU microseconds per filter at the best batch size, and that size. */
#include <complex.h>
#include <fftw3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Few enough templates to stay in cache, which a real bank would not: this favours the baseline. */
enum { LENGTH = 8192, BINS = LENGTH / 2, FRESH = 2048, TEMPLATES = 64 };

static volatile long sink;

static double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

static fftwf_complex *random_values(int count) {
  fftwf_complex *values = fftwf_alloc_complex(count);
  for (int i = 0; i < count; i++) values[i] = drand48() - 0.5 + I * (drand48() - 0.5);
  return values;
}

static void multiply(const fftwf_complex *restrict data, const fftwf_complex *restrict template,
                     fftwf_complex *restrict product) {
  for (int k = 0; k < BINS; k++) product[k] = data[k] * conjf(template[k]);
}

/* In two passes, so that the compiler can vectorise the first. */
static int loudest(const fftwf_complex *snr) {
  float squares[FRESH], most = 0;
  for (int n = 0; n < FRESH; n++) {
    squares[n] = crealf(snr[n]) * crealf(snr[n]) + cimagf(snr[n]) * cimagf(snr[n]);
    most = squares[n] > most ? squares[n] : most;
  }
  int at = 0;
  while (at < FRESH - 1 && squares[at] != most) at++;
  return at;
}

static double seconds_per_filter(int batch, const fftwf_complex *data, const fftwf_complex *bank) {
  int length = LENGTH;
  fftwf_complex *products = fftwf_alloc_complex(batch * LENGTH);
  fftwf_complex *snrs = fftwf_alloc_complex(batch * LENGTH);
  fftwf_plan plan = fftwf_plan_many_dft(1, &length, batch, products, NULL, 1, LENGTH, snrs, NULL, 1,
                                        LENGTH, FFTW_BACKWARD, FFTW_MEASURE);
  memset(products, 0, sizeof(fftwf_complex) * batch * LENGTH);
  double best = 1;
  for (int round = 0; round < 5; round++) {
    int filters = 4096;
    double start = cpu_seconds();
    for (int first = 0; first < filters; first += batch) {
      for (int i = 0; i < batch; i++)
        multiply(data, bank + (first + i) % TEMPLATES * BINS, products + i * LENGTH);
      fftwf_execute(plan);
      for (int i = 0; i < batch; i++) sink += loudest(snrs + (i + 1) * LENGTH - FRESH);
    }
    double each = (cpu_seconds() - start) / filters;
    best = each < best ? each : best;
  }
  fftwf_destroy_plan(plan);
  fftwf_free(products);
  fftwf_free(snrs);
  return best;
}

int main(void) {
  fftwf_complex *data = random_values(BINS), *bank = random_values(TEMPLATES * BINS);
  double best = 1;
  int best_batch = 0;
  for (int batch = 1; batch <= TEMPLATES; batch *= 2) {
    double each = seconds_per_filter(batch, data, bank);
    if (each < best) best = each, best_batch = batch;
  }
  printf("%.4f %d\n", best * 1e6, best_batch);
  return 0;
}
