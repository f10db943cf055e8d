package org.chirpstream.bcv2.filter;

import org.chirpstream.bcv2.bank.Bcv2Template;

/** A maximum of the sampled SNR, {@code offsetNanos} after the stride's start, before its fit. */
record Peak(Bcv2Template template, long offsetNanos, double squaredSnr) {}
