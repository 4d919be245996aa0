# SPDX-License-Identifier: MIT
"""Follows what a running program prints to a pipe or a terminal."""

import os
import select

from harness import PATIENCE


def read_until(fd, wanted):
    seen = b""
    while wanted.encode() not in seen:
        assert select.select([fd], [], [], PATIENCE)[0], seen
        more = os.read(fd, 1)
        assert more, seen
        seen += more
    return seen.decode(errors="replace")
