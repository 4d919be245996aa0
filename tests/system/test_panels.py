# SPDX-License-Identifier: MIT
"""Glasses as they are really bonded, the keys that set them right, and lcdctl's test card."""

import subprocess

import pytest

from harness import LCDCTL, wait_until_equal
from pictures import show_random_bitmap
from setups import bench_fixture  # noqa: F401
from standin import DOGM128, SH1106_128X32, dots, kernel_fixture  # noqa: F401
from streams import read_until

SPI = "device = /dev/spidev0.0\ngpio = pinctrl-bcm2711\ndc = 24\nrefresh = off\n"

# The glasses are spelled out from u8g2's start-up sequences, and not taken from the daemon's table.
SH1106_72X40 = dots("sh1106", 72, 40, column=30, common=12)
SH1106_64X32 = dots("sh1106", 64, 32, column=32)
LM6059 = dots("st7565", column=1, common=32)
ZOLEN = dots("st7565", column=4, mirror="x")
KS0713 = dots("st7565", column=1, mirror="y")
LETTER_F = ["###", "#..", "##.", "#..", "#.."]


def attach(bench, part, keys):
    bench.kernel.chip(0)
    module = bench.kernel.spidev(0).module(part, dc=24)
    keys = keys.replace(" ", "\n")
    bench.start(f"[display a]\nmodel = {part['controller']}\n{SPI}{keys}\n")
    return module


def show_noise(bench, width, height):
    picture = show_random_bitmap(bench.client, "a", width, height, 1)
    bench.client.do("sync")
    return picture


@pytest.mark.parametrize(
    "part, keys",
    [
        (SH1106_128X32, "size=128x32"),
        (SH1106_72X40, "size=72x40"),
        (SH1106_64X32, "size=64x32"),
        (dots("sh1106", 128, 32, 2, 0x02), "size=128x32 com_pins=sequential row_offset=0"),
        (dots("ssd1315", reference=True), ""),
        (dots("ssd1315"), "reference=external"),
        (dots("ssd1306", reference=True), "reference=internal"),
        (LM6059, "row_offset=32 column_offset=1"),
        (ZOLEN, "mirror=x column_offset=4"),
        (KS0713, "mirror=y column_offset=1"),
        # These were right before there was a row_offset or a mirror.
        (SH1106_128X32, "size=128x32 com_pins=0x12 multiplex=48"),
        (SH1106_72X40, "size=72x40 multiplex=52"),
        (SH1106_64X32, "size=64x32 column_offset=32"),
        (DOGM128, "rotate=180 column_offset=4"),
    ],
)
def test_the_picture_is_upright_and_heals(bench, part, keys):
    module = attach(bench, part, keys)
    picture = show_noise(bench, *part["panel"][:2])
    assert module.glass().dots == bench.client.dots() == picture
    module.inject("mode", 1)
    bench.client.do("refresh", "sync")
    assert module.glass().dots == picture


def test_a_board_with_no_resistor_needs_the_internal_reference(bench):
    module = attach(bench, dots("ssd1315", reference=True), "reference=external")
    show_noise(bench, 128, 64)
    assert not module.glass().power


def test_a_mirrored_glass_still_turns_clockwise(bench):
    module = attach(bench, ZOLEN, "mirror=x column_offset=4 rotate=90")
    picture = show_noise(bench, 64, 128)
    assert module.glass().dots == ["".join(column) for column in zip(*reversed(picture))]
    assert bench.client.dots() == picture


def test_a_reload_mirrors_the_picture(bench):
    module = attach(bench, ZOLEN, "column_offset=4")
    picture = show_noise(bench, 128, 64)
    assert module.glass().dots == [row[::-1] for row in picture]
    bench.daemon.reload(bench.daemon.config.read_text() + "mirror = x\n")
    wait_until_equal(lambda: module.glass().dots, picture)


def has_letter(glass, letter):
    """Whether it is there at twice the size, with a blank dot before and after each row."""
    rows = [f".{''.join(2 * dot for dot in row)}." for row in letter for _ in range(2)]
    return any(
        [line[x : x + 8] for line in glass[y : y + 10]] == rows
        for y in range(len(glass))
        for x in range(len(glass[0]))
    )


@pytest.fixture
def card(bench, spawn):
    """Gives the glass with the geometry page on it, and the advice."""

    def show(part, keys):
        module = attach(bench, part, keys)
        args = [LCDCTL, "test", "geometry", "time=1h"]
        lcdctl = spawn(args, env=bench.daemon.client_env, stdout=subprocess.PIPE)
        advice = read_until(lcdctl.stdout.fileno(), "no defect")
        return module.glass().dots, advice

    return show


@pytest.mark.parametrize("keys, backwards", [("", True), ("mirror=x", False)])
def test_the_card_reveals_a_mirror(card, keys, backwards):
    glass, advice = card(ZOLEN, f"column_offset=4 {keys}")
    assert has_letter(glass, [row[::-1] for row in LETTER_F]) == backwards
    assert has_letter(glass, LETTER_F) != backwards
    assert 'set "mirror" to x' in advice


@pytest.mark.parametrize("keys, borders", [("", [31, 32]), ("row_offset=32", [0, 63])])
def test_the_card_reveals_exchanged_halves(card, keys, borders):
    glass, advice = card(LM6059, f"column_offset=1 {keys}")
    assert [y for y, row in enumerate(glass) if row.count("#") > 100] == borders
    assert '"row_offset" = 32' in advice
