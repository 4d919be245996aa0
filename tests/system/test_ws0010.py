# SPDX-License-Identifier: MIT
"""Winstar's character OLEDs: the real daemon on the model, and luma.oled on the same."""

import sys

import pytest

from harness import require_python, wait_for
from peers import LUMA_GPIO
from setups import bench_fixture, on_backpack, on_gpio  # noqa: F401
from standin import kernel_fixture, winstar  # noqa: F401

RASPDAC = dict(rs=7, e=8, data=(25, 24, 23, 27))


def test_it_shows_russian_from_its_rom_and_starts_warm_and_out_of_step(bench):
    lcd = bench.run(on_backpack("ws0010\nsize = 20x4", winstar(20, 4)), "rom = russian")
    rows = "Привет, мир", "Ça déjà été ÆØÅ", "third", "the fourth row ends."
    bench.show(lcd, *rows)
    assert lcd.glass().patterns == {}
    bench.daemon.kill()
    lcd.inject("strobe")
    assert lcd.glass().half_pending
    bench.client = bench.daemon.start().connect()
    bench.show(lcd, "Снова")


def test_repairs_never_blank_it_and_a_requested_one_restores_everything(bench):
    lcd = bench.run(on_gpio("ws0010\nsize = 16x2", winstar(16, 2), **RASPDAC), "refresh = 20ms")
    bench.show(lcd, "ｶﾀｶﾅ", "second")
    bench.kernel.forget()
    lcd.stray(0x18, 0x80, b"junk")
    lcd.expect("ｶﾀｶﾅ", "second")
    lcd.stray(0x22)
    repairs = int(bench.client.table("stats")[0]["repairs"])
    wait_for(lambda: int(bench.client.table("stats")[0]["repairs"]) > repairs + 1)
    assert lcd.rows() != ["ｶﾀｶﾅ", "second"]
    assert lcd.glass().blanks == 0
    bench.client.do("refresh", "sync")
    assert lcd.rows("ｶﾀｶﾅ", "second") == ["ｶﾀｶﾅ", "second"]


def test_it_is_an_oled_whose_backlight_is_its_glass(bench):
    setup = on_gpio("ws0010\nsize = 16x2", winstar(16, 2), **RASPDAC)
    lcd = bench.run(setup, "start_backlight = off")
    assert bench.client.table("displays")[0]["glass"] == "oled"
    bench.client.do("text t awake", "sync")
    assert (lcd.glass().power, lcd.rows()) == (False, [""])
    bench.client.do("set backlight=on", "sync")
    assert lcd.rows("awake") == ["awake"]


# It knows only graphics mode. On four lines it synchronises again before each picture.
LUMA = LUMA_GPIO + """
import os
from luma.core.interface.parallel import bitbang_6800
from luma.core.render import canvas
from luma.oled.device import ws0010

oled = ws0010(bitbang_6800(gpio, RS=22, E=17, PINS={pins}))
with canvas(oled) as draw:
    draw.line((2, 0, 2, 8), fill="white")
    draw.point((99, 9), fill="white")
os._exit(0)
"""


@pytest.mark.parametrize("pins", [[25, 24, 23, 18], [5, 6, 12, 13, 25, 24, 23, 18]], ids=len)
def test_luma_draws_on_the_model_even_out_of_step(kernel, pins):
    """It asks for a Western table on four lines, and sends the test bit on eight."""
    require_python("luma.oled")
    require_python("gpiod")
    lcd = kernel.chip(0).module(winstar(16, 2), rs=22, e=17, data=pins)
    if len(pins) == 4:
        lcd.stray(0x28)
        lcd.inject("strobe")
        assert lcd.glass().half_pending
    kernel.run(sys.executable, "-c", LUMA.format(pins=pins))
    pages = bytes.fromhex(lcd.glass().graphics)
    assert len(pages) == 200
    assert {i: byte for i, byte in enumerate(pages) if byte} == {2: 0xFF, 102: 0x01, 199: 0x02}
    # It raises E at once and waits with E high, so `busy` depends on how fast Python runs.
    broken = set(lcd.glass().breaches) - {"busy"}
    assert broken == ({"command", "zeros"} if len(pins) == 4 else {"command"})
