# SPDX-License-Identifier: MIT
"""What the kernel's fbtft has sent to the recorder module's ST7789."""

import struct
from dataclasses import dataclass
from pathlib import Path

# As in module/record.h and module/recorder.c.
RECORD = struct.Struct("<3Q2I4H")
RECORD_GPIO, RECORD_SPI = 0, 3
CHIP_SELECT, DC_LINE, LED_LINE = 4, 50, 51
WIDTH, HEIGHT = 96, 48

DISPLAY_OFF, DISPLAY_ON, MEMORY_WRITE = 0x28, 0x29, 0x2C


@dataclass
class Panel:
    on: bool
    lit: bool
    pixels: bytes


def panel(path: Path) -> Panel:
    """fbtft sends whole frames, and no command may cut one short."""
    recording = path.read_bytes()
    on, lines, command, pixels, start = False, 0, 0, b"", 0
    while start + RECORD.size <= len(recording):
        _, levels, _, _, _, kind, _, address, length = RECORD.unpack_from(recording, start)
        start += RECORD.size + length
        data = recording[start - length : start]
        if kind == RECORD_GPIO:
            lines = levels
        if kind != RECORD_SPI or address != CHIP_SELECT or not data:
            continue
        if lines >> DC_LINE & 1:
            pixels += data if command == MEMORY_WRITE else b""
            continue
        assert length == 1, "pixels were sent as commands"
        assert command != MEMORY_WRITE or len(pixels) == WIDTH * HEIGHT * 2, "a frame was cut short"
        command = data[0]
        on = {DISPLAY_OFF: False, DISPLAY_ON: True}.get(command, on)
        pixels = b"" if command == MEMORY_WRITE else pixels
    return Panel(on, bool(lines >> LED_LINE & 1), pixels)
