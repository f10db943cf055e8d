/**
 * BCV2 templates, their metric, their placement and bank files. Uses {@code astro} and {@code
 * input}.
 */
package org.chirpstream.bank;
