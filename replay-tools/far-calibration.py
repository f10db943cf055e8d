#!/usr/bin/python3
"""Compares the false-alarm rates of signal-free runs with how often such events happened.

Usage: far-calibration.py [--storms] PLOT.png RESULTS_FOLDER...   (needs matplotlib and scipy)

With --storms it also counts inside and outside the storms of `bench weather --write-scenario`.
"""
import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from scipy.stats import poisson

SCENARIO_START = 752000000
FIRST_STORM_SECONDS = {"H1": 200, "L1": 650}
STORM_SECONDS = 300
STORM_EVERY_SECONDS = 1200


def count(name, rates, live_seconds):
    print(f"{name}: {live_seconds:.0f} s of live time")
    for expected in (0.1, 1, 3, 10, 30, 100, 300, 1000):
        if expected <= len(rates):
            found = np.sum(rates < expected / live_seconds)
            print(f"  below {expected / live_seconds:.1e} Hz: expected {expected}, found {found}")


def compare(folder, axes, by_storms):
    summary = json.loads((folder / "summary.json").read_text())
    live_seconds = summary["live_seconds"]
    events = sorted(map(json.loads, (folder / "alerts.jsonl").read_text().splitlines()), key=lambda event: event["far_hz"])
    rates = np.array([event["far_hz"] for event in events])
    count(folder.name, rates, live_seconds)
    if by_storms:
        firsts = [FIRST_STORM_SECONDS[name] for name in summary["analysed"]]
        inside = np.array([any((event["gps"] - SCENARIO_START - first) % STORM_EVERY_SECONDS < STORM_SECONDS for first in firsts)
                           for event in events])
        share = len(firsts) * STORM_SECONDS / STORM_EVERY_SECONDS
        count("in storms", rates[inside], share * live_seconds)
        count("between storms", rates[~inside], (1 - share) * live_seconds)

    grid = np.geomspace(0.1 / live_seconds, rates[-1], 400)
    for share, label in ((0.954, "2σ (Poisson)"), (0.683, "1σ")):
        low, high = poisson.interval(share, grid * live_seconds)
        axes.fill_between(grid, low, high, color="grey", alpha=0.25, linewidth=0, label=label)
    axes.plot(grid, grid * live_seconds, "k--", linewidth=1, label="rate × live time")
    axes.step(rates, np.arange(1, len(rates) + 1), where="post", label="found")
    axes.set(xscale="log", yscale="log", ylim=(0.5, None), xlabel="False-alarm rate (Hz)",
             ylabel="Events at or below this rate", title=f"{folder.name}, {live_seconds / 3600:.1f} h")
    axes.legend(loc="upper left")


if __name__ == "__main__":
    storms = "--storms" in sys.argv
    if storms:
        sys.argv.remove("--storms")
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    folders = [Path(name) for name in sys.argv[2:]]
    figure, panels = plt.subplots(1, len(folders), figsize=(5 * len(folders), 4), squeeze=False)
    for results, panel in zip(folders, panels[0]):
        compare(results, panel, storms)
    figure.tight_layout()
    figure.savefig(sys.argv[1], dpi=90)
