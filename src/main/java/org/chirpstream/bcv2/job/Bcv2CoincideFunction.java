package org.chirpstream.bcv2.job;

import java.util.List;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.coincidence.CoincidenceSearch;
import org.chirpstream.bcv2.coincidence.StrideResult;
import org.chirpstream.job.operator.CoincideFunction;
import org.chirpstream.job.plan.Backlog;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.settings.Settings;

/** Clusters the detectors' triggers, and compares them. */
final class Bcv2CoincideFunction
    extends CoincideFunction<Filtered, StrideResult, CoincidenceSearch.State> {
  private static final long serialVersionUID = 1L;

  Bcv2CoincideFunction(SearchPlan plan, Backlog backlog) {
    super(plan, backlog, List.of(), "coincidence", CoincidenceSearch.State.class);
  }

  @Override
  protected CoincidenceSearch.State emptyState() {
    return CoincidenceSearch.State.EMPTY;
  }

  @Override
  protected CoincidenceSearch resume(
      Settings settings, CoincidenceSearch.State state, Publisher out) {
    Bcv2Settings own = new Bcv2Settings(settings);
    return new CoincidenceSearch(
        own.filter(), own.coincidence(), settings.significance(), state, out);
  }

  @Override
  protected StrideResult resultOf(Filtered filtered) {
    return filtered.result();
  }

  @Override
  protected long wallMillisOf(Filtered filtered) {
    return filtered.wallMillis();
  }
}
