/**
 * Parameter estimation: an event's masses, spins, distance and position, with precession and higher
 * modes.
 */
package org.chirpstream.aligned.estimate;
