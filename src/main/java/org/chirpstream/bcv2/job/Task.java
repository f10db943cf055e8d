package org.chirpstream.bcv2.job;

import org.chirpstream.search.conditioning.Stride;

/** One stride to be searched with one part of a bank; or a report to be passed on. */
public record Task(
    int shard, long sequence, String bankId, int part, int parts, Stride stride, long wallMillis) {}
