/** What the search learns of the noise, and the false-alarm rates that follow from it. */
package org.chirpstream.aligned.background;
