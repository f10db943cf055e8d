/** The commands of the search without templates, on LISA data. */
package org.chirpstream.cli.hacr;
