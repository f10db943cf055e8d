/** The BCV2 filter against FFTW. */
package org.chirpstream.bcv2.bench;
