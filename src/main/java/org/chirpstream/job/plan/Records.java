package org.chirpstream.job.plan;

import java.util.List;
import java.util.Optional;
import org.chirpstream.job.state.StateCodec;
import org.chirpstream.kafka.Topic;
import org.chirpstream.search.followup.FollowUpRequest;
import org.chirpstream.strain.StrainFrame;

/** What passes between the operators. Flink serialises these only if they are public. */
public final class Records {
  private Records() {}

  /** A record read from Kafka. */
  public record Incoming(long offset, long wallMillis, byte[] value) {
    /** Stands for a second having passed. */
    public static Incoming tick() {
      return new Incoming(-1, 0, new byte[0]);
    }

    public boolean isTick() {
      return offset < 0;
    }
  }

  /** A record to write to Kafka. */
  public record Outgoing(Topic topic, String key, byte[] value) {}

  /**
   * A message for the follow-ups.
   *
   * @param request a {@link FollowUpRequest}, encoded; empty in a record that only passes on a time
   * @param settledNanos no later request wants strain from before this
   */
  public record Update(byte[] request, long settledNanos) {
    public static Update of(FollowUpRequest request) {
      return new Update(StateCodec.encode(request), 0);
    }

    public Optional<FollowUpRequest> decoded() {
      return request.length == 0
          ? Optional.empty()
          : Optional.of(StateCodec.decode(request, FollowUpRequest.class));
    }
  }

  /** A bank that applies to the strides starting at or after a time. */
  public record BankTerm(long fromNanos, String bankId, int parts) {
    /** The id without its source. */
    public String ownId() {
      return bankId.substring(bankId.lastIndexOf('/') + 1);
    }
  }

  /** A frame that the intake has accepted, with the banks that its strides may need. */
  public record Admitted(StrainFrame frame, List<BankTerm> banks, long wallMillis) {}

  /**
   * One part of a bank for the shards to keep, and all its source's banks that they should still
   * hold.
   */
  public record BankPart(
      String source, String bankId, int part, byte[] templates, List<String> keep) {}
}
