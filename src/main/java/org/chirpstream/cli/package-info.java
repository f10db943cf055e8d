/** One class per command. May use every other package; none uses it. */
package org.chirpstream.cli;
