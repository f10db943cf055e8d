/** The aligned-spin family's operators. */
package org.chirpstream.aligned.job;
