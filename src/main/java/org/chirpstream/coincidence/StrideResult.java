package org.chirpstream.coincidence;

import java.util.List;
import org.chirpstream.conditioning.StrideReport;
import org.chirpstream.filter.Trigger;

/**
 * What one part of the bank found in one stride.
 *
 * @param sequence counts one detector's reports from 0, since shards finish them in any order
 * @param parts how many results the report has in all
 */
public record StrideResult(
    long sequence, int part, int parts, StrideReport report, List<Trigger> triggers) {}
