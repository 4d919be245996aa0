# SPDX-License-Identifier: MIT
"""A display's measures, and the room that a place leaves on it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

CELL_HEIGHT = 8
GLYPH_WIDTH = 5
MAX_SIDE = 256


class Geometry(NamedTuple):
    cols: int
    rows: int
    width: int  # in dots
    height: int
    cell_width: int
    dots: bool  # or else it shows cells
    glows: bool  # its dots give light

    @classmethod
    def of(cls, display: Mapping[str, str]) -> Geometry:
        cols, rows, width, height, cell_width = (int(display[key]) for key in cls._fields[:5])
        glows = display.get("glows") == "yes" or display.get("glass") == "oled"
        return cls(cols, rows, width, height, cell_width, display["kind"] == "dots", glows)

    def room(self, options: Mapping[str, str]) -> tuple[int, int]:
        """In dots, for a picture with these options. In a row it is one line tall."""
        gaps = self.cell_width == GLYPH_WIDTH
        width = self.width - self.width % GLYPH_WIDTH if gaps else self.width
        across = Axis(width, self.cell_width, gaps)
        down = Axis(self.height, CELL_HEIGHT, gaps)
        height = options.get("h") or ("1" if options.get("row") else "")
        return (
            across.extent(options.get("x", ""), options.get("w", "")),
            down.extent(options.get("y", ""), height),
        )


class Axis(NamedTuple):
    dots: int
    cell: int
    by_cells: bool

    def point(self, length: str) -> int:
        """The dot that it marks. What is no length is the daemon's to refuse."""
        match = re.fullmatch(r"([-+]?\d+(?:\.\d*)?)(px|%|ln|)", length)
        number, unit = (float(match[1]), match[2]) if match else (0, "")
        if unit == "%":
            step = self.cell if self.by_cells else 1
            share = number + 100 if number < 0 else number
            return int(share * (self.dots // step) / 100 + 0.5) * step
        dots = int(number) * (1 if unit == "px" else self.cell)
        end = self.dots if unit == "px" else self.dots - self.dots % self.cell
        return dots if dots >= 0 else max(end + dots, 0)

    def extent(self, start: str, size: str) -> int:
        end = self.point(size) if size else self.dots
        dots = end if size and not size.startswith("-") else end - self.point(start)
        return min(max(dots, 1), MAX_SIDE)
