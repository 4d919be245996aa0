# SPDX-License-Identifier: MIT
"""Colours as people get to see them: on a frame buffer, and in lcdctl's test, watch, screenshot."""

import os
import subprocess

import pytest
from PIL import Image

from framebuffer import MONO10, RGB565, Framebuffer
from harness import LCDCTL, PATIENCE, needs_decoder, wait_for
from setups import bench_fixture  # noqa: F401
from standin import kernel_fixture, tft  # noqa: F401
from streams import read_until, terminal_fixture  # noqa: F401

SIMULATED = "[display tft]\nmodel = st7735\nsize = 80x160\nzoom = 5\ndevice = sim\n"
FRAMEBUFFER = "[display tft]\nmodel = framebuffer\ndevice = /dev/fb1\nrefresh = off\n"
ORANGE_ON_BLUE = "bitmap b 2x1 80 color=#ff8000 background=blue"
RED, BLUE, CYAN, YELLOW, WHITE, BLACK = 0xFF0000, 0x0000FF, 0x00FFFF, 0xFFFF00, 0xFFFFFF, 0


def test_a_frame_buffer_has_colours_unless_it_has_one_bit(kernel, start):
    screen = Framebuffer(kernel, 64, 16, RGB565)
    client = start(FRAMEBUFFER, env=kernel.env).connect()
    client.do(ORANGE_ON_BLUE, "sync")
    assert screen.pixels()[0][:3] == [0xFC00, 0x001F, 0]
    client.do(ORANGE_ON_BLUE.replace("blue", "green"), "sync")
    assert screen.pixels()[0][:3] == [0xFC00, 0x07E0, 0]
    assert client.table("displays")[0]["colors"] == "yes"

    screen = Framebuffer(kernel, 64, 16, MONO10)
    client.do("refresh")
    wait_for(lambda: "colors" not in client.table("displays")[0])
    wait_for(lambda: screen.pixels()[0][:3] == [1, 0, 0])


@pytest.mark.parametrize(
    "keys, red, black, unbordered, advice",
    [
        ("", RED, BLACK, [], "each band should be what it says"),
        ("color_order = rgb", BLUE, BLACK, [], 'RED is blue, and BLACK is black: give "color_'),
        ("inverted = no", CYAN, WHITE, None, 'RED is cyan, and BLACK is white: give "inverted"'),
        ("color_order = rgb\ninverted = no", YELLOW, WHITE, None, "RED is yellow: change both"),
        ("column_offset = 24", RED, BLACK, ["left", "right"], 'left raise "column_offset"'),
        ("row_offset = 0", RED, BLACK, ["top", "bottom"], 'at the top raise "row_offset"'),
    ],
)  # fmt: skip
def test_the_page_of_colours_tells_faults_apart(
    bench, terminal, keys, red, black, unbordered, advice
):
    bench.kernel.chip(0)
    part = tft("st7735", 80, 160, 26, 1, bgr=True, inverted=True)
    glass = bench.kernel.spidev(0).module(part, dc=24)
    wiring = "device = /dev/spidev0.0\ngpio = pinctrl-bcm2711\ndc = 24\nrefresh = off"
    bench.start(f"[display tft]\nmodel = st7735\nsize = 80x160\n{wiring}\n{keys}\n")
    lcdctl = terminal.run([LCDCTL, "test", "colors"], bench.daemon.client_env)
    assert advice in read_until(terminal.fd, "Press Enter")
    pixels = glass.pixels()
    assert (pixels[30][10], pixels[150][10]) == (red, black)
    columns = list(zip(*pixels))
    sides = dict(left=columns[0], right=columns[-1], top=pixels[0], bottom=pixels[-1])
    wrong = [name for name, side in sides.items() if set(side[4:-4]) != {WHITE}]
    assert unbordered in (None, wrong)
    os.write(terminal.fd, b"\n")
    assert lcdctl.wait(PATIENCE) == 0


def test_the_pages_after_that_of_colours_are_not_covered(start, spawn):
    daemon = start(SIMULATED)
    ours, theirs = os.openpty()
    lcdctl = spawn([LCDCTL, "test"], env=daemon.client_env, stdin=theirs, stdout=subprocess.PIPE)
    os.write(ours, b"\n\n")
    assert '"spi_mode"' in read_until(lcdctl.stdout.fileno(), "every dot should be on")
    assert set("".join(daemon.connect().dots())) == {"#"}
    os.close(ours)
    os.close(theirs)


@pytest.mark.parametrize(
    "depth, colours",
    [("truecolor", "\x1b[48;2;0;0;255m\x1b[38;2;255;128;0m"), ("", "\x1b[48;5;21m\x1b[38;5;208m")],
)
def test_watch_has_the_colours_and_follows_them(start, terminal, depth, colours):
    daemon = start(SIMULATED)
    client = daemon.connect()
    client.do("bitmap b 1x2 8000", "sync")
    terminal.run([LCDCTL, "watch"], {**daemon.client_env, "COLORTERM": depth})
    read_until(terminal.fd, "▀")
    client.do("bitmap b 1x2 8000 color=#ff8000 background=blue")
    read_until(terminal.fd, colours + " ▀")


def test_lcdctl_dumps_the_colours(start):
    daemon = start(SIMULATED)
    daemon.connect().do(ORANGE_ON_BLUE + " y=30px", "sync")
    assert daemon.lcdctl("dump", "colors", "from=30").stdout.splitlines() == [
        "8000 colors=2:ff8000:0000ff,14:ffffff:000000",
        "0000 colors=16:ffffff:000000",
    ]
    daemon.lcdctl("print", "a=")
    assert daemon.lcdctl("dump").stdout.splitlines()[0] == "a="


@needs_decoder("PNG")
def test_a_screenshot_has_the_colours_while_the_light_is_on(start):
    daemon = start(SIMULATED)
    client = daemon.connect()

    def counts():
        daemon.lcdctl("screenshot", daemon.folder / "shot.png", "scale=3")
        with Image.open(daemon.folder / "shot.png") as image:
            pixels = list(image.convert("RGB").getdata())
        return pixels.count((255, 128, 0)), pixels.count((0, 0, 255))

    client.do(ORANGE_ON_BLUE, "sync")
    assert counts() == (9, 9)
    client.do("set backlight=off", "sync")
    assert counts() == (0, 0)
