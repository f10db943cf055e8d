#!/usr/bin/env python3
"""Breaks a running search, and checks that its alerts are those of an undisturbed run.

Usage: drill.py [FAULT...]    (default: all of them)

  kill-serve        kill -9 of serve, which is then started again on its state
  kill-taskmanager  kill -9 of the TaskManager that runs the job on a local cluster
  restart-broker    the broker stops, and starts again on its data
  rescale           serve stops with a savepoint, and resumes at another parallelism

Everything runs on loopback, in a temporary folder that is kept if a drill fails.
"""
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
import time
import urllib.request
from contextlib import ExitStack
from pathlib import Path

TOOLS = Path(__file__).resolve().parent
CHIRPSTREAM = TOOLS.parent / "chirpstream"
SCENARIO = TOOLS / "scenarios" / "drill.yaml"
SPEED = 4
PATIENCE_SECONDS = 180
TASKMANAGER_RECOVERY_SECONDS = 15


class Failed(Exception):
    pass


def wait_for(what, condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise Failed(f"gave up waiting for {what}")
        time.sleep(0.05)
    return result


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Process:
    """A command whose output lines are collected, with the time at which each came."""

    def __init__(self, log, *command, **environment):
        self.lines = []
        with open(log, "a") as errors:
            self.child = subprocess.Popen([str(part) for part in command], stdout=subprocess.PIPE,
                                          stderr=errors, text=True, env=os.environ | environment)
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self):
        for line in self.child.stdout:
            self.lines.append((time.monotonic(), line.strip()))

    def words_after(self, first_word):
        def find():
            found = [line.split()[1:] for _, line in self.lines if line.startswith(first_word + " ")]
            if not found and self.child.poll() is not None:
                raise Failed(f"{self.child.args[:2]} exited with {self.child.returncode}")
            return found

        return wait_for(f"'{first_word}' from {self.child.args[:2]}", find)[0]

    def stop(self, how=signal.SIGTERM):
        if self.child.poll() is None:
            self.child.send_signal(how)
        return self.child.wait(PATIENCE_SECONDS)


class Run:
    """One replay of the scenario through its own broker and search."""

    def __init__(self, folder, cleanup):
        self.folder = folder
        self.cleanup = cleanup
        self.port = free_port()
        self.kafka = f"--bootstrap=127.0.0.1:{self.port}"
        folder.mkdir()
        self.start_broker()
        self.alerts = self.start("alerts", self.kafka, "--from-start")

    def launch(self, name, *command, **environment):
        # What kill -9 leaves in the temporary folder goes with the run's own.
        options = f"{os.environ.get('CHIRPSTREAM_JAVA_OPTS', '')} -Djava.io.tmpdir=."
        process = Process(self.folder / f"{name}.log", *command, CHIRPSTREAM_JAVA_OPTS=options, **environment)
        self.cleanup.callback(process.stop)
        return process

    def start(self, command, *options):
        return self.launch(command, CHIRPSTREAM, command, *options)

    def start_broker(self):
        self.broker = self.start("broker", f"--port={self.port}", "--data", self.folder / "kafka")
        self.broker.words_after("ready")

    def start_serve(self, *options):
        self.serve = self.start("serve", self.kafka, "--state", self.folder / "state", *options)
        self.serve.words_after("ready")

    def start_replay(self, speed=SPEED):
        self.replay = self.start("replay", self.kafka, "--scenario", SCENARIO, f"--speed={speed}")

    def play_a_third(self, expected):
        """Until the search has both state to recover and alerts since its last checkpoint to repeat."""
        self.start_replay()
        wait_for("the first alerts", lambda: len(self.distinct()) > len(expected) / 3)
        wait_for("a checkpoint", lambda: any(self.folder.glob("state/checkpoints/*/chk-*/_metadata")))

    def distinct(self):
        return {line for _, line in self.alerts.lines}

    def all_alerts(self):
        """Waits for the search to finish, then reads the whole topic."""
        if self.replay.child.wait(PATIENCE_SECONDS) != 0:
            raise Failed("the replay failed")
        end = json.loads(self.replay.lines[0][1])["gps"] + 149
        wait_for("the search to finish", lambda: f"GPS {end}," in (self.folder / "serve.log").read_text())
        reader = self.start("alerts", self.kafka, "--from-start", "--idle-exit=2")
        reader.child.wait(PATIENCE_SECONDS)
        time.sleep(0.2)
        return [line for _, line in reader.lines]


def undisturbed(run, _):
    run.start_serve()
    run.start_replay("max")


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


def kill_taskmanager(run, expected):
    cluster = run.launch("cluster", TOOLS / "local-cluster", run.folder / "cluster", free_port(),
                         FLINK_RPC_PORT=str(free_port()))
    url = cluster.words_after("ready")[0]
    run.start_serve("--cluster", url, "--parallelism=2")
    run.play_a_third(expected)
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url + "/taskmanagers") as answer:
        busiest = min(json.load(answer)["taskmanagers"], key=lambda one: one["freeSlots"])
    os.kill(int(cluster.words_after(busiest["id"])[0]), signal.SIGKILL)
    killed = time.monotonic()
    # Alerts already on their way do not count as resumed.
    time.sleep(1)
    before = run.distinct()
    resumed = wait_for("new alerts", lambda: [at for at, line in run.alerts.lines if line not in before])[0]
    print(f"  new alerts came {resumed - killed:.1f} s after the TaskManager's death")
    if resumed - killed > TASKMANAGER_RECOVERY_SECONDS:
        raise Failed(f"alerts took over {TASKMANAGER_RECOVERY_SECONDS} s to resume")


FAULTS = {"kill-serve": kill_serve, "kill-taskmanager": kill_taskmanager,
          "restart-broker": restart_broker, "rescale": rescale}


def alerts_under(fault, folder, expected):
    print(f"{folder.name}...", flush=True)
    with ExitStack() as cleanup:
        run = Run(folder, cleanup)
        fault(run, expected)
        return run.all_alerts()


def main(names):
    if not set(names) <= set(FAULTS):
        sys.exit(__doc__)
    work = Path(tempfile.mkdtemp(prefix="chirpstream-drill-"))
    os.chdir(work)
    try:
        expected = set(alerts_under(undisturbed, work / "undisturbed", set()))
        if len(expected) < 20:
            raise Failed(f"the undisturbed run gave only {len(expected)} alerts")
        for name in names or FAULTS:
            alerts = alerts_under(FAULTS[name], work / name, expected)
            # Whole lines are compared, so a repeat that differs in any digit counts as a new alert.
            if set(alerts) != expected:
                raise Failed(f"{name} lost {len(expected - set(alerts))} alerts and added {len(set(alerts) - expected)}")
            print(f"  the same {len(expected)} alerts, and {len(alerts) - len(expected)} repeats", flush=True)
    except Failed as failure:
        sys.exit(f"drill: {failure}; the logs are in {work}")
    shutil.rmtree(work)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("drill: stopped"))
    main(sys.argv[1:])
