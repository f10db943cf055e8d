package org.chirpstream.study.campaign;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.TruthTables;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Text;
import org.chirpstream.input.WholeFiles;
import org.chirpstream.search.family.EventCriteria;
import org.chirpstream.search.template.Parameter;
import org.chirpstream.search.veto.Playground;

/** The tables and the summary that a campaign leaves. No cell holds a user's text. */
public final class CampaignFiles {
  private CampaignFiles() {}

  public static void write(Findings findings, Path folder) throws IOException {
    List<Detector> detectors = findings.campaign().plan().detectors();
    WholeFiles.write(folder.resolve("found.csv"), injections(findings.found(), detectors));
    WholeFiles.write(folder.resolve("missed.csv"), injections(findings.missed(), detectors));
    WholeFiles.write(
        folder.resolve("efficiency.csv"),
        "against,from,to,injected,found,efficiency,low,high\n"
            + efficiency("inverse_snr", findings.bySnr().stream().map(Efficiency::inverse).toList())
            + efficiency("distance_mpc", findings.byDistance()));
    WholeFiles.write(folder.resolve("differences.csv"), differences(findings));
    WholeFiles.write(folder.resolve("campaign.json"), summary(findings));
  }

  /** The columns of a simulation's truth table, and then the search's. */
  private static String injections(List<Outcome> outcomes, List<Detector> detectors) {
    List<Injection> injections = outcomes.stream().map(Outcome::injection).toList();
    List<String> truth = TruthTables.injections(injections, detectors).lines().toList();
    String headings =
        "second_snr,volume_mpc3,playground,event_gps,event_detectors,combined_snr,rank,far_hz";
    StringBuilder text = new StringBuilder(Csv.row(truth.get(0), headings));
    for (int i = 0; i < outcomes.size(); i++) {
      Outcome outcome = outcomes.get(i);
      double secondSnr = outcome.injection().secondSnr();
      boolean playground = Playground.contains(outcome.injection().geocentreEndNanos());
      double volumeMpc3 = outcome.trial().volumeMpc3();
      text.append(Csv.row(truth.get(i + 1), secondSnr, volumeMpc3, playground, eventOf(outcome)));
    }
    return text.toString();
  }

  private static String eventOf(Outcome outcome) {
    Recovery.Event event = outcome.event();
    if (event == null) {
      return ",,,,";
    }
    String detectors = Text.join(" ", event.detectors(), Detector::name);
    return Csv.cells(
        Gps.text(event.gpsNanos()), detectors, event.combinedSnr(), event.rank(), outcome.farHz());
  }

  private static String differences(Findings findings) {
    List<Parameter> parameters =
        findings.windows().stream().map(EventCriteria.Window::parameter).toList();
    StringBuilder text = new StringBuilder("id,first,second,time_s");
    parameters.forEach(parameter -> text.append(',').append(parameter.name()));
    for (Difference one : findings.differences()) {
      text.append('\n')
          .append(Csv.cells(one.id(), one.first(), one.second(), Gps.seconds(one.timeNanos())));
      parameters.forEach(parameter -> text.append(',').append(one.of(parameter)));
    }
    return text + "\n";
  }

  private static String efficiency(String against, List<Efficiency> bins) {
    return Text.join("", bins, bin -> Csv.row(against, bin.from(), bin.to(), bin.share().cells()));
  }

  private static String summary(Findings findings) throws IOException {
    ObjectMapper json = new ObjectMapper();
    ObjectNode summary =
        json.createObjectNode()
            .put("injections", findings.outcomes().size())
            .put("found", findings.found().size())
            .put("far_hz", findings.farHz())
            .put("live_seconds", Gps.seconds(findings.campaign().plan().liveTime().durationNanos()))
            .put("volume_mpc3", findings.volume().mpc3())
            .put("volume_error_mpc3", findings.volume().errorMpc3())
            .put("range_mpc", findings.volume().rangeMpc());
    ObjectNode windows = summary.putObject("suggested_windows");
    List<Difference> differences = findings.differences();
    for (int percent : differences.isEmpty() ? List.<Integer>of() : Findings.KEPT_PERCENT) {
      ObjectNode keeping = windows.putObject(String.valueOf(percent));
      for (Tolerance window : Tolerance.of(findings.settings().search().criteria())) {
        keeping.put(window.key(), window.keeping(percent / 100.0, differences));
      }
    }
    findings.warnings().forEach(summary.putArray("warnings")::add);
    return json.writerWithDefaultPrettyPrinter().writeValueAsString(summary) + "\n";
  }
}
