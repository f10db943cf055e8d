/** The commands that measure a search. */
package org.chirpstream.cli.study;
