/** The BCV2 family's operators. */
package org.chirpstream.bcv2.job;
