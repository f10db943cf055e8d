/** How well an aligned-spin bank matches random signals. */
package org.chirpstream.aligned.coverage;
