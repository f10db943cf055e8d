/**
 * The shared-carrier matched filter and its kernels. Uses {@code bank} and {@code conditioning}.
 */
package org.chirpstream.filter;
