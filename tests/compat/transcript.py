# SPDX-License-Identifier: MIT
"""Plays a transcript to the build that LCDMUX_BUILD names.

A transcript lies in its release's folder. It is steps, each followed by what the release answered:

    start [FILE]    starts lcdmuxd --simulate afresh, with this configuration of the release's
    kept FILE       puts this kept file of the release's where the daemon will look
    N> REQUEST      a request on connection N; without a number, on the first. 9 is not root's.
    until REQUEST   repeats a request until it has the answer, for what another program draws
    Nevent          waits for an event there
    Nclose          closes it
    $ COMMAND       a shell command, run in a scratch folder; $RELEASE is the release's
    & COMMAND       the same, left running
    wait            for that command's output and exit status
    stop            ends that command
    < LINE          a line of the answer
    * COUNT         the line above came this many times in all

Only what is promised is recorded: the code of an error and not its message, and "*" for a value
that depends on the machine. JSON is recorded as a line of fields for each object.

Run as a program, it fills in the answers of the files given. Do that only with a released build.
"""

import itertools
import json
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import BUILD, LCDCTL, LCDMON, LCDMUXD, PATIENCE, Daemon

PROGRAMS = [LCDMUXD.parent, LCDCTL.parent, LCDMON.parent, BUILD / "tests/compat"]
VARYING = set(
    "version user uid pid process client ttl reason message number "
    "frames bytes transfers clocks errors repairs".split()
)
WORD = re.compile(r'(?:"(?:[^"\\]|\\.)*"|\S)+')
FIELD = re.compile(r"(\w+)=(.*)")
# While recording there is no answer to wait for, so "until" takes the one after this many seconds.
SETTLE = 2


def promised(line):
    """What stays the same from one run, machine and release to the next."""

    def mask(word):
        field = FIELD.fullmatch(word[0])
        varies = field and (field[1] in VARYING or field[2].lstrip('"').startswith("#"))
        return f"{field[1]}=*" if varies else word[0]

    return " ".join(line.split()[:2]) if line.startswith("err ") else WORD.sub(mask, line)


def without_new_keys(line, recorded):
    """A later release may add fields to a line."""
    known = {field[1] for word in WORD.findall(recorded) if (field := FIELD.fullmatch(word))}
    if not known and recorded != "ok":
        return line
    words = ((word, FIELD.fullmatch(word)) for word in WORD.findall(line))
    return " ".join(word for word, field in words if not field or field[1] in known)


def difference(recorded, answer):
    """The first line that breaks the promise, as it was and as it is; or None."""
    pairs = itertools.zip_longest(recorded, answer, fillvalue="(nothing)")
    return next(((old, new) for old, new in pairs if without_new_keys(new, old) != old), None)


def as_json(value):
    return json.dumps(value, ensure_ascii=False)


def flatten(value, name="json"):
    if isinstance(value, list):
        return [line for item in value for line in flatten(item, name)]
    if not isinstance(value, dict):
        return [f"{name} {as_json(value)}"]
    lists = {key: item for key, item in value.items() if isinstance(item, list)}
    fields = [f"{key}={as_json(item)}" for key, item in value.items() if key not in lists]
    nested = [line for key, items in lists.items() for line in flatten(items, key)]
    return [" ".join([name, *fields])] + nested


def read(path):
    """Each step or comment with its line number and its answer."""
    steps = []
    for number, line in enumerate(path.read_text(encoding="utf-8").split("\n")[:-1], 1):
        if line.startswith("<"):
            steps[-1][2].append(line[2:])
        elif line.startswith("* "):
            steps[-1][2].extend(steps[-1][2][-1:] * (int(line[2:]) - 1))
        else:
            steps.append((number, line, []))
    return steps


def outcome(process):
    """What a shell command printed, and its exit status."""
    try:
        lines = process.communicate(timeout=PATIENCE)[0].splitlines()
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        raise
    if re.search(r" (-j|--json) ", process.args[-1]):
        lines = flatten([json.loads(line) for line in lines])
    return [promised(line.rstrip()) for line in lines] + [f"exit {process.returncode}"]


class Player:
    def __init__(self, folder, release):
        self.folder = folder
        self.release = release
        self.background = None
        self.daemon = Daemon(folder)
        self.clients = {}

    def client(self, number):
        if number not in self.clients:
            uid = 65534 if number == "9" and os.geteuid() == 0 else None
            self.clients[number] = self.daemon.connect(uid)
        return self.clients[number]

    def start(self, config):
        self.finish()
        self.clients = {}
        args = ["--config", self.release / config] if config else []
        self.daemon = Daemon(self.folder, args=args)
        self.daemon.start()

    def put_kept(self, name):
        """A kept file lasts for one boot, so it gets the name of this one, and an age of 1 s."""
        boot = Path("/proc/sys/kernel/random/boot_id").read_bytes().strip()
        kept = re.sub(rb"[0-9a-f-]{36}", boot, (self.release / name).read_bytes(), count=1)
        kept = re.sub(rb"(?m)^at \d+", b"at %d" % (time.monotonic() * 1000 - 1000), kept)
        Path(f"{self.daemon.socket}.kept").write_bytes(kept)

    def close(self, number):
        client = self.clients.pop(number)
        client.socket.shutdown(socket.SHUT_WR)
        client.reader.read()

    def spawn(self, command):
        path = ":".join(map(str, [*PROGRAMS, self.daemon.client_env["PATH"]]))
        return subprocess.Popen(
            ["bash", "-c", command],
            cwd=self.folder,
            env={**self.daemon.client_env, "PATH": path, "RELEASE": str(self.release)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
        )

    def stop(self):
        if self.background:
            process, self.background = self.background, None
            os.killpg(process.pid, signal.SIGTERM)
            process.communicate(timeout=PATIENCE)

    def finish(self):
        self.stop()
        self.daemon.finish()

    def request(self, number, line):
        self.client(number).send(line)
        data, status = self.client(number).reply()
        return [promised(line) for line in [*(f"= {line}" for line in data), status]]

    def until(self, line, recorded):
        deadline = time.monotonic() + (PATIENCE if recorded else SETTLE)
        while difference(recorded, answer := self.request("", line)):
            if time.monotonic() > deadline:
                break
            time.sleep(0.01)
        return answer

    def answer(self, step, recorded):
        number, verb, rest = re.fullmatch(r"(\d?)(\S*) ?(.*)", step).groups()
        if verb == ">":
            return self.request(number, rest)
        if verb == "until":
            return self.until(rest, recorded)
        if verb == "event":
            return [promised(f"! {self.client(number).event()}")]
        if verb == "$":
            return outcome(self.spawn(rest))
        if verb == "wait":
            process, self.background = self.background, None
            return outcome(process)
        if verb == "&":
            self.background = self.spawn(rest)
        elif verb == "stop":
            self.stop()
        elif verb == "start":
            self.start(rest)
        elif verb == "kept":
            self.put_kept(rest)
        elif verb == "close":
            self.close(number)
        else:
            assert verb in ("", "#"), f"unknown step: {step}"
        return []


def play(path, recording=False):
    """Yields each step with its line number, its recorded answer and today's."""
    with tempfile.TemporaryDirectory(prefix="lcdmux-") as folder:
        player = Player(Path(folder), path.resolve().parents[1])
        try:
            for number, step, recorded in read(path):
                yield number, step, recorded, player.answer(step, [] if recording else recorded)
        finally:
            player.finish()


def record(path):
    lines = []
    for _, step, _, answer in play(path, recording=True):
        lines.append(step)
        for line, copies in itertools.groupby(answer):
            lines.append(f"< {line}".rstrip())
            if (count := len(list(copies))) > 1:
                lines.append(f"* {count}")
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


if __name__ == "__main__":
    for name in sys.argv[1:]:
        record(Path(name))
