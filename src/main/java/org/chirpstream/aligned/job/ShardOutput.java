package org.chirpstream.aligned.job;

import java.util.List;
import org.chirpstream.aligned.background.PartResult;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.GlitchTests;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.astro.Segment;
import org.chirpstream.kafka.TriggerCodec;
import org.chirpstream.search.conditioning.StrideReport;

/**
 * A {@link PartResult} on its way from a shard.
 *
 * @param wallMillis when the broker took the last of its frames; for metrics only
 */
public record ShardOutput(
    long sequence,
    int part,
    int parts,
    Segment span,
    List<StrideReport> reports,
    String bankId,
    MassBins bins,
    double cutHz,
    List<Found> candidates,
    long wallMillis) {
  /** A trigger encoded as on its topic, since Flink cannot serialise a template of any family. */
  public record PackedTrigger(
      byte[] trigger,
      SignalConsistency grade,
      double bandwidthHz,
      double sensitivity,
      double snr,
      GlitchTests tests) {
    static PackedTrigger of(SingleTrigger fit) {
      return new PackedTrigger(
          TriggerCodec.encode(fit.trigger()),
          fit.grade(),
          fit.bandwidthHz(),
          fit.sensitivity(),
          fit.snr(),
          fit.tests());
    }

    SingleTrigger fit() {
      return new SingleTrigger(
          TriggerCodec.decode(trigger), grade, bandwidthHz, sensitivity, snr, tests, 0);
    }
  }

  /** A candidate of such triggers. */
  public record Found(double logWeight, PackedTrigger primary, List<PackedTrigger> followUps) {
    static Found of(CoincidentCandidate candidate) {
      return new Found(
          candidate.logWeight(),
          PackedTrigger.of(candidate.primary()),
          candidate.followUps().stream().map(PackedTrigger::of).toList());
    }

    CoincidentCandidate candidate() {
      return new CoincidentCandidate(
          logWeight, primary.fit(), followUps.stream().map(PackedTrigger::fit).toList());
    }
  }

  PartResult result() {
    return new PartResult(
        sequence,
        part,
        parts,
        span,
        reports,
        bankId,
        bins,
        cutHz,
        candidates.stream().map(Found::candidate).toList());
  }
}
