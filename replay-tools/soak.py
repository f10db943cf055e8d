"""The soak of drill.py: a day of data flat out, with kills, and what each part of the day costs."""
import json
import os
import random
import re
import signal
import subprocess
import time
from collections import Counter
from contextlib import suppress

from rig import Trial, fetch, wait_for

SOAK = Trial("soak.yaml", 86400, ("--profile=bbh", "--set=detectors=H1,L1,V1", "--set=bank.mass_min=20",
                                  "--set=bank.mass_max=40", "--parallelism=1", "--metrics-port=0"))
KILLS = 5
BLOCKS = 8
STRIDE_SECONDS = 0.25
# A new Java process is slow until its code has been compiled.
WARM_UP_SECONDS = 40
STAGES = ("condition", "filter", "coincide")


def read_metrics(run):
    """The GPS time that the search has reached, and each stage's seconds of work since serve started."""
    text = fetch(run.serve.words_after("ready")[1])
    busy = re.findall(r'_stage_busy_seconds\{.*\bstage="(\w+)".*\} (\S+)', text)
    return max(map(float, re.findall(r"_chirpstream_done_gps_seconds\{.*\} (\S+)", text)), default=0), {
        stage: float(seconds) for stage, seconds in busy}


def checkpoint_bytes(run):
    # Flink deletes a checkpoint as soon as the next is whole.
    with suppress(FileNotFoundError, ValueError):
        newest = max(run.folder.glob("state/checkpoints/*/chk-*/_metadata"), key=os.path.getmtime).parent
        return sum(map(os.path.getsize, newest.iterdir()))
    return 0


def resident_bytes(run):
    return 1024 * int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(run.serve.child.pid)]))


def soak(run, _):
    run.start_serve()
    run.start_replay("max", "--frame=1")
    start_gps = json.loads(wait_for("the replay", lambda: run.replay.lines)[0][1])["gps"]
    last_gps = start_gps + SOAK.seconds - 1
    kills_gps = sorted(random.uniform(start_gps, last_gps) for _ in range(KILLS))
    gps, busy, started = 0, {}, time.monotonic()
    for block in range(1, BLOCKS + 1):
        resident, checkpoint, strides, work = 0, 0, 0, Counter()
        while gps < min(last_gps, start_gps + block * SOAK.seconds / BLOCKS):
            time.sleep(2)
            gps_before, busy_before = gps, busy
            gps, busy = wait_for("the search to move on", lambda: (now := read_metrics(run))[0] > gps_before and now)
            resident, checkpoint = max(resident, resident_bytes(run)), max(checkpoint, checkpoint_bytes(run))
            if busy_before and time.monotonic() > started + WARM_UP_SECONDS:
                strides += (gps - gps_before) / STRIDE_SECONDS
                work.update({stage: busy[stage] - busy_before[stage] for stage in STAGES})
            while kills_gps and kills_gps[0] < gps:
                print(f"  killed at {(kills_gps.pop(0) - start_gps) / 3600:.1f} h", flush=True)
                run.serve.stop(signal.SIGKILL)
                run.start_serve()
                busy, started = {}, time.monotonic()
        print(f"  to {block * SOAK.seconds / BLOCKS / 3600:g} h: at most {resident / 1e6:.0f} MB resident and a checkpoint of"
              f" {checkpoint / 1e6:.2f} MB; ms for a stride:",
              ", ".join(f"{stage} {1e3 * seconds / strides:.2f}" for stage, seconds in work.items()), flush=True)
