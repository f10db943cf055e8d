#!/usr/bin/env python3
"""The sensitive volume of runs on injections whose distances are uniform in their logarithm.

Usage: sensitive-volume.py INJECTIONS.csv RESULTS_FOLDER...

Errors are from the finite number of injections. Those of the ratios to the first run allow for
the runs sharing their injections.
"""
import csv
import json
import math
import statistics
import sys
from pathlib import Path

FOUND_WITHIN_SECONDS = 0.15
RATES_HZ = {"1 a day": 1 / 86400, "1 a month": 1 / (30 * 86400)}


def volumes(injections, folder, far_hz):
    """Each injection's estimate of the volume in Mpc³, beyond the nearest distance."""
    events = map(json.loads, (folder / "alerts.jsonl").read_text().splitlines())
    times = [event["gps"] for event in events if event["far_hz"] < far_hz]
    distances = [distance for _, distance in injections]
    log_range = math.log(max(distances) / min(distances))
    return [4 * math.pi * distance**3 * log_range
            * any(abs(time - end) < FOUND_WITHIN_SECONDS for time in times)
            for end, distance in injections]


def error(values):
    return statistics.stdev(values) / math.sqrt(len(values))


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    with open(sys.argv[1], newline="") as table:
        listed = [(float(row["geocent_end_gps"]), float(row["distance_mpc"])) for row in csv.DictReader(table)]
    for label, rate in RATES_HZ.items():
        print(f"Below {label}, of {len(listed)} injections:")
        first = volumes(listed, Path(sys.argv[2]), rate)
        for name in sys.argv[2:]:
            own = volumes(listed, Path(name), rate)
            line = f"  {name}: found {sum(v > 0 for v in own)}, {statistics.mean(own):.0f} ± {error(own):.0f} Mpc³"
            if sum(first) > 0:
                ratio = sum(own) / sum(first)
                spread = error([a - ratio * b for a, b in zip(own, first)]) / statistics.mean(first)
                line += f", {ratio:.3f} ± {spread:.3f} of the first"
            print(line)
