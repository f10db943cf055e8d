/**
 * The precessing target model (G. Jones, PhD thesis, Cardiff, 2008), as a detector records it, and
 * its optimal SNR. Uses {@code astro}.
 */
package org.chirpstream.waveform;
