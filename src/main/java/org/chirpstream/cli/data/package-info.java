/** The commands that inspect and simulate strain. */
package org.chirpstream.cli.data;
