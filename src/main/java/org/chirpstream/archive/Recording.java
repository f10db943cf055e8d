package org.chirpstream.archive;

import java.nio.file.Path;
import java.util.function.Function;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StrainSource;

/**
 * One detector's strain in one file, which is not held open.
 *
 * @param detectorName as the file gives it, which may be one that cannot be searched
 * @param opener opens a part of the span for reading
 */
record Recording(
    Path file, String detectorName, Segment span, Function<Segment, StrainSource> opener) {}
