/** The commands that write to and read from the topics. */
package org.chirpstream.cli.stream;
