/** What commands print while they run, and how they are stopped. */
package org.chirpstream.cli.console;
