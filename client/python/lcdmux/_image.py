# SPDX-License-Identifier: MIT
"""A Pillow image becomes dots, by the rules of lcdctl image."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from PIL import Image, ImageChops, ImageOps

from ._geometry import CELL_HEIGHT, GLYPH_WIDTH, Geometry

FULL = 255
GLYPH_SLOTS = 8
# How far JPEG or a palette may take the pixels of an even background from its shade.
NOISE = 16
LUMINANCE = (0.2126, 0.7152, 0.0722, 0)

Size = tuple[int, int]


class Shading(NamedTuple):
    light: bool  # the pixels that are lighter than the background become dots
    background: int
    noise: int = 0

    def ink(self, grey: int) -> int:
        ink = grey - self.background if self.light else self.background - grey
        span = FULL - self.background if self.light else self.background
        return round(FULL * ink / span) if ink > self.noise else 0


DARK_ON_WHITE = Shading(False, FULL)
LIGHT_ON_BLACK = Shading(True, 0)


def grey_and_alpha(image: Image.Image) -> tuple[Image.Image, Image.Image]:
    opaque = Image.new("L", image.size, FULL)
    if image.mode[0] in "IF":
        # Pillow would clip these. Their range is not known, so the lightest pixel tells.
        deep = image.convert("F")
        lightest = deep.getextrema()[1]  # type: ignore[no-untyped-call]
        full = 65535 if "16" in image.mode or lightest > FULL else FULL
        full = 1 if image.mode == "F" and lightest <= 1 else full
        return deep.point(lambda value: value * (FULL / full)).convert("L"), opaque
    if image.mode == "LAB":
        return image.getchannel("L"), opaque
    if image.mode in ("1", "L") and "transparency" not in image.info:
        return image.convert("L"), opaque
    straight = {"La": "LA", "RGBa": "RGBA", "HSV": "RGB", "YCbCr": "RGB"}.get(image.mode)
    rgba = (image.convert(straight) if straight else image).convert("RGBA")
    # Luminance is the mean of the squares. Eight bits of those lose the darkest shades, for which
    # the plain mean, which is never more, stands in.
    rgb = rgba.convert("RGB")
    squares = rgb.point([value * value // FULL for value in range(256)] * 3).convert("L", LUMINANCE)
    grey = squares.point([int((value * FULL) ** 0.5) for value in range(256)])
    return ImageChops.lighter(grey, rgb.convert("L", LUMINANCE)), rgba.getchannel("A")


def shade_for_glow(grey: Image.Image, alpha: Image.Image, is_ink: bool) -> Shading:
    """Where dots give light, a background stays dark and a photograph is no negative."""
    width, height = grey.size
    total = width * height
    shades = grey.histogram(alpha)
    is_photograph = sum(shades) == total and sum(shades[32:224]) > total // 4

    edge = alpha.copy()
    inner = (max(width - 2, 0), max(height - 2, 0))
    edge.paste(Image.new("L", inner), (1, 1))
    border = grey.histogram(edge)
    ground = border.index(max(border))
    even = sum(border[max(ground - NOISE, 0) : ground + NOISE + 1])
    # Letters may touch the border, but a sky is no background.
    fills_border = even >= (total - inner[0] * inner[1]) * (0.9 if is_photograph else 0.75)
    # Ink around paper is a frame, and ink alone a block.
    is_drawn = is_ink and ground == 0 and not total // 2 < shades[0] < total
    if fills_border and not is_drawn:
        drawn = ((shade - ground, count) for shade, count in enumerate(shades))
        lightness = sum(step * count for step, count in drawn if abs(step) > NOISE)
        return Shading(lightness > 0 if lightness else ground <= FULL // 2, ground, NOISE)
    return LIGHT_ON_BLACK if is_photograph or not any(shades[:128]) else DARK_ON_WHITE


def scale_into(size: Size, room: Size, enlarge: bool) -> Size:
    scale = min(room[0] / size[0], room[1] / size[1])
    scale = scale if enlarge else min(scale, 1)
    return max(int(size[0] * scale + 0.5), 1), max(int(size[1] * scale + 0.5), 1)


def scale_into_slots(size: Size, room: Size) -> Size:
    """On cells each part of the picture takes a glyph slot, so it gets the best block of those."""
    blocks = (
        (min(room[0], GLYPH_SLOTS // rows * GLYPH_WIDTH), min(room[1], rows * CELL_HEIGHT))
        for rows in range(1, GLYPH_SLOTS + 1)
    )
    return max((scale_into(size, block, False) for block in blocks), key=lambda s: s[0] * s[1])


def to_dots(
    image: Image.Image,
    geometry: Geometry,
    options: Mapping[str, str],
    dither: bool,
    invert: bool | None,
) -> Image.Image:
    """Of mode "1", in which a set pixel is a dot."""
    grey, alpha = grey_and_alpha(ImageOps.exif_transpose(image))
    # A program that draws in one bit sets the dots that it wants, and Pillow reads an XBM so too.
    if invert is None and image.mode == "1" and image.format in (None, "XBM"):
        invert = True
    if invert is None and geometry.glows:
        shading = shade_for_glow(grey, alpha, is_ink=(image.mode, image.format) == ("1", "PPM"))
    else:
        shading = LIGHT_ON_BLACK if invert else DARK_ON_WHITE
    ink = ImageChops.multiply(grey.point([shading.ink(shade) for shade in range(256)]), alpha)

    room = geometry.room(options)
    has_w, has_h = bool(options.get("w")), bool(options.get("h"))
    if geometry.dots or has_w or has_h:
        width, height = scale_into(ink.size, room, enlarge=has_w or has_h)
    else:
        width, height = scale_into_slots(ink.size, room)
    ink = ink.resize((width, height), Image.NEAREST if width > ink.width else Image.BOX)
    if not dither:
        ink = ink.point([0] * 128 + [FULL] * 128)
    dots = Image.new("1", (room[0] if has_w else width, room[1] if has_h else height))
    dots.paste(ink.convert("1"), ((dots.width - width) // 2, (dots.height - height) // 2))
    return dots
