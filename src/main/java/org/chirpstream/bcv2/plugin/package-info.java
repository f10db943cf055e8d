/** Enters the BCV2 family, with its messages and its studies. */
package org.chirpstream.bcv2.plugin;
