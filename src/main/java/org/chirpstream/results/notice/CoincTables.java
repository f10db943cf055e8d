package org.chirpstream.results.notice;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.Text;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Template;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.LeadingOrder;

/** The tables of one alert's coinc.xml. A trigger's event_id is its place in the alert. */
final class CoincTables {
  private static final String PROCESS_ID = "process:process_id";
  private static final String NO_MAP =
      "Do not localise this event: each detector has its own template, and none is physical.";
  private static final String COINC_ID = "coinc_event:coinc_event_id";

  private final Alert alert;
  private final Template loudest;
  private final AlignedBinary source;
  private final String instruments;
  private final String program;
  private final CoincOrigin origin;

  private CoincTables(Alert alert, CoincOrigin origin) {
    this.origin = origin;
    program = origin.program();
    this.alert = alert;
    loudest = Trigger.loudest(alert.triggers()).template();
    source = loudest.source();
    instruments = Text.join(",", alert.detectors(), Detector::name);
  }

  /**
   * BAYESTAR takes these programs' SNRs to be the template times the conjugate data. PyCBC's and
   * ours are the other way round.
   */
  static int phaseSign(String program) {
    return program.matches("(?i)(gstlal|mbta|sgnl|bayestar).*") ? -1 : 1;
  }

  static List<LigoLwTable> of(Alert alert, CoincOrigin origin) {
    return new CoincTables(alert, origin).all();
  }

  private List<LigoLwTable> all() {
    return List.of(process(), definer(), event(), map(), inspiral(), singles());
  }

  private LigoLwTable process() {
    LigoLwTable table =
        new LigoLwTable("process")
            .columns("lstring", "program comment")
            .columns("int_8s", "process_id");
    String comment = alert.source() == null ? NO_MAP : null;
    table.addRow().set("program", program).set("comment", comment).set("process_id", 0);
    return table;
  }

  private static LigoLwTable definer() {
    LigoLwTable table =
        new LigoLwTable("coinc_definer")
            .columns("int_8s", "coinc_def_id")
            .columns("lstring", "description search")
            .columns("int_4u", "search_coinc_type");
    table
        .addRow()
        .set("coinc_def_id", 0)
        .set("description", "sngl_inspiral<-->sngl_inspiral coincidences")
        .set("search", "inspiral")
        .set("search_coinc_type", 0);
    return table;
  }

  private LigoLwTable event() {
    LigoLwTable table =
        new LigoLwTable("coinc_event")
            .columns("int_8s", "coinc_event_id coinc_definer:coinc_def_id")
            .columns("int_8s", PROCESS_ID + " time_slide:time_slide_id")
            .columns("lstring", "instruments")
            .columns("int_4u", "nevents")
            .columns("real_8", "likelihood");
    table
        .addRow()
        .set("coinc_event_id", 0)
        .set("coinc_definer:coinc_def_id", 0)
        .set(PROCESS_ID, 0)
        .set("time_slide:time_slide_id", 0)
        .set("instruments", instruments)
        .set("nevents", alert.triggers().size())
        .set("likelihood", alert.rank());
    return table;
  }

  private LigoLwTable map() {
    LigoLwTable table =
        new LigoLwTable("coinc_event_map")
            .columns("int_8s", COINC_ID + " event_id")
            .columns("char_v", "table_name");
    for (int id = 0; id < alert.triggers().size(); id++) {
      table.addRow().set(COINC_ID, 0).set("event_id", id).set("table_name", "sngl_inspiral");
    }
    return table;
  }

  private LigoLwTable inspiral() {
    LigoLwTable table =
        new LigoLwTable("coinc_inspiral")
            .columns("int_8s", COINC_ID)
            .columns("int_4s", "end_time end_time_ns")
            .columns("lstring", "ifos")
            .columns("real_8", "minimum_duration mass mchirp combined_far false_alarm_rate snr");
    table
        .addRow()
        .set(COINC_ID, 0)
        .setEndTime(alert.gpsNanos())
        .set("ifos", instruments)
        .set("mass", source.totalMass())
        .set("mchirp", source.chirpMass())
        .set("combined_far", alert.farHz())
        .set("false_alarm_rate", alert.farHz())
        // The format asks for the plain network SNR, which the alert's combined SNR need not be.
        .set("snr", Trigger.networkSnr(alert.triggers()));
    return table;
  }

  private LigoLwTable singles() {
    LigoLwTable table = SnglInspiral.table();
    for (int id = 0; id < alert.triggers().size(); id++) {
      LigoLwTable.Row row = table.addRow().set(PROCESS_ID, 0).set("event_id", id);
      describeSource(row);
      describeTrigger(row, alert.triggers().get(id));
    }
    return table;
  }

  /** Readers rebuild one waveform from these columns, so every row must agree on them. */
  private void describeSource(LigoLwTable.Row row) {
    row.set("mass1", source.mass1())
        .set("mass2", source.mass2())
        .set("mchirp", source.chirpMass())
        .set("mtotal", source.totalMass())
        .set("eta", source.eta())
        .set("f_final", loudest.cutoffHz());
    Stream.of("1x", "1y", "2x", "2y").forEach(part -> row.set("spin" + part, 0));
    row.set("spin1z", source.spin1z()).set("spin2z", source.spin2z());
  }

  private void describeTrigger(LigoLwTable.Row row, Trigger trigger) {
    double snrAtOneMpc = LeadingOrder.amplitudeAtOneMpc(source.chirpMass()) * trigger.sigma();

    GridSeries.Centred centred = GridSeries.of(trigger, alert.gpsNanos());
    row.set("ifo", trigger.detector().name())
        .set("channel", origin.channelOf(trigger.detector()))
        .setEndTime(centred.gpsNanos())
        .set("end_time_gmst", Gps.siderealAngle(centred.gpsNanos()))
        .set("snr", centred.snr())
        .set("sigmasq", snrAtOneMpc * snrAtOneMpc)
        .set("eff_distance", snrAtOneMpc / Math.max(centred.snr(), 1e-3));
    for (var column : trigger.template().family().inspiralColumns(trigger).entrySet()) {
      Object value = column.getValue();
      if (column.getKey().equals("coa_phase") && value instanceof Double phase) {
        value = phaseSign(program) * Objects.requireNonNullElse(centred.phase(), phase);
      }
      row.set(column.getKey(), value);
    }
    if (trigger.chisqReduced() != null) {
      row.set("chisq", trigger.chisqReduced()).set("chisq_dof", Math.round(trigger.chisqDof()));
    }
  }
}
