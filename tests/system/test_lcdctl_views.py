# SPDX-License-Identifier: MIT
"""lcdctl watch and lcdctl test, which show a person what is on the glass."""

import fcntl
import json
import os
import re
import struct
import subprocess
import termios

import pytest

from harness import LCDCTL, PATIENCE, SIM_20X4, SIM_128X64, SIM_OLED, wait_for
from setups import bench_fixture  # noqa: F401
from standin import SH1106, kernel_fixture  # noqa: F401
from streams import read_until


def test_without_a_terminal_watch_prints_plain_frames(start):
    daemon = start(SIM_20X4 + SIM_128X64)
    client = daemon.connect()
    client.do('text t "Котёл"', "bitmap b 3x2 c060 display=graph", "sync")
    lines = daemon.lcdctl("watch", "frames=1").stdout.splitlines()
    assert lines[:3] == ["┌front MT-20S4A ─────┐", f"│{'Котёл':20}│", f"│{'':20}│"]
    assert lines[7] == f"│{'▀█▄':128}│"
    assert len(lines) == 6 + 34 + 1
    (frame,) = json.loads(daemon.lcdctl("-j", "-d", "front", "watch", "frames=1").stdout)
    assert (frame["display"], frame["rows"]) == ("front", client.rows())


def test_watch_follows_changes_and_a_restart(daemon, spawn):
    watch = spawn([LCDCTL, "watch"], env=daemon.client_env, stdout=subprocess.PIPE)
    read_until(watch.stdout.fileno(), "└")
    daemon.connect().do("text t before")
    read_until(watch.stdout.fileno(), "before")
    daemon.kill()
    daemon.start().connect().do("text t after")
    read_until(watch.stdout.fileno(), "after")
    watch.terminate()
    assert watch.wait(PATIENCE) == 0


def test_on_a_small_terminal_dots_are_braille_and_the_cursor_comes_back(start, spawn):
    daemon = start(SIM_20X4 + SIM_128X64)
    daemon.connect().do("bitmap b 2x4 80404040 display=graph", "sync")
    ours, theirs = os.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    watch = spawn([LCDCTL, "watch"], env={**daemon.client_env, "TERM": "xterm"}, stdout=theirs)
    frame = read_until(ours, "\x1b[J")
    assert "⢱" in frame and frame.count("\n") < 24
    watch.terminate()
    read_until(ours, "\x1b[?25h")
    assert watch.wait(PATIENCE) == 0
    os.close(ours)
    os.close(theirs)


def on_terminal(daemon, spawn, columns, lines):
    """One frame of watch."""
    ours, theirs = os.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))
    env = {**daemon.client_env, "TERM": "xterm", "NO_COLOR": ""}
    watch = spawn([LCDCTL, "watch", "frames=1"], env=env, stdout=theirs)
    frame = read_until(ours, "\x1b[?25h")
    assert watch.wait(PATIENCE) == 0
    os.close(ours)
    os.close(theirs)
    return frame.partition("\x1b[?25h")[0]


def test_an_oled_s_dots_are_as_light_as_its_backlight_on_black(start, spawn):
    daemon = start(SIM_OLED)
    daemon.lcdctl("bitmap", "b", "1x2", "8080")
    greys = []
    for level in "5%", "40%", "on":
        daemon.lcdctl("set", f"backlight={level}")
        greys.append(re.search(r"38;5;(\d+);48;5;233m █", on_terminal(daemon, spawn, 140, 40))[1])
    assert greys[0] < greys[1] < greys[2] == "255"


def test_the_largest_display_is_whole_or_said_to_be_cut_off(start, spawn):
    daemon = start("[display a]\nmodel=framebuffer\ndevice=sim\nsize=256x256\nzoom=1\n")
    daemon.lcdctl("bitmap", "b", "1x1", "80", "x=255px", "y=255px")
    assert daemon.lcdctl("watch", "frames=1").stdout.splitlines()[64].endswith("⢀│")
    frame = on_terminal(daemon, spawn, 80, 24)
    assert "needs a terminal of 131x65" in frame and frame.count("\n") == 23
    frame = on_terminal(daemon, spawn, 131, 65)
    assert "⢀" in frame and "needs" not in frame


def test_a_turned_display_keeps_its_last_dot(start):
    daemon = start("[display a]\nmodel=framebuffer\ndevice=sim\nsize=21x10\nzoom=1\nrotate=90\n")
    daemon.lcdctl("bitmap", "b", "1x1", "80", "x=9px", "y=20px")
    assert daemon.lcdctl("watch", "frames=1").stdout.splitlines()[11] == f"│{'▀':>10}│"


@pytest.fixture
def walk(spawn):
    """Runs lcdctl test on a terminal, and yields its advice while each page is on the glass."""
    ours, theirs = os.openpty()

    def pages(daemon, page, count):
        args = [LCDCTL, "test", page]
        lcdctl = spawn(args, env=daemon.client_env, stdin=theirs, stdout=subprocess.PIPE)
        for _ in range(count):
            yield read_until(lcdctl.stdout.fileno(), "Press Enter")
            os.write(ours, b"\n")
        assert lcdctl.wait(PATIENCE) == 0

    yield pages
    os.close(ours)
    os.close(theirs)


def test_the_geometry_page_is_what_it_says_and_leaves_nothing(daemon, client, walk):
    client.do("text t beneath")
    for advice in walk(daemon, "geometry", 1):
        assert client.rows()[3] == "D234567890123456789D"
        assert "\n    ".join(client.rows()) in advice
    wait_for(lambda: client.rows()[0].startswith("beneath"))


@pytest.mark.parametrize("rotate", [0, 90, 180])
@pytest.mark.parametrize("offset, teeth", [(2, (5, 5)), (0, (3, None)), (3, (None, 4))])
def test_the_card_loses_a_tooth_for_each_column_of_offset(bench, walk, rotate, offset, teeth):
    oled = bench.kernel.adapter(1, hz=400000).oled(SH1106)
    keys = f"model=sh1106\ndevice=/dev/i2c-1\nrefresh=off\ncolumn_offset={offset}\nrotate={rotate}"
    bench.start(f"[display a]\n{keys}\n")
    for advice in walk(bench.daemon, "geometry", 1):
        for x, count in zip((0, -1), teeth):
            side = "".join(row[x] for row in oled.glass().dots[26:38])
            assert count is None or len(re.findall(r"(?<=\.)#(?=\.)", side)) == count
        assert '"column_offset"' in advice and '"model" to ssd1306' in advice


@pytest.mark.parametrize(
    "model, key",
    [("ssd1315", "com_pins"), ("MT-12864B", "spi_hz"), ("MT-12864K", "address")],
)
def test_the_advice_is_for_the_model(start, model, key):
    daemon = start(f"[display a]\nmodel={model}\ndevice=sim\n")
    advice = daemon.lcdctl("test", "time=0s").stdout
    assert [name for name in ("com_pins", "spi_hz", "address") if f'"{name}"' in advice] == [key]


@pytest.mark.parametrize("rom", ["a00", "a02", "russian", "melt0", "melt1"])
def test_the_rom_page_names_the_rom(start, walk, rom):
    daemon = start(f"[display a]\nmodel=hd44780\nsize=8x1\nrom={rom}\nbus=pcf8574\ndevice=sim\n")
    for advice in walk(daemon, "rom", 1):
        row = daemon.connect().rows()[0].strip().replace("\ufffd", " ")
        assert advice.count(row) == 1 and f"{row}  rom = {rom} " in advice


@pytest.mark.parametrize(
    "config, width", [(SIM_20X4, 100), (SIM_128X64, 128)], ids=["cells", "dots"]
)
def test_every_dot_is_turned_on_and_off(start, walk, config, width):
    daemon = start(config)
    client = daemon.connect()
    pages = ["".join(row[:width] for row in client.dots()) for _ in walk(daemon, "dots", 4)]
    assert set(zip(*pages)) == {tuple("##.."), tuple("#.#.")}


def test_the_backlight_goes_through_the_levels_that_the_module_has(start, walk):
    daemon = start(SIM_128X64)
    client = daemon.connect()
    levels = [client.ask("dump").split()[1] for _ in walk(daemon, "backlight", 3)]
    assert levels == ["backlight=off", "backlight=half", "backlight=on"]


def test_without_a_terminal_all_pages_pass_by_themselves(daemon):
    advice = daemon.lcdctl("test", "time=0s").stdout
    assert [advice.count(f"{page}:") for page in ("Geometry", "ROM", "Dots", "Backlight")] == [
        1,
        1,
        4,
        2,
    ]
