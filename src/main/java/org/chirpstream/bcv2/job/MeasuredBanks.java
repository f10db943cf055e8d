package org.chirpstream.bcv2.job;

import java.util.function.Consumer;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.bank.BankAssembler;
import org.chirpstream.job.bank.BankSchedule;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Bank;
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
    long everyNanos = new Bcv2Settings(plan.settings()).bankRenewalNanos();
    if (everyNanos == 0) {
      return NONE;
    }
    NoiseSpectrum latest = report.noise() == null ? noise : report.noise();
    long now = report.startNanos() / everyNanos;
    BankSchedule renewed = schedule;
    if (now != period && period >= 0 && latest != null) {
      try {
        FamilySearch search = plan.settings().search();
        Bank bank = search.placement().forCurve().apply(latest.curve(), share -> {});
        BankAssembler.requireFit(search, bank.family(), bank, plan.layout(), "the new bank");
        renewed =
            schedule
                .with(bank, search, report.detector().name(), report.startNanos(), toShards)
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
