package org.chirpstream.data.archive;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.FileKind;
import org.chirpstream.input.LigoLw;
import org.chirpstream.input.Lines;
import org.chirpstream.input.TextFiles;
import org.chirpstream.search.veto.Veto;

/** Reads a flag's segments, in LIGO_LW or JSON, as hard vetoes of its detectors. */
final class SegmentFiles {
  private static final StreamReadConstraints LIMITS =
      StreamReadConstraints.builder()
          .maxNestingDepth(20)
          .maxTokenCount(8L * VetoFile.MAX_VETOES)
          .build();
  private static final JsonMapper JSON =
      JsonMapper.builder(JsonFactory.builder().streamReadConstraints(LIMITS).build())
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  /** The names under which GWOSC and the observatories list time that is good. */
  private static final Pattern GOOD_TIME =
      Pattern.compile(
          "(?i)[A-Z]\\d_(DATA|(CBC|BURST).*_CAT\\d|NO_.*)|.*(ANALYSIS_READY|SCIENCE).*");

  /**
   * @param detectors empty for all
   */
  private record Flag(String name, List<Detector> detectors) {
    static Flag of(String name, String detectors) {
      List<Detector> named = Detector.namedIn(detectors);
      if (named.isEmpty() && !detectors.isBlank()) {
        throw new BadInputException(
            "the flag %s is of no known detector: %s"
                .formatted(Lines.quoted(name), Lines.quoted(detectors)));
      }
      String reason = StringUtils.left(name, Veto.MAX_REASON_LENGTH);
      return new Flag(reason.replaceAll("\\p{Cntrl}", " "), named);
    }
  }

  private record Listed(String flagId, long startNanos, long endNanos) {}

  private SegmentFiles() {}

  static List<Veto> readXml(Path file, Consumer<String> notices) {
    Map<String, LigoLw.Row> definitions = new HashMap<>();
    List<Listed> listed = new ArrayList<>();
    try {
      Consumer<LigoLw.Row> define = row -> definitions.put(flagIdOf(row), row);
      Consumer<LigoLw.Row> list =
          row ->
              listed.add(
                  new Listed(flagIdOf(row), nanos(row, "start_time"), nanos(row, "end_time")));
      Set<String> tables =
          LigoLw.read(file, Map.of("segment_definer", define, "segment", list), spectrum -> {});
      if (!tables.contains("segment")) {
        throw new BadInputException(
            tables.contains("veto_definer")
                ? "is %s; give the segments that a query of those flags returns, such as PyCBC's VETOTIME files"
                    .formatted(FileKind.VETO_DEFINER.words())
                : "it has no segment table");
      }
      Map<String, Flag> flags = new HashMap<>();
      for (Listed one : listed) {
        LigoLw.Row row = definitions.get(one.flagId());
        if (row == null && !definitions.isEmpty()) {
          throw new BadInputException(
              "no segment_definer row has the id " + Lines.quoted(one.flagId()));
        }
        flags.computeIfAbsent(
            one.flagId(),
            id -> row == null ? Flag.of("", "") : Flag.of(row.text("name"), row.text("ifos")));
      }
      return vetoes(listed, flags, notice -> notices.accept(file + ": " + notice));
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** GWOSC's timelines, the segment database's answers, or a bare list of pairs. */
  static List<Veto> readJson(Path file, Consumer<String> notices) {
    String text = TextFiles.read(file);
    try {
      JsonNode root = JSON.readTree(text);
      JsonNode pairs =
          root.isArray() ? root : root.has("active") ? root.path("active") : root.path("segments");
      if (!pairs.isArray() || pairs.size() > VetoFile.MAX_VETOES) {
        throw new BadInputException(
            "expected a list 'segments' or 'active' of at most a million [start, end]");
      }
      List<Listed> listed = new ArrayList<>();
      for (JsonNode pair : pairs) {
        if (!pair.isArray() || pair.size() != 2) {
          throw new BadInputException("segment " + (listed.size() + 1) + " is not [start, end]");
        }
        listed.add(
            new Listed("", Gps.parse(pair.get(0).asText()), Gps.parse(pair.get(1).asText())));
      }
      String name = root.path("name").asText(root.path("id").asText(""));
      String prefix = name.matches("(?s)[A-Za-z]\\d[_:].*") ? name.substring(0, 2) : "";
      Flag flag = Flag.of(name, root.path("ifo").asText(prefix));
      return vetoes(listed, Map.of("", flag), notice -> notices.accept(file + ": " + notice));
    } catch (JsonProcessingException e) {
      throw new BadInputException(file + ": not valid JSON: " + e.getOriginalMessage(), e);
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private static List<Veto> vetoes(
      List<Listed> listed, Map<String, Flag> flags, Consumer<String> notices) {
    List<Veto> vetoes = new ArrayList<>();
    for (Listed one : listed) {
      Flag flag = Objects.requireNonNull(flags.get(one.flagId()));
      if (flag.detectors().isEmpty()) {
        vetoes.add(new Veto(null, one.startNanos(), one.endNanos(), true, flag.name()));
      }
      for (Detector detector : flag.detectors()) {
        vetoes.add(new Veto(detector, one.startNanos(), one.endNanos(), true, flag.name()));
      }
    }
    Optional<String> good =
        flags.values().stream().map(Flag::name).filter(GOOD_TIME.asMatchPredicate()).findAny();
    if (good.isPresent()) {
      notices.accept(
          "the listed times are vetoed, though a flag named "
              + Lines.quoted(good.get())
              + " usually lists the good ones");
    }
    return vetoes;
  }

  private static String flagIdOf(LigoLw.Row row) {
    if (row.number() > VetoFile.MAX_VETOES) {
      throw new BadInputException("more than the limit of " + VetoFile.MAX_VETOES + " vetoes");
    }
    return row.text("segment_def_id");
  }

  private static long nanos(LigoLw.Row row, String column) {
    String fraction = row.text(column + "_ns");
    if (row.text(column).isEmpty() || !fraction.matches("\\d{0,9}")) {
      throw new BadInputException("segment " + row.number() + " has no usable " + column);
    }
    return Gps.parse(row.text(column)) + Long.parseLong("0" + fraction);
  }
}
