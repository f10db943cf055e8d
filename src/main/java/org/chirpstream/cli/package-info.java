/** The entry points. Commands only read options and print; no other package uses them. */
package org.chirpstream.cli;
