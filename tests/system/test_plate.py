# SPDX-License-Identifier: MIT
"""Adafruit's plate: a display and five buttons on one MCP23017, through i2c-dev."""

import contextlib

import pytest

from harness import LCDMUXD, PATIENCE, SIM_20X4, wait_for, wait_until_equal
from peers import Lcdd
from standin import ADAFRUIT_PLATE, hitachi
from standin import kernel_fixture  # noqa: F401

SELECT, RIGHT, DOWN, UP, LEFT = range(5)
PLATE = "[display plate]\nmodel = hd44780\nsize = 16x2\nwiring = adafruit-plate\n"
PLATE += "device = /dev/i2c-1\nrefresh = off\n"


class Plate:
    def __init__(self, kernel):
        self.bus = kernel.adapter(1)
        self.lcd = self.bus.backpack("mcp23017", 0x20, hitachi(16, 2), **ADAFRUIT_PLATE)

    def hold(self, *buttons):
        """Sets the buttons, and waits for more transfers than it takes to read them."""
        self.lcd.press(*buttons)
        enough = self.bus.traffic().transfers + (40 if buttons else 16)
        wait_for(lambda: self.bus.traffic().transfers > enough, "the buttons to be read")

    def tap(self, button):
        self.hold(button)
        self.hold()


@pytest.fixture
def plate(kernel):
    return Plate(kernel)


@pytest.fixture
def listen(kernel, start, plate):
    """Starts the daemon on the plate, and returns a subscriber. No rule may be broken."""

    def connect(config=PLATE, down=()):
        plate.lcd.press(*down)
        client = start(config, env=kernel.env).connect()
        client.do("subscribe keys", "text t Hello display=plate", "sync")
        plate.hold(*down)
        return client

    yield connect
    kernel.expect_no_breaches()


def heard(client, *names):
    assert [client.event() for _ in names] == [f"key name={name} display=plate" for name in names]


def test_lcdd_reads_the_same_buttons(kernel, folder, plate):
    names = "".join(f"KeyDirect_{n + 1}=k{n}\n" for n in range(5))
    wiring = "ConnectionType=piplate\nPort=0x20\nSize=16x2\nKeypad=yes\n" + names
    with contextlib.closing(Lcdd(folder, kernel, wiring)) as lcdd:
        lcdd.send("client_add_key -exclusively k0 k1 k2 k3 k4")
        lcdd.send("widget_add s w string", "widget_set s w 1 1 ready")
        plate.lcd.expect("ready")
        lcdd.connection.settimeout(PATIENCE)
        with lcdd.connection.makefile() as replies:
            for n, button in enumerate((SELECT, UP, DOWN, LEFT, RIGHT)):
                plate.lcd.press(button)
                keys = (line for line in replies if line.startswith("key "))
                assert next(key for key in keys if key != f"key k{n - 1}\n") == f"key k{n}\n"
    assert "button" not in plate.lcd.glass().breaches


@pytest.mark.parametrize("used", [False, True])
def test_the_probe_knows_the_plate_and_leaves_its_buttons_alone(kernel, start, plate, used):
    plate.lcd.press(SELECT, LEFT)
    if used:
        daemon = start(PLATE + "exit_text = 12345678\n", env=kernel.env)
        daemon.connect().do("sync")
        daemon.stop()
    report = kernel.run(LCDMUXD, "--probe", "/dev/i2c-1", "--address", "0x20").stdout
    assert "\nwiring = adafruit-plate\n" in report
    plate.lcd.expect("lcdmux 0x20")
    kernel.expect_no_breaches()


@pytest.mark.parametrize("more", ["", "readback = yes\n", "rw = none\n"])
def test_each_button_is_its_key_once(plate, listen, more):
    client = listen(SIM_20X4 + PLATE + more)
    plate.lcd.expect("Hello")
    for button in (UP, DOWN, LEFT, RIGHT, SELECT):
        plate.tap(button)
    heard(client, "Up", "Down", "Left", "Right", "Enter")


def test_the_three_colours_are_switched_together(plate, listen):
    client = listen()
    for level in ("off", "on"):
        client.do(f"set backlight={level}", "sync")
        assert plate.lcd.glass().backlight == level


def test_buttons_are_read_between_the_frames_of_a_busy_display(plate, listen):
    client = listen()
    plate.lcd.press(UP)
    count = iter(range(10**9))
    wait_for(lambda: client.do(f"text t {str(next(count) % 10) * 16}", "sync") or client.events)
    heard(client, "Up")


def test_sections_give_buttons_other_names_and_long_presses(plate, listen):
    config = PLATE + "[key Escape]\nbutton = left\n[key Down]\nhold = Enter\nhold_time = 10ms\n"
    client = listen(config + "[key Up]\nhold = Never\nhold_time = 1h\n")
    plate.tap(LEFT)
    plate.hold(DOWN)
    heard(client, "Escape", "Enter")
    plate.hold(UP)
    plate.hold(UP, RIGHT)
    plate.hold()
    heard(client, "Right", "Up")


def test_a_button_that_is_down_at_the_start_is_no_press(plate, listen):
    client = listen(down=[SELECT])
    plate.hold()
    plate.tap(UP)
    heard(client, "Up")


def test_a_brown_out_presses_nothing_and_the_buttons_still_work(plate, listen):
    client = listen()
    for update in ("one", "two"):
        plate.lcd.inject("brownout")
        client.do(f"text t {update}", "sync")
        plate.hold()
        plate.tap(UP)
        heard(client, "Up")
        plate.hold(DOWN)
        client.do("refresh display=plate", "sync")
        plate.lcd.expect(update)
        plate.hold()
        heard(client, "Down")


def test_a_press_that_an_outage_cuts_short_is_none(plate, listen):
    client = listen(PLATE + "[key Up]\nhold = Never\nhold_time = 1h\n")
    plate.hold(UP)
    plate.lcd.inject("unplug")
    wait_until_equal(lambda: client.table("displays")[0]["state"], "offline")
    plate.lcd.press()
    plate.lcd.inject("plug")
    wait_until_equal(lambda: client.table("displays")[0]["state"], "online")
    plate.hold()
    plate.tap(DOWN)
    heard(client, "Down")


def test_the_buttons_go_on_after_a_reload(kernel, start, plate):
    daemon = start(PLATE, env=kernel.env)
    client = daemon.connect()
    client.do("subscribe keys", "sync")
    daemon.reload(SIM_20X4 + PLATE + "[key Escape]\nbutton = left\n")
    plate.hold()
    plate.tap(LEFT)
    heard(client, "Escape")
