/** The groups of options that several commands share. */
package org.chirpstream.cli.options;
