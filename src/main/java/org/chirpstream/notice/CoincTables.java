package org.chirpstream.notice;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.astro.Constants;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.bank.Masses;
import org.chirpstream.bank.Template;
import org.chirpstream.coincidence.Alert;
import org.chirpstream.filter.Trigger;

/** The tables of one alert's coinc.xml. A trigger's event_id is its place in the alert. */
final class CoincTables {
  private static final String PROCESS_ID = "process:process_id";
  private static final String COINC_ID = "coinc_event:coinc_event_id";
  private static final String SNGL_REAL_4_COLUMNS =
      """
      amplitude eff_distance coa_phase mass1 mass2 mchirp mtotal eta kappa chi
      tau0 tau2 tau3 tau4 tau5 ttotal psi0 psi3 alpha alpha1 alpha2 alpha3 alpha4 alpha5 alpha6
      beta f_final snr chisq bank_chisq cont_chisq rsqveto_duration
      Gamma0 Gamma1 Gamma2 Gamma3 Gamma4 Gamma5 Gamma6 Gamma7 Gamma8 Gamma9
      spin1x spin1y spin1z spin2x spin2y spin2z
      """;

  private final Alert alert;
  private final Template loudest;
  private final Masses masses;
  private final String instruments;

  private CoincTables(Alert alert) {
    this.alert = alert;
    loudest =
        Collections.max(alert.triggers(), Comparator.comparingDouble(Trigger::snr)).template();
    masses = Masses.estimate(loudest.psi0(), loudest.psi3());
    instruments = alert.detectors().stream().map(Detector::name).collect(Collectors.joining(","));
  }

  static List<LigoLwTable> of(Alert alert) {
    CoincTables tables = new CoincTables(alert);
    return List.of(
        process(), definer(), tables.event(), tables.map(), tables.inspiral(), tables.singles());
  }

  private static LigoLwTable process() {
    LigoLwTable table =
        new LigoLwTable("process").columns("lstring", "program").columns("int_8s", "process_id");
    table.addRow().set("program", "chirpstream").set("process_id", 0);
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
        .set("mass", masses.total())
        .set("mchirp", masses.chirpMass())
        .set("combined_far", alert.farHz())
        .set("false_alarm_rate", alert.farHz())
        // The format asks for the plain network SNR, which the alert's combined SNR need not be.
        .set("snr", alert.triggers().stream().mapToDouble(Trigger::snr).reduce(0, Math::hypot));
    return table;
  }

  private LigoLwTable singles() {
    LigoLwTable table =
        new LigoLwTable("sngl_inspiral")
            .columns("lstring", "ifo search channel")
            .columns("int_4s", "end_time end_time_ns impulse_time impulse_time_ns")
            .columns("int_4s", "chisq_dof bank_chisq_dof cont_chisq_dof")
            .columns("real_8", "end_time_gmst template_duration event_duration sigmasq")
            .columns("real_4", SNGL_REAL_4_COLUMNS)
            .columns("int_8s", PROCESS_ID + " event_id");
    for (int id = 0; id < alert.triggers().size(); id++) {
      LigoLwTable.Row row = table.addRow().set(PROCESS_ID, 0).set("event_id", id);
      describeSource(row);
      describeTrigger(row, alert.triggers().get(id));
    }
    return table;
  }

  /** Readers rebuild one waveform from these columns, so every row must agree on them. */
  private void describeSource(LigoLwTable.Row row) {
    row.set("mass1", masses.heavier())
        .set("mass2", masses.lighter())
        .set("mchirp", masses.chirpMass())
        .set("mtotal", masses.total())
        .set("eta", masses.eta())
        .set("f_final", loudest.cutoffHz());
    Stream.of("1x", "1y", "1z", "2x", "2y", "2z").forEach(part -> row.set("spin" + part, 0));
  }

  private void describeTrigger(LigoLwTable.Row row, Trigger trigger) {
    double snrAtOneMpc = amplitudeAtOneMpc() * trigger.sigma();
    double[] alpha = trigger.alpha();
    row.set("ifo", trigger.detector().name())
        .set("search", "FindChirpBCVSpin")
        .setEndTime(trigger.gpsNanos())
        .set("end_time_gmst", Gps.siderealAngle(trigger.gpsNanos()))
        .set("snr", trigger.snr())
        .set("coa_phase", Math.atan2(alpha[3], alpha[0]))
        .set("sigmasq", snrAtOneMpc * snrAtOneMpc)
        .set("eff_distance", snrAtOneMpc / trigger.snr())
        .set("psi0", trigger.template().psi0())
        .set("psi3", trigger.template().psi3())
        .set("beta", trigger.template().beta());
    for (int i = 0; i < alpha.length; i++) {
      row.set("alpha" + (i + 1), alpha[i]);
    }
    if (trigger.chisqReduced() != null) {
      row.set("chisq", trigger.chisqReduced()).set("chisq_dof", Math.round(trigger.chisqDof()));
    }
  }

  /** The factor of f^(-7/6) in the spectrum of a face-on binary overhead at 1 Mpc. */
  private double amplitudeAtOneMpc() {
    double chirpSeconds = masses.chirpMass() * Constants.SOLAR_MASS_SECONDS;
    return Math.sqrt(5.0 / 24)
        * Math.pow(Math.PI, -2.0 / 3)
        * Math.pow(chirpSeconds, 5.0 / 6)
        * Constants.SPEED_OF_LIGHT
        / Constants.MEGAPARSEC_METRES;
  }
}
