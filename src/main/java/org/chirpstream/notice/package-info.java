/**
 * Alerts in the formats that astronomers read: public notices and coinc.xml. Uses the science
 * packages' records.
 */
package org.chirpstream.notice;
