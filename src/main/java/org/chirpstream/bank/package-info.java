/** BCV2 templates, their metric, their placement and bank files. Uses {@code astro}. */
package org.chirpstream.bank;
