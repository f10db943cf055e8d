package org.chirpstream.input;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of file that people mix up, so that a refusal can say what a file really is. */
public enum FileKind {
  FRAMES("a frame file of strain", "\\AIGWD"),
  HDF_STRAIN("an HDF5 file of strain", ""),
  HDF_BANK("a PyCBC template bank", ""),
  HDF_SPECTRUM("a noise spectrum in HDF5", ""),
  HDF("an HDF5 file", "\\AHDF\\r\\n\\x1a"),
  SKY_MAP("a FITS file, such as a sky map", "\\ASIMPLE  ="),
  ZIP("a zip archive or a spreadsheet, which must be unpacked or saved as CSV", "\\APK\\x03\\x04"),
  PACKED("a tar, bzip2 or xz archive, which must be unpacked", "\\A(BZh\\d1AY|7zXZ|.{0,257}ustar)"),
  PICTURE("a PDF or a picture", "\\A(%PDF-|PNG\\r\\n|.{0,4}JFIF)"),
  NUMPY("a NumPy array", "\\ANUMPY"),
  WEB_PAGE("a web page, perhaps saved in place of a download", "(?i)\\A<(!doctype )?html"),
  XML_SEGMENTS("a LIGO_LW list of segments", ""),
  VETO_DEFINER("a veto definer, which names flags and holds no segments", ""),
  XML_EVENT("a LIGO_LW file of events, such as a coinc.xml", ""),
  XML_BANK("a LIGO_LW template bank", ""),
  XML_SPECTRUM("a LIGO_LW noise spectrum", ""),
  XML("an XML document", "\\A<"),
  JSON_SEGMENTS(
      "a JSON list of segments", "\\A(\\[\\s*+\\[|\\{.*\"(segments|active|known)\"\\s*+:)"),
  CSV_BANK("a bank of BCV2 templates", "(?i)chirpstream_bank_format"),
  TEXT_STRAIN("GWOSC strain as text", "samples per second"),
  FILE_LIST("a list of strain files", "(?m)^[^#\\n]{0,500}\\.(gwf|hdf5)(\\s++\\d|\\s*+$)"),
  GATES(
      "a list of gates",
      "(?m)\\A(#[^\\n]*+\\n)*+\\d{9,10}(\\.\\d*+)?(\\h++\\d(\\.\\d*+)?){2}\\s*?$"),
  TEXT_SEGMENTS(
      "a list of segments", "(?m)^\\h*+(\\d++\\h++)?\\d{9,10}(\\.\\d*+)?[\\h,;]++\\d{9,10}\\b"),
  TEXT_SPECTRUM("a noise curve", "(?m)^\\h*+[\\d.eE+]++[\\h,;]++[\\d.]++[eE]-[1-5]\\d\\b");

  private final String words;
  private final String mark;

  /**
   * @param mark found in the file's start; empty for a kind that only a closer look tells
   */
  FileKind(String words, String mark) {
    this.words = words;
    this.mark = mark;
  }

  public String words() {
    return words;
  }

  /** From its first bytes alone, so any HDF5 file is {@link #HDF} and any XML is {@link #XML}. */
  public static Optional<FileKind> atAGlance(Path file) {
    String start = Unzipped.start(file);
    return Stream.of(values())
        .filter(kind -> !kind.mark.isEmpty())
        .filter(kind -> Pattern.compile(kind.mark, Pattern.DOTALL).matcher(start).find())
        .findFirst();
  }

  public static Optional<FileKind> of(Path file) {
    return atAGlance(file)
        .map(kind -> kind == HDF ? ofHdf(file) : kind == XML ? ofXml(file) : kind);
  }

  /** Runs a reader. If that refuses a file of another kind than its own, the refusal says so. */
  public static <T> T reading(Path file, String wanted, Set<FileKind> own, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (BadInputException e) {
      throw of(file)
          .filter(kind -> !own.contains(kind))
          .map(kind -> new BadInputException(file + ": is " + kind.words + ", not " + wanted, e))
          .orElse(e);
    }
  }

  private static FileKind ofHdf(Path file) {
    try (HdfFile hdf = new HdfFile(file)) {
      if (hdf.getChildren().containsKey("mass1")) {
        return HDF_BANK;
      }
      List<Dataset> rows = HdfSeries.in(hdf);
      if (rows.stream().anyMatch(HdfSeries::isSpectrum)) {
        return HDF_SPECTRUM;
      }
      Predicate<Dataset> isStrain =
          row -> HdfSeries.number(row, "Xspacing", "delta_t", "dx").isPresent();
      return rows.stream().anyMatch(isStrain) ? HDF_STRAIN : HDF;
    } catch (RuntimeException damaged) {
      return HDF;
    }
  }

  private static FileKind ofXml(Path file) {
    try {
      Set<String> parts = LigoLw.read(file, Map.of(), series -> {});
      // A file may hold several of these, and is named by the first.
      return Stream.of(
              Map.entry("coinc_event", XML_EVENT),
              Map.entry("segment", XML_SEGMENTS),
              Map.entry("veto_definer", VETO_DEFINER),
              Map.entry("sngl_inspiral", XML_BANK),
              Map.entry(LigoLw.SPECTRUM, XML_SPECTRUM))
          .filter(part -> parts.contains(part.getKey()))
          .map(Map.Entry::getValue)
          .findFirst()
          .orElse(XML);
    } catch (BadInputException damaged) {
      return XML;
    }
  }
}
