# SPDX-License-Identifier: MIT
"""rotate and drift: what clients see, and what is on the glass."""

import subprocess

import pytest
from PIL import Image

from harness import SIM_128X64, wait_for, wait_until_equal
from pictures import show_random_bitmap
from setups import SETUPS
from setups import bench_fixture  # noqa: F401
from standin import kernel_fixture  # noqa: F401


def turned(dots, degrees):
    image = Image.frombytes("L", (len(dots[0]), len(dots)), "".join(dots).encode())
    image = image.rotate(-degrees, expand=True)
    text = image.tobytes().decode()
    return [text[start : start + image.width] for start in range(0, len(text), image.width)]


def moved(dots, right, down):
    width, height = len(dots[0]), len(dots)
    return (["." * width] * down + [("." * right + row)[:width] for row in dots])[:height]


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_the_picture_is_turned_clockwise_and_clients_see_it_upright(bench, degrees):
    lcd = bench.run(SETUPS["12864k"], f"rotate = {degrees}")
    (display,) = bench.client.table("displays")
    size = [int(display[key]) for key in ("width", "height", "cols", "rows")]
    assert size == ([64, 128, 10, 16] if degrees % 180 else [128, 64, 21, 8])
    dots = show_random_bitmap(bench.client, "front", *size[:2], degrees)
    assert bench.client.dots() == dots
    assert lcd.glass().dots == turned(dots, degrees)


def test_dump_of_a_turned_simulator_is_still_read_from_its_glass(start):
    client = start(SIM_128X64 + "rotate = 270\nrefresh = off\n").connect()
    client.do("text t Жёлудь y=15 align=right", "set cursor=line cursor_x=9 cursor_y=15")
    good = [""] * 15 + ["    Жёлудь"]
    assert client.lines() == good
    client.do("fault garble")
    assert client.lines() != good
    client.do("refresh")
    assert client.lines() == good
    assert client.ask("set cursor_x=10").startswith("err range")


def test_a_reload_turns_the_widgets_that_are_there(start):
    daemon = start(SIM_128X64)
    client = daemon.connect()
    client.do("text t end align=right", "sync")
    daemon.reload(SIM_128X64 + "rotate = 90\n")
    assert client.lines() == ["end".rjust(10)]


def test_the_picture_drifts_round_a_square_and_dump_holds_still(bench):
    lcd = bench.run(SETUPS["12864k"], "drift = 100ms\nrotate = 180")
    bench.client.do("text top Top", "text low gjpqy y=7", "bitmap edge 1x1 80 x=127px")
    dots = bench.client.dots()
    assert "#" in dots[63] and dots[0][127] == "#"
    for right, down in (1, 0), (1, 1), (0, 1), (0, 0):
        wait_until_equal(lambda: lcd.glass().dots, turned(moved(dots, right, down), 180))
        assert bench.client.dots() == dots
        assert bench.client.lines()[7] == "gjpqy"


@pytest.mark.parametrize("setting", ["power", "backlight"])
def test_a_dark_display_does_not_drift(start, setting):
    daemon = start(SIM_128X64 + "drift = 10ms\nrefresh = off\n")
    client = daemon.connect()

    def frames():
        return int(client.table("stats")[0]["frames"])

    client.do("text t still", f"set {setting}=off", "sync")
    before = frames()
    with pytest.raises(subprocess.TimeoutExpired):
        daemon.process.wait(0.3)
    assert frames() == before
    client.do(f"set {setting}=on")
    wait_for(lambda: frames() > before + 3, "the drift")
