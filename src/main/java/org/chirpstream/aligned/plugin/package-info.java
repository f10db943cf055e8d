/** Enters the aligned-spin family, with its messages and its studies. */
package org.chirpstream.aligned.plugin;
