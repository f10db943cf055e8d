"""Runs a broker, a search and a replay on loopback, for the drills to disturb."""
import base64
import hashlib
import json
import os
import re
import signal
import socket
import subprocess
import threading
import time
import urllib.request
from dataclasses import dataclass
from pathlib import Path

from confluent_kafka import OFFSET_BEGINNING, Consumer, TopicPartition

TOOLS = Path(__file__).resolve().parent
CHIRPSTREAM = TOOLS.parent / "chirpstream"
SPEED = 4
PATIENCE_SECONDS = 180


@dataclass
class Trial:
    scenario: str
    seconds: int
    search_options: tuple = ()
    warns: bool = False
    vetoes: bool = False


class Failed(Exception):
    pass


def wait_for(what, condition, patience_seconds=PATIENCE_SECONDS):
    deadline = time.monotonic() + patience_seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise Failed(f"gave up waiting for {what}")
        time.sleep(0.05)
    return result


def fetch(url):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url) as answer:
        return answer.read().decode()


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

    def __init__(self, trial, folder, cleanup):
        self.trial = trial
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
        self.serve = self.start("serve", self.kafka, "--state", self.folder / "state",
                                *self.trial.search_options, *options)
        self.serve.words_after("ready")

    def start_replay(self, speed=SPEED, *options):
        self.replay = self.start("replay", self.kafka, "--scenario", TOOLS / "scenarios" / self.trial.scenario,
                                 f"--speed={speed}", *options)

    def play_a_third(self, expected):
        """Until the search has both state to recover and alerts since its last checkpoint to repeat."""
        self.start_replay()
        wait_for("the first alerts", lambda: len(self.distinct()) > len(expected) / 3)
        wait_for("a checkpoint", lambda: any(self.folder.glob("state/checkpoints/*/chk-*/_metadata")))
        if self.trial.warns:
            wait_for("a warning", self.awaits_a_merger)
        if self.trial.vetoes:
            self.veto_the_next_event()

    def veto_the_next_event(self):
        """Returns at once, so that the fault comes before the veto, and before a checkpoint holds the event."""
        seen = len(self.alerts.lines)
        alert = wait_for("a new event", lambda: [
            alert for alert in (json.loads(line) for _, line in self.alerts.lines[seen:])
            if alert["combined_snr"] > 10 and "early-warning" not in alert["flags"]])[0]
        self.vetoed_id = alert["event_id"]
        (self.folder / "veto.txt").write_text(f"# reason: drill\n{alert['gps'] - 1:.3f} {alert['gps'] + 1:.3f}\n")
        self.start("veto", "publish", self.kafka, self.folder / "veto.txt")

    def awaits_a_merger(self):
        """Whether the newest alert warns of a merger that the replay will not reach for over a second."""
        alert = json.loads(self.alerts.lines[-1][1])
        return "data_gps" in alert and alert["gps"] - alert["data_gps"] > 2 * SPEED

    def distinct(self):
        return {line for _, line in self.alerts.lines}

    def searched_gps(self):
        return max(map(int, re.findall(r"GPS (\d+),", (self.folder / "serve.log").read_text())), default=0)

    def all_alerts(self):
        """Waits for the search to finish, then reads the whole topic."""
        if self.replay.child.wait(PATIENCE_SECONDS + self.trial.seconds) != 0:
            raise Failed("the replay failed")
        end = json.loads(self.replay.lines[0][1])["gps"] + self.trial.seconds - 1
        wait_for("the search to finish", lambda: self.searched_gps() >= end, PATIENCE_SECONDS + self.trial.seconds / 20)
        # The last estimates come some seconds after the search has finished.
        reader = self.start("alerts", self.kafka, "--from-start", "--idle-exit=12" if self.trial.search_options else "--idle-exit=2")
        reader.child.wait(PATIENCE_SECONDS)
        time.sleep(0.2)
        return [line for _, line in reader.lines]

    def all_notices(self):
        consumer = Consumer({"bootstrap.servers": f"127.0.0.1:{self.port}", "group.id": "drill",
                             "enable.partition.eof": True, "enable.auto.commit": False})
        consumer.assign([TopicPartition("chirpstream.notices", 0, OFFSET_BEGINNING)])
        notices = []
        while not (message := wait_for("notices", lambda: consumer.consume(1, 1))[0]).error():
            notices.append(json.loads(message.value()))
        consumer.close()
        return notices

    def all_maps(self):
        """A digest of each sky map in the notices, with its event."""
        return {(notice["superevent_id"], hashlib.sha256(base64.b64decode(skymap)).hexdigest())
                for notice in self.all_notices() if (skymap := (notice["event"] or {}).get("skymap"))}
