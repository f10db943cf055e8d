package org.chirpstream.aligned.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.waveform.Approximant;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.Tone;

/**
 * Templates that pass every frequency at nearly the same time before their merger. The data is
 * de-chirped once for them all, by the phase of one of them.
 */
record TemplateGroup(Chirp reference, double startHz, double topHz, List<AlignedTemplate> members) {
  /** What the coarse filter's transform has to spare on each side of the stride, less its fades. */
  private static final double SPARE_SECONDS = 0.1;

  /** Delays are compared from this far above a template's start: below, there is little to lose. */
  private static final double FIRST_OVER_START = 1.14;

  private static final Tone ORDERING = Tone.of(32);
  private static final List<Tone> RUNGS =
      DoubleStream.of(23, 27, 32, 37, 44, 54, 68, 90, 120, 170, 240).mapToObj(Tone::of).toList();

  /**
   * @param seconds from each rung to the merger
   */
  private record Track(
      AlignedTemplate template,
      double order,
      double startHz,
      int firstRung,
      int endRung,
      double[] seconds) {
    static Track of(AlignedTemplate template) {
      Chirp chirp = template.chirp();
      double startHz = CoarseBand.startHz(template);
      double[] seconds = new double[RUNGS.size()];
      Arrays.setAll(seconds, rung -> TemplateGroup.secondsFrom(chirp, RUNGS.get(rung)));
      // The upper half of a model's band is past its ringing, and holds nothing.
      return new Track(
          template,
          TemplateGroup.order(template),
          startHz,
          rungsBelow(FIRST_OVER_START * startHz),
          rungsBelow(chirp.endHz() * (template.model() == Approximant.TAYLOR_F2 ? 1 : 0.7)),
          seconds);
    }

    boolean follows(Track leader) {
      for (int rung = firstRung; rung < endRung; rung++) {
        if (Math.abs(seconds[rung] - leader.seconds[rung]) > SPARE_SECONDS) {
          return false;
        }
      }
      return true;
    }

    private static int rungsBelow(double hz) {
      int rungs = 0;
      while (rungs < RUNGS.size() && RUNGS.get(rungs).hz() < hz) {
        rungs++;
      }
      return rungs;
    }
  }

  /** Templates that are near in this are likely to share a group. */
  static double order(AlignedTemplate template) {
    // A truncated template has no SNR to spare at its start.
    return secondsFrom(
        template.chirp(),
        template.isTruncated()
            ? Tone.of(CoarseBand.startHz(template) + CoarseBand.FADE_HZ)
            : ORDERING);
  }

  /** Shortest first. If any template is truncated, all must be, at one frequency. */
  static List<TemplateGroup> of(List<AlignedTemplate> templates) {
    List<Track> tracks =
        templates.stream().map(Track::of).sorted(Comparator.comparingDouble(Track::order)).toList();
    boolean[] taken = new boolean[tracks.size()];
    List<TemplateGroup> groups = new ArrayList<>();
    for (int first = 0; first < tracks.size(); first++) {
      if (taken[first]) {
        continue;
      }
      // The furthest leader that still takes the first has most of its reach over those yet to be
      // placed.
      Track leader = tracks.get(first);
      int end = first;
      for (;
          end < tracks.size()
              && tracks.get(end).order() <= tracks.get(first).order() + 2 * SPARE_SECONDS;
          end++) {
        leader =
            !taken[end] && tracks.get(first).follows(tracks.get(end)) ? tracks.get(end) : leader;
      }
      List<AlignedTemplate> members = new ArrayList<>();
      double startHz = Double.POSITIVE_INFINITY;
      for (int next = first; next < end; next++) {
        if (!taken[next] && tracks.get(next).follows(leader)) {
          taken[next] = true;
          members.add(tracks.get(next).template());
          startHz = Math.min(startHz, tracks.get(next).startHz());
        }
      }
      groups.add(
          new TemplateGroup(
              leader.template().chirp(),
              startHz,
              leader.template().isTruncated() ? leader.template().cutHz() : CoarseBand.TOP_HZ,
              members));
    }
    return groups;
  }

  /** The reference's phase, which goes straight on above its model's end. */
  double phase(Tone tone) {
    if (tone.hz() <= reference.endHz()) {
      return reference.phase(tone);
    }
    Tone end = Tone.of(reference.endHz());
    return reference.phase(end) - 2 * Math.PI * reference.secondsFrom(end) * (tone.hz() - end.hz());
  }

  double secondsFrom(double hz) {
    return secondsFrom(reference, Tone.of(hz));
  }

  private static double secondsFrom(Chirp chirp, Tone tone) {
    return tone.hz() <= chirp.endHz() ? chirp.secondsFrom(tone) : chirp.secondsFrom(chirp.endHz());
  }
}
