package org.chirpstream.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyInputStream;

/** Reads the tables and spectra of a LIGO_LW document, gzipped or not, as a stream. */
public final class LigoLw {
  public static final String SPECTRUM = "REAL8FrequencySeries";

  private static final long MAX_BYTES = 2L << 30;

  /** The parser holds a whole tag or comment in memory. */
  private static final long MAX_PIECE_BYTES = 16 << 20;

  private static final int MAX_DEPTH = 20;
  private static final int MAX_COLUMNS = 1000;
  private static final int MAX_SPECTRA_VALUES = 10_000_000;

  /** One row of a table. A null, and a column that the table lacks, are empty. */
  public record Row(int number, Map<String, Integer> columns, List<String> cells) {
    public String text(String column) {
      Integer at = columns.get(column);
      return at == null ? "" : cells.get(at);
    }
  }

  /** Densities at {@code firstHz + k * stepHz}. */
  public record Spectrum(String instrument, double firstHz, double stepHz, double[] values) {}

  private final XMLStreamReader xml;
  private final CountingInputStream bytes;
  private final Map<String, Consumer<Row>> tables;
  private final Consumer<Spectrum> spectra;
  private final Set<String> parts = new HashSet<>();
  private int spectraValues;

  private LigoLw(InputStream in, Map<String, Consumer<Row>> tables, Consumer<Spectrum> spectra)
      throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // Every LIGO_LW file names a DTD on the web, and an entity could name any local file.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    bytes = new CountingInputStream(in);
    xml = factory.createXMLStreamReader(bytes);
    this.tables = tables;
    this.spectra = spectra;
  }

  /**
   * Hands over the rows of the tables named, and each spectrum. Returns the names of all that it
   * holds. A refusal leaves the file's name to the caller.
   */
  public static Set<String> read(
      Path file, Map<String, Consumer<Row>> tables, Consumer<Spectrum> spectra) {
    try (InputStream in = Unzipped.open(file)) {
      return new LigoLw(in, tables, spectra).readAll();
    } catch (IOException | XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceAll("\\s+", " ");
      throw new BadInputException("not a readable LIGO_LW document: " + cause, e);
    }
  }

  private Set<String> readAll() throws XMLStreamException {
    while (xml.hasNext()) {
      if (next() == XMLStreamConstants.START_ELEMENT) {
        if (xml.getLocalName().equals("Table")) {
          readTable(name());
        } else if (attribute("Name").equals(SPECTRUM)) {
          parts.add(SPECTRUM);
          readSpectrum();
        }
      }
    }
    return parts;
  }

  private void readTable(String table) throws XMLStreamException {
    parts.add(table);
    Consumer<Row> reader = tables.get(table);
    Map<String, Integer> columns = new HashMap<>();
    while (reader != null && nextWithin("Table")) {
      if (xml.getLocalName().equals("Stream")) {
        readRows(columns, reader);
      } else if (xml.getLocalName().equals("Column")
          && (columns.put(name(), columns.size()) != null || columns.size() > MAX_COLUMNS)) {
        throw new BadInputException(
            "the column %s is given twice, or is past the limit of %s"
                .formatted(Lines.quoted(name()), MAX_COLUMNS));
      }
    }
  }

  private void readRows(Map<String, Integer> columns, Consumer<Row> reader)
      throws XMLStreamException {
    List<String> row = new ArrayList<>();
    int[] number = {1};
    LigoLwCells cells =
        new LigoLwCells(
            delimiter(),
            cell -> {
              row.add(cell);
              if (row.size() >= columns.size()) {
                reader.accept(new Row(number[0]++, columns, List.copyOf(row)));
                row.clear();
              }
            });
    readText(cells);
    cells.finish(!row.isEmpty() && row.size() == columns.size() - 1);
    if (!row.isEmpty()) {
      throw new BadInputException(
          "row " + number[0] + ": it has " + row.size() + " of " + columns.size() + " values");
    }
  }

  private void readSpectrum() throws XMLStreamException {
    Map<String, String> facts = new HashMap<>();
    double[] pairs = new double[0];
    boolean byColumn = false;
    while (nextWithin("LIGO_LW")) {
      if (xml.getLocalName().equals("Param")) {
        String name = name();
        readText(new LigoLwCells(' ', cell -> facts.putIfAbsent(name, cell))).finish(false);
      } else if (xml.getLocalName().equals("Dim")) {
        facts.putIfAbsent("step", attribute("Scale"));
      } else if (xml.getLocalName().equals("Stream")) {
        byColumn = attribute("Encoding").contains("base64");
        pairs = byColumn ? readBase64() : readNumbers();
      }
    }
    if (pairs.length % 2 != 0) {
      throw new BadInputException("a spectrum is not pairs of frequency and density");
    }
    double[] values = new double[pairs.length / 2];
    for (int k = 0; k < values.length; k++) {
      values[k] = pairs[byColumn ? values.length + k : 2 * k + 1];
    }
    double firstHz = Numbers.parse(facts.getOrDefault("f0", "0"), "f0");
    double stepHz = Numbers.parse(facts.getOrDefault("step", ""), "a spectrum's Scale");
    spectra.accept(new Spectrum(facts.getOrDefault("instrument", ""), firstHz, stepHz, values));
  }

  private double[] readNumbers() throws XMLStreamException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    Consumer<String> add =
        cell -> {
          count(1);
          numbers.add(Numbers.parse(cell, "a spectrum's value"));
        };
    readText(new LigoLwCells(delimiter(), add)).finish(false);
    return numbers.build().toArray();
  }

  private double[] readBase64() throws XMLStreamException {
    boolean isBigEndian = attribute("Encoding").contains("BigEndian");
    ByteOrder order = isBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    StringBuilder text = new StringBuilder();
    while (next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isCharacters()) {
        count(xml.getTextLength() / Double.BYTES + 1);
        text.append(xml.getText());
      }
    }
    try {
      byte[] decoded = Base64.getMimeDecoder().decode(text.toString());
      DoubleBuffer buffer = ByteBuffer.wrap(decoded).order(order).asDoubleBuffer();
      double[] numbers = new double[buffer.remaining()];
      buffer.get(numbers);
      return numbers;
    } catch (IllegalArgumentException e) {
      throw new BadInputException("a spectrum's base64 is damaged", e);
    }
  }

  private void count(int values) {
    spectraValues += values;
    if (spectraValues > MAX_SPECTRA_VALUES) {
      throw new BadInputException(
          "its spectra are over the limit of " + MAX_SPECTRA_VALUES + " values");
    }
  }

  private LigoLwCells readText(LigoLwCells cells) throws XMLStreamException {
    while (next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.getEventType() == XMLStreamConstants.ENTITY_REFERENCE) {
        throw new BadInputException("it holds an XML entity, and those are not loaded");
      }
      if (xml.isCharacters()) {
        xml.getText().chars().forEach(next -> cells.accept((char) next));
      }
    }
    return cells;
  }

  /** Moves to the next element's start, or else to this one's end. */
  private boolean nextWithin(String element) throws XMLStreamException {
    while (xml.hasNext() && next() != XMLStreamConstants.START_ELEMENT) {
      if (xml.isEndElement() && xml.getLocalName().equals(element)) {
        return false;
      }
    }
    return xml.isStartElement();
  }

  private int next() throws XMLStreamException {
    bytes.piece = 0;
    return xml.next();
  }

  /** Without the table's name, which older files put before each column's. */
  private String name() {
    return attribute("Name")
        .replaceFirst(":(table|param)$", "")
        .replaceFirst(".*:", "")
        .toLowerCase(Locale.ROOT);
  }

  private char delimiter() {
    return (attribute("Delimiter") + ",").charAt(0);
  }

  private String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private static final class CountingInputStream extends ProxyInputStream {
    private long total;
    private long piece;

    CountingInputStream(InputStream in) {
      super(in);
    }

    @Override
    protected void afterRead(int count) {
      total += count;
      piece += count;
      if (total > MAX_BYTES || piece > MAX_PIECE_BYTES) {
        throw new BadInputException("over the limit of 2 GiB unzipped, or of 16 MiB in one tag");
      }
    }
  }
}
