package org.chirpstream.study.campaign;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.WholeFiles;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.results.ResultFolder;
import org.chirpstream.results.RunListener;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.service.archive.ArchiveSearch;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.service.run.Reporter;
import org.chirpstream.strain.StrainSource;

/**
 * A campaign from its first search to its files. It goes on from what its folder already holds.
 *
 * @param strain gives fresh sources, any number of times
 * @param listener is shown the search without injections
 */
public record CampaignRun(
    Path out,
    SearchInputs inputs,
    Supplier<List<StrainSource>> strain,
    Reporter reporter,
    RunListener listener) {
  private static final double FRAME_SECONDS = 4;

  public Findings run(Map<String, String> identity, Planner planner, int count, double farHz)
      throws Exception {
    if (Files.exists(out.resolve(ResultFolder.SUMMARY))) {
      throw new BadInputException(
          "--out " + out + " holds a search, whose report would be lost; give another folder");
    }
    CampaignState state = new CampaignState(out);
    AutoCloseable lock = state.lock();
    try (lock) {
      Plan plan = state.planFor(identity).orElse(null);
      if (plan == null) {
        plan = searchAndPlan(identity, planner, count);
        state.save(plan);
      }
      inject(plan, state, count);
      Findings findings = new Findings(state.finished(), farHz, inputs.settings());
      CampaignFiles.write(findings, out);
      WholeFiles.write(
          out.resolve(ResultFolder.REPORT),
          CampaignPage.of(findings, searchFolder().resolve(ResultFolder.REPORT)).html());
      return findings;
    }
  }

  private Path searchFolder() {
    return out.resolve("search");
  }

  private Plan searchAndPlan(Map<String, String> identity, Planner planner, int count)
      throws Exception {
    try (Reporter.Task task = reporter.start("Drawing", count, " injections")) {
      planner.check(task::step);
    }
    Replay replay = ArchiveSearch.replayOf(strain.get(), inputs.settings(), FRAME_SECONDS);
    ArchiveSearch.Outcome search =
        ArchiveSearch.run(replay, strain, inputs, searchFolder(), reporter, listener);
    try (Reporter.Task task = reporter.start("Measuring", count, " injections")) {
      return planner.plan(identity, search.record(), search.background(), strain.get(), task::step);
    }
  }

  private void inject(Plan plan, CampaignState state, int count) throws Exception {
    SearchInputs used =
        inputs.settings().savesBackground()
            ? inputs.frozenAt(SavedBackground.read(searchFolder()))
            : inputs;
    long finished = plan.trials().stream().filter(trial -> state.isFinished(trial.round())).count();
    reporter.notice(
        finished > 0
            ? "resuming: " + finished + " of " + count + " injections are done"
            : "rounds of injections: " + plan.rounds().size() + ", each a search of its own");
    try (Reporter.Task task = reporter.start("Injecting", count, " injections")) {
      task.advance(finished);
      for (int round = 0; round < plan.rounds().size(); round++) {
        if (!state.isFinished(round)) {
          state.save(round, Round.search(plan, round, strain.get(), used, task::advance));
        }
      }
    }
  }
}
