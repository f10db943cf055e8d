/** The one table of settings, the profiles, and their typed views. Uses the science packages. */
package org.chirpstream.settings;
