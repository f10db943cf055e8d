package org.chirpstream.aligned.job;

import org.chirpstream.aligned.filter.WhiteStride;
import org.chirpstream.job.plan.Records;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.Timeline;

/**
 * One detector's stride, for every shard.
 *
 * @param bank the one that applies to it
 * @param wallMillis when the broker took the frame; for metrics only
 */
public record Whitened(long sequence, WhiteStride stride, Records.BankTerm bank, long wallMillis)
    implements Timeline.Entry {
  @Override
  public int part() {
    return 0;
  }

  @Override
  public int parts() {
    return 1;
  }

  @Override
  public StrideReport report() {
    return stride.report();
  }
}
