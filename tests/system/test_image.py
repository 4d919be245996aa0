# SPDX-License-Identifier: MIT
"""lcdctl image and lcdctl screenshot."""

import struct
import zlib

import pytest
from PIL import Image

from harness import BUILD, SIM_128X64

needs_png = pytest.mark.skipif(
    "no-png.c" in (BUILD / "compile_commands.json").read_text(), reason="built without libpng"
)

ARROW = ["..#......", ".########", "..#.....#"]


@pytest.fixture
def dots(start):
    return start(SIM_128X64)


def extent(rows):
    """The dark dots' left, top, right and bottom, the last two exclusive."""
    dark = [(x, y) for y, row in enumerate(rows) for x, dot in enumerate(row) if dot == "#"]
    xs, ys = zip(*dark)
    return min(xs), min(ys), max(xs) + 1, max(ys) + 1


def corner(daemon):
    return [row[:9] for row in daemon.connect().dots()[:3]]


def png(width, height, depth, colour_type, rows, extra=()):
    chunks = [
        (b"IHDR", struct.pack(">IIBBBBB", width, height, depth, colour_type, 0, 0, 0)),
        *extra,
        (b"IDAT", zlib.compress(b"".join(b"\0" + row for row in rows))),
        (b"IEND", b""),
    ]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in chunks
    )


def pbm(width, height):
    return b"P4 %d %d\n" % (width, height) + b"\xff" * ((width + 7) // 8 * height)


def show(daemon, data, *options, status=0):
    path = daemon.folder / "picture"
    path.write_bytes(data)
    return daemon.lcdctl("image", path, *options, status=status)


def test_both_kinds_of_pbm(dots):
    show(dots, b"P4\n# a comment\n9 3\n\x20\x00\x7f\x80\x20\x80")
    assert corner(dots) == ARROW
    text = "P1 9 3\n" + "\n".join(ARROW).replace("#", "1").replace(".", "0")
    dots.lcdctl("image", "-", "invert=yes", input=text)
    assert corner(dots) == [row.translate(str.maketrans("#.", ".#")) for row in ARROW]


@needs_png
@pytest.mark.parametrize(
    "depth, colour_type, dark, light, extra",
    [
        (8, 0, b"\0", b"\xff", []),
        (16, 0, b"\0\0", b"\xff\xff", []),
        (8, 2, b"\0\0\x20", b"\xff\xff\xf0", []),
        (8, 3, b"\1", b"\0", [(b"PLTE", bytes(6)), (b"tRNS", b"\0")]),
        (8, 4, b"\0\xff", b"\0\0", []),
        (16, 6, bytes(6) + b"\xff\xff", bytes(8), []),
    ],
    ids=["grey", "grey16", "rgb", "palette", "grey-alpha", "rgba16"],
)
def test_every_png_colour_type_with_transparency_as_light(
    dots, depth, colour_type, dark, light, extra
):
    rows = [b"".join(dark if dot == "#" else light for dot in row) for row in ARROW]
    show(dots, png(9, 3, depth, colour_type, rows, extra))
    assert corner(dots) == ARROW


@needs_png
def test_grey_is_dithered_unless_told_not_to(dots):
    grey = png(64, 64, 8, 0, [bytes([191]) * 64] * 64)
    show(dots, grey)
    assert "".join(dots.connect().dots()).count("#") == pytest.approx(64 * 64 / 4, rel=0.05)
    show(dots, grey, "dither=no")
    assert "#" not in "".join(dots.connect().dots())


@pytest.mark.parametrize(
    "size, options, box",
    [
        ((1000, 1000), [], (0, 0, 64, 64)),
        ((1000, 100), ["x=28px", "y=1"], (28, 8, 128, 18)),
        ((4, 4), ["w=128px", "h=4"], (48, 0, 80, 32)),
        ((8000, 1), [], (0, 0, 128, 1)),
    ],
)
def test_an_image_is_fitted_and_keeps_its_shape(dots, size, options, box):
    show(dots, pbm(*size), *options)
    assert extent(dots.connect().dots()) == box


def test_on_cells_it_is_fitted_to_the_glyph_slots(daemon, client):
    show(daemon, pbm(500, 400))
    assert extent(client.dots()) == (0, 0, 20, 16)


@pytest.mark.parametrize(
    "data, complaint",
    [
        (b"GIF89a", "neither PNG nor PBM"),
        (b"", "neither PNG nor PBM"),
        (b"P4 8 8\n\0", "cut short"),
        (b"P1 2 1\n02", "neither 0 nor 1"),
        (b"P4 0 8\n", "no size"),
        (b"P4 99999999999999999999 1\n", "too large"),
        pytest.param(png(8000, 8000, 8, 0, []), "too large", marks=needs_png),
        pytest.param(png(9, 3, 8, 0, [bytes(9)] * 3)[:45], "damaged", marks=needs_png),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_image_is_refused(daemon, client, data, complaint):
    assert complaint in show(daemon, data, status=1).stderr
    assert client.table("widgets") == []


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


@needs_png
def test_a_screenshot_has_the_gaps_between_cells_and_the_cursor(daemon):
    requests = "bitmap b 6x9 84" + "00" * 7 + "80", "set cursor=line cursor_x=2 cursor_y=0"
    assert dark_dots(daemon, *requests) == {(0, 0), (6, 0), (0, 9)} | {
        (12 + x, 7) for x in range(5)
    }


@needs_png
def test_a_screenshot_of_dots_has_no_gaps(dots):
    assert dark_dots(dots, "bitmap a 1x1 80", "bitmap b 1x1 80 x=127px y=63px") == {
        (0, 0),
        (127, 63),
    }


@needs_png
def test_a_screenshot_sets_the_marks_apart(start):
    daemon = start(
        "[display small]\nmodel = MT-12S2\nbus = gpio\ndevice = sim\n"
        "rs = 0\ne = 1\ndata = 2, 3, 4, 5, 6, 7, 8, 9\n"
    )
    assert dark_dots(daemon, "bitmap b 2x1 c0 x=59px") == {(0, 0), (2, 0)}


@needs_png
def test_a_screenshot_shows_the_backlight(dots):
    brightness = []
    for level in "off", "half", "on":
        dots.lcdctl("set", f"backlight={level}")
        image = shoot(dots)
        brightness.append(image.getpixel((image.width // 2, image.height // 2)))
    assert brightness[0] < brightness[1] < brightness[2]


@needs_png
def test_a_screenshot_that_cannot_be_written_says_why(daemon):
    result = daemon.lcdctl("screenshot", daemon.folder / "no/shot.png", status=1)
    assert "No such file or directory" in result.stderr
