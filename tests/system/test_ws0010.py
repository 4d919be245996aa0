# SPDX-License-Identifier: MIT
"""Winstar's character OLEDs, through the real daemon."""

from harness import wait_for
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
