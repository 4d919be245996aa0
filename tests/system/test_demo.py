# SPDX-License-Identifier: MIT
"""scripts/demo, on the build under test."""

import contextlib
import fcntl
import os
import re
import signal
import struct
import subprocess
import termios
from pathlib import Path

import pytest

from harness import BUILD, PATIENCE, ROOT, Client
from streams import read_until, terminal_fixture  # noqa: F401

DEMO = ROOT / "scripts/demo"
ENV = {**os.environ, "LCDMUX_BUILD": str(BUILD), "LC_ALL": "C.UTF-8", "TERM": "xterm"}


def test_without_a_terminal_it_prints_frames_of_several_processes_and_leaves_none():
    output = subprocess.check_output([DEMO], env=ENV, encoding="utf-8", timeout=PATIENCE)
    for title in "front MT-20S4A", "tft st7735", "graph MT-12864K", "oled ssd1306":
        assert output.count("┌" + title) == 3
    *_, widgets, places = output.split("\n\n")
    for display, count in ("front", 3), ("graph", 6), ("oled", 3):
        assert len(set(re.findall(rf"^{display} +(\d) .* shown$", places, re.MULTILINE))) == count
    titles, *rows = (line.split() for line in widgets.splitlines())
    for display in "front", "tft", "graph", "oled":
        pids = {row[titles.index("PID")] for row in rows if row[0] == display}
        assert len(pids) >= 8
        assert not [pid for pid in pids if Path("/proc", pid).exists()]


def test_on_a_terminal_what_it_says_to_type_works(spawn):
    ours, theirs = os.openpty()
    demo = spawn([DEMO], env=ENV, stdout=theirs, start_new_session=True)
    try:
        command = re.search(r"terminal: +(.*)\r", read_until(ours, "Ctrl-C"))[1]
        subprocess.run(["sh", "-c", command + "-there ttl=1h"], check=True, timeout=PATIENCE)
        read_until(ours, "Hello-there")
    finally:
        os.killpg(demo.pid, signal.SIGINT)
    read_until(ours, "\x1b[?25h")
    demo.wait(PATIENCE)
    assert not Path(command.split()[1].rstrip(";")).parent.exists()
    os.close(ours)
    os.close(theirs)


@pytest.mark.parametrize("lines, columns, count", [(24, 80, 3), (25, 80, 3), (42, 80, 4)])
def test_it_shows_as_many_displays_as_the_terminal_holds_whole(terminal, lines, columns, count):
    fcntl.ioctl(terminal.fd, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))
    demo = terminal.run([DEMO], {**ENV, "NO_COLOR": "1"})
    try:
        screen = read_until(terminal.fd, "\x1b[J").split("\x1b[J")[0]
    finally:
        os.write(terminal.fd, b"\x03")
    read_until(terminal.fd, "\x1b[?25h")
    demo.wait(PATIENCE)
    assert screen.count("┌") == screen.count("┘") == count
    assert screen.count("\n") < lines


def test_its_menu_is_worked_from_the_keyboard(terminal):
    demo = terminal.run([DEMO], ENV)
    try:
        folder = re.search(r"terminal: +\. (.*)/env", read_until(terminal.fd, "\x1b[J"))[1]
        with contextlib.closing(Client(f"{folder}/lcdmux.sock")) as client:
            client.open_menu()
        for typed, shown in (b"\x1b[A", ">Back"), (b"\x1b[B\r", "       Hello!       "):
            os.write(terminal.fd, typed)
            read_until(terminal.fd, shown)
    finally:
        os.write(terminal.fd, b"\x03")
    read_until(terminal.fd, "\x1b[?25h")
    demo.wait(PATIENCE)
