package org.chirpstream.data.archive;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.chirpstream.strain.StateScheme;

/**
 * Makes the strain of one run's files fit to search: shifts its time, and watches its state and its
 * scale.
 */
final class Vetting {
  /** Raw strain stays below 1e-15 even at its lowest frequencies. */
  private static final double LARGEST_STRAIN = 1e-10;

  private final Selection.Reading reading;
  private final Consumer<String> notices;
  private final Map<String, Set<String>> statesByChannel = new ConcurrentHashMap<>();
  private final Set<String> told = ConcurrentHashMap.newKeySet();

  Vetting(Selection.Reading reading, Consumer<String> notices) {
    this.reading = reading;
    this.notices = notices;
  }

  /**
   * A state channel that any file so far has had is expected of every frame, from when it is
   * opened.
   */
  List<Recording> vet(String fileName, List<Recording> recordings) {
    List<Recording> vetted = new ArrayList<>();
    for (Recording recording : recordings) {
      Set<String> expected =
          statesByChannel.computeIfAbsent(
              recording.channel(), channel -> ConcurrentHashMap.newKeySet());
      expected.addAll(recording.quality().channels());
      UnaryOperator<Recording.Samples> check =
          open ->
              vetted(
                  fileName, recording.channel(), open, lacksState(fileName, recording, expected));
      vetted.add(recording.filtered(shifted(fileName, recording.span()), check));
    }
    return vetted;
  }

  Segment shifted(String fileName, Segment span) {
    Segment moved =
        new Segment(
            span.startNanos() + reading.shiftNanos(), span.endNanos() + reading.shiftNanos());
    if (moved.startNanos() < 0 || moved.endNanos() > Gps.LATEST_NANOS) {
      throw new Unskippable(
          "%s: it starts at GPS %s, outside 0 to 4e9; --time-shift moves it, as in --time-shift 1000000000"
              .formatted(fileName, Gps.decimal(moved.startNanos())));
    }
    return moved;
  }

  /** Refuses a state channel that the user named and no file has. */
  void requireNamedStates() {
    for (String name : reading.stateChannels()) {
      if (statesByChannel.values().stream()
          .flatMap(Set::stream)
          .noneMatch(name::equalsIgnoreCase)) {
        throw new BadInputException(
            "--state-channel " + name + ": no frame has it beside that detector's strain");
      }
    }
  }

  private boolean lacksState(String fileName, Recording recording, Set<String> expected) {
    Set<String> own = recording.quality().channels();
    Stream<String> named =
        reading.stateChannels().stream()
            .filter(name -> name.regionMatches(true, 0, recording.channel(), 0, 3));
    Optional<String> lacking =
        Stream.concat(expected.stream(), named)
            .filter(name -> own.stream().noneMatch(name::equalsIgnoreCase))
            .findFirst();
    if (lacking.isPresent() && told.add(lacking.get())) {
      notices.accept(
          "%s lacks %s at GPS %s; time without it is not analysed"
              .formatted(fileName, lacking.get(), Gps.decimal(recording.span().startNanos())));
    }
    return lacking.isPresent();
  }

  /** Warns of scaled strain, and marks all time as bad where the state channel is lacking. */
  private Recording.Samples vetted(
      String fileName, String channel, Recording.Samples samples, boolean lacksState) {
    return new Recording.Samples() {

      @Override
      public double[] read(long first, int count) throws IOException {
        double[] strain = samples.read(first, count);
        // Several samples are tested, since one huge sample may be just a glitch.
        if (Arrays.stream(strain, 0, Math.min(count, 8))
                .allMatch(value -> Math.abs(value) > LARGEST_STRAIN)
            && told.add(channel)) {
          notices.accept(
              Text.format(
                  "%s: %s has values such as %.1e, so it is scaled (PyCBC multiplies by 2^69) or"
                      + " whitened; ranges and distances will be wrong",
                  fileName, channel, strain[0]));
        }
        return strain;
      }

      @Override
      public StateScheme scheme() {
        return lacksState ? StateScheme.STATE_VECTOR : samples.scheme();
      }

      @Override
      public int stateAt(long gpsNanos) {
        return lacksState ? 0 : samples.stateAt(gpsNanos - reading.shiftNanos());
      }

      @Override
      public void close() throws IOException {
        samples.close();
      }
    };
  }
}
