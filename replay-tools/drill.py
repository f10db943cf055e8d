#!/usr/bin/python3
"""Breaks a running search, and checks that its alerts and sky maps are those of an undisturbed run.

Usage: drill.py [--profile bns|warnings] [--veto] [FAULT...]    (default: BCV2 templates, and every fault)

  kill-serve        kill -9 of serve, which is then started again on its state
  kill-taskmanager  kill -9 of the TaskManager that runs the job on a local cluster
  kill-jobmanager   kill -9 of that cluster's JobManager, which comes back without its job
  restart-broker    the broker stops, and starts again on its data
  rescale           serve stops with a savepoint, and resumes at another parallelism

With "warnings" the fault comes between an early warning and its merger.
With --veto an event is vetoed just as the fault comes. It must end retracted, and no other loud event may change.

       drill.py soak    a day of data, with five kills at random moments; about 40 minutes

It needs confluent-kafka. Everything runs on loopback, in a temporary folder that is kept if a drill fails.
"""
import json
import os
import shutil
import signal
import sys
import tempfile
import time
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

sys.dont_write_bytecode = True
from rig import TOOLS, Failed, Run, Trial, fetch, free_port, wait_for
from soak import SOAK, soak

BCV2 = Trial("drill.yaml", 150)
BNS_OPTIONS = ("--profile=bns", "--set=detectors=H1,L1,V1")
PROFILES = {"bns": Trial("drill-bns.yaml", 150, BNS_OPTIONS),
            "warnings": Trial("drill-warnings.yaml", 160, (*BNS_OPTIONS, "--set=early_warning.enabled=true"), warns=True)}
TASKMANAGER_RECOVERY_SECONDS = 15


def undisturbed(run, _):
    run.start_serve()
    run.start_replay("max", "--frame=1")


def kill_serve(run, expected):
    run.start_serve()
    run.play_a_third(expected)
    run.serve.stop(signal.SIGKILL)
    run.start_serve()
    if "resuming from" not in (run.folder / "serve.log").read_text():
        raise Failed("serve did not resume from a checkpoint")


def rescale(run, expected):
    run.start_serve("--parallelism=1")
    run.play_a_third(expected)
    if run.serve.stop() != 0:
        raise Failed("serve did not stop cleanly")
    run.start_serve("--parallelism=3")
    if "savepoints" not in (run.folder / "serve.log").read_text():
        raise Failed("serve did not resume from a savepoint")


def restart_broker(run, expected):
    run.start_serve()
    run.play_a_third(expected)
    run.broker.stop()
    run.start_broker()


def serve_on_a_cluster(run, expected):
    cluster = run.launch("cluster", TOOLS / "local-cluster", run.folder / "cluster", free_port(),
                         FLINK_RPC_PORT=str(free_port()))
    url = cluster.words_after("ready")[0]
    run.start_serve("--cluster", url, "--parallelism=2")
    run.play_a_third(expected)
    return cluster, url


def kill_taskmanager(run, expected):
    cluster, url = serve_on_a_cluster(run, expected)
    busiest = min(json.loads(fetch(url + "/taskmanagers"))["taskmanagers"], key=lambda one: one["freeSlots"])
    os.kill(int(cluster.words_after(busiest["id"])[0]), signal.SIGKILL)
    killed = time.monotonic()
    # Alerts already on their way do not count as resumed.
    time.sleep(1)
    before = run.distinct()
    resumed = wait_for("new alerts", lambda: [at for at, line in run.alerts.lines if line not in before])[0]
    print(f"  new alerts came {resumed - killed:.1f} s after the TaskManager's death")
    if resumed - killed > TASKMANAGER_RECOVERY_SECONDS:
        raise Failed(f"alerts took over {TASKMANAGER_RECOVERY_SECONDS} s to resume")


def kill_jobmanager(run, expected):
    cluster, _ = serve_on_a_cluster(run, expected)
    os.kill(int(cluster.words_after("jobmanager")[0]), signal.SIGKILL)
    wait_for("the job to be submitted again", lambda: "resuming from" in (run.folder / "serve.log").read_text())


FAULTS = {"kill-serve": kill_serve, "kill-taskmanager": kill_taskmanager, "kill-jobmanager": kill_jobmanager,
          "restart-broker": restart_broker, "rescale": rescale}


def outcome_under(trial, fault, folder, expected):
    print(f"{folder.name}...", flush=True)
    with ExitStack() as cleanup:
        run = Run(trial, folder, cleanup)
        fault(run, expected)
        alerts = run.all_alerts()
        if trial.vetoes and expected:
            check_retraction(run, alerts, expected)
        return alerts, run.all_maps()


def last_versions(lines):
    return {alert["event_id"]: alert for alert in sorted(map(json.loads, lines), key=lambda alert: alert["version"])}


def check_retraction(run, alerts, expected):
    """A veto changes the background a little, so only the loud events' SNRs can be compared."""
    now = last_versions(alerts)
    if "drill" not in (now[run.vetoed_id].get("retraction_reason") or ""):
        raise Failed(f"{run.vetoed_id} was not retracted")
    if not any(notice["alert_type"] == "RETRACTION" for notice in run.all_notices()):
        raise Failed(f"{run.vetoed_id} has no notice of retraction")
    others = [alert for alert in last_versions(expected).values() if alert["combined_snr"] > 10
              and abs(alert["gps"] - now[run.vetoed_id]["gps"]) > 2]
    for alert in others:
        # By time, since an id comes from the first candidate, which may be marginal.
        if not any((one["gps"], one["combined_snr"]) == (alert["gps"], alert["combined_snr"]) for one in now.values()):
            raise Failed(f"{alert['event_id']} changed or was lost")
    print(f"  {run.vetoed_id} was retracted, and {len(others)} other loud events kept their SNRs", flush=True)


def main(names):
    trial = BCV2
    if len(names) > 1 and names[0] == "--profile" and names[1] in PROFILES:
        trial, names = PROFILES[names[1]], names[2:]
    if names[:1] == ["--veto"]:
        trial, names = replace(trial, vetoes=True), names[1:]
    trial, faults = (SOAK, {"soak": soak}) if names == ["soak"] else (trial, FAULTS)
    if not set(names) <= set(faults):
        sys.exit(__doc__)
    work = Path(tempfile.mkdtemp(prefix="chirpstream-drill-"))
    os.chdir(work)
    try:
        expected, expected_maps = map(set, outcome_under(trial, undisturbed, work / "undisturbed", set()))
        if len(expected) < 20:
            raise Failed(f"the undisturbed run gave only {len(expected)} alerts")
        for name in names or faults:
            alerts, maps = outcome_under(trial, faults[name], work / name, expected)
            if trial.vetoes:
                continue
            # Whole lines are compared, so a repeat that differs in any digit counts as a new alert.
            if set(alerts) != expected:
                raise Failed(f"{name} lost {len(expected - set(alerts))} alerts and added {len(set(alerts) - expected)}")
            if maps != expected_maps:
                raise Failed(f"{name} changed {len(maps ^ expected_maps)} sky maps")
            print(f"  the same {len(expected)} alerts and {len(maps)} maps, and {len(alerts) - len(expected)} repeats", flush=True)
    except Failed as failure:
        sys.exit(f"drill: {failure}; the logs are in {work}")
    shutil.rmtree(work)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("drill: stopped"))
    main(sys.argv[1:])
