# SPDX-License-Identifier: MIT
"""Modules as users connect them: each wiring once for the stand-in, and once as configured."""

from collections import namedtuple

import pytest

from standin import COMMON_BACKPACK, MT_12S2, MT_16S2H, MT_20S4A, hitachi

# `attach` takes the adapter or chip, and changes to the wiring, and returns the module.
Setup = namedtuple("Setup", "config on_gpio attach")

PI_4_BITS = dict(rs=25, e=24, data=(17, 18, 27, 22), backlight=4)
PI_8_BITS = dict(rs=25, e=24, data=(5, 6, 12, 13, 17, 18, 27, 22), backlight=4)
MCP23017_8_BITS = dict(data=range(8), rs=8, rw=9, e=10, backlight=11)
ADAFRUIT_292 = dict(rs=1, e=2, data=(3, 4, 5, 6), backlight=7)


def pin_keys(wiring):
    def words(pins):
        return str(pins) if isinstance(pins, (int, str)) else ", ".join(map(str, pins))

    return "".join(f"{key} = {words(pins)}\n" for key, pins in wiring.items())


def on_gpio(model, part, device="/dev/gpiochip0", **wiring):
    config = f"model = {model}\nbus = gpio\ndevice = {device}\n" + pin_keys(wiring)
    return Setup(config, True, lambda chip, **changes: chip.module(part, **{**wiring, **changes}))


def on_backpack(model, part, bus="pcf8574", address=0x27, keys="", wiring=COMMON_BACKPACK):
    def attach(adapter, address=address, **changes):
        return adapter.backpack(bus, address, part, **{**wiring, **changes})

    config = f"model = {model}\nbus = {bus}\ndevice = /dev/i2c-1\naddress = {address:#x}\n{keys}\n"
    return Setup(config, False, attach)


def sized(cols, rows, keys="", **more):
    """The model and the part for a generic module."""
    return f"hd44780\nsize = {cols}x{rows}\n{keys}", hitachi(cols, rows, **more)


SETUPS = {
    "20x4-pcf8574": on_backpack("MT-20S4A", MT_20S4A),
    "20x4-gpio4": on_gpio("MT-20S4A", MT_20S4A, **PI_4_BITS),
    "16x2-gpio8": on_gpio("MT-16S2H", MT_16S2H, **PI_8_BITS),
    "16x2-mcp23008": on_backpack(*sized(16, 2), "mcp23008", 0x20, wiring=ADAFRUIT_292),
    "16x2-mcp23017": on_backpack(*sized(16, 2), "mcp23017", 0x20, wiring=MCP23017_8_BITS),
    "40x4-gpio4": on_gpio(*sized(40, 4), **{**PI_4_BITS, "e": (24, 23)}),
    "12s2-gpio8": on_gpio("MT-12S2", MT_12S2, **PI_8_BITS),
    "12s2-mcp23017": on_backpack("MT-12S2", MT_12S2, "mcp23017", 0x20, wiring=MCP23017_8_BITS),
    "12864k": Setup("model = MT-12864K\ndevice = /dev/i2c-1\n", False, lambda bus: bus.mt_12864k()),
    "ssd1306": Setup("model = ssd1306\ndevice = /dev/i2c-1\n", False, lambda bus: bus.oled()),
}
I2C_SETUPS = [name for name, setup in SETUPS.items() if not setup.on_gpio]


def section(setup, keys="", name="front"):
    """No repair runs unasked, since a look at the glass could fall in the middle of one."""
    refresh = "" if "refresh" in keys else "refresh = off\n"
    return f"[display {name}]\n{setup.config}{refresh}{keys}\n"


class Bench:
    """The daemon on the stand-in. No rule may be broken, up to and including its exit."""

    def __init__(self, kernel, start):
        self.kernel = kernel
        self._start = start
        self.daemon = self.client = self.bus = None

    def attach(self, setup, options=None, **changes):
        """Makes adapter 1 or chip 0 with `options`, and returns the module on it."""
        if setup.on_gpio:
            self.bus = self.kernel.chip(0, **options or {})
        else:
            self.bus = self.kernel.adapter(1, **{"hz": 400000, **(options or {})})
        return setup.attach(self.bus, **changes)

    def start(self, config):
        self.daemon = self._start(config, env=self.kernel.env)
        self.client = self.daemon.connect()

    def run(self, setup, keys="", options=None, **changes):
        lcd = self.attach(setup, options, **changes)
        self.start(section(setup, keys))
        return lcd

    def show(self, lcd, *rows, display=""):
        """Draws the rows, which must be on the glass by the time that `sync` answers."""
        text = "\\n".join(rows)
        self.client.do(f'text rows "{text}" display={display}', "sync")
        assert lcd.rows(*rows) == list(rows)

    def offline_reason(self):
        assert self.client.ask("sync").startswith("err offline")
        return self.client.table("displays")[0]["reason"]


@pytest.fixture(name="bench")
def bench_fixture(kernel, start):
    bench = Bench(kernel, start)
    yield bench
    if bench.daemon and bench.daemon.process:
        bench.daemon.stop()
    kernel.expect_no_breaches()
