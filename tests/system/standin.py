# SPDX-License-Identifier: MIT
"""The kernel stand-in: simulated modules behind /dev/i2c-N and /dev/gpiochipN, for any program.

    with Kernel(folder) as kernel:
        lcd = kernel.adapter(1).pcf8574(0x27, MT_20S4A, rs=0, rw=1, e=2, data=(4, 5, 6, 7))
        subprocess.run(program, env={**os.environ, **kernel.env})
        lcd.expect("Hello")

Wiring is always spelled out here, and never taken from lcdmux's own presets.
"""

import errno
import json
import os
import struct
import subprocess
import time
from collections import namedtuple
from types import SimpleNamespace

import pytest

from harness import BUILD, PATIENCE, find_program, require, wait_until_equal

# What is soldered to the pins. An HD44780 can also have `split`, and `slowness` for a slow clone.
MT_16S2H = dict(controller="hd44780", cols=16, rows=2, rom="melt", melt_times=True)
MT_20S4A = dict(controller="hd44780", cols=20, rows=4, rom="melt", melt_times=True)
MT_12S2 = dict(controller="sed1520")


def hitachi(cols, rows, rom="a00", **more):
    return dict(controller="hd44780", cols=cols, rows=rows, rom=rom, **more)


def winstar(cols, rows):
    return dict(controller="ws0010", cols=cols, rows=rows)


def dots(
    controller, width=128, height=64, column=0, com_pins=0x12, rows=0, reference=False,
    common=0, mirror="",
):  # fmt: skip
    """
    A glass that starts at this `column` of the RAM, and is bonded for so many scanned `rows` from
    this `common` on. It is bonded backwards along the axes in `mirror`. With `reference`, its board
    has no resistor for the current.
    """
    axes = ("x" in mirror) + 2 * ("y" in mirror)
    panel = (width, height, column, common, rows or height, com_pins, reference, axes)
    return dict(controller=controller, panel=panel)


def tft(controller, width, height, column=0, row=0, bgr=False, inverted=False, spi_mode=0):
    """A glass at this place in the RAM. With `spi_mode` 3, its board has no chip select."""
    panel = (width, height, column, row, 0, 0, False, 0)
    return dict(controller=controller, panel=panel, tft=(bgr, inverted, spi_mode))


SSD1306 = dots("ssd1306")
SSD1306_128X32 = dots("ssd1306", 128, 32, com_pins=0x02)
SH1106 = dots("sh1106", column=2)
SH1106_128X32 = dots("sh1106", 128, 32, column=2, common=16)
DOGM128 = dots("st7565", column=4, mirror="xy")

COMMON_BACKPACK = dict(rs=0, rw=1, e=2, backlight=3, data=(4, 5, 6, 7))
ADAFRUIT_PLATE = dict(
    rs=15, rw=14, e=13, data=(12, 11, 10, 9), backlight=("!6", "!7", "!8"), buttons=(0, 1, 2, 3, 4)
)

# What an adapter can do, as I2C_FUNCS says it.
SMBUS_BYTES = 0x001F0000
SMBUS_WORDS = SMBUS_BYTES | 0x00600000
SMBUS = SMBUS_WORDS | 0x0E000000
PLAIN_I2C = SMBUS | 0x1
NO_QUICK = PLAIN_I2C & ~0x00010000

USB = dict(device_tree=False, max_messages=2)

# Adapters as their kernel drivers behave, for Kernel.adapter(**ADAPTERS[name]).
ADAPTERS = {
    # hid-cp2112.c, with the chip's first revision. That it ignores an empty write is assumed.
    "cp2112": dict(
        USB, name="CP2112 SMBus Bridge on hidraw0", functions=NO_QUICK, max_messages=1,
        max_length=61, long_errno=errno.EINVAL, length_modulus=256,
        min_length=1, short_errno=errno.EAGAIN, nack_errno=errno.ETIMEDOUT,
    ),
    # i2c-ch341-usb.c, out of tree.
    "ch341-usb": dict(
        device_tree=False, name="i2c-ch341-usb at bus 001 device 002",
        max_length=26, long_errno=errno.EIO, nack_below=0,
    ),
    # i2c-ch341.c of ch341-i2c-spi-gpio, out of tree. It clocks a byte in after a bare address.
    "ch341-mfd": dict(
        device_tree=False, name="CH341 I2C USB bus 001 device 002", max_length=3072,
        pads_empty=True, padding=0xFF, nack_errno=errno.ETIMEDOUT, nack_below=1,
    ),
    # hid-mcp2221.c sends 60 bytes at a time. That the second lot fails is unconfirmed.
    "mcp2221": dict(
        USB, name="MCP2221 usb-i2c bridge", max_length=60, long_errno=errno.EIO, sends_part=True,
    ),
    # hid-ft260.c has one errno for everything. A stall is reported near 500 bytes.
    "ft260": dict(
        USB, name="FT260 usb-i2c bridge", max_length=480, long_errno=errno.EIO, sends_part=True,
        nack_errno=errno.EIO,
    ),
    # Raspberry Pi 3 and 4: i2c-bcm2835.c.
    "bcm2835": dict(nack_errno=errno.EREMOTEIO),
    # Raspberry Pi 5: its own i2c-designware-master.c, which queues a zero to end an empty write.
    "rp1": dict(nack_errno=errno.EREMOTEIO, pads_empty=True, padding=0x00),
    # The same in mainline.
    "designware": dict(nack_errno=errno.EREMOTEIO, functions=NO_QUICK, min_length=1),
    # Allwinner: mainline's i2c-mv64xxx.c, and the vendor's i2c-sunxi.c.
    "mv64xxx": dict(nack_errno=errno.ENXIO),
    "sunxi": dict(nack_errno=errno.ECOMM),
    # Rockchip: i2c-rk3x.c.
    "rk3x": dict(nack_errno=errno.ENXIO),
}  # fmt: skip

Message = namedtuple("Message", "transfer address read length")


@pytest.fixture(name="kernel")
def kernel_fixture(folder):
    require(struct.calcsize("P") == 8, "the 64-bit system that the kernel stand-in needs")
    with Kernel(folder) as kernel:
        yield kernel


class Kernel:
    """The devices and their state, which outlive the programs that run with `env`."""

    def __init__(self, folder):
        self.root = folder.resolve() / "kernel"
        (self.root / "dev").mkdir(parents=True)
        self.modules = []
        self.env = {
            "LCDMUX_STANDIN": str(self.root),
            "LD_PRELOAD": str(BUILD / "tests/standin/libstandin.so"),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
        }
        self._control = subprocess.Popen(
            [BUILD / "tests/standin/standin-control", self.root],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.forget()

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self._control.communicate(timeout=PATIENCE)

    def ask(self, *words):
        words = (int(word) if isinstance(word, bool) else word for word in words)
        print(*words, sep="\t", file=self._control.stdin, flush=True)
        reply = self._control.stdout.readline()
        assert reply, "standin-control has ended; its standard error says why"
        return json.loads(reply) if reply.strip() else None

    def put(self, path, content=b""):
        """Makes a file that programs see at `path`."""
        file = self.root / path.lstrip("/")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content)

    def link(self, path, target):
        file = self.root / path.lstrip("/")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.symlink_to(self.root / target.lstrip("/"))

    def adapter(self, number=1, **options):
        return Adapter(self, number, **options)

    def chip(self, number=0, **options):
        return Chip(self, number, **options)

    def dimmer(self, name="panel", maximum=255):
        return Dimmer(self, name, maximum)

    def spidev(self, number=0, **options):
        return Spidev(self, number, **options)

    def forget(self):
        """Starts all traffic counts and histories anew. Breaches stay."""
        self.ask("forget")

    def run(self, *args, status=0):
        """Runs a program on these devices, checks its exit status and returns the process."""
        path = args[0] if os.path.isabs(args[0]) else find_program(args[0])
        result = subprocess.run(
            [str(arg) for arg in (path, *args[1:])],
            env={**os.environ, **self.env},
            capture_output=True,
            text=True,
            timeout=PATIENCE,
        )
        assert result.returncode == status, result.stdout + result.stderr
        return result

    def expect_no_breaches(self):
        breaches = [module.glass().breaches for module in self.modules]
        assert not any(breaches), breaches


class Adapter:
    """/dev/i2c-N. Transfers take their wire time at `hz`, one at a time."""

    def __init__(self, kernel, number, name="stand-in", device_tree=True, **options):
        """With `device_tree`, sysfs tells the clock. The options are those of set()."""
        self.kernel = kernel
        self.number = number
        self.options = dict(
            hz=100000,
            functions=PLAIN_I2C,
            max_length=0,  # of a message
            long_errno=errno.EOPNOTSUPP,  # for a longer one
            sends_part=False,  # of which max_length bytes go out first
            length_modulus=0,  # the driver keeps only this much of a length
            min_length=0,
            short_errno=errno.EOPNOTSUPP,
            pads_empty=False,  # an empty write carries the byte `padding` after all
            padding=0,
            max_messages=42,  # in a transfer
            owned=0,  # the address of a kernel driver
            nack_errno=errno.ENXIO,
            nack_below=8193,  # in a message of this length or more, a NACK goes unnoticed
            fail_errno=0,  # every transfer fails with this
            fail_ms=0,  # after so long
            open_errno=0,
        )
        self.set(**options)
        home = f"/sys/bus/i2c/devices/i2c-{number}"
        kernel.put(f"{home}/name", f"{name}\n".encode())
        if device_tree:
            kernel.put(f"{home}/of_node/clock-frequency", struct.pack(">I", self.options["hz"]))
        kernel.put(f"/sys/class/i2c-dev/i2c-{number}/name", f"{name}\n".encode())
        kernel.link(f"/sys/class/i2c-dev/i2c-{number}/device", home)
        kernel.link(f"/sys/class/i2c-adapter/i2c-{number}", home)
        kernel.link(f"/sys/dev/char/89:{number}", f"/sys/class/i2c-dev/i2c-{number}")
        kernel.put(f"/dev/i2c-{number}")

    def set(self, **options):
        self.options.update(options)
        self.kernel.ask("adapter", self.number, *self.options.values())

    def backpack(self, bus, address, part, **wiring):
        """`part` behind a "pcf8574", "mcp23008" or "mcp23017", whose port B is pins 8 to 15."""
        return Module(self.kernel, bus, self.number, address=address, **part, **wiring)

    def pcf8574(self, address, part, **wiring):
        return self.backpack("pcf8574", address, part, **wiring)

    def mt_12864k(self, address=0x3C, control_address=0x3B, **more):
        part = dict(controller="rw1065", control_address=control_address)
        return self.backpack("i2c", address, part, **more)

    def oled(self, part=SSD1306, address=0x3C, **wiring):
        """With `reset`, a line of the GPIO chip numbered `chip`."""
        return self.backpack("i2c", address, part, **wiring)

    def traffic(self):
        """clocks, bytes, transfers, refused (for their shape), and free_ns, when the last ends.

        cpu_ns is the CPU time that the stand-in itself took for them.
        """
        return SimpleNamespace(**self.kernel.ask("traffic", self.number, False))

    def messages(self):
        """The last 4096."""
        return [Message(*row) for row in self.kernel.ask("traffic", self.number, True)["log"]]

    def replay(self, time_ns, address, data, read=False):
        """Feeds a recorded message to the modules. Returns whether it was acknowledged."""
        return self.kernel.ask("message", self.number, time_ns, address, read, *data) == 0


class Spidev:
    """/dev/spidev0.N, as a Raspberry Pi has it, or as another program left it."""

    def __init__(self, kernel, number, bufsiz=4096, hz=125000000, mode=0):
        self.kernel = kernel
        self.number = number
        kernel.ask("spidev", number, 0, bufsiz, hz, mode)
        kernel.put(f"/dev/spidev0.{number}")

    def module(self, part, **wiring):
        """`dc`, `reset` and `backlight` are lines of the GPIO chip numbered `chip`."""
        return Module(self.kernel, "spi", self.number, **part, **wiring)

    def fail(self, code):
        """Every write fails with this errno, or with 0 no longer."""
        self.kernel.ask("spidev", self.number, code)

    def traffic(self):
        """writes and bytes, and the present hz and mode."""
        return SimpleNamespace(**self.kernel.ask("spidev", self.number))


class Chip:
    """/dev/gpiochipN. Released lines keep their level, as on a Raspberry Pi.

    With `pcf857x` it is that driver without an interrupt: a request for edges fails, a bias is
    ignored, and an open line is high.
    """

    def __init__(
        self, kernel, number, label="pinctrl-bcm2711", names=None, open_errno=0, pcf857x=False
    ):
        self.kernel = kernel
        self.number = number
        names = names or (f"GPIO{n}" for n in range(54))
        kernel.ask("chip", number, label, open_errno, int(pcf857x), *names)
        kernel.put(f"/sys/bus/gpio/devices/gpiochip{number}/dev", b"254:%d\n" % number)
        kernel.link(f"/sys/dev/char/254:{number}/subsystem", "/sys/bus/gpio")
        kernel.put(f"/dev/gpiochip{number}")

    def module(self, part, **wiring):
        return Module(self.kernel, "gpio", self.number, **part, **wiring)

    def hold(self, line, consumer):
        """A kernel driver takes the line, or with "" gives it back."""
        self.kernel.ask("hold", self.number, line, consumer)

    def set_bus(self, read_errno=0, jammed=False):
        """Makes each reading of a line fail, or wait until the jam is over."""
        self.kernel.ask("chip_bus", self.number, read_errno, int(jammed))

    def reads(self):
        """How many readings have begun."""
        return self.kernel.ask("chip_reads", self.number)[0]

    def is_stuck(self):
        """Whether a reading is waiting for a jam to end."""
        return self.kernel.ask("chip_reads", self.number)[1] > 0

    def press(self, line, level="low"):
        self.kernel.ask("touch", self.number, line, level)

    def release(self, line):
        """Leaves the line to its bias."""
        self.kernel.ask("touch", self.number, line, "open")

    def replay(self, time_ns, levels):
        """Feeds one recorded call to the modules: {line: 0, 1 or "input"}."""
        self.kernel.ask("pins", self.number, time_ns, *(w for kv in levels.items() for w in kv))


class Dimmer:
    """A folder under /sys/class/backlight."""

    def __init__(self, kernel, name, maximum):
        self.path = f"/sys/class/backlight/{name}"
        self.folder = kernel.root / self.path[1:]
        for file, value in ("brightness", 1), ("bl_power", 1), ("max_brightness", maximum):
            kernel.put(f"{self.path}/{file}", b"%d\n" % value)

    def levels(self):
        return tuple(int((self.folder / file).read_text()) for file in ("brightness", "bl_power"))


def padded(pins, count):
    pins = list(pins) if isinstance(pins, (list, tuple)) else [pins]
    return pins + [""] * (count - len(pins))


class Module:
    """A module and its wiring. A pin is a number, or "!3" behind an inverter.

    `data` lists four or eight pins, lowest first, `e` one or two, and `backlight` up to three,
    which give "half" while they disagree. `stuck_low` and `stuck_high` are masks of D0 to D7. Power
    came on long ago, or does at `powered_ns` on a recording's clock.
    """

    def __init__(
        self, kernel, bus, device, controller, *,
        address=0, control_address=0, rs="", rw="", e=(), data=(), backlight="",
        cols=0, rows=0, split=False, rom="a00", melt_times=False, slowness=1,
        chip=0, dc="", reset="", panel=(0,) * 8, tft=(0,) * 3,
        stuck_low=0, stuck_high=0, powered_ns=None, buttons=(),
    ):  # fmt: skip
        self.kernel = kernel
        pins = [""] * (8 - len(data)) + [*data, rs, rw, *padded(e, 2), dc, reset]
        pins += padded(backlight, 3)
        self.index = kernel.ask(
            "module", powered_ns or 0,
            controller, bus, device, device if bus == "gpio" else chip, address, control_address,
            cols, rows, split, rom, melt_times, slowness, *panel, *tft,
            stuck_low, stuck_high, *pins,
        )  # fmt: skip
        self.buttons = buttons
        self.press()
        self.live = powered_ns is None
        self.cols = self.glass().cols
        kernel.modules.append(self)

    def glass(self, wanted=()):
        """One look at the module. The rows in `wanted` only choose among look-alike letters.

        rows, dots       the picture as text; on a dot module also as rows of '#' and '.'
        codes, page      on a character module the code in each cell, and the ROM page
        patterns         {(x, y): eight rows in hex} for the cells that show a loaded glyph
        graphics         what a WS0010 in that mode holds: two pages of 100 bytes, in hex
        cursors          [(kind, x, y)]
        power, backlight, contrast
        changed_ns       CLOCK_MONOTONIC when any of these last changed
        changes, blanks, lights
                         since forget(): how often it changed, how often it went empty, and
                         each new level of the backlight
        breaches         {rule: count}
        strobes, half_pending
        """
        hint = (ord(ch) for row in wanted for ch in row.ljust(self.cols))
        glass = SimpleNamespace(**self.kernel.ask("glass", self.index, *hint))
        cols, text = glass.cols, "".join(map(chr, glass.cells))
        glass.rows = [text[start : start + cols] for start in range(0, len(text), cols)]
        columns = (f"{column:0{glass.height}b}"[::-1] for column in glass.columns)
        glass.dots = ["".join(row).replace("0", ".").replace("1", "#") for row in zip(*columns)]
        glass.codes = bytes.fromhex(glass.codes)
        glass.patterns = {(int(i) % cols, int(i) // cols): p for i, p in glass.patterns.items()}
        glass.cursors = [(kind, i % cols, i // cols) for kind, i in glass.cursors]
        if self.live:
            # A transfer takes effect at once, but must not be seen before its wire time.
            time.sleep(max(0, glass.changed_ns - time.monotonic_ns()) / 1e9)
        return glass

    def pixels(self):
        """A TFT's picture, as rows of 0xRRGGBB; black while it is off."""
        return self.kernel.ask("pixels", self.index)

    def rows(self, *wanted):
        """The glass as text, without the blanks at the ends of rows and the empty rows below."""
        return "\n".join(row.rstrip() for row in self.glass(wanted).rows).rstrip("\n").split("\n")

    def expect(self, *rows):
        """Waits until the glass shows these rows and nothing else."""
        wait_until_equal(lambda: self.rows(*rows), list(rows))

    def inject(self, fault, seed=1):
        """garble, mode, strobe, brownout, unplug or plug, as in common/sim/faults.h."""
        self.kernel.ask("inject", self.index, fault, seed)

    def press(self, *pins):
        """Holds down these of the expander's `buttons`, and lets go of the others."""
        masks = (sum(1 << pin for pin in some) for some in (self.buttons, pins))
        self.kernel.ask("buttons", self.index, *masks)

    def reconnect(self):
        """Ends "unplug" for a module that kept its power."""
        self.kernel.ask("reconnect", self.index)

    def stray(self, *items, controller=0):
        """A chosen fault: the controller takes these commands (numbers) and data (bytes)."""
        words = []
        for item in items:
            words += [0, item] if isinstance(item, int) else [w for b in item for w in (1, b)]
        self.kernel.ask("stray", self.index, controller, *words)

    def kill_after(self, edges):
        """SIGKILL for the program that makes this many more edges of E, rising or falling."""
        self.kernel.ask("trap", self.index, "kill", edges)

    def unplug_after(self, edges):
        self.kernel.ask("trap", self.index, "unplug", edges)
