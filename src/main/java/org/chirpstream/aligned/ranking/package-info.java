/** The ranking statistic: a likelihood ratio of signal against noise. It keeps no state. */
package org.chirpstream.aligned.ranking;
