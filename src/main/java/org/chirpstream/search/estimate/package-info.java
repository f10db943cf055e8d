/** Posterior samples of an event's parameters, and what alerts say of them. */
package org.chirpstream.search.estimate;
