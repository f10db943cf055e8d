package org.chirpstream.aligned.bank;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Family;
import org.chirpstream.search.template.Parameter;
import org.chirpstream.search.template.Template;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.Approximant;

/** Physical templates with aligned spins. A trigger's fit is the phase of its complex SNR. */
public final class AlignedFamily implements Family {
  public static final AlignedFamily INSTANCE = new AlignedFamily();

  private static final List<Parameter> PARAMETERS =
      List.of(
          new Parameter("mass1", "Mass 1 (solar)", 3),
          new Parameter("mass2", "Mass 2 (solar)", 3),
          new Parameter("spin1z", "Spin 1", 2),
          new Parameter("spin2z", "Spin 2", 2),
          new Parameter("f_lower", "Start (Hz)", 0),
          new Parameter(
              "approximant",
              "Model",
              0,
              Stream.of(Approximant.values()).map(Approximant::label).toList()));

  private AlignedFamily() {}

  @Override
  public String name() {
    return "aligned";
  }

  @Override
  public List<Parameter> parameters() {
    return PARAMETERS;
  }

  @Override
  public AlignedTemplate template(double[] values) {
    return new AlignedTemplate(
        values[0],
        values[1],
        values[2],
        values[3],
        values[4],
        Approximant.values()[(int) values[5]],
        values.length > 6 ? values[6] : 0);
  }

  @Override
  public AlignedBank bank(double lowFrequencyHz, List<? extends Template> templates) {
    return new AlignedBank(
        lowFrequencyHz, templates.stream().map(AlignedTemplate.class::cast).toList());
  }

  @Override
  public void write(Bank bank, Path file) {
    HdfBankFile.write((AlignedBank) bank, file);
  }

  @Override
  public List<String> fitColumns() {
    return List.of("phase");
  }

  @Override
  public Map<String, Object> fitFields(Trigger trigger) {
    return Map.of("phase", trigger.fit()[0]);
  }

  @Override
  public Map<String, Object> inspiralColumns(Trigger trigger) {
    AlignedTemplate template = (AlignedTemplate) trigger.template();
    return Map.of(
        "search",
        "chirpstream",
        "coa_phase",
        trigger.fit()[0],
        "template_duration",
        template.truncatedAt(0).secondsFrom(template.lowHz()));
  }

  @Override
  public Legend legend() {
    return new Legend(
        PARAMETERS.subList(0, 4),
        "Masses are in the detector's frame, and spins are along the orbit's axis.",
        "the template that fits best");
  }
}
