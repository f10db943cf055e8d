/** The commands that run or watch a search. */
package org.chirpstream.cli.search;
