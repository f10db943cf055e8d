/** How well a BCV2 bank matches precessing signals. */
package org.chirpstream.bcv2.coverage;
