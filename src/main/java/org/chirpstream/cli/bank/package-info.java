/** The commands for template banks. */
package org.chirpstream.cli.bank;
