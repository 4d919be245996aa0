# SPDX-License-Identifier: MIT
"""A frame buffer on the kernel stand-in."""

from collections import namedtuple

from harness import BUILD

# `fields` has the offset and length of red, green, blue and transparency.
Format = namedtuple("Format", "depth visual fields")

MONO01 = Format(1, 0, [(0, 1)] * 3 + [(0, 0)])
MONO10 = Format(1, 1, [(0, 1)] * 3 + [(0, 0)])
PALETTE = Format(8, 3, [(0, 8)] * 3 + [(0, 0)])
RGB565 = Format(16, 2, [(11, 5), (5, 6), (0, 5), (0, 0)])
XRGB8888 = Format(32, 2, [(16, 8), (8, 8), (0, 8), (0, 0)])
ABGR8888 = Format(32, 2, [(0, 8), (8, 8), (16, 8), (24, 8)])

NOISE = 0x5A
UNBLANK, POWERDOWN = "0", "4"


def byte_order():
    """Of the build under test, from an ELF header. Under an emulator it is not this host's."""
    with open(BUILD / "tests/standin/libstandin.so", "rb") as library:
        return {1: "little", 2: "big"}[library.read(6)[5]]


class Framebuffer:
    """/dev/fb1, full of noise. Lines have `padding` bytes more, and it is panned to `top`."""

    def __init__(self, kernel, width, height, form=RGB565, padding=0, top=0):
        self.width, self.height, self.depth, self.top = width, height, form.depth, top
        self.line_length = (width * form.depth + 7) // 8 + padding
        self.byte_order = byte_order()
        self.path = kernel.root / "dev/fb1"
        numbers = [width, height, form.depth, form.visual, self.line_length, top]
        numbers += [number for field in form.fields for number in (*field, 0)]
        mode = b"".join(number.to_bytes(4, self.byte_order) for number in numbers)
        self.path.with_suffix(".new").write_bytes(mode)
        self.path.with_suffix(".new").replace(self.path.with_suffix(".mode"))
        self.path.with_suffix(".blank").write_text("")
        self.scribble()

    def scribble(self):
        self.path.write_bytes(bytes([NOISE]) * self.line_length * (self.top + self.height))

    def blankings(self):
        """Each level that it was set to. None may have cut into a frame."""
        levels = self.path.with_suffix(".blank").read_text().splitlines()
        assert set(levels) <= {UNBLANK, POWERDOWN}, levels
        return levels

    def blanked(self):
        return self.blankings()[-1:] != [UNBLANK]

    def unplug(self):
        self.path.unlink()
        self.path.with_suffix(".mode").unlink()

    def lines(self):
        memory, length = self.path.read_bytes(), self.line_length
        assert len(memory) == length * (self.top + self.height), "a write went past the end"
        return [memory[start : start + length] for start in range(0, len(memory), length)]

    def written(self):
        """The lines that are no longer noise."""
        return [y for y, line in enumerate(self.lines(), -self.top) if set(line) != {NOISE}]

    def pixels(self):
        def pixel(line, x):
            if self.depth == 1:
                return line[x // 8] >> x % 8 & 1
            size = self.depth // 8
            return int.from_bytes(line[x * size : (x + 1) * size], self.byte_order)

        return [[pixel(line, x) for x in range(self.width)] for line in self.lines()[self.top :]]
