/** A page that shows a running search. It only reads the topics, as any consumer may. */
package org.chirpstream.service.monitor;
