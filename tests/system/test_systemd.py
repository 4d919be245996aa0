# SPDX-License-Identifier: MIT
"""The daemon's side of systemd's protocols, and the units. tests/kernel runs systemd itself."""

import os
import re
import socket
import subprocess

import pytest

from harness import BUILD, PATIENCE, ROOT, SIM_20X4, SIM_128X64, Client, Daemon
from harness import find_program, require, wait_for

SERVICES = [BUILD / "systemd/lcdmuxd.service", BUILD / "systemd/lcdmon.service"]


class Manager:
    """The socket on which systemd hears from a service."""

    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.socket.bind(str(path))
        self.env = {"NOTIFY_SOCKET": str(path)}

    def next(self):
        self.socket.settimeout(PATIENCE)
        return self.socket.recv(4096).decode()

    def pending(self):
        self.socket.setblocking(False)
        messages = []
        try:
            while True:
                messages.append(self.socket.recv(4096).decode())
        except BlockingIOError:
            return messages


@pytest.fixture
def manager(folder):
    manager = Manager(folder / "notify")
    with manager.socket:
        yield manager


@pytest.fixture
def activated(folder):
    """A daemon, not yet started, and the blocking socket that systemd would pass to it."""
    daemon = Daemon(folder, SIM_20X4)
    daemon.socket = folder / "passed.sock"
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(daemon.socket))
        listener.listen()
        script = 'LISTEN_PID=$$ LISTEN_FDS=1 exec "$@" 3<&0 </dev/null'
        daemon.args = ["sh", "-c", script, "-", *daemon.args]
        yield daemon, listener
        daemon.finish()


def test_ready_means_that_the_socket_answers(folder, manager, spawn):
    daemon = Daemon(folder, SIM_20X4, env=manager.env)
    daemon.process = spawn(daemon.args, env=daemon.env)
    assert manager.next() == "READY=1"
    assert daemon.connect().ask("hello").startswith("ok protocol=1")
    daemon.finish()
    assert manager.pending() == ["STOPPING=1"]


def test_a_daemon_that_cannot_start_is_never_ready(folder, manager):
    daemon = Daemon(folder, SIM_20X4, env=manager.env)
    daemon.socket.write_text("in the way")
    assert subprocess.run(daemon.args, env=daemon.env, timeout=PATIENCE).returncode == 1
    assert manager.pending() == []


def test_a_missing_module_holds_up_neither_readiness_nor_the_watchdog(start, manager, folder):
    config = SIM_20X4.replace("sim", str(folder / "absent"))
    daemon = start(config, env={**manager.env, "WATCHDOG_USEC": "1500000"})
    assert manager.next() == "READY=1"
    assert daemon.connect().ask("sync").startswith("err offline")
    manager.pending()
    assert [manager.next() for _ in range(2)] == ["WATCHDOG=1"] * 2


def test_the_watchdog_goes_hungry_while_a_worker_is_held(start, manager):
    # At this clock, starting the second module holds its worker for more than ten seconds.
    config = SIM_20X4 + SIM_128X64 + "i2c_hz = 1000\n"
    daemon = start(config, env={**manager.env, "WATCHDOG_USEC": "300000"})

    def complaints():
        manager.pending()
        return daemon.log().count("graph: the worker is stuck")

    wait_for(complaints, "the first complaint")
    manager.pending()
    client = daemon.connect()
    client.do("text t alive")
    assert client.rows()[0].rstrip() == "alive"
    seen = daemon.log().count("the worker is stuck")
    wait_for(lambda: daemon.log().count("the worker is stuck") >= seen + 3, "more complaints")
    assert manager.pending() == []
    daemon.kill()


def test_the_watchdog_of_another_process_is_left_alone(start, manager):
    env = {**manager.env, "WATCHDOG_USEC": "3000", "WATCHDOG_PID": str(os.getpid())}
    daemon = start(env=env)
    daemon.connect().rows()
    daemon.stop()
    assert manager.pending() == ["READY=1", "STOPPING=1"]


def test_a_passed_socket_serves_who_came_before_the_daemon(activated, folder):
    daemon, listener = activated
    early = daemon.connect()
    early.send("text t early")
    daemon.start(stdin=listener)
    assert early.reply() == ([], "ok")
    assert daemon.connect().rows()[0].rstrip() == "early"
    assert not (folder / "lcdmux.sock").exists()


def test_a_passed_socket_and_kept_widgets_outlive_the_daemon(activated):
    daemon, listener = activated
    daemon.start(stdin=listener).connect().do("keep k", "text t kept")
    daemon.stop()
    waiting = Client(daemon.socket)
    daemon.clients.append(waiting)
    daemon.start(stdin=listener)
    assert waiting.rows()[0].rstrip() == "kept"


def analyze(*args):
    tool = find_program("systemd-analyze")
    version = subprocess.check_output([tool, "--version"], text=True).split()[1]
    require(int(version) >= 250, "systemd 250")
    return subprocess.run([tool, *args], capture_output=True, text=True, timeout=PATIENCE)


@pytest.mark.parametrize("unit", SERVICES, ids=lambda unit: unit.name)
def test_a_service_is_exposed_no_more_than_1_5(unit):
    result = analyze("security", "--offline=true", "--threshold=15", unit)
    assert result.returncode == 0, result.stdout + result.stderr


def test_systemd_understands_every_line_of_the_units(folder):
    units = []
    for source in *SERVICES, ROOT / "systemd/lcdmuxd.socket":
        # The programs are not installed here, and systemd would look for them.
        text = re.sub(r"=/\S+/lcd(muxd|mon)\b", "=/bin/true", source.read_text())
        units.append(folder / source.name)
        units[-1].write_text(text)
    result = analyze("verify", "--man=no", "--recursive-errors=no", *units)
    assert result.returncode == 0 and str(folder) not in result.stderr, result.stderr
