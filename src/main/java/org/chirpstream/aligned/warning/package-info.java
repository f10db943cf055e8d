/** Warnings before merger, from templates that are truncated. */
package org.chirpstream.aligned.warning;
