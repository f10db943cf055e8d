/**
 * How well a bank matches target waveforms. Uses {@code bank}, {@code waveform}, {@code filter} and
 * {@code plot}.
 */
package org.chirpstream.coverage;
