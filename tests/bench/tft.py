# SPDX-License-Identifier: MIT
"""An ST7789 and an ILI9341 on spidev, under lcdmux and under luma.lcd."""

import contextlib
import random
import sys
import time
from statistics import median

from contenders import Lcdmux, Program
from harness import LCDMON, quote, wait_for, wait_until_equal
from measure import REPEATS, bench, proc_sum, table
from peers import LUMA_GPIO
from standin import tft
from tfts import turned

# The glass, and the clock for both contenders: luma has nothing between 8 and 16 MHz.
TFTS = {
    "st7789": (tft("st7789", 240, 240, inverted=True), 32000000),
    "ili9341": (tft("ili9341", 240, 320, bgr=True), 8000000),
}
CONFIG = """
[display d]
model = {model}
device = /dev/spidev0.0
gpio = /dev/gpiochip0
dc = 24
reset = 25
spi_hz = {hz}
rotate = 90
"""
STILL_NS = 1e8

# A library, so a pipe stands for the request. The picture comes ready drawn, and before the word.
LUMA_PICTURES = LUMA_GPIO + """
import sys
from luma.core.interface.serial import spi
from luma.lcd import device
from PIL import Image

bus = spi(gpio=gpio, bus_speed_hz=int(sys.argv[2]), reset_hold_time=0.001)
lcd = getattr(device, sys.argv[1])(bus, gpio=gpio)
while picture := sys.stdin.buffer.read(3 * lcd.width * lcd.height):
    image = Image.frombytes("RGB", lcd.size, picture)
    sys.stdin.buffer.read(1)
    lcd.display(image)
"""


def wire(model):
    def attach(kernel):
        kernel.chip(0)
        spidev = kernel.spidev(0)
        return spidev, spidev.module(TFTS[model][0], dc=24, reset=25)

    return attach


def config(model, keys):
    return CONFIG.format(model=model, hz=TFTS[model][1]) + keys


def statistics_tick(n):
    """The clock, the processor's number and bar, and now and then the load."""
    gauges = [("CPU", random.randrange(5, 40)), ("Mem", 41), ("Disk", 83)]
    lines = ["begin", "text head " + quote(f"nas{f'12:34:{n + 10}':>17}") + " background=blue"]
    for i, (label, value) in enumerate(gauges):
        lines.append(f"text t{i} {quote(f'{label:5}{value:14}%')} y={2 + 3 * i}")
        lines.append(f"bar b{i} {value} y={3 + 3 * i} w=20 color=green warn=80")
    lines.append("text foot " + quote(f"Load 0.{50 + n // 5}\nUp 3d 4h") + " y=12 color=cyan")
    return "\n".join([*lines, "commit"])


def new_picture(_):
    return "bitmap m 160x120 " + random.randbytes(20 * 120).hex()


UPDATES = {"A tick of a statistics screen": statistics_tick, "A new picture": new_picture}


def timed(spidev, glass, send, *arguments):
    """The bytes, and the milliseconds from request to glass, once that has long been still."""
    time.sleep(0.1)
    spidev.kernel.forget()
    start_ns = time.monotonic_ns()
    send(*arguments)
    while True:
        sent = spidev.traffic().bytes if time.monotonic_ns() > start_ns + STILL_NS else None
        time.sleep(STILL_NS / 1e9)
        if sent and sent == spidev.traffic().bytes:
            return sent, (glass.glass().changed_ns - start_ns) / 1e6


def draw_with_lcdmux(model, update):
    """Returns what each update took, and the picture before the first and after each."""
    with bench(Lcdmux, wire(model), config(model, "refresh = off\n")) as (program, spidev, glass):
        program.client.do(*update(0).split("\n"), "sync")
        costs, pictures = [], [glass.pixels()]
        for n in range(REPEATS):
            costs.append(timed(spidev, glass, program.client.send, update(n + 1)))
            pictures.append(glass.pixels())
        return costs, pictures


def draw_with_luma(model, pictures):
    args = sys.executable, "-c", LUMA_PICTURES, model, str(TFTS[model][1])
    with bench(Program, wire(model), *args) as (luma, spidev, glass):
        costs = []
        for pixels in pictures:
            luma.write(b"".join(c.to_bytes(3, "big") for row in turned(pixels, 270) for c in row))
            costs.append(timed(spidev, glass, luma.write, b"!"))
            wait_until_equal(glass.pixels, pixels)
        return costs[1:]


def private_memory(model, keys):
    """Of the daemon, in KiB, once it shows lcdmon's usual dashboard and has made a repair."""
    with bench(Lcdmux, wire(model), config(model, keys)) as (program, _, _):
        daemon = program.daemon
        with contextlib.closing(Program(daemon.folder, None, LCDMON, "--socket", daemon.socket)):
            wait_for(lambda: int(program.client.table("stats")[0]["frames"]) > 4)
            program.client.do("refresh", "sync", "dump colors")
            return proc_sum(daemon.process.pid, "smaps_rollup", "Anonymous:")


def updates():
    rows = []
    for model, (_, hz) in TFTS.items():
        for title, update in UPDATES.items():
            costs, pictures = draw_with_lcdmux(model, update)
            sent, ms = map(median, zip(*costs))
            luma_sent, luma_ms = map(median, zip(*draw_with_luma(model, pictures)))
            luma = f"{luma_sent:,} ({luma_sent / sent:.1f}x), {luma_ms:.1f} ms"
            ours = f"{sent:,} bytes, {ms:.1f} ms"
            rows.append([f"{model.upper()} at {hz // 1000000} MHz", title, ours, luma])
    table(["TFT", "Update", "lcdmux", "luma.lcd"], rows)
    glasses = [("240x240", "st7789", ""), ("240x320 at `zoom = 1`", "ili9341", "zoom = 1\n")]
    sizes = [[title, f"{private_memory(*setup):,} KiB"] for title, *setup in glasses]
    table(["The daemon with one TFT", "Private memory"], sizes)
