/** The benchmarks behind {@code chirpstream bench}. Uses {@code local} and everything above it. */
package org.chirpstream.bench;
