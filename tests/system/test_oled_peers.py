# SPDX-License-Identifier: MIT
"""luma.oled and luma.lcd, written for real modules, must show their pictures on the models."""

import random
import sys

import pytest

from harness import require_python
from peers import LUMA_GPIO
from standin import SH1106, SH1106_128X32, SSD1306, SSD1306_128X32, dots
from standin import kernel_fixture  # noqa: F401

I2C = "from luma.core.interface.serial import i2c\nbus = i2c(port=1, address=0x3C)"
SPI = LUMA_GPIO + """
from luma.core.interface.serial import spi
bus = spi(gpio=gpio, bus_speed_hz=4000000, reset_hold_time=0.001)
"""

# It leaves at once, since luma would switch the module off at a normal exit.
DRAW = """
import os
from PIL import Image
from {package}.device import {device}

module = {device}(bus, {options})
image = Image.new("1", module.size)
image.putdata([255 * (dot == "#") for row in {picture} for dot in row])
module.display(image)
os._exit(0)
"""


def show_noise(kernel, bus, package, device, part, options):
    require_python(package)
    width, height = part["panel"][:2]
    dice = random.Random(device)
    picture = ["".join(dice.choices("#.", k=width)) for _ in range(height)]
    drawing = DRAW.format(package=package, device=device, options=options, picture=picture)
    kernel.run(sys.executable, "-c", f"{bus}\n{drawing}")
    return picture


def attach_to_spi(kernel, part, **more):
    require_python("gpiod")
    require_python("spidev")
    kernel.chip(0)
    return kernel.spidev(0).module(part, dc=24, reset=25, **more)


@pytest.mark.parametrize("bus", [I2C, SPI], ids=["i2c", "spi"])
@pytest.mark.parametrize(
    "device, part, breaches",
    [
        ("ssd1306", SSD1306, set()),
        ("ssd1306", SSD1306_128X32, set()),
        ("ssd1306", dots("ssd1306", 96, 16, column=16, com_pins=0x02), set()),  # it centres this
        ("ssd1306", dots("ssd1306", 64, 48, column=32), set()),
        ("ssd1306", dots("ssd1306", 64, 32, column=32), set()),
        ("ssd1306", dots("ssd1315"), set()),
        # It sends these two the SSD1306's command for the pump, and the SH1106 its 0x20 too.
        ("ssd1309", dots("ssd1309"), {"command"}),
        ("sh1106", SH1106, {"command"}),
        ("sh1106", SH1106_128X32, {"command"}),  # with 33 rows and an offset of 15
    ],
)
def test_luma_oled_shows_its_picture(kernel, bus, device, part, breaches):
    oled = kernel.adapter(1, hz=400000).oled(part) if bus == I2C else attach_to_spi(kernel, part)
    size = "width=%d, height=%d" % part["panel"][:2]
    picture = show_noise(kernel, bus, "luma.oled", device, part, size)
    assert oled.glass().dots == picture
    assert set(oled.glass().breaches) == breaches


@pytest.mark.parametrize(
    "device, controller",
    [("st7567", "st7567"), ("uc1701x", "uc1701"), ("uc1701x", "st7565"), ("st7567", "nt75451")],
)
def test_luma_lcd_shows_its_picture(kernel, device, controller):
    """It takes the other way up for upright, which proves the offset of 4 that goes with that."""
    part = dots(controller)
    lcd = attach_to_spi(kernel, part, backlight="!18")
    picture = show_noise(kernel, SPI, "luma.lcd", device, part, "gpio=gpio, gpio_LIGHT=18")
    assert lcd.glass().dots == [row[::-1] for row in reversed(picture)]
    assert (lcd.glass().backlight, lcd.glass().breaches) == ("on", {})


def test_luma_lcd_is_upright_on_a_glass_bonded_the_other_way(kernel):
    part = dots("st7567", mirror="xy")
    lcd = attach_to_spi(kernel, part, backlight="!18")
    picture = show_noise(kernel, SPI, "luma.lcd", "st7567", part, "gpio=gpio, gpio_LIGHT=18")
    assert lcd.glass().dots == picture
