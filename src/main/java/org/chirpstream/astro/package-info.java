/** GPS time, segments, detectors and noise curves. Uses only {@code input}. */
package org.chirpstream.astro;
