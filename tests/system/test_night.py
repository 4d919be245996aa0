# SPDX-License-Identifier: MIT
"""The backlight at night, and why a glass is asleep."""

import subprocess

import pytest

from harness import LCDMUXD, SIM_20X4, SIM_OLED, fields, wait_until_equal, zone_at

NIGHT = "night = 22:00-07:00\n"


def asleep(client):
    client.do("sync")
    return client.table("displays")[0].get("asleep")


@pytest.mark.parametrize("hour, light", [(22, "off"), (7, "on")])
def test_night_falls_and_ends_by_itself(start, hour, light):
    client = start(SIM_OLED + NIGHT, env=zone_at(hour, -2)).connect()
    wait_until_equal(lambda: client.setting("backlight"), light)


def test_it_is_dark_from_the_start_and_a_key_only_lights_it(start):
    daemon = start(SIM_OLED + NIGHT, env=zone_at(3))
    client = daemon.connect()
    client.do("subscribe menus", "menu m Reboot")
    assert (client.setting("backlight"), asleep(client)) == ("off", "night")
    assert client.table("widgets")[0]["cause"] == "dark"
    assert "for the night" in daemon.lcdctl("status").stdout
    client.do("key Enter")
    assert (client.setting("backlight"), asleep(client), client.events) == ("on", None, [])
    client.do("key Enter")
    assert fields(client.event())["item"] == "Reboot"


def test_an_alert_lights_it(start):
    daemon = start(SIM_20X4 + NIGHT, env=zone_at(23))
    daemon.lcdctl("print", "quiet")
    assert daemon.connect().setting("backlight") == "off"
    daemon.lcdctl("alert", "FIRE")
    assert daemon.connect().setting("backlight") == "on"


def test_a_reload_brings_and_ends_it(start):
    daemon = start(SIM_OLED, env=zone_at(12))
    client = daemon.connect()
    for keys, percent in [
        ("night = 11.30 – 24:00\nnight_backlight = 5%\n", "5"),
        (NIGHT, "100"),
        ("night = 9:00-13:00\n", "0"),
        ("night = off\n", "100"),
    ]:
        daemon.reload(SIM_OLED + keys)
        assert client.setting("backlight_percent") == percent


def test_the_other_reasons_for_sleep(start):
    daemon = start(SIM_OLED)
    client = daemon.connect()
    for setting, why in [("backlight=off", "backlight"), ("power=off", "power")]:
        client.do(f"set {setting}")
        assert asleep(client) == why
    client.do("clear")
    assert asleep(client) is None
    assert "ASLEEP" not in daemon.lcdctl("status").stdout
    daemon.reload(SIM_OLED + "backlight_timeout = 10ms\n")
    wait_until_equal(lambda: asleep(client), "timeout")


@pytest.mark.parametrize(
    "keys, remedy",
    [
        ("night = 10pm-7am", "as in 22:00-07:00"),
        ("night = 22:00", "as in 22:00-07:00"),
        ("night = 22:60-07:00", "as in 22:00-07:00"),
        ("night = 22:00-24:01", "as in 22:00-07:00"),
        ("night = 22:00-07:00:30", "as in 22:00-07:00"),
        ("night = 0:00-24:00", "must differ"),
        ("night_backlight = off", "night = 22:00-07:00"),
    ],
)
def test_a_bad_night_is_refused_with_its_line(folder, keys, remedy):
    (folder / "conf").write_text(SIM_OLED + keys + "\n")
    result = subprocess.run([LCDMUXD, "--check", "-c", folder / "conf"], capture_output=True)
    assert result.returncode != 0
    assert b"conf:4:" in result.stderr and remedy.encode() in result.stderr
