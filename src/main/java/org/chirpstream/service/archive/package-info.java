/** Searches stored or simulated strain through a broker and Flink of its own, into a folder. */
package org.chirpstream.service.archive;
