package org.chirpstream.astro;

/** A detector's response to the two polarisations: strain = plus·h+ + cross·h×. */
public record AntennaPattern(double plus, double cross) {}
