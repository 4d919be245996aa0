# SPDX-License-Identifier: MIT
"""Colour TFTs on the kernel stand-in's spidev and on the simulator, and the examples for them."""

import errno

import pytest

from harness import ROOT, wait_for, wait_until_equal
from pictures import show_random_bitmap
from setups import bench_fixture  # noqa: F401
from standin import kernel_fixture, tft  # noqa: F401
from tfts import colors, rounded, turned, zoomed

SPI = "device = /dev/spidev0.0\ngpio = pinctrl-bcm2711\ndc = 24\nbacklight = 18\n"
AMBER, BLUE = 0xFFAE00, 0x0000FF  # as 16 bits give them
COLORS = "foreground = amber\nbackground = blue\n"

# The glasses are spelled out here, and not taken from the daemon's table.
SQUARE = tft("st7789", 240, 240, inverted=True)
PITFT = tft("st7789", 135, 240, 52, 40, inverted=True)
LARGE = tft("st7789", 240, 320, inverted=True)
WAVESHARE = tft("st7735", 128, 128, 2, 1, bgr=True)
ENVIRO = tft("st7735", 80, 160, 26, 1, bgr=True, inverted=True)
GLASSES = {
    "st7789": SQUARE,
    "st7789\nsize = 135x240": PITFT,
    "st7789\nsize = 172x320": tft("st7789", 172, 320, 34, inverted=True),
    "st7789\nsize = 240x280": tft("st7789", 240, 280, 0, 20, inverted=True),
    "st7789\nsize = 240x320\nzoom = 1": LARGE,
    "st7789\nspi_mode = 3\nreset = 25": tft("st7789", 240, 240, inverted=True, spi_mode=3),
    "st7789\ninverted = no\nrow_offset = 80": tft("st7789", 240, 240, 0, 80),
    "st7735": tft("st7735", 128, 160),
    "st7735\ncolor_order = bgr\ncolumn_offset = 2\nrow_offset = 1": tft(
        "st7735", 128, 160, 2, 1, bgr=True
    ),
    "st7735\nsize = 128x128\nreset = 25": WAVESHARE,
    "st7735\nsize = 80x160": ENVIRO,
    "ili9341\nreset = 25": tft("ili9341", 240, 320, bgr=True),
}


def attach(bench, model="st7789", keys="refresh = off\n", **options):
    bench.kernel.chip(0)
    bench.bus = bench.kernel.spidev(0, **options)
    reset = 25 if "reset" in model else ""
    glass = bench.bus.module(GLASSES[model], dc=24, reset=reset, backlight=18)
    bench.start(f"[display tft]\nmodel = {model}\n{SPI}{COLORS}{keys}")
    return glass


def draw_noise(client, seed=1, on=AMBER, off=BLUE):
    (display,) = client.table("displays")
    dots = show_random_bitmap(client, "tft", int(display["width"]), int(display["height"]), seed)
    client.do("sync")
    return [[on if dot == "#" else off for dot in row] for row in dots]


def placed(picture, part, margin=BLUE):
    """Zoomed, in the middle of the glass."""
    width, height = part["panel"][:2]
    picture = zoomed(picture, width // len(picture[0]))
    left, top = (width - len(picture[0])) // 2, (height - len(picture)) // 2
    rows = [[]] * top + picture + [[]] * height
    return [([margin] * left + row + [margin] * width)[:width] for row in rows[:height]]


@pytest.mark.parametrize("model", GLASSES)
def test_every_pixel_is_right_and_heals(bench, model):
    glass = attach(bench, model)
    wanted = placed(draw_noise(bench.client), GLASSES[model])
    assert glass.pixels() == wanted
    for seed, fault in enumerate(("garble", "mode", "brownout")):
        glass.inject(fault, seed)
        assert glass.pixels() != wanted
        bench.client.do("refresh", "sync")
        assert glass.pixels() == wanted


@pytest.mark.parametrize(
    "keys, size",
    [
        ("model = st7789", "120x120"),
        ("model = st7789\nsize = 135x240\nrotate = 90", "120x67"),
        ("model = ili9341\nzoom = 1", "240x256"),
        ("model = st7735", "128x160"),
        ("model = st7735\nsize = 80x160\nzoom = 2\nrotate = 270", "80x40"),
    ],
)
def test_clients_see_dots(start, keys, size):
    (display,) = start(f"[display tft]\n{keys}\ndevice = sim\n").connect().table("displays")
    assert "{width}x{height} {colors} {glows}".format(**display) == size + " yes yes"


def test_a_chip_that_reset_itself_comes_back_unasked(bench):
    glass = attach(bench, keys="refresh = 50ms\n")
    wanted = placed(draw_noise(bench.client), SQUARE)
    glass.inject("brownout")
    wait_until_equal(glass.pixels, wanted)


def test_a_repair_changes_nothing_on_a_healthy_glass(bench):
    glass = attach(bench)
    draw_noise(bench.client)
    bench.kernel.forget()
    bench.client.do("refresh", "sync")
    assert bench.bus.traffic().bytes > 2 * 240 * 240 and glass.glass().changes == 0


def test_it_sleeps_and_wakes_to_what_was_drawn_meanwhile(bench):
    glass = attach(bench)
    bench.client.do("sync", "set power=off", "sync")
    assert (glass.glass().power, glass.glass().backlight) == (0, "off")
    bench.kernel.forget()
    wanted = placed(draw_noise(bench.client), SQUARE)
    assert bench.bus.traffic().bytes == 0
    bench.client.do("set power=on", "sync")
    assert (glass.pixels(), glass.glass().backlight) == (wanted, "on")


def test_inversion_takes_the_margin_too(bench):
    glass = attach(bench, "st7789\nsize = 135x240")
    bench.client.do("set invert=yes", "sync")
    assert glass.pixels() == [[AMBER] * 135] * 240


def test_a_small_buffer_in_spidev_will_do(bench):
    glass = attach(bench, bufsiz=333)
    wanted = placed(draw_noise(bench.client), SQUARE)
    assert glass.pixels() == wanted


@pytest.mark.parametrize("model", ["st7789", "st7735"])
def test_it_starts_again_after_a_failed_write_and_after_a_kill(bench, model):
    glass = attach(bench, model)
    bench.client.do("sync")
    bench.bus.fail(errno.EIO)
    bench.client.do("text t A")
    assert "cannot write to /dev/spidev0.0" in bench.offline_reason()
    bench.bus.fail(0)
    wait_for(lambda: bench.client.ask("sync") == "ok")
    bench.daemon.kill()
    wanted = placed(draw_noise(bench.daemon.start().connect()), GLASSES[model])
    assert glass.pixels() == wanted


@pytest.mark.parametrize("keys", ["", "rotate = 90\nmirror = x\n"])
def test_a_simulated_one_is_read_from_the_model_s_ram(start, keys):
    config = f"[display tft]\nmodel = st7735\nsize = 80x160\ndevice = sim\n{COLORS}{keys}"
    daemon = start(config + "refresh = off\n")
    client = daemon.connect()
    wanted = draw_noise(client, on=0xFFB000)
    assert colors(client) == wanted
    client.do("fault garble")
    assert len({color for row in colors(client) for color in row}) > 100
    client.do("refresh")
    assert colors(client) == wanted
    daemon.expect_no_timing_faults()


def test_colours_turn_and_drift_with_their_dots(bench):
    glass = attach(bench, "st7735", "rotate = 90\ndrift = 10ms\nrefresh = off\n")
    bench.client.do("bar a 100 x=5px y=2px w=1px h=1px color=red", "sync")
    bench.client.do("bar b 100 x=-1px y=-1px w=1px h=1px color=green")
    places = set()

    def has_gone_round():
        picture = colors(bench.client)
        assert (picture[2][5], picture[-1][-1], picture[0][0]) == (0xFF0000, 0x00FF00, BLUE)
        rows = enumerate(glass.pixels())
        found = [(row.index(0xFF0000), y) for y, row in rows if 0xFF0000 in row]
        places.update(found)
        return len(places) == 4

    wait_for(has_gone_round)
    assert places == {(x, y) for x in (124, 125) for y in (5, 6)}


def test_the_colours_of_a_busy_picture_come_in_parts(start):
    client = start("[display tft]\nmodel = st7789\ndevice = sim\nrefresh = off\n").connect()
    client.do("sync", "fault garble", "sync")
    first = client.do("dump colors")
    assert 32768 <= sum(len(row) + 3 for row in first) < 36000
    assert client.do("dump colors from=1")[0] == first[1]
    assert client.ask("dump colors from=121").startswith("err range")
    assert [len(row) for row in colors(client)] == [120] * 120


def test_without_colours_their_dump_is_that_of_the_dots(client):
    client.do("text t A", "sync")
    assert client.do("dump colors") == client.do("dump dots")


WAVESHARE_PINS = dict(dc=25, reset=27, backlight=24)
JOYSTICK = dict(Up=6, Down=19, Left=5, Right=26, Enter=13, Escape=21, Key2=20, Key3=16)
ABXY = dict(Up=5, Down=6, Escape=16, Enter=24)
HELD = dict(Escape=23, Enter=24)  # what a long press gives
BOARDS = {
    "waveshare-1in3": (SQUARE, 90, 0, WAVESHARE_PINS, JOYSTICK),
    "waveshare-1in44": (WAVESHARE, 90, 0, WAVESHARE_PINS, JOYSTICK),
    "mini-pitft-1in14": (PITFT, 90, 0, dict(dc=25, backlight=22), HELD),
    "mini-pitft-1in3": (SQUARE, 0, 0, dict(dc=25, backlight=22), HELD),
    "pirate-audio": (SQUARE, 0, 1, dict(dc=9, backlight=13), ABXY),
    "display-hat-mini": (LARGE, 270, 1, dict(dc=9, backlight=13), ABXY),
    "enviro-plus": (ENVIRO, 270, 1, dict(dc=9, backlight=12), {}),
}


@pytest.mark.parametrize("name", BOARDS)
def test_the_example_draws_and_has_its_buttons(bench, name):
    part, degrees, chip_select, pins, buttons = BOARDS[name]
    chip = bench.kernel.chip(0)
    glass = bench.kernel.spidev(chip_select).module(part, **pins)
    bench.start((ROOT / f"conf/{name}.conf").read_text())
    picture = turned(draw_noise(bench.client, on=0xFFFFFF, off=0), degrees)
    assert rounded(glass.pixels()) == rounded(placed(picture, part, margin=0))
    assert glass.glass().backlight == "on"
    bench.client.do("subscribe keys")
    wait_for(lambda: chip.reads() >= len(buttons))
    for key, line in buttons.items():
        chip.press(line)
        assert bench.client.event() == f"key name={key}"
