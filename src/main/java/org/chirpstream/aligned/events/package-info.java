/** Clusters ranked candidates into events and early warnings, and makes their alerts. */
package org.chirpstream.aligned.events;
