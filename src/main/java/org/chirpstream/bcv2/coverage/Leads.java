package org.chirpstream.bcv2.coverage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.waveform.Binary;
import org.chirpstream.waveform.FrequencyTrack;

/**
 * How long before their end some chirps pass each of a ladder of frequencies: the least and the
 * most, in seconds. A template gathers SNR only where it passes a frequency when the signal does,
 * so these bound the times that must be searched.
 */
record Leads(double[] least, double[] most) {
  private static final int RUNGS = 16;

  /** Covers the width of a peak, the precession's side bands, and the gaps between the rungs. */
  private static final double SLACK_SECONDS = 0.15;

  /** Coalescence times of templates, in seconds after a signal's end. */
  record Window(double fromSeconds, double seconds) {}

  static double[] ladderHz(Bcv2Bank bank) {
    double ratio = bank.highestCutoffHz() / bank.lowFrequencyHz();
    return IntStream.rangeClosed(0, RUNGS)
        .mapToDouble(rung -> bank.lowFrequencyHz() * Math.pow(ratio, (double) rung / RUNGS))
        .toArray();
  }

  static Leads of(Binary binary, double[] ladderHz) {
    double[] seconds =
        Arrays.stream(ladderHz).map(new FrequencyTrack(binary)::secondsLeftAt).toArray();
    return new Leads(seconds, seconds);
  }

  /** Of the templates' outer carriers. */
  static Leads of(List<Bcv2Template> templates, double[] ladderHz) {
    double[] least = new double[ladderHz.length];
    double[] most = new double[ladderHz.length];
    Arrays.setAll(least, rung -> carrierLeads(templates, -1, ladderHz[rung]).min().orElseThrow());
    Arrays.setAll(most, rung -> carrierLeads(templates, 1, ladderHz[rung]).max().orElseThrow());
    return new Leads(least, most);
  }

  /** Every time at which one of these templates meets the signal. */
  Window meeting(Leads signal) {
    double from = Double.POSITIVE_INFINITY;
    double to = Double.NEGATIVE_INFINITY;
    for (int rung = 0; rung < least.length; rung++) {
      from = Math.min(from, least[rung] - signal.most[rung]);
      to = Math.max(to, most[rung] - signal.least[rung]);
    }
    return new Window(from - SLACK_SECONDS, to - from + 2 * SLACK_SECONDS);
  }

  private static DoubleStream carrierLeads(List<Bcv2Template> templates, int side, double hz) {
    return templates.stream()
        .mapToDouble(t -> Bcv2Template.leadSeconds(t.psi0(), t.psi3() + side * t.beta(), hz));
  }
}
