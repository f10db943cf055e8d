package org.chirpstream.data.archive;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/** Describes strain files for people: channels, rates, spans and gaps. */
public final class Inspection {
  private Inspection() {}

  /** Reads every strain sample and checks every checksum, so a file that passes is sound. */
  public static void describe(
      String location, Selection selection, Consumer<String> lines, Consumer<String> notices) {
    Catalogue catalogue = new Catalogue(selection, notices);
    catalogue.forEachFile(
        location, file -> describe(file.name(), catalogue.contentsOf(file, true), lines));
  }

  private static void describe(String name, @Nullable Contents contents, Consumer<String> lines) {
    if (contents == null) {
      return;
    }
    lines.accept(name + ": " + contents.format());
    List<Recording> all = contents.recordings();
    var byChannel =
        all.stream()
            .collect(
                Collectors.groupingBy(Recording::channel, LinkedHashMap::new, Collectors.toList()));
    byChannel.values().forEach(channel -> lines.accept(describe(name, channel)));
    if (all.isEmpty()) {
      lines.accept("  It holds no channel at all.");
    } else if (all.stream().noneMatch(Recording::isStrain)) {
      lines.accept("  No channel is named as strain; --channel can choose one that is.");
    }
  }

  private static String describe(String fileName, List<Recording> channel) {
    Recording first = channel.get(0);
    List<Segment> spans = new Segments(channel.stream().map(Recording::span).toList()).toList();
    Segment whole = spans.isEmpty() ? first.span() : Segment.hull(spans);
    Segments gaps = new Segments(List.of(whole));
    spans.forEach(gaps::remove);
    Optional<String> fault = whyNotSearchable(first);
    String role =
        first.isStrain()
            ? "  strain" + fault.map(why -> ", not searchable: " + why).orElse("")
            : "";
    if (first.isStrain() && fault.isEmpty()) {
      channel.forEach(
          recording ->
              addGaps(new RecordingSource(fileName, recording, recording.gridSpan()), gaps));
    }
    String gapList = Text.join(" ", gaps.toList(), Inspection::text);
    return Text.format(
        "  %-32s %6s Hz  %s  from %s%s  gaps: %s",
        first.channel(),
        new BigDecimal(first.rateHz(), MathContext.DECIMAL32).stripTrailingZeros().toPlainString(),
        text(whole),
        Gps.utc(whole.startNanos()),
        role,
        gapList.isEmpty() ? "none" : gapList);
  }

  private static Optional<String> whyNotSearchable(Recording recording) {
    try {
      recording.wholeRateHz();
      return recording.span().startNanos() < 0
          ? Optional.of("before GPS 0, without --time-shift")
          : recording.detector().isPresent()
              ? Optional.empty()
              : Optional.of("unknown detector; --detector can name it");
    } catch (BadInputException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private static void addGaps(StrainSource source, Segments gaps) {
    try (source) {
      Stream.generate(source::next)
          .takeWhile(Objects::nonNull)
          .filter(StrainFrame::isGap)
          .forEach(gap -> gaps.add(new Segment(gap.startNanos(), gap.endNanos())));
    }
  }

  private static String text(Segment span) {
    return "[" + Gps.text(span.startNanos()) + ", " + Gps.text(span.endNanos()) + ")";
  }
}
