/**
 * From one detector's frames to over-whitened spectra, a stride at a time. Uses {@code strain} and
 * {@code astro}.
 */
package org.chirpstream.conditioning;
