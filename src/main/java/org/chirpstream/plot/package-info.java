/** Charts, heat maps and self-contained HTML pages. Knows nothing of the search. */
package org.chirpstream.plot;
