# SPDX-License-Identifier: MIT
"""A luma device that draws through the daemon, for luma.core.render.canvas and its like."""

from __future__ import annotations

import contextlib
import os
import time
from collections.abc import Iterator

from luma.core.device import device as luma_device  # type: ignore[import]
from luma.core.interface.serial import noop  # type: ignore[import]
from PIL.Image import Image

from ._client import connect, program_name
from ._protocol import DISCONNECTED, Error, Request

PLACE_OPTIONS = {"page", "row", "x", "y", "w", "h"}
# What a frame takes while there is no glass to wait for.
FRAME_SECONDS = 0.05


@contextlib.contextmanager
def ignoring(*codes: str) -> Iterator[None]:
    try:
        yield
    except Error as error:
        if error.code not in codes:
            raise


class device(luma_device):  # type: ignore[misc]
    """
    `width`, `height`, `rotate` and `mode` are luma's, and the size is by default that of its place.
    `socket`, `display` and `keep` are connect()'s. Other options go to the widget; with no page,
    row or place it has a page named after the program. `client` draws anything else.
    """

    def __init__(
        self,
        *,
        width: int | None = None,
        height: int | None = None,
        rotate: int = 0,
        mode: str = "1",
        socket: str | os.PathLike[str] | None = None,
        display: str | None = None,
        keep: str | None = None,
        **options: object,
    ) -> None:
        self.client = connect(socket, display, keep)
        if not PLACE_OPTIONS & options.keys():
            options["page"] = program_name()
        self._options = options
        self._image: Image | None = None
        self._hidden = False
        geometry = self.client.geometry()
        room = geometry.room(Request.of("bitmap", **options).options)
        self._glows = geometry.glows
        self.capabilities(width or room[0], height or room[1], rotate, mode)
        self.persist = bool(keep)
        super().__init__(serial_interface=noop())

    def display(self, image: Image) -> None:
        """Returns when the glass shows it, so a loop that relies on the bus keeps its pace."""
        self._image = self.preprocess(image).copy()
        if not self._hidden:
            self._draw()
        with ignoring("offline", DISCONNECTED):
            if self.client.connected and not self._hidden:
                return self.client.sync()
        time.sleep(FRAME_SECONDS)

    def hide(self) -> None:
        """Leaves the display to the others."""
        self._hidden = True
        with ignoring("missing"):
            self.client.remove("luma")

    def show(self) -> None:
        self._hidden = False
        self._draw()

    def contrast(self, level: int) -> None:
        """From 0 to 255. Where the dots give light it is their brightness, and never off."""
        percent = round(level * 100 / 255)
        with ignoring("unsupported"):
            if self._glows:
                self.client.set(backlight=f"{max(percent, 1)}%")
            else:
                self.client.set(contrast=f"{percent}%")

    def backlight(self, on: bool) -> None:
        with ignoring("unsupported"):
            self.client.set(backlight=bool(on))

    def cleanup(self) -> None:
        if not self.persist:
            with ignoring(DISCONNECTED):
                self.hide()
        self.client.close()

    def _draw(self) -> None:
        if self._image:
            self.client.image("luma", self._image, dither=True, invert=True, **self._options)
