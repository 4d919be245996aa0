# SPDX-License-Identifier: MIT
"""The Python package's image(), held to lcdctl image, and its luma device."""

import re
import subprocess
import sys

import pytest
from PIL import Image, ImageDraw

from harness import PATIENCE, ROOT, SIM_20X4, SIM_128X64, SIM_OLED
from harness import needs_decoder, require_python, wait_for, wait_until_equal
from python_package import connect_fixture, lcdmux, python_env  # noqa: F401


def drawing(mode, ground, ink, size=(48, 24)):
    image = Image.new(mode, size, ground)
    image.paste(ink, (size[0] // 6, size[1] // 6, size[0] // 2, size[1] * 2 // 3))
    return image


def as_dots(image):
    text = "".join(".#"[bool(pixel)] for pixel in image.getdata())
    return [text[start : start + image.width] for start in range(0, len(text), image.width)]


def corner(client, width=48, height=24):
    return [row[:width] for row in client.dots()[:height]]


BLOCK = as_dots(drawing("1", 0, 1))
PICTURES = {
    "dark on white": drawing("L", 255, 0),
    "white on black": drawing("RGB", "black", "white"),
    "on grey": drawing("L", 90, 250),
    "red on black": drawing("RGB", "black", "red"),
    "dark icon": drawing("RGBA", (0, 0, 0, 0), (0, 0, 0, 255)),
    "light icon": drawing("LA", (0, 0), (255, 255)),
    "one bit": drawing("1", 1, 0),
    "photograph": Image.linear_gradient("L").resize((128, 64)),
    "large": drawing("L", 255, 0, (768, 384)),
}
PLACES = [{}, {"row": "a"}, {"w": "100%", "h": "-2"}, {"x": "-25%", "y": 1}, {"x": 1, "w": 4}]


@needs_decoder("PNG")
@pytest.mark.parametrize("config", [SIM_OLED, SIM_128X64, SIM_20X4], ids=["oled", "lcd", "cells"])
def test_a_picture_comes_out_as_from_lcdctl(start, connect, folder, config):
    daemon = start(config)
    lcd, client = connect(daemon), daemon.connect()
    cases = [(name, {}) for name in PICTURES] + [("large", place) for place in PLACES]
    cases += [("dark on white", {"invert": word}) for word in (True, False)]
    for name, options in cases:
        PICTURES[name].save(folder / "picture.png")
        words = [f"{key}={value}" for key, value in options.items()]
        words = [word.replace("True", "yes").replace("False", "no") for word in words]
        daemon.lcdctl("image", folder / "picture.png", *words)
        expected, box = "".join(client.dots()), client.table("widgets")[0]
        daemon.lcdctl("clear")
        lcd.image("art", Image.open(folder / "picture.png"), **options)
        drawn = "".join(client.dots())
        assert all(client.table("widgets")[0][key] == box[key] for key in "xywh"), (name, options)
        # The two dither and scale alike, but not to the dot.
        lit = expected.count("#")
        assert abs(drawn.count("#") - lit) <= lit / 8 + 4, (name, options)
        if name not in ("photograph", "red on black", "on grey", "large") and config != SIM_20X4:
            assert drawn == expected, (name, options)
        lcd.clear()


def test_every_mode_shows(start, connect):
    daemon = start(SIM_OLED)
    lcd, client = connect(daemon), daemon.connect()
    rgb, grey = drawing("RGB", "white", "black"), drawing("L", 255, 0)
    images = [rgb.convert(mode) for mode in "L P RGBA RGBX CMYK YCbCr HSV LA I F".split()]
    images += [rgb.convert("RGBA").convert("RGBa"), rgb.convert("LA").convert("La")]
    images += [rgb.convert("P").convert("PA"), Image.merge("LAB", [grey] * 3)]
    images += [drawing("I", 60000, 300), drawing("F", 1.0, 0.1), drawing("1", 0, 1)]
    for mode, order in (("I;16", "little"), ("I;16B", "big")):
        pixels = (60000 if pixel else 300 for pixel in grey.getdata())
        data = b"".join(pixel.to_bytes(2, order) for pixel in pixels)
        images.append(Image.frombytes(mode, grey.size, data))
    for image in images:
        lcd.image("art", image, dither=False)
        assert corner(client) == BLOCK, image.mode
        lcd.clear()


def test_set_pixels_are_dots_however_many_and_a_place_holds(start, connect):
    daemon = start(SIM_OLED)
    lcd, client = connect(daemon), daemon.connect()
    lcd.image("art", drawing("1", 1, 0))
    assert corner(client) == as_dots(drawing("1", 1, 0))
    lcd.image("art", Image.new("1", (64, 64), 1), row="a")
    lcd.image("art", Image.new("1", (64, 64), 1))
    assert "".join(client.dots()).count("#") == 64


def test_ln_counts_lines_of_the_displays_font(start, connect):
    font = "font = f\n[font f]\nfile = /usr/share/fonts/X11/misc/10x20.pcf.gz\n"
    daemon = start(SIM_OLED + font)
    connect(daemon).image("art", Image.new("1", (64, 64), 1), h="2ln")
    assert "".join(daemon.connect().dots()).count("#") == 40 * 40


def test_the_package_needs_neither_pillow_nor_luma(daemon):
    program = "import lcdmux; lcdmux.connect(keep='k').text('t', 'Alone')"
    args = [sys.executable, "-S", "-c", program]  # without the system's packages
    subprocess.run(args, env=python_env(daemon), timeout=PATIENCE, check=True)
    assert daemon.connect().lines() == ["Alone"]


def test_the_manuals_luma_program_shows_on_its_page_and_outlives_the_daemon(start, spawn, folder):
    require_python("luma.core")
    daemon = start(SIM_128X64)
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    program = re.findall(r"^```python\n(.*?)^```", page, re.M | re.S)[-1]
    (folder / "art.py").write_text(program + "input()\n")
    args = [sys.executable, folder / "art.py"]
    luma = spawn(args, env=python_env(daemon), stdin=subprocess.PIPE)
    expected = Image.new("1", (128, 64))
    ImageDraw.Draw(expected).rounded_rectangle((0, 0, 63, 15), radius=4, outline=1)
    ImageDraw.Draw(expected).text((8, 2), "Pillow", fill=1)
    wait_until_equal(daemon.connect().dots, as_dots(expected))
    daemon.kill()
    client = daemon.start().connect()
    wait_until_equal(client.dots, as_dots(expected))
    assert client.table("displays")[0]["page"] == "art.py"
    luma.communicate(b"\n", PATIENCE)
    assert luma.returncode == 0 and client.table("widgets") == []


@pytest.mark.parametrize("options", [{}, {"rotate": 1}, {"mode": "RGB"}], ids=str)
def test_lumas_own_widgets_look_as_on_its_dummy(start, options):
    require_python("luma.core")
    from luma.core import legacy, virtual
    from luma.core.device import dummy
    from luma.core.render import canvas

    def terminal(device):
        virtual.terminal(device, animate=False).println("Hello, luma")

    def viewport(device):
        view = virtual.viewport(device, 200, 200)
        with canvas(view) as draw:
            legacy.text(draw, (20, 20), "Far", fill="white")
        view.set_position((15, 10))

    daemon = start(SIM_OLED)
    device = lcdmux.luma.device(socket=daemon.socket, **options)
    reference = dummy(**{"mode": "1", **options})
    for program in (terminal, viewport):
        program(device)
        program(reference)
        assert daemon.connect().dots() == as_dots(reference.image.convert("1"))
    device.cleanup()


def test_the_device_hides_dims_and_takes_a_place(start):
    require_python("luma.core")
    daemon = start(SIM_OLED)
    client = daemon.connect()
    device = lcdmux.luma.device(socket=daemon.socket, w="48px", h=3, keep="art")
    assert device.size == (48, 24)
    device.hide()
    device.display(drawing("1", 0, 1))
    assert client.table("widgets") == []
    device.show()
    device.contrast(0)
    assert (corner(client), client.setting("backlight_percent")) == (BLOCK, "1")
    daemon.stop()
    wait_for(lambda: not device.client.connected)
    device.display(drawing("1", 1, 0))
    client = daemon.start().connect()
    wait_until_equal(lambda: corner(client), as_dots(drawing("1", 1, 0)))
    device.cleanup()
    assert len(client.table("widgets")) == 1
