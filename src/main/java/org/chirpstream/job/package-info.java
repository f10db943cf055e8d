/**
 * The Flink job: thin operators around the science packages, and the only code that imports Flink.
 */
package org.chirpstream.job;
