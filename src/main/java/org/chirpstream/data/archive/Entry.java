package org.chirpstream.data.archive;

import java.util.function.Function;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StrainSource;

/**
 * One detector's stretch of strain in one file, which is not held open.
 *
 * @param sample the stretch itself, or one like it for an object that is still to be fetched
 * @param stamp changes when a remote file does
 * @param open gives a part of the span
 */
record Entry(
    String fileName,
    String stamp,
    Segment span,
    Recording sample,
    Function<Segment, StrainSource> open) {
  static Entry of(String fileName, Recording recording) {
    Function<Segment, StrainSource> open = part -> new RecordingSource(fileName, recording, part);
    return new Entry(fileName, "", recording.gridSpan(), recording, open);
  }

  Detector detector() {
    return sample.detector().orElseThrow();
  }
}
