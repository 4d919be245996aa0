# SPDX-License-Identifier: MIT
"""lcdctl image."""

import io
import random
import struct
import zlib

import pytest
from PIL import Image, ImageOps

from harness import SIM_128X64, SIM_OLED, needs_decoder

needs_png, needs_jpeg, needs_gif = map(needs_decoder, ("PNG", "JPEG", "GIF"))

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


def png(width, height, depth, colour_type, rows, extra=(), interlace=0):
    chunks = [
        (b"IHDR", struct.pack(">IIBBBBB", width, height, depth, colour_type, 0, 0, interlace)),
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


def bmp(width, height, depth, pixels, colours=b"", compression=0):
    header = struct.pack("<IiiHHI20x", 40, width, height, 1, depth, compression) + colours
    return struct.pack("<2s8xI", b"BM", 14 + len(header)) + header + pixels


def encode(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def noise(width=37, height=29):
    """A picture of black and white in which every misplaced pixel shows."""
    values = random.Random(1).choices([0, 255], k=width * height)
    return Image.frombytes("L", (width, height), bytes(values))


def as_rows(image):
    dots = "".join("#" if value < 128 else "." for value in image.getdata())
    return [dots[y * image.width :][: image.width].ljust(128, ".") for y in range(image.height)]


def drawn(daemon):
    """The rows down to the last with a dot."""
    rows = daemon.connect().dots()
    return rows[: extent(rows)[3]]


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


FORMATS = [
    *(pytest.param("PNG", mode, {}, marks=needs_png) for mode in ("1", "P")),
    *(pytest.param("JPEG", mode, {"quality": 95}, marks=needs_jpeg) for mode in ("L", "CMYK")),
    pytest.param("JPEG", "RGB", {"quality": 95, "progressive": True}, marks=needs_jpeg),
    *(pytest.param("GIF", "P", {"interlace": way}, marks=needs_gif) for way in (False, True)),
    *(("BMP", mode, {}) for mode in ("1", "P", "RGB", "RGBA")),
    *(("PPM", mode, {}) for mode in ("1", "L", "RGB")),
    ("XBM", "1", {"hotspot": (1, 2)}),
]


@pytest.mark.parametrize("kind, mode, options", FORMATS, ids=str)
def test_every_format_shows_whole_and_is_refused_in_part(dots, kind, mode, options):
    data = encode(noise().convert(mode), kind, **options)
    for size in 3, 20, len(data) // 2, len(data) - 30:
        complaint = show(dots, data[:size], status=1).stderr
        assert "cut short" in complaint or kind == "XBM" and size < 30, size
    # Pillow takes a set bit of XBM for white, and X11 for ink.
    show(dots, data, "dither=no", f"invert={'yes' if kind == 'XBM' else 'no'}")
    assert drawn(dots) == as_rows(noise())


BLACK_WHITE = bytes(4) + b"\xff" * 4
MASKS_565 = struct.pack("<3I", 0xF800, 0x7E0, 0x1F)
CORNER = "#define c_width 3\n#define c_height 2\n/* 0x1 */ static %s c_bits[2] = { 0x7, 0X01 };"


@pytest.mark.parametrize(
    "data",
    [
        b"P2 3 2 9\n0 1 2 # white next\n0 9 8",
        b"P3 3 2 1 " + b"0 0 1 " * 4 + b"1 1 0 " * 2,
        b"P5 3 2 65535\n" + b"\0\xff" * 4 + b"\xff\0" * 2,
        "P1 3 2 111 100".encode("utf-8-sig"),
        (CORNER % "unsigned char").encode("utf-16"),
        (CORNER % "short").encode(),
        bmp(3, -2, 4, b"\0\0\0\0\x01\x10\0\0", BLACK_WHITE),
        bmp(3, 2, 16, b"\0\0" + b"\xff\x7f" * 3 + bytes(8)),
        bmp(3, 2, 16, b"\0\0" + b"\xe0\x07" * 3 + bytes(8), MASKS_565, 3),
        bmp(3, 2, 8, b"\0\3\0\1\1\0" b"\0\0" b"\x09\0" b"\0\1", BLACK_WHITE, 1),
        bmp(3, 2, 4, b"\2\x01" b"\0\0" b"\0\3\0\0" b"\0\1", BLACK_WHITE, 2),
        b"BM" + struct.pack("<8xII4H", 32, 12, 3, 2, 1, 1) + b"\0\0\0\xff\xff\xff`" + bytes(7),
    ],
    ids="pgm ppm pgm16 pbm-bom xbm-utf16 x10 bmp-down bmp555 bmp565 rle8 rle4 os2".split(),
)
def test_the_rarer_kinds(dots, data):
    dots.lcdctl("image", "-", "dither=no", input=data.decode(errors="surrogateescape"))
    assert [row.rstrip(".") for row in drawn(dots)] == ["###", "#"]


@needs_png
@pytest.mark.parametrize("colour_type, channels", [(0, 1), (2, 3)])
def test_an_interlaced_png_of_16_bits_loses_no_row(dots, colour_type, channels):
    image = noise()
    passes = zip((0, 4, 0, 2, 0, 1, 0), (0, 0, 4, 0, 2, 0, 1), (8, 8, 4, 4, 2, 2, 1))
    rows = [
        b"".join(bytes([image.getpixel((x, y))]) * 2 * channels for x in range(left, 37, across))
        for (left, top, across), down in zip(passes, (8, 8, 8, 4, 4, 2, 2))
        for y in range(top, 29, down)
    ]
    show(dots, png(37, 29, 16, colour_type, rows, interlace=1))
    assert drawn(dots) == as_rows(image)


@needs_gif
def test_of_an_animation_the_first_frame_shows(dots):
    show(dots, encode(noise(), "GIF", save_all=True, append_images=[noise().rotate(180)]))
    assert drawn(dots) == as_rows(noise())


@needs_jpeg
def test_a_photograph_is_set_upright(dots):
    for orientation in range(1, 11):
        exif = Image.Exif()
        exif[0x0112] = orientation
        data = encode(noise(), "JPEG", quality=95, exif=exif)
        show(dots, data, "dither=no")
        assert drawn(dots) == as_rows(ImageOps.exif_transpose(Image.open(io.BytesIO(data))))


@needs_jpeg
def test_a_large_photograph_keeps_its_shape(dots):
    show(dots, encode(noise(32, 16).resize((4096, 2048), Image.NEAREST), "JPEG"), "dither=no")
    assert drawn(dots) == as_rows(noise(32, 16).resize((128, 64), Image.NEAREST))


@pytest.mark.parametrize(
    "kind", [pytest.param("PNG", marks=needs_png), pytest.param("GIF", marks=needs_gif)]
)
def test_transparent_pixels_never_become_dots(dots, kind):
    icon = Image.new("RGBA", noise().size, "white")
    icon.putalpha(ImageOps.invert(noise()))
    assert "try invert=yes" in show(dots, encode(icon, kind)).stderr
    assert "#" not in "".join(dots.connect().dots())
    assert show(dots, encode(icon, kind), "invert=yes").stderr == ""
    assert drawn(dots) == as_rows(noise())


@pytest.mark.parametrize(
    "kind", [pytest.param("PNG", marks=needs_png), pytest.param("JPEG", marks=needs_jpeg), "BMP"]
)
def test_a_colour_is_as_dark_as_its_luminance(dots, kind):
    for colour, share in ("red", 0.5), ("lime", 0.14), ("blue", 0.7):
        show(dots, encode(Image.new("RGB", (64, 64), colour), kind))
        count = "".join(dots.connect().dots()).count("#")
        assert count / (64 * 64) == pytest.approx(share, abs=0.05), colour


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
        ((100, 100), ["x=-16px", "y=-4"], (112, 32, 128, 48)),
        ((4, 4), ["x=50%", "w=50%", "h=50%"], (80, 0, 112, 32)),
        ((400, 100), ["x=8px", "w=-80px"], (8, 0, 48, 10)),
        ((100, 100), ["row=a"], (0, 0, 8, 8)),
        ((100, 100), ["row=a", "h=2"], (0, 0, 16, 16)),
    ],
)
def test_an_image_is_fitted_and_keeps_its_shape(dots, size, options, box):
    show(dots, pbm(*size), *options)
    assert extent(dots.connect().dots()) == box


def test_on_an_oled_a_photograph_is_no_negative_and_a_drawing_is_lit(start):
    oled = start(SIM_OLED)
    photograph = b"P2 4 1 9 0 3 6 9"
    for data, options, row in [
        (photograph, [], "..##"),
        (photograph, ["invert=no"], "##.."),
        (b"P2 4 1 9 0 0 9 9", [], "##.."),
    ]:
        show(oled, data, "dither=no", *options)
        assert drawn(oled)[0][:4] == row


def lettering(paper, ink, mode="L"):
    """Strokes on a plain ground, of which one touches the border; and the dots that they are."""
    strokes = Image.new("L", (48, 24), 255)
    for box in (8, 8, 16, 16), (24, 0, 32, 16):
        strokes.paste(0, box)
    return ImageOps.colorize(strokes, ink, paper).convert(mode), as_rows(strokes)[:16]


@pytest.mark.parametrize("kind, mode, options", FORMATS, ids=str)
def test_on_an_oled_the_background_stays_dark_in_every_format(start, kind, mode, options):
    oled = start(SIM_OLED)
    for paper, ink in ("black", "white"), ("white", "black"):
        image, rows = lettering(paper, ink, mode)
        show(oled, encode(image, kind, **options))
        assert drawn(oled) == rows, paper


@pytest.mark.parametrize("model", ["ssd1306", "framebuffer\nsize = 128x64\nzoom = 1"])
def test_a_background_of_any_shade_stays_dark_unless_invert_is_given(start, model):
    glass = start(f"[display a]\ndevice = sim\nmodel = {model}\n")
    for paper, ink in ("navy", "white"), ("blue", "black"), ("silver", "white"), ("gray", "black"):
        image, rows = lettering(paper, ink, "RGB")
        show(glass, encode(image, "BMP"))
        assert drawn(glass) == rows, paper
    for paper, ink, invert in ("black", "white", "no"), ("white", "black", "yes"):
        show(glass, encode(lettering(paper, ink)[0], "BMP"), f"invert={invert}")
        assert drawn(glass)[23].startswith("#" * 48 + ".")


@needs_jpeg
def test_on_an_oled_a_shaded_logo_on_white_is_all_that_is_lit(start):
    oled = start(SIM_OLED)
    logo = Image.new("L", (64, 64), 255)
    logo.paste(Image.linear_gradient("L").resize((44, 44)).point(lambda v: 40 + v // 2), (10, 10))
    show(oled, encode(logo, "JPEG", quality=75))
    assert extent(oled.connect().dots()) == (10, 10, 54, 54)


def test_on_an_lcd_dark_pixels_are_dots_whatever_the_border(dots):
    show(dots, encode(lettering("black", "white")[0], "BMP"))
    assert drawn(dots)[23].startswith("#" * 48 + ".")


@needs_png
def test_on_an_oled_a_white_icon_and_a_frame_of_ink_are_lit(start):
    oled = start(SIM_OLED)
    icon = Image.new("RGBA", noise().size, "white")
    icon.putalpha(ImageOps.invert(noise()))
    assert show(oled, encode(icon, "PNG")).stderr == ""
    assert drawn(oled) == as_rows(noise())
    frame = ImageOps.expand(Image.new("L", (14, 14), 255), 1)
    show(oled, encode(frame.convert("1"), "PPM"))
    assert drawn(oled) == as_rows(frame)


def test_the_largest_display_is_filled(start):
    daemon = start("[display a]\nmodel=framebuffer\ndevice=sim\nsize=256x256\nzoom=1\n")
    show(daemon, pbm(1000, 1000))
    assert daemon.connect().dots() == ["#" * 256] * 256


def test_on_cells_it_is_fitted_to_the_glyph_slots(daemon, client):
    show(daemon, pbm(500, 400))
    assert extent(client.dots()) == (0, 0, 20, 16)


@pytest.mark.parametrize(
    "data, complaint",
    [
        (b"RIFF\0\0\0\0WEBP", "it is not PNG, JPEG"),
        (b"# A heading\n", "it is not PNG, JPEG"),
        (b"", "it is not PNG, JPEG"),
        (b"P2 1 1 0 0 ", "damaged"),
        (b"P5 1 1 15 \x10", "damaged"),
        (b"#define a_width 9000\n#define a_height 1\nchar a_bits[] = {", "too large"),
        (bmp(8, 8, 8, b"", compression=4), "kind of BMP"),
        (bmp(5000, -5000, 24, b""), "too large"),
        (bmp(1, -(2**31), 24, b""), "too large"),
        pytest.param(b"GIF89a\1\0\1\0\0\0\0,\0\xff\0\0\1\0\1\0\0\2", "too large", marks=needs_gif),
        pytest.param(encode(Image.new("L", (8193, 8)), "JPEG"), "too large", marks=needs_jpeg),
        pytest.param(b"\xff\xd8\xff\xd9", "damaged", marks=needs_jpeg),
        pytest.param(png(9, 3, 8, 0, [b"\x09" * 99]), "damaged", marks=needs_png),
        (b"P4 8 8\n\0", "cut short"),
        (b"P1 2 1\n02", "neither 0 nor 1"),
        (b"P4 0 8\n", "no size"),
        (b"P4 99999999999999999999 1\n", "too large"),
        pytest.param(png(8000, 8000, 8, 0, []), "too large", marks=needs_png),
        pytest.param(png(9, 3, 8, 0, [bytes(9)] * 3)[:45], "cut short", marks=needs_png),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_image_is_refused(daemon, client, data, complaint):
    assert complaint in show(daemon, data, status=1).stderr
    assert client.table("widgets") == []


def test_what_is_no_file_of_a_picture_is_refused(daemon):
    assert "it is not PNG" in daemon.lcdctl("image", "/dev/zero", status=1).stderr
    assert "Is a directory" in daemon.lcdctl("image", daemon.folder, status=1).stderr


@pytest.mark.parametrize(
    "model, glows, glass",
    [
        ("ssd1306", "yes", "oled"),
        ("ws0010\nsize = 16x2", "yes", "oled"),
        ("framebuffer", "yes", None),
        ("MT-12864K", None, None),
    ],
)
def test_a_display_says_whether_its_dots_give_light(start, model, glows, glass):
    (display,) = start(f"[display a]\ndevice = sim\nmodel = {model}\n").connect().table("displays")
    assert (display.get("glows"), display.get("glass")) == (glows, glass)
