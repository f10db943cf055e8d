package org.chirpstream.job;

import java.util.function.Consumer;
import org.chirpstream.bank.Bank;
import org.chirpstream.bank.Banks;
import org.chirpstream.conditioning.NoiseSpectrum;
import org.chirpstream.conditioning.StrideReport;
import org.chirpstream.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One detector's own banks, placed from its measured noise at fixed GPS times, as in the S3 search.
 * They are made inside the stream and not sent round through Kafka, so a replay gets the same ones.
 *
 * @param noise the latest estimate
 * @param period the number of the period that the last stride was in
 */
record MeasuredBanks(BankSchedule schedule, @Nullable NoiseSpectrum noise, long period) {
  static final MeasuredBanks NONE = new MeasuredBanks(BankSchedule.EMPTY, null, -1);

  private static final Logger LOG = LoggerFactory.getLogger(MeasuredBanks.class);

  /** After the report of a stride that is about to be searched. */
  MeasuredBanks after(StrideReport report, SearchPlan plan, Consumer<Records.BankPart> toShards) {
    long everyNanos = plan.settings().bankRenewalNanos();
    if (everyNanos == 0) {
      return NONE;
    }
    NoiseSpectrum latest = report.noise() == null ? noise : report.noise();
    long now = report.startNanos() / everyNanos;
    BankSchedule renewed = schedule;
    if (now != period && period >= 0 && latest != null) {
      try {
        Bank bank = Banks.place(plan.settings().bank(), latest.curve());
        BankDesk.requireFit(bank, plan.geometry(), "the new bank");
        renewed =
            schedule
                .with(bank, report.detector().name(), report.startNanos(), toShards)
                .retiringBefore(report.startNanos());
      } catch (BadInputException e) {
        LOG.warn("{} keeps its bank: {}", report.detector(), e.getMessage());
      }
    }
    return new MeasuredBanks(renewed, latest, now);
  }

  /** The newer of this detector's own bank and the published one. */
  Records.BankTerm newerOf(Records.BankTerm published) {
    return schedule.terms().stream()
        .filter(own -> own.fromNanos() >= published.fromNanos())
        .findAny()
        .orElse(published);
  }
}
