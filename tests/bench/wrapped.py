# SPDX-License-Identifier: MIT
"""Programs for luma on a 400 kHz bus, alone and under lcdwrap."""

import contextlib
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

import oled
from contenders import Lcdmux, Program
from harness import wait_for
from measure import REPEATS, bench, table
from standin import COMMON_BACKPACK, MT_20S4A
from wrapping import LCD, LCDWRAP, OBEY, OLED

STATISTICS = sys.executable, Path(__file__).with_name("luma_statistics.py")


@contextlib.contextmanager
def wrapped(daemon, *command):
    env = {**daemon.client_env, **daemon.env, "LCDMUX_SOCKET": str(daemon.socket)}
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    with subprocess.Popen([LCDWRAP, *command], env=env, **pipes) as process:
        try:
            yield process
        finally:
            process.terminate()


def statistics():
    with bench(Program, oled.wire, *STATISTICS) as (luma, adapter, module):
        *_, alone = oled.running_costs(adapter, module, luma.process)
    with bench(Lcdmux, oled.wire, oled.CONFIG) as (program, adapter, module):
        with wrapped(program.daemon, *STATISTICS) as lcdwrap:
            cpu_us, memory, clocks = oled.running_costs(adapter, module, lcdwrap)
            cpu_us += adapter.traffic().cpu_ns / 1000 / oled.STATISTICS_S  # that was the daemon's
    return [
        ["Clocks a second of luma_statistics.py, alone", f"{alone:,.0f}"],
        ["The same wrapped, with repairs", f"{clocks:,.0f} ({clocks / alone:.0%})"],
        ["lcdwrap's CPU time a second, and private memory", f"{cpu_us:,.0f} µs, {memory} KiB"],
    ]


def delay_ms(wire, config, driver, frames):
    """From when the frame's last message has left the program's bus, to the end of the change."""
    with bench(Lcdmux, wire, config + "refresh = off\n") as (program, adapter, module):
        with wrapped(program.daemon, sys.executable, "-c", driver + "start()" + OBEY) as lcdwrap:
            delays = []
            for n in range(REPEATS + 1):
                time.sleep(0.5)
                adapter.kernel.forget()
                code = frames(n) + "; print(time.monotonic_ns(), end='')"
                print(repr(code), file=lcdwrap.stdin, flush=True)
                ended_ns = int(lcdwrap.stdout.readline())
                time.sleep(0.1)
                wait_for(lambda: module.glass().changes)
                delays.append((module.glass().changed_ns - ended_ns) / 1e6)
            return f"{median(delays[1:]):.1f} ms, at worst {max(delays[1:]):.1f}"


def backpack(kernel):
    adapter = kernel.adapter(1, hz=400000)
    return adapter, adapter.pcf8574(0x27, MT_20S4A, **COMMON_BACKPACK)


def run():
    lcd = "[display d]\nmodel = MT-20S4A\nbus = pcf8574\ndevice = /dev/i2c-1\n"
    frames = {
        "A whole frame in 16-byte pieces": (
            oled.wire, oled.CONFIG, OLED, lambda n: f"data(bytes([{n + 1}] * 16 + [0] * 1008), 16)"
        ),
        "Part of an OLED": (
            oled.wire, oled.CONFIG, OLED, lambda n: f"command(0xB2, 0, 0x11); data([{n + 1}] * 16)"
        ),
        "Clear and two lines of text": (
            backpack, lcd, LCD, lambda n: f"send(1); put('Load'); put('{n:04}', 0x40)"
        ),
    }  # fmt: skip
    rows = statistics()
    for title, how in frames.items():
        rows.append([f"{title}: from its end to the glass", delay_ms(*how)])
    table(["Under lcdwrap", "Result"], rows)
