package org.chirpstream.campaign;

import java.util.List;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StrainSource;

/** Strain that can be read again and again. */
@FunctionalInterface
public interface Strain {
  /** Fresh sources, one per detector, of the part that lies in a window. */
  List<StrainSource> open(Segment window);
}
