#!/usr/bin/env python3
"""Fits IMRPhenomXAS's phase less IMRPhenomD's at high mass ratios, and prints waveform/high-ratio-phase.txt.

It needs LALSuite.
"""
import sys

import lal
import lalsimulation
import numpy as np
from numpy.polynomial import polynomial

DEGREES = (13, 7, 2)
RATIOS = (7, 30)
OVER_RINGDOWN = (0.008, 0.9)


def scaled(value, limits):
    """Its logarithm, from -1 to 1."""
    return 2 * np.log(value / limits[0]) / np.log(limits[1] / limits[0]) - 1


def difference(ratio, spin, shares):
    """Times the symmetric mass ratio, and level at its top, since time and phase are free."""
    masses = 30 * ratio / (1 + ratio), 30 / (1 + ratio)
    hz = shares * ringdown_hz(*masses, spin)
    frequencies = lal.CreateREAL8Vector(len(hz))
    frequencies.data = hz
    old, new = (lalsimulation.SimInspiralChooseFDWaveformSequence(
        0, masses[0] * lal.MSUN_SI, masses[1] * lal.MSUN_SI, 0, 0, spin, 0, 0, 0, 20, 1e6 * lal.PC_SI, 0,
        lal.CreateDict(), model, frequencies)[0].data.data for model in (lalsimulation.IMRPhenomD, lalsimulation.IMRPhenomXAS))
    phase = np.unwrap(np.angle(old / new))
    top = shares > 0.75
    return (phase - np.polyval(np.polyfit(shares[top], phase[top], 1), shares)) * ratio / (1 + ratio) ** 2


def ringdown_hz(mass1, mass2, spin):
    """IMRPhenomD's own, from the table beside the fit."""
    eta = mass1 * mass2 / (mass1 + mass2) ** 2
    mean_spin = spin * mass1**2 / (mass1**2 + mass2**2)
    radiated = (eta * np.polyval([3.352411249771192, -0.9606726679372312, 0.5809510763115132, 0.055974469826360077], eta)
                * (1 - mean_spin * np.polyval([-7.7050567802399215, 2.0066110851351073, 0.0030302335878845507], eta))
                / (1 - mean_spin * np.polyval([-7.304676214885011, 1.4756929437702908, 0.6714403054720589], eta)))
    table = np.loadtxt(sys.path[0] + "/../src/main/resources/waveform/ringdown.txt")
    final_spin = lalsimulation.SimIMRPhenomDFinalSpin(mass1, mass2, spin, 0)
    return np.interp(final_spin, table[:, 0], table[:, 1]) / (1 - radiated) / ((mass1 + mass2) * lal.MTSUN_SI)


if __name__ == "__main__":
    shares = np.geomspace(*OVER_RINGDOWN, 1500)
    kept = slice(None, None, 15)
    rows, values = [], []
    for ratio in np.geomspace(*RATIOS, 9):
        for spin in np.linspace(-0.99, 0.99, 34):
            places = scaled(shares[kept], OVER_RINGDOWN)
            rows.append(polynomial.polyvander3d(places, spin + 0 * places, scaled(ratio, RATIOS) + 0 * places, DEGREES))
            values.append(difference(ratio, spin, shares)[kept])
    rows, values = np.vstack(rows), np.concatenate(values)
    fit = np.linalg.lstsq(rows, values, rcond=None)[0]
    print("# IMRPhenomXAS's phase (Pratten et al., Phys. Rev. D 102, 064001) less IMRPhenomD's, times the symmetric mass ratio.")
    print("# From replay-tools/fit-high-ratio.py. A row for each power of the frequency, and in it powers of the spin and then of the ratio.")
    for row in fit.reshape(DEGREES[0] + 1, -1):
        print(" ".join(f"{value:.7g}" for value in row))
    print(f"RMS before and after: {values.std():.4f}, {(values - rows @ fit).std():.4f}", file=sys.stderr)
