#!/usr/bin/python3
"""Compares an aligned-spin search's results with the signals that were put in.

Usage: judge.py CHECK SIMULATION_FOLDER RESULTS_FOLDER [PLOT.png]

  found     the share of each class that is found at one false alarm a year
  p-astro   the share of real signals among the events of each p_astro
  maps      how often each credible region holds the truth, for sky and distance
  estimates how often the 90% intervals hold the truth of xphm-signals.py
  warnings  how early the warnings came, and how true they were

It needs astropy, astropy-healpix, matplotlib and scipy.
"""
import csv
import json
import sys
from collections import defaultdict
from pathlib import Path

import astropy.units as u
import astropy_healpix as healpix
import matplotlib.pyplot as plt
import numpy as np
from astropy.table import Table
from scipy.stats import binom, norm

YEAR_SECONDS = 365.25 * 86400
SAME_MERGER_SECONDS = 0.1
WARNING_HZ = 1e-5


def read_signals(folder):
    if (folder / "truth.csv").exists():
        return [{**row, "geocent_end_gps": row["gps"], "distance_mpc": row["luminosity_distance"]}
                for row in Table.read(folder / "truth.csv")]
    with open(folder / "injections.csv") as file:
        signals = [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]
    for signal in signals:
        stars = sum(signal[mass] < 3 for mass in ("mass1", "mass2"))
        signal["class"] = ("BBH", "NSBH", "BNS")[stars]
        signal["snr"] = np.linalg.norm([value for key, value in signal.items() if key.startswith("snr_")])
    return signals


def read_lines(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def pair(signals, results):
    """Each signal with its best event, or None."""
    events = read_lines(results / "alerts.jsonl")
    for signal in signals:
        near = [one for one in events if abs(one["gps"] - signal["geocent_end_gps"]) < SAME_MERGER_SECONDS]
        yield signal, min(near, key=lambda one: one["far_hz"], default=None)


def found(signals, results, _):
    outcomes = defaultdict(list)
    for signal, event in pair(signals, results):
        for group in ("all", signal["class"]):
            outcomes[group].append(event is not None and event["far_hz"] <= 1 / YEAR_SECONDS)
    for group, hits in sorted(outcomes.items()):
        print(f"{group}: {sum(hits)} of {len(hits)}, {np.mean(hits):.1%}")


def p_astro(signals, results, _):
    # A signal of next to no SNR that shares an event's time did not make the event.
    times = np.array([signal["geocent_end_gps"] for signal in signals if signal["snr"] > 3])
    events = read_lines(results / "alerts.jsonl")
    chance = len(times) * 2 * SAME_MERGER_SECONDS / np.ptp(times)
    for low, high in ((0.1, 0.3), (0.35, 0.65), (0.7, 0.9), (0.9, 1)):
        chosen = [event for event in events if low < event["p_astro"] <= high]
        real = sum(np.abs(times - event["gps"]).min() < SAME_MERGER_SECONDS for event in chosen)
        expected = sum(event["p_astro"] for event in chosen)
        print(f"p_astro {low} to {high}: {len(chosen)} events, {real} at a signal's time,"
              f" {(real - chance * len(chosen)) / (1 - chance):.1f} of them not by chance, {expected:.1f} expected")


def credible_levels(path, signal):
    """The least levels whose sky region, and whose distance range from zero, hold the signal."""
    pixels = Table.read(path)
    level, index = healpix.uniq_to_level_ipix(pixels["UNIQ"])
    side = healpix.level_to_nside(level)
    density = np.array(pixels["PROBDENSITY"])
    chance = density * healpix.nside_to_pixel_area(side).value
    holds = index == healpix.lonlat_to_healpix(signal["ra"] * u.rad, signal["dec"] * u.rad, side, order="nested")
    mpc = np.linspace(0, signal["distance_mpc"], 200)[:, None]
    usable = np.isfinite(pixels["DISTMU"])
    mu, sigma, scale = (np.array(pixels[name][usable]) for name in ("DISTMU", "DISTSIGMA", "DISTNORM"))
    nearer = (mpc**2 * norm.pdf(mpc, mu, sigma)) @ (scale * chance[usable])
    return chance[density >= density[holds][0]].sum(), nearer.sum() * mpc[1, 0]


def maps(signals, results, plot):
    levels = np.array([credible_levels(results / event["sky"]["file"], signal)
                       for signal, event in pair(signals, results) if event and event["sky"]])
    grid = np.linspace(0, 1, 101)
    count = len(levels)
    plt.figure(figsize=(4.6, 4.4))
    plt.fill_between(grid, *np.divide(binom.interval(0.95, count, grid.clip(1e-9, 1 - 1e-9)), count), color="0.85", label="95% of perfect runs")
    # A distance's credible ranges are centred on its median.
    for name, own in (("sky", levels[:, 0]), ("distance", np.abs(2 * levels[:, 1] - 1))):
        inside = np.searchsorted(np.sort(own), grid, side="right") / count
        print(f"{name}, {count} maps: {inside[50]:.1%} inside 50%, {inside[90]:.1%} inside 90%;"
              f" share minus level from {(inside - grid).min():+.3f} to {(inside - grid).max():+.3f}")
        plt.plot(grid, inside, label=name)
    save(plot, "Credible level", "Share of signals inside")


def estimates(signals, results, _):
    names = ("chirp_mass", "mass_ratio", "chi_eff", "luminosity_distance")
    pairs = list(pair(signals, results))
    for kind in ("BNS", "NSBH", "BBH"):
        own = [(signal, event) for signal, event in pairs if signal["class"] == kind]
        made = [(signal, event["estimate"]) for signal, event in own if event and event["estimate"]]
        held = {name: sum(bool(estimate[name][0] <= signal[name] <= estimate[name][2]) for signal, estimate in made) for name in names}
        print(f"{kind}: {len(made)} of {len(own)} have an estimate; the 90% intervals hold", held)


def save(plot, across, up):
    plt.gca().set(xlabel=across, ylabel=up)
    plt.legend()
    plt.tight_layout()
    if plot:
        plt.savefig(plot, dpi=100)


def warnings(signals, results, plot):
    versions = defaultdict(list)
    for version in read_lines(results / "warnings.jsonl"):
        if version["far_hz"] < WARNING_HZ:
            versions[version["event_id"]].append(version)
    leads, held, levels, volumes = defaultdict(list), [], [], []
    for signal, event in pair(signals, results):
        own = versions[event["event_id"]] if event else []
        merger = signal["geocent_end_gps"]
        leads[round(signal["snr"], 3)].append(max((merger - one["data_gps"] for one in own), default=0))
        held += [(abs(one["gps"] - merger) <= one["gps_error_s"], bool(one["sky"])) for one in own]
        levels += [credible_levels(results / one["sky"]["file"], signal)[0] for one in own if one["sky"]]
        # Signals set by SNR are not spread evenly in space, as real ones are and as maps assume.
        volumes += [(signal["distance_mpc"] * signal["snr"]) ** 3 for one in own if one["sky"]]
    for snr, seconds in sorted(leads.items()):
        if len(seconds) > 1:
            print(f"SNR {snr:g}: of {len(seconds)}, {sum(lead >= 10 for lead in seconds)} were warned of"
                  f" 10 s ahead and {sum(lead >= 25 for lead in seconds)} 25 s ahead")
    for name, hits in (("all", [hit for hit, _ in held]), ("mapped", [hit for hit, mapped in held if mapped])):
        print(f"{name} versions: {sum(hits)} of {len(hits)} predicted times are within their stated errors")
    print(f"{len(levels)} early maps:", *(f"{np.mean(np.less(levels, p)):.1%} inside {p:.0%}" for p in (0.5, 0.9)))
    print("weighted by volume:", *(f"{np.average(np.less(levels, p), weights=volumes):.1%} inside {p:.0%}" for p in (0.5, 0.9)))
    points = np.array([(snr, lead) for snr, seconds in leads.items() for lead in seconds])
    plt.figure(figsize=(5.5, 3.6))
    plt.scatter(*points.T, alpha=0.4, label="one signal")
    save(plot, "Network SNR of the whole signal", "First warning (s before merger)")


CHECKS = {"found": found, "p-astro": p_astro, "maps": maps, "estimates": estimates, "warnings": warnings}

if __name__ == "__main__":
    if len(sys.argv) not in (4, 5) or sys.argv[1] not in CHECKS:
        sys.exit(__doc__)
    check, simulation, folder, picture = (*sys.argv[1:], None)[:4]
    CHECKS[check](read_signals(Path(simulation)), Path(folder), picture)
