/**
 * The page that tells what a finished search found. It reads the run's record, and the strain
 * around the loudest events once more; it changes no result.
 */
package org.chirpstream.report;
