package org.chirpstream.bcv2.job;

import java.util.function.Consumer;
import org.chirpstream.job.operator.ConditionFunction;
import org.chirpstream.job.operator.IntakeFunction;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.search.conditioning.Stride;

/** Deals each stride's spectrum out to the shards that hold the bank's parts. */
final class Bcv2ConditionFunction extends ConditionFunction<MeasuredBanks, Task> {
  private static final long serialVersionUID = 1L;

  Bcv2ConditionFunction(SearchPlan plan) {
    super(plan, plan.settings().detectors(), "conditioners", MeasuredBanks.class);
  }

  @Override
  protected MeasuredBanks emptyMemory() {
    return MeasuredBanks.NONE;
  }

  @Override
  protected MeasuredBanks send(
      MeasuredBanks before, Numbered next, Context context, Consumer<Task> out) {
    Stride stride = Stride.of(next.stride());
    MeasuredBanks banks =
        stride.spectrum() == null
            ? before
            : before.after(
                stride.report(), plan, part -> context.output(IntakeFunction.BANK_PARTS, part));
    Records.BankTerm bank = banks.newerOf(next.bank());
    int parts = stride.spectrum() == null ? 1 : bank.parts();
    // A part stays with one shard, which alone needs its tables; shards to spare take turns.
    long turn =
        (next.sequence() + stride.report().detector().ordinal())
            % Math.max(1, plan.shards() / bank.parts());
    for (int part = 0; part < parts; part++) {
      int shard = (int) ((part + bank.parts() * turn) % plan.shards());
      out.accept(
          new Task(shard, next.sequence(), bank.bankId(), part, parts, stride, next.wallMillis()));
    }
    return banks;
  }
}
