/**
 * Topics, the codecs of their messages, clients and an embedded broker. Uses the science packages'
 * records, and is the only user of the generated Avro classes.
 */
package org.chirpstream.kafka;
