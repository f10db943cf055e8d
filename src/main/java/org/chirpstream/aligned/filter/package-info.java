/**
 * Filters a bank coarsely against minutes of overwhitened strain, then the loudest peaks in their
 * full band.
 */
package org.chirpstream.aligned.filter;
