package org.chirpstream.report;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.chirpstream.bank.Bank;
import org.chirpstream.bank.Template;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.Figures;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;

/** Where the templates lie, and which of them found the loudest events. */
final class BankSection {
  private static final int CELLS = 120;
  private static final int MARKED_EVENTS = 15;

  private BankSection() {}

  static void addTo(Page page, SearchedRun run) {
    Bank bank = run.inputs().bank();
    page.section("Template bank");
    page.figure(
        "%s from %s Hz to at most %s Hz. ψ0 falls with chirp mass, ψ3 reflects the mass ratio, and β the precession."
            .formatted(
                Words.count(bank.templates().size(), "template"),
                Figures.of(bank.lowFrequencyHz(), 4),
                Figures.of(bank.highestCutoffHz(), 4)),
        "The templates' parameters",
        projection(run, "ψ3 (Hz^(2/3))", Template::psi3),
        projection(run, "β (Hz^(2/3))", Template::beta));
  }

  private static Plot projection(SearchedRun run, String title, ToDoubleFunction<Template> height) {
    List<Template> all = run.inputs().bank().templates();
    ToLongFunction<Template> column = cells(all, Template::psi0);
    ToLongFunction<Template> row = cells(all, height);
    Set<Long> taken = new HashSet<>();
    List<Template> shown =
        all.stream()
            .filter(one -> taken.add(column.applyAsLong(one) * (CELLS + 1) + row.applyAsLong(one)))
            .toList();
    List<Template> found =
        run.acrossSites().stream()
            .limit(MARKED_EVENTS)
            .map(event -> FollowUp.loudest(event).template())
            .toList();
    ToDoubleFunction<Template> thousands = template -> template.psi0() / 1000;
    return new Chart(Axis.linear("ψ0 (1000 Hz^(5/3))"), Axis.linear(title))
        .in(Colour.SKY)
        .scatter(
            "templates",
            shown.stream().mapToDouble(thousands).toArray(),
            shown.stream().mapToDouble(height).toArray())
        .in(Colour.BLACK)
        .diamonds(
            "loudest events",
            found.stream().mapToDouble(thousands).toArray(),
            found.stream().mapToDouble(height).toArray())
        .sized(Plot.PAGE_WIDTH / 2, 380);
  }

  private static ToLongFunction<Template> cells(
      List<Template> all, ToDoubleFunction<Template> value) {
    DoubleSummaryStatistics seen = all.stream().mapToDouble(value).summaryStatistics();
    double width = Math.max(Double.MIN_NORMAL, (seen.getMax() - seen.getMin()) / CELLS);
    return template -> (long) ((value.applyAsDouble(template) - seen.getMin()) / width);
  }
}
