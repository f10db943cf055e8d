/**
 * Work that completes a version of an event after its alert has gone out, and the rules for running
 * it.
 */
package org.chirpstream.search.followup;
