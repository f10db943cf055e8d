package org.chirpstream.toy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Family;
import org.chirpstream.search.template.Parameter;
import org.chirpstream.search.template.Template;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.AlignedBinary;

/** Searches for clicks: its one kind of template is a single loud sample. */
final class ToyFamily implements Family {
  static final ToyFamily INSTANCE = new ToyFamily();
  static final Bank BANK = new Clicks(40, List.of(new Click(1)));

  private static final Parameter WIDTH = new Parameter("width", "Width", 0);

  record Click(double width) implements Template {
    @Override
    public Family family() {
      return INSTANCE;
    }

    @Override
    public double[] values() {
      return new double[] {width};
    }

    @Override
    public double cutoffHz() {
      return 400;
    }

    @Override
    public double secondsFrom(double frequencyHz) {
      return 0;
    }

    @Override
    public AlignedBinary source() {
      return new AlignedBinary(30, 30, 0, 0);
    }

    @Override
    public Optional<String> fault(double lowFrequencyHz) {
      return Optional.empty();
    }
  }

  record Clicks(double lowFrequencyHz, List<? extends Template> templates) implements Bank {
    @Override
    public Family family() {
      return INSTANCE;
    }
  }

  @Override
  public String name() {
    return "toy";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(WIDTH);
  }

  @Override
  public Template template(double[] values) {
    return new Click(values[0]);
  }

  @Override
  public Bank bank(double lowFrequencyHz, List<? extends Template> templates) {
    return new Clicks(lowFrequencyHz, templates);
  }

  @Override
  public void write(Bank bank, Path file) {
    throw new BadInputException("the toy family has no bank files");
  }

  @Override
  public List<String> fitColumns() {
    return List.of();
  }

  @Override
  public Map<String, Object> fitFields(Trigger trigger) {
    return Map.of();
  }

  @Override
  public Map<String, Object> inspiralColumns(Trigger trigger) {
    return Map.of();
  }

  @Override
  public Legend legend() {
    return new Legend(List.of(WIDTH), "The width is in samples.", "a click");
  }
}
