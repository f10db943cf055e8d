/**
 * Strain frames and their sources: what archives, simulations and the search share. Uses {@code
 * astro}.
 */
package org.chirpstream.strain;
