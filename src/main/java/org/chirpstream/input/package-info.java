/**
 * What users type: the error for bad input, and one decoder for text files. Uses no other package.
 */
package org.chirpstream.input;
