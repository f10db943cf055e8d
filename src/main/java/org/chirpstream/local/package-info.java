/**
 * The whole system in one process: a broker, the job and a replay. Uses {@code job}, {@code replay}
 * and {@code kafka}.
 */
package org.chirpstream.local;
