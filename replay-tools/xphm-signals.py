#!/usr/bin/env python3
"""Simulates IMRPhenomXPHM signals in Gaussian noise with PyCBC, as an independent test of the estimates.

A third each are neutron-star, mixed and black-hole pairs, with network SNRs from 12 to 25. It writes
strain/ and truth.csv, for `judge.py estimates`. It needs PyCBC.
"""
import argparse
import csv
from pathlib import Path

import numpy as np
from pycbc import frame, psd
from pycbc.conversions import chi_eff, chi_p, mchirp_from_mass1_mass2
from pycbc.detector import Detector
from pycbc.noise import noise_from_psd
from pycbc.waveform import get_fd_waveform

START = 1262100000
FIRST_SECONDS = 150
APART_SECONDS = 12
RATE_HZ = 2048
LOW_HZ = 20
# The heavier and the lighter body's masses in the detector's frame, and their largest spins.
CLASSES = {"BNS": ((1.2, 2.0), (1.1, 1.6), 0.05, 0.05),
           "NSBH": ((5, 25), (1.2, 2.0), 0.9, 0.05),
           "BBH": ((8, 90), (6, 60), 0.9, 0.9)}


def spin(random, largest):
    direction = random.normal(size=3)
    return random.uniform(0, largest) * direction / np.linalg.norm(direction)


def draw_binary(random, kind):
    first, second, spin1, spin2 = CLASSES[kind]
    masses = sorted((np.exp(random.uniform(*np.log(limits))) for limits in (first, second)), reverse=True)
    binary = {"mass1": masses[0], "mass2": masses[1]}
    for body, largest in ((1, spin1), (2, spin2)):
        binary.update({f"spin{body}{axis}": value for axis, value in zip("xyz", spin(random, largest))})
    return binary


def draw_place(random, gps, by_volume):
    """Louder orientations fill more volume, so more of them are detected."""
    while True:
        place = {"ra": random.uniform(0, 2 * np.pi), "dec": np.arcsin(random.uniform(-1, 1)),
                 "psi": random.uniform(0, np.pi), "inclination": np.arccos(random.uniform(-1, 1))}
        plus, cross = Detector("L1").antenna_pattern(place["ra"], place["dec"], place["psi"], gps)
        cosine = np.cos(place["inclination"])
        if not by_volume or random.uniform() < np.hypot(plus * (1 + cosine**2) / 2, cross * cosine) ** 3:
            return place


def spectra(binary, place, gps, seconds, detectors, random):
    """From 1 Mpc, for strain that ends two seconds after the whole second of the merger."""
    plus, cross = get_fd_waveform(approximant="IMRPhenomXPHM", delta_f=1 / seconds, f_lower=LOW_HZ, f_ref=LOW_HZ,
                                  f_final=RATE_HZ / 2, inclination=place["inclination"],
                                  coa_phase=random.uniform(0, 2 * np.pi), distance=1, **binary)
    hz = plus.sample_frequencies.numpy()
    fade = np.sin(np.pi / 2 * np.clip((hz - LOW_HZ) / 2, 0, 1)) ** 2
    for name in detectors:
        site = Detector(name)
        along, across = site.antenna_pattern(place["ra"], place["dec"], place["psi"], gps)
        delay = gps % 1 - 2 + site.time_delay_from_earth_center(place["ra"], place["dec"], gps)
        yield name, (along * plus.numpy() + across * cross.numpy()) * fade * np.exp(-2j * np.pi * hz * delay)


def main(options):
    random = np.random.default_rng(options.seed)
    files = dict(pair.split("=") for pair in options.asd)
    noise = lambda name, seconds: psd.from_txt(files[name], seconds * RATE_HZ // 2 + 1, 1 / seconds, 15, is_asd_file=True)
    length = FIRST_SECONDS + APART_SECONDS * options.count
    strain = {name: noise_from_psd(length * RATE_HZ, 1 / RATE_HZ, noise(name, 16), seed=10 * options.seed + number)
              for number, name in enumerate(files)}
    rows = []
    for number in range(options.count):
        kind = list(CLASSES)[number % 3]
        gps = START + FIRST_SECONDS + APART_SECONDS * number + random.uniform()
        binary, place = draw_binary(random, kind), draw_place(random, gps, not options.isotropic)
        seconds = 256 if kind == "BNS" else 128
        seen = dict(spectra(binary, place, gps, seconds, files, random))
        band = slice(LOW_HZ * seconds, -1)
        at_one_mpc = np.sqrt(sum(4 / seconds * np.sum(abs(seen[name][band]) ** 2 / noise(name, seconds).numpy()[band]) for name in files))
        snr = random.uniform(12, 25)
        end = (int(gps) + 2 - START) * RATE_HZ
        for name in files:
            samples = np.fft.irfft(seen[name] * snr / at_one_mpc)[-end:] * RATE_HZ
            strain[name].data[end - len(samples):end] += samples
        rows.append({"gps": gps, "class": kind, "chirp_mass": mchirp_from_mass1_mass2(binary["mass1"], binary["mass2"]),
                     "mass_ratio": binary["mass2"] / binary["mass1"],
                     "chi_eff": chi_eff(*(binary[key] for key in ("mass1", "mass2", "spin1z", "spin2z"))),
                     "chi_p": chi_p(*(binary[key] for key in ("mass1", "mass2", "spin1x", "spin1y", "spin2x", "spin2y"))),
                     "luminosity_distance": at_one_mpc / snr, "network_snr": snr, **binary, **place})

    (options.out / "strain").mkdir(parents=True)
    for name, series in strain.items():
        series.start_time = START
        frame.write_frame(str(options.out / "strain" / f"{name[0]}-{name}_XPHM-{START}-{length}.gwf"), f"{name}:SIM-STRAIN", series)
    with open(options.out / "truth.csv", "w", newline="") as file:
        table = csv.DictWriter(file, rows[0])
        table.writeheader()
        table.writerows(rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="a new folder")
    parser.add_argument("asd", nargs="+", metavar="IFO=FILE", help="each detector's amplitude spectrum")
    parser.add_argument("--count", type=int, default=60)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--isotropic", action="store_true", help="do not favour the orientations that are seen further")
    main(parser.parse_args())
