package org.chirpstream.aligned.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Text;
import org.chirpstream.search.template.Bank;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Approximant;

/** Checks a bank file's rows one by one, and says once what could not be honoured. */
final class BankRows {
  static final List<String> MASSES = List.of("mass1", "mass2");
  static final List<String> SPINS = List.of("spin1z", "spin2z");
  static final List<String> PARAMETERS = List.of("mass1", "mass2", "spin1z", "spin2z");
  static final List<String> IN_PLANE_SPINS = List.of("spin1x", "spin1y", "spin2x", "spin2y");
  private static final int MOST_NAMED = 5;

  /** Columns that are read, or that only follow from those, or that are LIGO_LW's book-keeping. */
  private static final Pattern KNOWN =
      Pattern.compile(
          "mass[12]|spin[12][xyz]|f_(lower|final|ref)|approximant|template_(hash|duration|id)|duration|m(chirp|total)|eta|chi(_eff)?|t(au\\d|total)|[Gg]amma\\d|sigmasq|ifo|search|channel|.*(process|event)_id");

  private final StartRule start;
  private final List<AlignedTemplate> templates = new ArrayList<>();
  private final Set<String> lacking = new TreeSet<>();
  private final Set<String> missing = new TreeSet<>();
  private final Set<String> ignored = new TreeSet<>();
  private boolean hasInPlaneSpin;

  BankRows(StartRule start) {
    this.start = start;
  }

  static void requireRoom(long rows) {
    if (rows > Bank.MAX_TEMPLATES) {
      throw new BadInputException("more than the limit of " + Bank.MAX_TEMPLATES + " templates");
    }
  }

  /**
   * @param column gives 0 for one that the file lacks
   * @param lowHz 0 leaves the start to the rule
   * @param approximant empty leaves the model to the mass
   */
  void add(ToDoubleFunction<String> column, double lowHz, String approximant) {
    requireRoom(templates.size() + 1L);
    double[] cells = PARAMETERS.stream().mapToDouble(column).toArray();
    AlignedBinary binary = new AlignedBinary(cells[0], cells[1], cells[2], cells[3]);
    Optional<Approximant> named = Approximant.named(approximant);
    if (named.isEmpty() && !approximant.isEmpty() && lacking.size() < MOST_NAMED) {
      lacking.add(Lines.quoted(approximant));
    }
    hasInPlaneSpin |= IN_PLANE_SPINS.stream().anyMatch(name -> column.applyAsDouble(name) != 0);
    Approximant model = named.orElse(Approximant.suiting(binary.totalMass()));
    boolean isPhysical =
        cells[0] > 0 && cells[1] > 0 && Arrays.stream(cells).allMatch(Double::isFinite);
    AlignedTemplate template =
        new AlignedTemplate(
            cells[0],
            cells[1],
            cells[2],
            cells[3],
            lowHz != 0 || !isPhysical ? lowHz : start.hzFor(model.of(binary)),
            model);
    Optional<String> fault = template.fault(0);
    if (fault.isPresent()) {
      throw refusal(fault.get());
    }
    templates.add(template);
  }

  /**
   * Takes the names of the file's columns.
   *
   * @param isUsed whether a column that the search would leave out holds anything but zeros
   */
  void noteColumns(Set<String> names, Predicate<String> isUsed) {
    SPINS.stream().filter(name -> !names.contains(name)).forEach(missing::add);
    names.stream()
        .filter(name -> !KNOWN.matcher(name).matches() && isUsed.test(name))
        .forEach(ignored::add);
  }

  /** Of the row that is being read. */
  BadInputException refusal(String cause) {
    return new BadInputException("row " + (templates.size() + 1) + ": " + cause);
  }

  AlignedBank bank(Consumer<String> notices) {
    if (templates.isEmpty()) {
      throw new BadInputException("the bank holds no templates");
    }
    if (!lacking.isEmpty()) {
      notices.accept(
          "the bank asks for "
              + String.join(", ", lacking)
              + "; TaylorF2 stands in below a total mass of 4, and IMRPhenomD from there");
    }
    if (!missing.isEmpty()) {
      notices.accept(
          "the bank has no " + String.join(" or ", missing) + ", so those spins are taken as zero");
    }
    if (!ignored.isEmpty()) {
      notices.accept(
          "the templates are made without the bank's columns "
              + Text.join(", ", ignored.stream().limit(4L * MOST_NAMED).toList(), Lines::quoted));
    }
    if (hasInPlaneSpin) {
      notices.accept("the bank has spins in the orbit's plane, which are left out");
    }
    return AlignedBank.of(templates);
  }
}
