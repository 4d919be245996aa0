# SPDX-License-Identifier: MIT
"""The backlight and the contrast: percentages, and the ways to wire a light."""

import pytest

from harness import SIM_128X64, fields


def levels(client):
    client.do("sync")
    state = fields(client.ask("dump"))
    return " ".join(state[key + unit] for key in ("backlight", "contrast") for unit in ("", "_percent"))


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
