# SPDX-License-Identifier: MIT
"""lcdctl screenshot."""

import pytest
from PIL import Image

from harness import SIM_128X64, SIM_OLED, needs_decoder

pytestmark = needs_decoder("PNG")


@pytest.fixture
def dots(start):
    return start(SIM_128X64)


def shoot(daemon, *options):
    path = daemon.folder / "shot.png"
    daemon.lcdctl("screenshot", path, "scale=4", *options)
    with Image.open(path) as image:
        return image.convert("L")


def dark_dots(daemon, *requests):
    """Where a screenshot gets darker, in dots from the first that does."""
    client = daemon.connect()
    before = shoot(daemon)
    client.do(*requests, "sync")
    after = shoot(daemon)
    places = [(x, y) for y in range(2, after.height, 4) for x in range(2, after.width, 4)]
    dark = [place for place in places if after.getpixel(place) < before.getpixel(place) / 2]
    return {((x - dark[0][0]) // 4, (y - dark[0][1]) // 4) for x, y in dark}


def test_a_screenshot_has_the_gaps_between_cells_and_the_cursor(daemon):
    requests = "bitmap b 6x9 84" + "00" * 7 + "80", "set cursor=line cursor_x=2 cursor_y=0"
    assert dark_dots(daemon, *requests) == {(0, 0), (6, 0), (0, 9)} | {
        (12 + x, 7) for x in range(5)
    }


def test_a_screenshot_of_dots_has_no_gaps(dots):
    assert dark_dots(dots, "bitmap a 1x1 80", "bitmap b 1x1 80 x=127px y=63px") == {
        (0, 0),
        (127, 63),
    }


def test_a_screenshot_sets_the_marks_apart(start):
    daemon = start(
        "[display small]\nmodel = MT-12S2\nbus = gpio\ndevice = sim\n"
        "rs = 0\ne = 1\ndata = 2, 3, 4, 5, 6, 7, 8, 9\n"
    )
    assert dark_dots(daemon, "bitmap b 2x1 c0 x=59px") == {(0, 0), (2, 0)}


def test_a_screenshot_shows_the_backlight(dots):
    brightness = []
    for level in "off", "half", "on":
        dots.lcdctl("set", f"backlight={level}")
        image = shoot(dots)
        brightness.append(image.getpixel((image.width // 2, image.height // 2)))
    assert brightness[0] < brightness[1] < brightness[2]


def test_an_oled_is_light_on_black_and_dims(start):
    daemon = start(SIM_OLED + "rotate = 90\n")
    daemon.lcdctl("bitmap", "b", "64x32", "ff" * 256, "y=6")
    lit = []
    for level in "off", "10%", "60%", "on":
        daemon.lcdctl("set", f"backlight={level}")
        image = shoot(daemon)
        assert image.height > image.width
        assert image.getpixel((image.width // 2, image.height // 4)) < 20
        lit.append(image.getpixel((image.width // 2 + 1, image.height // 2 // 4 * 4 + 1)))
    assert lit[0] < 20 and 100 < lit[1] < lit[2] < lit[3]


def test_a_screenshot_that_cannot_be_written_says_why(daemon):
    result = daemon.lcdctl("screenshot", daemon.folder / "no/shot.png", status=1)
    assert "No such file or directory" in result.stderr
