# SPDX-License-Identifier: MIT
"""luma.lcd's drivers for colour TFTs, written for real modules, must show on the models."""

import json
import random
import sys

import pytest

from harness import require_python
from peers import LUMA_GPIO
from standin import kernel_fixture, tft  # noqa: F401
from tfts import rounded, turned

# It leaves at once, since luma would switch the module off at a normal exit.
DRAW = LUMA_GPIO + """
import json
import os
import sys
from luma.core.interface.serial import spi
from luma.lcd import device
from PIL import Image

bus = spi(gpio=gpio, reset_hold_time=0.001, reset_release_time=0.12)
module = getattr(device, sys.argv[1])(bus, gpio=gpio, gpio_LIGHT=18, **json.loads(sys.argv[2]))
with open(sys.argv[3], "rb") as pictures:
    while picture := pictures.read(3 * module.width * module.height):
        module.display(Image.frombytes("RGB", module.size, picture))
os._exit(0)
"""

# It waits neither after a software reset nor, but for 120 ms on the ILI9341, after Sleep Out.
WAITS = {"power_on", "busy", "start_wait"}


@pytest.mark.parametrize(
    "part, options",
    [
        (tft("st7789", 240, 240, inverted=True), {}),
        (tft("st7735", 128, 160), {}),
        (tft("st7735", 128, 128, 2, 1, bgr=True),
         dict(width=128, height=128, h_offset=1, v_offset=2, bgr=True)),
        (tft("st7735", 80, 160, 26, 1, bgr=True, inverted=True),
         dict(width=160, height=80, h_offset=1, v_offset=26, bgr=True, inverse=True)),
        (tft("ili9341", 240, 320, bgr=True), {}),
    ],
)  # fmt: skip
def test_luma_lcd_shows_its_picture(kernel, folder, part, options):
    """Each of its drivers turns the picture by a quarter. The second picture differs in a patch."""
    for module in "luma.lcd", "gpiod", "spidev":
        require_python(module)
    kernel.chip(0)
    glass = kernel.spidev(0).module(part, dc=24, reset=25)
    height, width = part["panel"][:2]
    dice = random.Random(1)
    first = [[dice.getrandbits(24) for _ in range(width)] for _ in range(height)]
    second = [row[:] for row in first]
    for row in second[20:50]:
        row[30:70] = [0xFF8000] * 40
    data = b"".join(color.to_bytes(3, "big") for row in first + second for color in row)
    (folder / "pictures").write_bytes(data)
    kernel.run(sys.executable, "-c", DRAW, part["controller"], json.dumps(options),
               folder / "pictures")  # fmt: skip
    assert rounded(glass.pixels()) == rounded(turned(second))
    assert set(glass.glass().breaches) <= WAITS
