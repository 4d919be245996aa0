# SPDX-License-Identifier: MIT
"""Runs programs under lcdwrap, and has small drivers for the tests to write them with."""

import contextlib
import os
import random
import signal
import subprocess
import sys

import pytest

from harness import BUILD, PATIENCE, wait_until_equal

LCDWRAP = BUILD / "client/lcdwrap/lcdwrap"

SIM_16X2 = "[display front]\nmodel = hd44780\nsize = 16x2\ndevice = sim\n"

BUS = """
import fcntl, os, sys, time

def attach(address, number=1):
    fd = os.open(f"/dev/i2c-{number}", os.O_RDWR)
    fcntl.ioctl(fd, 0x0703, address)
    return fd
"""

# The common backpack, a port byte to a message, with no wait anywhere.
LCD = BUS + """
fd, light = attach(0x27), 8

def port(byte):
    os.write(fd, bytes([byte | light]))

def send(*values, rs=0):
    for value in values:
        for nibble in value & 0xF0, value << 4 & 0xF0:
            port(nibble | rs), port(nibble | rs | 4), port(nibble | rs)

def put(text, at=None):
    if at is not None:
        send(0x80 | at)
    send(*text.encode("latin-1"), rs=1)

def start(*commands):
    send(*commands or (0x33, 0x32), 0x28, 0x0C, 0x06, 0x01)
"""

OLED = BUS + """
fd = attach(0x3C)

def command(*values):
    os.write(fd, bytes([0, *values]))

def data(values, piece=1024, control=0x40):
    for at in range(0, len(values), piece):
        os.write(fd, bytes([control, *values[at : at + piece]]))

def start(*more):
    command(0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8, *more, 0xAF)
"""

OBEY = """
import sys
for line in iter(sys.stdin.readline, ""):
    exec(eval(line))
    print(flush=True)
"""


class Wrapped(subprocess.Popen):
    """lcdwrap. A program that ends in OBEY runs what do() gives it."""

    def do(self, code):
        print(repr(code), file=self.stdin, flush=True)
        assert self.stdout.readline() == "\n", self.stderr.read()

    def end(self, status=0):
        """Closes its input, and returns what it has printed."""
        output, errors = self.communicate(timeout=PATIENCE)
        assert self.returncode == status, errors
        return output, errors


@pytest.fixture(name="wrap")
def wrap_fixture():
    """Starts lcdwrap. With `python`, the command is that code followed by OBEY."""
    with contextlib.ExitStack() as stack:

        def kill_all(process):
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)

        def wrap(daemon, *args, python=None, env=None, lcdwrap=LCDWRAP):
            command = [] if python is None else [sys.executable, "-c", python + OBEY]
            pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
            process = Wrapped(
                [lcdwrap, *args, *command],
                env={**daemon.client_env, **(env or {})},
                cwd=daemon.folder,
                encoding="utf-8",
                start_new_session=True,
                **pipes,
            )
            stack.enter_context(process)
            stack.callback(kill_all, process)
            return process

        yield wrap


def expect_lines(client, *lines):
    wait_until_equal(client.lines, list(lines))


def expect_dots(client, picture):
    """The picture is at the top left."""
    width = len(picture[0])
    wait_until_equal(lambda: [row[:width] for row in client.dots()[: len(picture)]], picture)


def noise(seed, width=128, height=64):
    dice = random.Random(seed)
    return ["".join(dice.choices("#.", k=width)) for _ in range(height)]


def ram_of(picture):
    """Page by page, with the top dot in bit 0."""
    return bytes(
        sum((dot == "#") << bit for bit, dot in enumerate(column))
        for top in range(0, len(picture), 8)
        for column in zip(*picture[top : top + 8])
    )
