package org.chirpstream.astro;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Header;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Numbers;

/** A noise curve as columns of text. More than two need a header, which may be a comment. */
final class SpectrumText {
  private static final int MAX_ROWS = 5_000_000;
  private static final Pattern FREQUENCY = Pattern.compile("f|hz|f_?hz|freq.*");
  private static final Pattern DENSITY =
      Pattern.compile(".*(strain|density|amplitude|power|noise|sensitivity).*");

  private static final Pattern ERROR = Pattern.compile("err|sigma|std|uncert");

  private final boolean isAsd;
  private final List<DoubleStream.Builder> values = new ArrayList<>();
  private final DoubleStream.Builder frequencies = DoubleStream.builder();
  private Header header = new Header(List.of("frequency", ""));
  private char separator;
  private int frequencyAt;
  private List<Integer> densitiesAt = List.of(1);
  private double lastHz = -1;
  private int rows;

  private SpectrumText(boolean isAsd) {
    this.isAsd = isAsd;
  }

  static List<SpectrumColumn> read(Path file, boolean isAsd, Consumer<String> notices) {
    SpectrumText text = new SpectrumText(isAsd);
    Lines.forEach(file, " ", text::accept);
    List<String> names = text.header.names();
    Header.tellIgnored(
        file,
        IntStream.range(0, names.size())
            .filter(at -> at != text.frequencyAt && !text.densitiesAt.contains(at))
            .mapToObj(names::get)
            .toList(),
        notices);
    double[] hz = text.frequencies.build().toArray();
    List<SpectrumColumn> columns = new ArrayList<>();
    for (DoubleStream.Builder column : text.values) {
      String label = names.get(text.densitiesAt.get(columns.size()));
      columns.add(new SpectrumColumn(label, hz, column.build().toArray()));
    }
    return columns;
  }

  private void accept(String line) {
    Optional<String> comment = Lines.comment(line);
    if (rows == 0 && (comment.isPresent() || Lines.isTitle(line))) {
      considerHeader(comment.orElse(line));
    } else if (comment.isEmpty()) {
      addRow(line);
    }
  }

  /** Words that name no frequency and density are a title. */
  private void considerHeader(String line) {
    if (line.isBlank() || line.chars().filter(c -> c == '"').count() % 2 != 0) {
      return;
    }
    Header own = Header.of(line.replaceFirst("(?i)^\\h*columns?\\h*:", ""));
    List<Integer> hz = columns(own, FREQUENCY.asMatchPredicate());
    List<Integer> densities = densityColumns(own);
    if (hz.size() == 1 && !densities.isEmpty()) {
      header = own;
      separator = Csv.separatorOf(line);
      frequencyAt = hz.get(0);
      densitiesAt = densities;
    }
  }

  /** The columns that pass the strictest test of their names that any passes. */
  private List<Integer> densityColumns(Header own) {
    boolean isPair = own.names().size() == 2;
    Predicate<String> isUsable =
        name -> !FREQUENCY.matcher(name).matches() && (isPair || !ERROR.matcher(name).find());
    return Stream.<Predicate<String>>of(
            name -> name.contains(isAsd ? "asd" : "psd"),
            name -> !Detector.namedIn(name).isEmpty(),
            name -> name.contains("asd") || name.contains("psd") || DENSITY.matcher(name).matches(),
            name -> isPair)
        .map(test -> columns(own, test.and(isUsable)))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<Integer> columns(Header header, Predicate<String> test) {
    return IntStream.range(0, header.names().size())
        .filter(at -> test.test(header.names().get(at)))
        .boxed()
        .toList();
  }

  private void addRow(String line) {
    List<String> cells = cellsOf(line);
    double hz = Numbers.parse(cells.get(frequencyAt), "the frequency");
    if (!(hz >= 0 && hz > lastHz && Double.isFinite(hz))) {
      throw new BadInputException("frequencies must be positive and rise, got " + hz);
    }
    if (++rows * (long) densitiesAt.size() > MAX_ROWS) {
      throw new BadInputException("more than the limit of " + MAX_ROWS + " densities");
    }
    lastHz = hz;
    frequencies.add(hz);
    for (int i = 0; i < densitiesAt.size(); i++) {
      if (rows == 1) {
        values.add(DoubleStream.builder());
      }
      values.get(i).add(Numbers.parse(cells.get(densitiesAt.get(i)), "the density"));
    }
  }

  private List<String> cellsOf(String line) {
    List<String> cells = Lines.cells(line);
    if (rows == 0 && cells.size() == 2 && header.names().size() > 2 && !hasAllColumns(line)) {
      // What looked like a header was a sentence.
      header = new Header(List.of("frequency", ""));
      frequencyAt = 0;
      densitiesAt = List.of(1);
    }
    if (header.names().size() > 2) {
      boolean isSplitAsHeader = separator != Csv.WHITE_SPACE && line.indexOf(separator) >= 0;
      return !isSplitAsHeader && cells.size() == header.names().size()
          ? cells
          : header.cellsOf(line, separator);
    }
    if (cells.size() != 2) {
      throw new BadInputException(
          "expected 2 columns, frequency and density, or a header that names them, but found "
              + cells.size()
              + (cells.size() > 2 ? Numbers.commaHint(line) : ""));
    }
    return cells;
  }

  private boolean hasAllColumns(String line) {
    return Csv.split(line, separator).size() >= header.names().size();
  }
}
