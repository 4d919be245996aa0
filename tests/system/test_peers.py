# SPDX-License-Identifier: MIT
"""Drivers that were written elsewhere, for real modules, must work on the models too."""

import contextlib
import sys

import pytest

from harness import require_python, wait_for
from peers import LCDD_COMMON, LUMA_GPIO, LUMA_I2C, Lcdd
from standin import ADAFRUIT_PLATE, COMMON_BACKPACK, MT_16S2H, MT_20S4A, hitachi
from standin import kernel_fixture  # noqa: F401

# LCDd's own wiring for a PCF8574, in which the backlight is active low.
LCDXIO = dict(data=(0, 1, 2, 3), rs=4, rw=5, e=6, backlight="!7")


@pytest.fixture
def lcdd(kernel, folder):
    """Starts Debian's LCDd, and has it draw widgets given as (type, arguments)."""
    with contextlib.ExitStack() as stack:

        def start(wiring, *widgets):
            peer = stack.enter_context(contextlib.closing(Lcdd(folder, kernel, wiring)))
            for n, (kind, arguments) in enumerate(widgets):
                peer.send(f"widget_add s w{n} {kind}", f"widget_set s w{n} {arguments}")

        yield start


def strings(*rows):
    return [("string", f'1 {y + 1} "{row}"') for y, row in enumerate(rows)]


FOUR_ROWS = ("The first row, whole", "second", "third", "and the 4th ends at.")


@pytest.mark.parametrize("pins, wiring", [(LCDXIO, ""), (COMMON_BACKPACK, LCDD_COMMON)],
                         ids=["its own wiring", "the common wiring"])
@pytest.mark.parametrize(
    "part, broken", [(MT_20S4A, set()), (hitachi(20, 4), {"busy"})], ids=["MELT", "Hitachi"]
)
def test_lcdd_shows_text_through_a_pcf8574(kernel, lcdd, part, broken, pins, wiring):
    """Its wait after Clear is too short for Hitachi's slowest clock."""
    lcd = kernel.adapter(1).pcf8574(0x27, part, **pins)
    lcdd("ConnectionType=i2c\nPort=0x27\nSize=20x4\n" + wiring, *strings(*FOUR_ROWS))
    lcd.expect(*FOUR_ROWS)
    assert lcd.glass().backlight == "on"
    assert set(lcd.glass().breaches) <= broken


def test_lcdd_shows_text_through_an_mcp23017(kernel, lcdd):
    lcd = kernel.adapter(1).backpack("mcp23017", 0x20, hitachi(16, 2), **ADAFRUIT_PLATE)
    lcdd("ConnectionType=piplate\nPort=0x20\nSize=16x2", *strings("Adafruit's plate", "on port B"))
    lcd.expect("Adafruit's plate", "on port B")
    assert lcd.glass().backlight == "on"
    assert {"address_setup"} <= set(lcd.glass().breaches) <= {"address_setup", "busy", "start_wait"}


def test_lcdd_loads_glyphs_for_a_bar(kernel, lcdd):
    lcd = kernel.adapter(1).pcf8574(0x27, MT_16S2H, **LCDXIO)
    lcdd("ConnectionType=i2c\nPort=0x27\nSize=16x2", ("hbar", "1 2 13"))
    wait_for(lambda: lcd.glass().patterns.get((2, 1)) == "1c" * 8, "the end of the bar")
    assert lcd.glass().breaches == {}


LUMA_PARALLEL = LUMA_GPIO + """
from luma.core.interface.parallel import bitbang_6800
from luma.lcd.device import hd44780

bus = bitbang_6800(gpio, RS=22, E=17, PINS={pins})
lcd = hd44780(bus, width=16, height=2, gpio=gpio, gpio_LIGHT=4, active_low=False)
"""


def luma(kernel, setup, drawing):
    """Leaves at once, since luma.lcd would switch the module off at a normal exit."""
    require_python("luma.lcd")
    kernel.run(sys.executable, "-c", f"{setup}\n{drawing}\nimport os\nos._exit(0)")


def test_luma_shows_text_through_a_pcf8574(kernel):
    lcd = kernel.adapter(1).pcf8574(0x27, MT_20S4A, **COMMON_BACKPACK)
    luma(kernel, LUMA_I2C, "lcd.text = %r" % "\n".join(FOUR_ROWS))
    assert lcd.rows(*FOUR_ROWS) == list(FOUR_ROWS)
    assert lcd.glass().backlight == "on"
    assert lcd.glass().breaches == {}


def test_luma_draws_a_glyph_of_its_own(kernel):
    lcd = kernel.adapter(1).pcf8574(0x27, MT_20S4A, **COMMON_BACKPACK)
    drawing = "from luma.core.render import canvas\n"
    drawing += "with canvas(lcd) as draw: draw.line((5, 16, 9, 20), fill='white')"
    luma(kernel, LUMA_I2C, drawing)
    assert lcd.glass().patterns == {(1, 2): "1008040201000000"}


@pytest.mark.parametrize("pins", [[25, 24, 23, 18], [5, 6, 12, 13, 25, 24, 23, 18]], ids=len)
def test_luma_shows_text_through_gpio(kernel, pins):
    """It waits with E high, and so raises E while the controller is busy."""
    require_python("gpiod")
    lcd = kernel.chip(0).module(MT_16S2H, rs=22, e=17, data=pins, backlight=4)
    luma(kernel, LUMA_PARALLEL.format(pins=pins), r"lcd.text = 'Sixteen letters.\nand more'")
    assert lcd.rows("Sixteen letters.", "and more") == ["Sixteen letters.", "and more"]
    assert set(lcd.glass().breaches) <= {"busy"}
