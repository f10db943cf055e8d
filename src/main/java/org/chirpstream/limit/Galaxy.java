package org.chirpstream.limit;

import org.chirpstream.astro.SkyPosition;

/** One row of a galaxy catalogue. */
public record Galaxy(SkyPosition sky, double distanceMpc, double luminosityL10) {}
