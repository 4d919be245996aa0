# SPDX-License-Identifier: MIT
"""lcdctl number."""

import json
import subprocess
from pathlib import Path

import pytest

from harness import LCDCTL, PATIENCE, SIM_20X4, SIM_128X64, require, wait_for, wait_until_equal
from lcdproc import hd44780

DEJAVU = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
BOILER = "21.5", "min=5", "max=30", "step=0.5", "unit=°C", "title=Boiler"


def widgets(client):
    return {widget["id"]: widget for widget in client.table("widgets")}


@pytest.fixture
def number(spawn):
    def start_number(daemon, *args, flags=()):
        pipes = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        process = spawn([LCDCTL, *flags, "number", *args], env=daemon.client_env, **pipes)
        client = daemon.connect()
        wait_for(lambda: "value" in widgets(client) or process.poll() is not None)
        return process

    return start_number


def outcome(process):
    return process.wait(PATIENCE), process.stdout.read() + process.stderr.read()


def press(client, keys):
    client.do(*(f"key {key}" for key in keys.split()))


@pytest.mark.parametrize(
    "args, keys, printed",
    [
        ("5", "Up Up Down", "6"),
        ("0 step=0.1", "Up " * 10, "1.0"),
        ("0.3 step=0.1", "Down " * 3, "0.0"),
        ("0 step=0.25", "Down", "-0.25"),
        ("-5 unit=dB", "Down", "-6"),
        ("9 max=10", "Up Up Up Down", "9"),
        ("1 min=0 step=5", "Down Down", "0"),
        ("110 min=0 max=100", "", "100"),
        ("3 min=3 max=3", "Up Down", "3"),
        ("21,5°C step=0.50", "Up", "22.00"),
        ("1e3 step=1e-2", "Up", "1000.01"),
        ("999999999999999", "Up", "999999999999999"),
    ],
)
def test_it_prints_what_the_keys_made(daemon, client, number, args, keys, printed):
    process = number(daemon, *args.split())
    press(client, f"{keys} Enter Up")
    assert outcome(process) == (0, f"{printed}\n")
    assert widgets(client) == {}


def test_json(daemon, client, number):
    process = number(daemon, *BOILER, flags=["--json"])
    press(client, "Up Enter")
    assert json.loads(outcome(process)[1]) == {"value": 22.0}


@pytest.mark.parametrize(
    "size, args, rows",
    [
        ("8x1", BOILER, ["B 22.0°C"]),
        ("8x1", ("-1234566", "unit=rpm", "title=Fan"), ["-1234565"]),
        ("16x1", BOILER, ["Boiler    22.0°C"]),
        ("16x2", BOILER, ["Boiler", "     22.0°C"]),
        ("8x2", ("49", "min=0", "max=100", "unit=%"), ["  50%", "████"]),
    ],
)
def test_small_displays(start, number, size, args, rows):
    daemon = start(hd44780(size))
    client = daemon.connect()
    client.do("bar beneath 100 w=100% h=100% prio=999")
    number(daemon, *args)
    press(client, "Up")
    wait_until_equal(client.lines, rows)


@pytest.mark.parametrize("font", [0, 12, 24])
@pytest.mark.parametrize("size", ["96x16", "64x32", "72x40", "128x32", "128x64"])
def test_on_dots_the_value_shows_whole_and_clear_of_the_title(start, number, size, font):
    require(not font or DEJAVU.exists(), DEJAVU)
    config = f"[display o]\nmodel = ssd1306\ndevice = sim\nsize = {size}\n"
    daemon = start(config + (f"font = f\n[font f]\nfile = {DEJAVU}\nsize = {font}\n" * bool(font)))
    client = daemon.connect()
    process = number(daemon, *BOILER)
    title, value = (widgets(client)[name] for name in ("title", "value"))

    def dots(length):
        return int(length[:-2]) if length.endswith("px") else 8 * int(length)

    line = dots(title.get("line_h", "1"))
    assert value["shown"] == "yes"
    assert dots(value["y"]) >= line or int(size.split("x")[1]) < line + 8
    before = client.dots()
    press(client, "Up")
    wait_for(lambda: client.dots() != before)
    press(client, "Enter")
    assert outcome(process) == (0, "22.0\n")


def test_its_keys_turn_no_page_and_reach_nobody_else(start, number):
    daemon = start("[daemon]\npage_time = 1h\n[key Down]\naction = next_page\n" + SIM_20X4)
    client = daemon.connect()
    client.do("text a a page=a", "text b b page=b", "subscribe keys", "sync")
    process = number(daemon, "5")
    press(client, "Down Enter Left")
    assert (outcome(process), client.lines()) == ((0, "4\n"), ["a"])
    assert client.event() == "key name=Left"


def test_under_an_alert_it_hears_nothing(daemon, client, number):
    process = number(daemon, "5")
    daemon.lcdctl("alert", "Fire", "ttl=1h")
    daemon.reload(hd44780("16x2"))
    wait_for(lambda: widgets(client)["title"]["w"] == "16")
    press(client, "Up Enter")
    daemon.lcdctl("clear")
    press(client, "Down Enter")
    assert outcome(process) == (0, "4\n")


def test_it_ends_as_a_menu_does(start, number):
    daemon = start(SIM_20X4 + SIM_128X64)
    client = daemon.connect()
    assert outcome(number(daemon, "1", "ttl=10ms")) == (1, "")
    process = number(daemon, "1", "ttl=1h")
    press(client, "Up Escape")
    assert outcome(process) == (1, "")
    process = number(daemon, "1", "display=graph")
    daemon.reload(SIM_20X4)
    assert outcome(process)[0] == 1
    process = number(daemon, "1")
    daemon.stop()
    assert outcome(process)[0] == 3


def test_a_reload_lays_it_out_anew(daemon, client, number):
    process = number(daemon, *BOILER)
    press(client, "Up")
    daemon.reload(hd44780("16x1"))
    wait_until_equal(client.lines, ["Boiler    22.0°C"])
    press(client, "Up Enter")
    assert outcome(process) == (0, "22.5\n")


@pytest.mark.parametrize(
    "args, message",
    [
        ([], "usage: lcdctl number START"),
        (["warm"], '"warm" is not a number'),
        ([""], '"" is not a number'),
        (["1", "max=1,000"], '"max=1,000" is ambiguous'),
        (["1", "step=0"], "above 0"),
        (["1", "step=-1"], "above 0"),
        (["1", "min=2", "max=1"], "min=2 is above max=1"),
        (["1e15"], "over 15 digits"),
        (["1", "ttl=5"], "with its unit"),
        (["1", "maximum=5"], "maximum=5"),
    ],
)
def test_mistakes(daemon, args, message):
    assert message in daemon.lcdctl("number", *args, status=2).stderr
