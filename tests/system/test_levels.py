# SPDX-License-Identifier: MIT
"""The backlight and the contrast: percentages, and the ways to wire a light."""

import pytest

from harness import SIM_20X4, SIM_128X64, fields, wait_until_equal
from setups import bench_fixture  # noqa: F401
from setups import PI_4_BITS, SETUPS, on_backpack, on_gpio, pin_keys, section, sized
from standin import kernel_fixture  # noqa: F401


def levels(client):
    client.do("sync")
    state = fields(client.ask("dump"))
    return "{backlight} {backlight_percent} {contrast} {contrast_percent}".format(**state)


@pytest.mark.parametrize(
    "percent, shown",
    [
        ("0", "off 0 0 0"),
        ("16", "off 0 0 0"),
        ("17", "off 0 1 33"),
        ("25", "half 50 1 33"),
        ("49.5", "half 50 2 67"),
        ("75", "on 100 2 67"),
        ("100", "on 100 3 100"),
    ],
)
def test_a_percentage_gives_the_nearest_level(start, percent, shown):
    client = start(SIM_128X64).connect()
    client.do(f"set backlight={percent}% contrast={percent}%")
    assert levels(client) == shown


def test_a_percentage_suits_a_light_that_is_only_on_or_off(client):
    for percent, shown in (49, "off"), (50, "on"):
        client.do(f"set backlight={percent}%")
        assert client.setting("backlight") == shown
    assert client.ask("set contrast=50%").startswith("err unsupported")


@pytest.mark.parametrize("value", ["101%", "-1%", "%", "5%%", "nan%", "1" * 40 + "%", "40"])
def test_what_is_no_percentage_is_refused(start, value):
    client = start(SIM_128X64).connect()
    for key in "backlight", "contrast":
        assert "0% to 100%" in client.ask(f"set {key}={value}")
    assert levels(client) == "on 100 1 33"


def test_percentages_are_configured_listed_and_kept(start):
    daemon = start(SIM_128X64 + "start_backlight = 60%\nstart_contrast = 90%\n")
    assert levels(daemon.connect()) == "half 50 3 100"
    daemon.lcdctl("set", "backlight=80%", "contrast=60%")
    daemon.stop()
    client = daemon.start().connect()
    assert levels(client) == "on 100 2 67"
    (claim,) = client.table("claims")
    assert (claim["backlight"], claim["contrast"]) == ("80%", "60%")


PLATE = dict(rs=15, rw=14, e=13, data=(12, 11, 10, 9), backlight=("!6", "!7", "!8"))


@pytest.mark.parametrize(
    "setup",
    [
        on_gpio(*sized(16, 2), **{**PI_4_BITS, "backlight": (4, "!5", 6)}),
        on_backpack(*sized(16, 2), "mcp23017", 0x20, pin_keys(PLATE), PLATE),
    ],
    ids=["gpio", "both ports of an mcp23017"],
)
def test_several_pins_are_switched_together(bench, setup):
    lcd = bench.run(setup)
    bench.show(lcd, "lit")
    assert lcd.glass().backlight == "on"
    for level in "off", "on":
        bench.client.do(f"set backlight={level}", "sync")
        assert lcd.glass().backlight == level
        bench.client.do("refresh", "sync")
        assert lcd.glass().backlight == level


def test_the_kernel_s_backlight_is_dimmed_repaired_and_left(bench, kernel):
    dimmer = kernel.dimmer(maximum=7)
    keys = f"backlight = {dimmer.path}\nstart_backlight = half\nexit_backlight = 30%"
    bench.show(bench.run(SETUPS["20x4-pcf8574"], keys), "dimmed")
    assert dimmer.levels() == (4, 0)
    for level, written in ("on", (7, 0)), ("off", (0, 4)), ("1%", (1, 0)), ("80%", (6, 0)):
        bench.client.do(f"set backlight={level}", "sync")
        assert dimmer.levels() == written
    assert levels(bench.client) == "on 80 1 33"
    kernel.dimmer(maximum=7)
    bench.client.do("refresh", "sync")
    assert dimmer.levels() == (6, 0)
    bench.daemon.stop()
    assert dimmer.levels() == (2, 0)


def test_a_missing_backlight_is_named_and_waited_for(bench, kernel):
    setup = SETUPS["20x4-pcf8574"]
    bench.attach(setup)
    bench.start(section(setup, "backlight = /sys/class/backlight/panel"))
    assert "/sys/class/backlight/panel/max_brightness" in bench.offline_reason()
    dimmer = kernel.dimmer()
    wait_until_equal(lambda: bench.client.ask("sync"), "ok")
    assert dimmer.levels() == (255, 0)


def test_a_simulated_module_dims_without_its_folder(start):
    client = start(SIM_20X4 + "backlight = /nonexistent\n").connect()
    client.do("set backlight=3%")
    assert levels(client) == "half 3 1 33"
