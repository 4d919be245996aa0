# SPDX-License-Identifier: MIT
"""lcdctl follow bars: 16 bars over half of a 128x64 SSD1306, on I2C at 400 kHz."""

import random
import subprocess
import time

import oled
from contenders import Lcdmux
from harness import LCDCTL
from measure import bench, table

SECONDS = 5
BARS = 16


def music(levels):
    """As cava's bars move: they leap up at a beat, and fall back slowly."""
    return [random.randrange(1000) if random.random() < 0.1 else int(n * 0.9) for n in levels]


def extremes(levels):
    """The worst case, in which every dot of every bar changes."""
    return [0 if levels[0] else 1000] * BARS


def noise(_):
    return [random.randrange(1000) for _ in range(BARS)]


def run(move, lines_a_second):
    def frames():
        program.client.do("sync")
        return int(program.client.table("stats")[0]["frames"])

    with bench(Lcdmux, oled.wire, oled.CONFIG) as (program, adapter, _):
        command = [LCDCTL, "follow", "bars", "b", "max=1000", "y=50%", "h=50%"]
        env = program.daemon.client_env
        with subprocess.Popen(command, env=env, stdin=subprocess.PIPE, bufsize=0) as follow:
            levels = [1000] * BARS
            time.sleep(0.5)
            before = frames()
            adapter.kernel.forget()
            start = time.monotonic()
            for line in range(1, SECONDS * lines_a_second + 1):
                levels = move(levels)
                follow.stdin.write("".join(f"{n};" for n in levels).encode() + b"\n")
                time.sleep(max(start + line / lines_a_second - time.monotonic(), 0))
            seconds = time.monotonic() - start
            shown = frames() - before
        return [f"{shown / seconds:.0f}", f"{adapter.traffic().clocks / shown:,.0f}"]


def spectrum():
    rows = [
        ["Like music, 60 lines a second", *run(music, 60)],
        ["Empty and full by turns, 60 lines a second", *run(extremes, 60)],
        ["At random, 500 lines a second", *run(noise, 500)],
    ]
    table(["16 bars over half the glass", "Frames a second", "Clocks a frame"], rows)
