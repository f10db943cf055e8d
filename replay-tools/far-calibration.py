#!/usr/bin/python3
"""Compares the false-alarm rates of signal-free runs with how often such events happened.

Usage: far-calibration.py PLOT.png RESULTS_FOLDER...   (needs matplotlib and scipy)
"""
import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from scipy.stats import poisson


def compare(folder, axes):
    live_seconds = json.loads((folder / "summary.json").read_text())["live_seconds"]
    lines = (folder / "alerts.jsonl").read_text().splitlines()
    rates = np.sort([json.loads(line)["far_hz"] for line in lines])

    print(f"{folder.name}: {live_seconds:.0f} s of live time")
    for expected in (0.1, 1, 3, 10, 30, 100, 300, 1000):
        if expected <= len(rates):
            found = np.searchsorted(rates, expected / live_seconds)
            print(f"  below {expected / live_seconds:.1e} Hz: expected {expected}, found {found}")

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
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    folders = [Path(name) for name in sys.argv[2:]]
    figure, panels = plt.subplots(1, len(folders), figsize=(5 * len(folders), 4), squeeze=False)
    for results, panel in zip(folders, panels[0]):
        compare(results, panel)
    figure.tight_layout()
    figure.savefig(sys.argv[1], dpi=90)
