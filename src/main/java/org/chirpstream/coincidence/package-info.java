/** From triggers to alerts: clustering, coincidence and ranking. Uses {@code filter}'s triggers. */
package org.chirpstream.coincidence;
