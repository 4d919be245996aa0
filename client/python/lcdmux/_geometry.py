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
    line_height: int  # of its font

    @classmethod
    def of(cls, display: Mapping[str, str]) -> Geometry:
        cols, rows, width, height, cell_width = (int(display[key]) for key in cls._fields[:5])
        glows = display.get("glows") == "yes" or display.get("glass") == "oled"
        dots, line_height = display["kind"] == "dots", int(display.get("line_height", CELL_HEIGHT))
        return cls(cols, rows, width, height, cell_width, dots, glows, line_height)

    def room(self, options: Mapping[str, str]) -> tuple[int, int]:
        """In dots, for a picture with these options. In a row it is one line tall."""
        gaps = self.cell_width == GLYPH_WIDTH
        width = self.width - self.width % GLYPH_WIDTH if gaps else self.width
        across = Axis(width, self.cell_width, self.line_height if self.dots else GLYPH_WIDTH, gaps)
        down = Axis(self.height, CELL_HEIGHT, self.line_height, gaps)
        height = options.get("h") or ("1" if options.get("row") else "")
        return (
            across.extent(options.get("x", ""), options.get("w", "")),
            down.extent(options.get("y", ""), height),
        )


class Axis(NamedTuple):
    dots: int
    cell: int
    line: int
    by_cells: bool

    def point(self, length: str) -> int:
        """The dot that it marks. What is no length is the daemon's to refuse."""
        match = re.fullmatch(r"([-+]?\d+(?:\.\d*)?)(px|%|ln|)", length)
        number, unit = (float(match[1]), match[2]) if match else (0, "")
        if unit == "%":
            step = self.cell if self.by_cells else 1
            share = number + 100 if number < 0 else number
            return int(share * (self.dots // step) / 100 + 0.5) * step
        dots = int(number) * {"px": 1, "ln": self.line, "": self.cell}[unit]
        end = self.dots if unit else self.dots - self.dots % self.cell
        return dots if dots >= 0 else max(end + dots, 0)

    def extent(self, start: str, size: str) -> int:
        end = self.point(size) if size else self.dots
        dots = end if size and not size.startswith("-") else end - self.point(start)
        return min(max(dots, 1), MAX_SIDE)
