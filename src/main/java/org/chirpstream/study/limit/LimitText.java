package org.chirpstream.study.limit;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.chirpstream.plot.Figures;
import org.chirpstream.study.campaign.Plan;
import org.chirpstream.study.limit.LoudestEventLimit.Result;
import org.jspecify.annotations.Nullable;

/**
 * A limit for people and for programs.
 *
 * @param overall null, as is {@code loudest}, for a limit from given numbers
 */
public record LimitText(
    Limit limit, @Nullable Result overall, Plan.@Nullable Event loudest, List<Result> byTotalMass) {
  static final List<String> MASS_HEADINGS =
      List.of("Total mass (solar)", "Injections", "C_L (L10)", "90% limit", "Marginalised");

  /** Refuses campaigns that set no limit. */
  public static LimitText of(LoudestEventLimit limit) {
    Result overall = limit.overall();
    if (overall.limit().luminosityL10() == 0) {
      throw new BadInputException(
          "there is no limit: no source would have outranked the loudest event. Let the population"
              + " start nearer, or give nearer galaxies");
    }
    return new LimitText(
        overall.limit(), overall, limit.loudest().orElse(null), limit.byTotalMass());
  }

  public String headline() {
    String plain =
        "The rate is below %s per year per L10, at 90%% confidence"
            .formatted(Figures.of(limit.posterior().limit90(), 3));
    return overall == null
        ? plain + "."
        : "%s; marginalised over the errors, below %s."
            .formatted(plain, Figures.of(overall.marginalised().limit90(), 3));
  }

  List<List<String>> numbers() {
    List<List<String>> rows = new ArrayList<>();
    if (overall != null) {
      rows.add(
          List.of(
              "Loudest event",
              loudest == null ? "none" : loudest.id() + ", rank " + Figures.of(loudest.rank(), 4)));
    }
    rows.add(List.of("Time", Figures.of(limit.hours(), 4) + " h"));
    rows.add(List.of("C_L", Figures.of(limit.luminosityL10(), 4) + " L10"));
    rows.add(List.of("|C_L'|", Figures.of(limit.luminositySlope(), 3) + " L10 per unit of rank"));
    rows.add(List.of("P_B", Figures.of(limit.noise().probability(), 3)));
    rows.add(List.of("P_B'", Figures.of(limit.noise().slope(), 3) + " per unit of rank"));
    String lambda =
        Double.isFinite(limit.lambda()) ? Text.format("%.3f", limit.lambda()) : "infinite";
    rows.add(List.of("Lambda", lambda));
    return rows;
  }

  List<List<String>> massRows() {
    return byTotalMass.stream().map(LimitText::massRow).toList();
  }

  private static List<String> massRow(Result bin) {
    return List.of(
        Figures.of(bin.fromMass(), 3) + " to " + Figures.of(bin.toMass(), 3),
        String.valueOf(bin.injections()),
        Figures.of(bin.limit().luminosityL10(), 3),
        rate(bin.limit().posterior()),
        rate(bin.marginalised()));
  }

  public String plain() {
    StringBuilder text = new StringBuilder(headline() + "\n\n");
    numbers().forEach(row -> text.append("%-14s %s\n".formatted(row.toArray())));
    if (!byTotalMass.isEmpty()) {
      text.append('\n');
      Stream.concat(Stream.of(MASS_HEADINGS), massRows().stream())
          .forEach(row -> text.append("%-19s %10s %10s %10s %13s\n".formatted(row.toArray())));
    }
    return text.toString();
  }

  /** An infinite value is null. */
  public String json() {
    ObjectNode json = new ObjectMapper().createObjectNode();
    fill(json, limit, overall);
    json.put("hours", limit.hours())
        .put("background_probability", limit.noise().probability())
        .put("background_slope", limit.noise().slope());
    if (overall != null) {
      json.put("loudest_event", loudest == null ? null : loudest.id())
          .put("loudest_rank", loudest == null ? null : loudest.rank());
      ArrayNode bins = json.putArray("by_total_mass");
      for (Result bin : byTotalMass) {
        fill(
            bins.addObject().put("from", bin.fromMass()).put("to", bin.toMass()), bin.limit(), bin);
      }
    }
    return json + "\n";
  }

  private static void fill(ObjectNode json, Limit limit, @Nullable Result result) {
    json.put("lambda", finite(limit.lambda())).put("rate_90", finite(limit.posterior().limit90()));
    if (result != null) {
      json.put("rate_90_marginalised", finite(result.marginalised().limit90()))
          .put("injections", result.injections());
    }
    json.put("luminosity", limit.luminosityL10()).put("luminosity_slope", limit.luminositySlope());
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static String rate(RatePosterior posterior) {
    return Double.isFinite(posterior.limit90()) ? Figures.of(posterior.limit90(), 3) : "none";
  }
}
