package org.chirpstream.report;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.Figures;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Family;
import org.chirpstream.search.template.Parameter;
import org.chirpstream.search.template.Template;
import org.chirpstream.search.template.Trigger;

/** Where the templates lie, and which of them found the loudest events. */
final class BankSection {
  private static final int CELLS = 120;
  private static final int MARKED_EVENTS = 15;

  private BankSection() {}

  static void addTo(Page page, SearchedRun run) {
    Bank bank = run.inputs().bank();
    Family.Legend legend = bank.family().legend();
    page.section("Template bank");
    String count = Words.count(bank.templates().size(), "template");
    String band =
        Figures.of(bank.lowFrequencyHz(), 4)
            + " Hz to at most "
            + Figures.of(bank.highestCutoffHz(), 4);
    Stream<Parameter> heights = legend.shown().stream().skip(1).limit(2);
    page.figure(
        count + " from " + band + " Hz. " + legend.meaning(),
        "The templates' parameters",
        heights.map(up -> projection(run, legend.shown().get(0), up)).toArray(Plot[]::new));
  }

  private static Plot projection(SearchedRun run, Parameter across, Parameter up) {
    List<Template> all = List.copyOf(run.inputs().bank().templates());
    ToDoubleFunction<Template> width = template -> template.value(across);
    ToDoubleFunction<Template> height = template -> template.value(up);
    ToLongFunction<Template> column = cells(all, width);
    ToLongFunction<Template> row = cells(all, height);
    Set<Long> taken = new HashSet<>();
    List<Template> shown =
        all.stream()
            .filter(one -> taken.add(column.applyAsLong(one) * (CELLS + 1) + row.applyAsLong(one)))
            .toList();
    List<Template> found =
        run.acrossSites().stream()
            .limit(MARKED_EVENTS)
            .map(event -> Trigger.loudest(event.triggers()).template())
            .toList();

    Chart chart = new Chart(Axis.linear(across.title()), Axis.linear(up.title()));
    chart.in(Colour.SKY).scatter("templates", shown, width, height);
    chart.in(Colour.BLACK).diamonds("loudest events", found, width, height);
    return chart.sized(Plot.PAGE_WIDTH / 2, 380);
  }

  private static ToLongFunction<Template> cells(
      List<Template> all, ToDoubleFunction<Template> value) {
    DoubleSummaryStatistics seen = all.stream().mapToDouble(value).summaryStatistics();
    double width = Math.max(Double.MIN_NORMAL, (seen.getMax() - seen.getMin()) / CELLS);
    return template -> (long) ((value.applyAsDouble(template) - seen.getMin()) / width);
  }
}
