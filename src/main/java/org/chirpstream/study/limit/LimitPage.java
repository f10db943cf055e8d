package org.chirpstream.study.limit;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.Page;
import org.chirpstream.study.limit.LoudestEventLimit.Result;

/** A limit as a page. */
public final class LimitPage {
  private static final String RATE = "per year per L10";

  private LimitPage() {}

  public static Page of(LimitText text) {
    Page page =
        new Page("Chirpstream upper limit")
            .lead(text.headline())
            .table(List.of("Quantity", "Value"), text.numbers());
    RatePosterior posterior = text.limit().posterior();
    double[] rates =
        IntStream.rangeClosed(0, 200).mapToDouble(i -> i * posterior.limit90() / 80).toArray();
    Chart chart =
        new Chart(
                Axis.linear("Rate (" + RATE + ")"),
                Axis.linear("Probability of a higher rate").between(0, 1))
            .line("Before errors", rates, Arrays.stream(rates).map(posterior::above).toArray());
    Result overall = text.overall();
    if (overall != null) {
      chart.line(
          "Marginalised", rates, Arrays.stream(rates).map(overall.marginalised()::above).toArray());
    }
    chart
        .in(Colour.GREY)
        .dashes("", new double[] {0, rates[rates.length - 1]}, new double[] {0.1, 0.1});
    page.section("The rate")
        .figure("The limit is where the curve crosses 0.1.", "The posterior of the rate", chart);
    List<Result> bins = text.byTotalMass();
    if (!bins.isEmpty()) {
      ToDoubleFunction<Result> mass = bin -> (bin.fromMass() + bin.toMass()) / 2;
      Chart limits =
          new Chart(Axis.linear("Total mass (solar masses)"), Axis.log("90% limit (" + RATE + ")"))
              .diamonds("Before errors", bins, mass, bin -> bin.limit().posterior().limit90())
              .diamonds("Marginalised", bins, mass, bin -> bin.marginalised().limit90());
      String caption = "Each point is the limit if all binaries had masses in its bin.";
      page.section("Against total mass").figure(caption, "The limit against total mass", limits);
      page.table(LimitText.MASS_HEADINGS, text.massRows());
    }
    return page;
  }
}
