/**
 * What users type: the error for bad input, and the decoding of text, tables, numbers and YAML.
 * Uses no other package.
 */
package org.chirpstream.input;
