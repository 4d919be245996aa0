# SPDX-License-Identifier: MIT
"""
Draws on the displays of lcdmuxd. The verbs, options and replies are the protocol's.

    with lcdmux.connect() as lcd:
        lcd.text("title", "Hello", align="center")
        for event in lcd.events("keys"):
            print(event["name"])
"""

import importlib
from typing import TYPE_CHECKING

from ._client import Client, connect
from ._geometry import Geometry
from ._protocol import Error, Event, Reply

__all__ = ["Client", "Error", "Event", "Geometry", "Reply", "connect"]
__version__ = "0.3.0"

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """lcdmux.luma needs luma.core, so it is imported when it is first used."""
        if name != "luma":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return importlib.import_module(".luma", __name__)
