/** The aligned-spin filter against FFTW. */
package org.chirpstream.aligned.bench;
