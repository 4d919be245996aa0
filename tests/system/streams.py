# SPDX-License-Identifier: MIT
"""Follows what a running program prints to a pipe or a terminal."""

import fcntl
import os
import select
import termios

import pytest

from harness import PATIENCE


def read_until(fd, wanted):
    seen = b""
    while wanted.encode() not in seen:
        assert select.select([fd], [], [], PATIENCE)[0], seen
        more = os.read(fd, 1)
        assert more, seen
        seen += more
    return seen.decode(errors="replace")


class Terminal:
    """A pseudo-terminal. The test types into `fd`, and reads the screen from it."""

    def __init__(self, spawn):
        self.spawn = spawn
        self.fd, self.far_end = os.openpty()

    def run(self, args, env):
        """Starts a program in the foreground, as a login would."""
        return self.spawn(
            args,
            env={**env, "TERM": "xterm"},
            stdin=self.far_end,
            stdout=self.far_end,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )


@pytest.fixture(name="terminal")
def terminal_fixture(spawn):
    terminal = Terminal(spawn)
    yield terminal
    os.close(terminal.fd)
    os.close(terminal.far_end)
