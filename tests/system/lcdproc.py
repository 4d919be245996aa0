# SPDX-License-Identifier: MIT
"""An LCDproc client on a bare socket, and a daemon that serves it on loopback."""

import contextlib
import socket
import time

import pytest

from harness import PATIENCE, SIM_20X4, fields, wait_until_equal

EVENTS = ("listen ", "ignore ", "key ", "menuevent ")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as placeholder:
        return placeholder.getsockname()[1]


def hd44780(size):
    return f"[display front]\nmodel = hd44780\nsize = {size}\nbus = pcf8574\ndevice = sim\n"


class Peer:
    """A string stands for its bytes in Latin-1."""

    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self.reader = self.socket.makefile("rb")
        self.unclaimed = []

    def close(self):
        self.reader.close()
        self.socket.close()

    def send(self, line):
        self.socket.sendall((line.encode("latin1") if isinstance(line, str) else line) + b"\n")

    def read_line(self):
        line = self.reader.readline()
        assert line, "the server closed the connection"
        return line.decode("latin1")[:-1]

    def ask(self, line):
        """All that a command is answered with, which can be any number of lines."""
        line = line.encode("latin1") if isinstance(line, str) else line
        self.send(line + b"\ntest_func")
        replies = []
        while (reply := self.read_line()) != "test_func_func:  0 -> test_func":
            (self.unclaimed if reply.startswith(EVENTS) else replies).append(reply)
        return replies

    def do(self, *lines):
        for line in lines:
            assert set(self.ask(line)) == {"success"}, line

    def events(self, kind=""):
        """Takes the events of a kind that have come so far."""
        self.ask("")
        taken = [event for event in self.unclaimed if event.startswith(kind)]
        self.unclaimed = [event for event in self.unclaimed if not event.startswith(kind)]
        return taken

    def event(self):
        return self.unclaimed.pop(0) if self.unclaimed else self.read_line()

    def screen(self, name, *widgets, options=""):
        """Adds a screen with widgets w0, w1 and so on, each given as its type and arguments."""
        self.do(f"screen_add {name}", f"screen_set {name} -heartbeat off {options}")
        for index, widget in enumerate(widgets):
            kind, arguments = widget.split(" ", 1)
            self.do(f"widget_add {name} w{index} {kind}", f"widget_set {name} w{index} {arguments}")


class Server:
    """lcdmuxd with an [lcdproc] section, and a native connection to watch it through."""

    def __init__(self, start, stack, config):
        self.stack = stack
        self.port = free_port()
        self.daemon = start(self.section() + config)
        self.native = self.daemon.connect()
        self.native.do("hello")

    def section(self, port=None, host="127.0.0.1"):
        return f"[lcdproc]\nlisten = {host}:{port or self.port}\n"

    def connect(self, hello=True):
        peer = Peer(self.port)
        self.stack.callback(peer.close)
        if hello:
            (peer.greeting,) = peer.ask("hello")
        return peer

    def press(self, keys):
        self.native.do(*(f"key {key}" for key in keys.split()))

    def rows(self, display=""):
        """The glass as text, without the blanks at the ends of rows and the empty rows below."""
        rows = self.native.rows(display)
        return "\n".join(row.rstrip() for row in rows).rstrip("\n").split("\n")

    def expect(self, *rows):
        wait_until_equal(self.rows, list(rows))

    def state(self, *names):
        """Settings of the glass, such as backlight and cursor."""
        self.native.do("sync")
        state = fields(self.native.ask("dump"))
        return " ".join(state[name] for name in names)


def expect_to_see(read, expected):
    """Watches something that moves until it has shown all of `expected`, and nothing else."""
    deadline = time.monotonic() + 2 * PATIENCE
    seen = set()
    while seen != set(expected):
        seen.add(read())
        assert seen <= set(expected) and time.monotonic() < deadline, (seen, expected)
        time.sleep(0.01)


@pytest.fixture(name="serve")
def serve_fixture(start):
    """Takes the rest of the configuration, which may begin with more keys for [lcdproc]."""
    with contextlib.ExitStack() as stack:
        yield lambda config=SIM_20X4: Server(start, stack, config)


@pytest.fixture(name="server")
def server_fixture(serve):
    server = serve()
    yield server
    server.daemon.expect_no_timing_faults()
