package org.chirpstream.aligned.filter;

import org.chirpstream.search.conditioning.StrideReport;
import org.jspecify.annotations.Nullable;

/** A report, with the whitened strain if there is any. */
public record WhiteStride(StrideReport report, @Nullable WhiteUpdate update) {}
