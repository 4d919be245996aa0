# SPDX-License-Identifier: MIT
"""Runs the real daemon and tools for the system tests. LCDMUX_BUILD names the build to test."""

import importlib.util
import os
import re
import shutil
import signal
import socket
import subprocess
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LCDMUX_BUILD", ROOT / "build/test")).resolve()
PEERS = ROOT / "build/peers"
LCDMUXD = BUILD / "daemon/lcdmuxd"
LCDCTL = BUILD / "client/lcdctl/lcdctl"
LCDMON = BUILD / "client/lcdmon/lcdmon"

# Only a failing test ever waits this long.
PATIENCE = 60

SIM_20X4 = "[display front]\nmodel = MT-20S4A\nbus = pcf8574\ndevice = sim\n"
SIM_128X64 = "[display graph]\nmodel = MT-12864K\ndevice = sim\n"
SIM_OLED = "[display oled]\nmodel = ssd1306\ndevice = sim\n"

needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as other users")


def require(present, peer):
    """Skips a test whose peer the host lacks."""
    if not present:
        pytest.skip(f"this host lacks {peer}")


def find_program(name):
    """The path of somebody else's program, on the host or unpacked under build/peers."""
    folders = [PEERS / "usr/sbin", PEERS / "usr/bin", os.environ["PATH"], "/usr/sbin"]
    path = shutil.which(name, path=":".join(map(str, folders)))
    require(path, name)
    return path


def require_python(module):
    require(importlib.util.find_spec(module.split(".")[0]), module)
    require(importlib.util.find_spec(module), module)


def needs_decoder(name):
    commands = (BUILD / "compile_commands.json").read_text()
    return pytest.mark.skipif(f"-DHAVE_{name}=0" in commands, reason=f"built without {name}")


def wait_for(condition, what="the condition"):
    """Polls until condition() is true, and returns its value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.01)
    return value


def wait_until_equal(read, expected):
    deadline = time.monotonic() + PATIENCE
    while (value := read()) != expected:
        assert time.monotonic() < deadline, f"{value!r} never became {expected!r}"
        time.sleep(0.01)


def zone_at(hour, seconds=0):
    """A zone in which it is now that hour and so many seconds."""
    west = (int(time.time()) - hour * 3600 - seconds) % 86400
    return {"TZ": f"XXX{west // 3600}:{west // 60 % 60:02}:{west % 60:02}"}


def quote(text):
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def unquote(word):
    def unescape(match):
        return chr(int(match[1], 16)) if match[1] else {"n": "\n"}.get(match[2], match[2])

    if not word.startswith('"'):
        return word
    return re.sub(r"\\(?:u\{(\w+)\}|(.))", unescape, word[1:-1])


def fields(line):
    """The key=value pairs of a reply or an event."""
    return {k: unquote(v) for k, v in re.findall(r'(\w+)=("(?:[^"\\]|\\.)*"|\S*)', line)}


class Client:
    """A connection that speaks the protocol on a bare socket."""

    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(PATIENCE)
        try:
            self.socket.connect(str(path))
        except OSError:
            self.socket.close()
            raise
        self.reader = self.socket.makefile("rb")
        self.events = []

    def close(self):
        self.reader.close()
        self.socket.close()

    def send(self, line):
        self.socket.sendall((line.encode() if isinstance(line, str) else line) + b"\n")

    def read_line(self):
        line = self.reader.readline()
        assert line, "the daemon closed the connection"
        return line.decode()[:-1]

    def reply(self):
        """Reads one reply: its data lines and its last line."""
        data = []
        while True:
            line = self.read_line()
            if line.startswith("! "):
                assert not data, "an event inside a reply"
                self.events.append(line[2:])
            elif line.startswith("= "):
                data.append(line[2:])
            else:
                return data, line

    def ask(self, line):
        """Sends a request and returns the last line of its reply."""
        self.send(line)
        return self.reply()[1]

    def do(self, *lines):
        """Sends requests that must succeed, and returns the data lines of the last."""
        for line in lines:
            self.send(line)
            data, status = self.reply()
            assert status.split()[0] == "ok", f"{line!r}: {status}"
        return data

    def event(self):
        return self.events.pop(0) if self.events else self.read_line()[2:]

    def table(self, line):
        return [fields(row) for row in self.do(line)]

    def rows(self, display=""):
        """The glass as text, once it shows all that this connection sent."""
        return [unquote(row) for row in self.do("sync", f"dump display={display}")]

    def lines(self, display=""):
        """The same without trailing blanks and empty last rows."""
        return "\n".join(row.rstrip() for row in self.rows(display)).rstrip().splitlines()

    def open_menu(self):
        """Of a script that waits for Enter. With the power off, a spare one chooses nothing."""

        def is_open():
            self.do("key Enter display=front")
            return any(widget["type"] == "menu" for widget in self.table("widgets"))

        self.do("set power=off")
        wait_for(is_open, "a menu")
        self.do("set power=")

    def setting(self, name, display=""):
        self.do("sync")
        return fields(self.ask(f"dump display={display}"))[name]

    def dots(self, display=""):
        """The glass as rows of '#' and '.', padded to whole bytes."""
        rows = self.do("sync", f"dump dots display={display}")
        bits = (f"{int(row, 16):0{len(row) * 4}b}" for row in rows)
        return [row.replace("1", "#").replace("0", ".") for row in bits]


class Daemon:
    """lcdmuxd in a folder of its own. With no configuration it runs --simulate."""

    def __init__(self, folder, config=None, args=(), env=None):
        self.folder = folder
        self.socket = folder / "lcdmux.sock"
        self.config = folder / "lcdmux.conf"
        self.log_path = folder / "log"
        self.args = [LCDMUXD, "--socket", self.socket, *args]
        if config is None:
            self.args.append("--simulate")
        else:
            self.config.write_text(config)
            self.args += ["--config", self.config]
        self.env = {**os.environ, **(env or {})}
        self.client_env = {**os.environ, "LCDMUX_SOCKET": str(self.socket), "LC_ALL": "C.UTF-8"}
        self.clients = []
        self.process = None

    def start(self, **popen):
        with open(self.log_path, "ab") as log:
            self.process = subprocess.Popen(self.args, env=self.env, stderr=log, **popen)
        wait_for(self._answers, "the daemon's socket")
        return self

    def _answers(self):
        assert self.process.poll() is None, self.log()
        try:
            Client(self.socket).close()
        except (FileNotFoundError, ConnectionRefusedError):
            return False
        return True

    def connect(self, uid=None):
        """Only root can connect as another user."""
        if uid is None:
            self.clients.append(Client(self.socket))
            return self.clients[-1]
        self.folder.chmod(0o755)
        os.seteuid(uid)
        try:
            return self.connect()
        finally:
            os.seteuid(0)

    def reload(self, config):
        """Sends SIGHUP with a new configuration, and returns what that logged."""
        before = len(self.log())
        self.config.write_text(config)
        self.process.send_signal(signal.SIGHUP)
        wait_for(lambda: "reloaded" in self.log()[before:], "the reload")
        return self.log()[before:]

    def lcdctl(self, *args, status=0, input=None, env=None):
        """Runs lcdctl, checks its exit status and returns the finished process."""
        result = subprocess.run(
            [LCDCTL, *args],
            env={**self.client_env, **(env or {})},
            input=input or "",
            capture_output=True,
            timeout=PATIENCE,
            encoding="utf-8",
            errors="surrogateescape",
        )
        assert result.returncode == status, result.stderr
        return result

    def log(self):
        return self.log_path.read_text(errors="replace")

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process = None

    def stop(self):
        """Ends the daemon, which must exit cleanly: a sanitizer's report fails the test here."""
        process, self.process = self.process, None
        process.send_signal(signal.SIGTERM)
        try:
            assert process.wait(PATIENCE) == 0, self.log()
        finally:
            process.kill()

    def expect_no_timing_faults(self):
        """For simulated displays. Those behind the kernel stand-in are counted there."""
        for display in self.connect().table("stats"):
            assert display.get("timing_faults", "0") == "0", display

    def finish(self):
        for client in self.clients:
            client.close()
        if self.process:
            self.stop()
