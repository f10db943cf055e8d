package org.chirpstream.aligned.estimate;

/**
 * One binary's harmonics against the data and each other, from 1 Mpc. Those that are too faint to
 * matter are left out.
 *
 * @param harmonics those that are kept, in order
 * @param real with {@code imaginary}, the inner product with the data, by kept harmonic and time
 * @param pairs each two kept harmonics that overlap, as their places in that list; those of the (2,
 *     2) mode come first
 * @param products the inner product of each pair in each detector, as (re, im)
 * @param peakSeconds when it best fits the loudest detector
 * @param leadSeconds it merges this long before the time at which it is laid
 * @param precessionSnr with {@code higherModesSnr}, about how much of the SNR the lesser harmonics
 *     could hold
 * @param lesserShare of the squared SNR, for an average orientation
 */
record Overlaps(
    int[] harmonics,
    float[][] real,
    float[][] imaginary,
    int[] pairs,
    double[] products,
    double peakSeconds,
    double leadSeconds,
    double precessionSnr,
    double higherModesSnr,
    double lesserShare) {}
