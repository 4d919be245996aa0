# SPDX-License-Identifier: MIT
"""lcdmon sends only what has changed, and keeps the kernel's files open."""

import os
import re
import select
import signal
import socket
import threading
from pathlib import Path

import pytest

from harness import wait_for, wait_until_equal
from monitored import blocks, expect_row, put
from streams import read_until


@pytest.fixture
def writes(daemon, folder):
    """What one client sends to the daemon through the socket "tap", a write at a time."""
    heard = []

    def relay():
        with listener.accept()[0] as near, socket.socket(socket.AF_UNIX) as far:
            far.connect(str(daemon.socket))
            while True:
                source = select.select([near, far], [], [])[0][0]
                try:
                    data = source.recv(65536)
                    (far if source is near else near).sendall(data)
                except ConnectionError:
                    return
                if not data:
                    return
                if source is near:
                    heard.append(data.decode().replace('"', ""))

    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(folder / "tap"))
        listener.listen()
        threading.Thread(target=relay, daemon=True).start()
        yield heard


def test_an_update_is_one_write_of_values(daemon, client, lcdmon, folder, writes):
    put(folder, "conf", "clock format=%s\nmem as=meter y=1\nuptime y=2 scroll=loop\n")
    client.do("sync")  # The event of a display's first start would make lcdmon send all again.
    lcdmon(daemon, "--socket", "tap", "--config", "conf")
    wait_for(lambda: "widgets own=yes\n" in writes)
    assert len(client.lines()) == 3
    first = len(writes)
    wait_for(lambda: len(writes) >= first + 4)
    for write in writes[first:first + 4]:
        assert all(line.startswith("quiet ") for line in write.splitlines())
        assert {word.split("=")[0] for word in write.split() if "=" in word} <= {"value", "display"}


def test_what_stays_the_same_is_only_kept_alive(daemon, client, lcdmon, folder, writes):
    put(folder, "conf", "mem\nload as=graph y=1\n")
    lcdmon(daemon, "--socket", "tap", "--config", "conf", "every=10ms")
    wait_for(lambda: "".join(writes).count("text mem-1 Mem 60% display") >= 2)
    assert "".join(writes).count("graph load") > 2 * "".join(writes).count("text mem")
    assert client.lines()[0] == "Mem 60%"


@pytest.mark.parametrize("options", [[], ["expire=remove"], ["ttl=200ms"]], ids=str)
def test_a_widget_that_expired_comes_back_to_its_place(daemon, client, lcdmon, options):
    monitor = lcdmon(daemon, "mem", "x=3", "y=1", "every=20ms", *options)
    expect_row(client, "   Mem 60%", row=1)
    monitor.send_signal(signal.SIGSTOP)
    wait_until_equal(client.lines, [])
    monitor.send_signal(signal.SIGCONT)
    assert wait_for(client.lines) == ["", "   Mem 60%"]


def test_options_that_follow_the_reading_are_sent_when_they_change(daemon, client, lcdmon, root):
    fan = "sys/class/hwmon/hwmon1/fan2_input"
    lcdmon(daemon, "fan", "as=bar", "every=20ms")
    expect_row(client, "█" * 20)
    (root / fan).unlink()
    expect_row(client, " " * 18 + "--")
    put(root, fan, "2500\n")
    expect_row(client, "█" * 20)
    put(root, fan, "1250\n")
    wait_until_equal(lambda: blocks(client.lines()), ["█" * 10])


def test_a_value_that_is_refused_is_told_and_stops_nothing(daemon, client, lcdmon, folder):
    put(folder, "conf", "'{file digits}' as=big h=1\nfile word y=1\n")
    put(folder, "digits", "1")
    put(folder, "word", "a")
    monitor = lcdmon(daemon, "--config", "conf", "every=20ms")
    wait_until_equal(client.lines, ["1", "a"])
    put(folder, "digits", "2" * 65)
    assert "conf:1: big takes at most 64" in read_until(monitor.stderr.fileno(), "Retrying")
    put(folder, "word", "b")
    expect_row(client, "b", row=1)
    put(folder, "digits", "4")
    wait_until_equal(client.lines, ["4", "b"])


def test_it_catches_up_with_a_daemon_that_stood_still(daemon, client, lcdmon, folder):
    lcdmon(daemon, "run", "echo >> runs; cat word", "every=10ms", "x=2")
    put(folder, "word", "before")
    expect_row(client, "  before")
    daemon.process.send_signal(signal.SIGSTOP)
    put(folder, "word", "after")
    runs = (folder / "runs").stat().st_size
    wait_for(lambda: (folder / "runs").stat().st_size > runs + 5)
    daemon.process.send_signal(signal.SIGCONT)
    expect_row(client, "  after")


@pytest.mark.parametrize(
    "call, ttl",
    [
        *((metric, "12000ms") for metric in ["host", "uptime", "load", "disk as=meter"]),
        ("'{host} {uptime}'", "12000ms"),
        ("'{host} {mem}'", "6000ms"),
        ("'{host} {uptime}' every=1s", "4000ms"),
        ("load every=1s", "4000ms"),
        ("load as=graph", "4000ms"),
        ("load expire=remove", "4000ms"),
        ("swap", "6000ms"),
        ("cpu", "4000ms"),
    ],
)
def test_what_changes_slowly_is_updated_less_often(daemon, lcdmon, folder, writes, call, ttl):
    """The ttl is two updates and two seconds."""
    put(folder, "conf", call)
    lcdmon(daemon, "--socket", "tap", "--config", "conf")
    assert wait_for(lambda: re.findall(r"ttl=(\w+)", "".join(writes)))[0] == ttl


def test_the_real_proc_stays_open(daemon, client, lcdmon):
    monitor = lcdmon(daemon, "--root", "", "{uptime} {cpu} {mem}", "every=20ms")
    wait_for(client.lines)
    opened = {os.readlink(fd) for fd in Path(f"/proc/{monitor.pid}/fd").iterdir()}
    assert {"/proc/uptime", "/proc/stat", "/proc/meminfo"} <= opened


def test_a_long_file_is_read_to_its_end(daemon, client, lcdmon, root):
    others = "".join(f" veth{n}:{' 0' * 16}\n" for n in range(2000))
    put(root, "proc/net/dev", others + f" last:{' 0' * 16}\n")
    lcdmon(daemon, "net", "interface=last")
    expect_row(client, "↓0.0K ↑0.0K")


def test_the_usual_dashboard_asks_for_no_blinking(daemon, client, lcdmon, root, writes):
    put(root, "sys/class/thermal/thermal_zone1/temp", "99000\n")
    put(root, "proc/meminfo", "MemTotal: 1000 kB\nMemAvailable: 0 kB\n")
    lcdmon(daemon, "--socket", "tap")
    wait_for(lambda: "99°C" in client.rows()[3])
    assert not re.search("alarm=|blink=", "".join(writes))
