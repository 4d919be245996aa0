# SPDX-License-Identifier: MIT
"""A 128x64 SSD1306 on I2C at 400 kHz, under lcdmux and under luma.oled."""

import contextlib
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from contenders import Lcdmux, Program
from harness import LCDMON, SIM_OLED, Daemon, quote, wait_for, wait_until_equal
from measure import REPEATS, bench, proc_sum, table

CONFIG = "[display d]\nmodel = ssd1306\ndevice = /dev/i2c-1\n"
STATISTICS_S = 30
TRACED_S = 10

# What luma_statistics.py shows.
DASHBOARD = """
host w=12
clock x=13
cpu as=meter y=2
mem as=meter y=3
disk as=meter y=4
load y=6
uptime y=7
"""

# A library, so a pipe stands for the request. The picture comes ready drawn.
LUMA_PICTURES = """
import sys
from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
from PIL import Image

oled = ssd1306(i2c(port=1, address=0x3C))
while picture := sys.stdin.buffer.read(1024):
    oled.display(Image.frombytes("1", oled.size, picture))
"""


def wire(kernel):
    adapter = kernel.adapter(1, hz=400000)
    return adapter, adapter.oled()


def one_dot(n):
    return f"bitmap dot{n} 1x1 80 x={n * 37 % 128}px y={n * 11 % 64}px"


def same_dot(n):
    return f"bitmap dot 1x1 {n % 2 * 8}0 x=64px y=30px"


def statistics_tick(n):
    cpu = random.randrange(5, 40)
    rows = [f"nas          12:34:{n + 10}", "", f"CPU{cpu:17}%", f"Mem{41:17}%", f"Disk{63:16}%"]
    rows += ["", f"Load 0.{50 + n // 5}", "Up 3d 4h"]
    bars = (f"bar b{y} {value} x=5 y={y} w=11" for y, value in [(2, cpu), (3, 41), (4, 63)])
    return "\n".join(["begin", "text t " + quote("\n".join(rows)), *bars, "commit"])


def log_line(_):
    return "log l " + "".join(random.choices("abcdefghijklmnopqrstuvwxyz0123456789", k=21))


def new_picture(_):
    return "bitmap m 128x64 " + random.randbytes(1024).hex()


UPDATES = {
    "One dot": one_dot,
    "The same dot again": same_dot,
    "A tick of a statistics screen": statistics_tick,
    "A line added to a log": log_line,
    "A new picture": new_picture,
}
WARM_UP = 8  # updates, which fill the log


def clocks_by_runs(before, after):
    """67 for each run of changed bytes in a page and 9 a byte, with short gaps rewritten."""
    clocks = 0
    for top in range(0, 64, 8):
        columns = zip(zip(*before[top : top + 8]), zip(*after[top : top + 8]))
        changed = "".join(".#"[old != new] for old, new in columns)
        clocks += sum(67 + 9 * len(run) for run in re.findall(r"#(?:\.{0,7}#)*", changed))
    return clocks


def timed(adapter, oled, send, *arguments):
    """The clocks, and the milliseconds from request to glass, once the bus has long been still."""
    adapter.kernel.forget()
    start_ns = time.monotonic_ns()
    send(*arguments)
    time.sleep(0.05)
    wait_for(lambda: oled.glass().changes and adapter.traffic().free_ns + 2e7 < time.monotonic_ns())
    return adapter.traffic().clocks, (oled.glass().changed_ns - start_ns) / 1e6


def draw_with_lcdmux(update):
    """Returns what each update took, and the picture before the first and after each."""
    with bench(Lcdmux, wire, CONFIG + "refresh = off\n") as (program, adapter, oled):
        for n in range(WARM_UP):
            program.client.do(*update(n).split("\n"), "sync")
        costs, pictures = [], [oled.glass().dots]
        for n in range(WARM_UP, WARM_UP + REPEATS):
            costs.append(timed(adapter, oled, program.client.send, update(n)))
            pictures.append(oled.glass().dots)
        return costs, pictures


def draw_with_luma(pictures):
    with bench(Program, wire, sys.executable, "-c", LUMA_PICTURES) as (luma, adapter, oled):
        costs = []
        for dots in pictures:
            bits = int("".join(dots).replace(".", "0").replace("#", "1"), 2)
            costs.append(timed(adapter, oled, luma.write, bits.to_bytes(1024, "big")))
            wait_until_equal(lambda: oled.glass().dots, dots)
        return costs[1:]


def updates():
    rows = []
    for title, update in UPDATES.items():
        costs, pictures = draw_with_lcdmux(update)
        clocks, ms = map(median, zip(*costs))
        luma_clocks, luma_ms = map(median, zip(*draw_with_luma(pictures)))
        by_runs = median(map(clocks_by_runs, pictures, pictures[1:]))
        luma = f"{luma_clocks:,} ({luma_clocks / clocks:.1f}x), {luma_ms:.1f} ms"
        rows.append([title, f"{by_runs:,}", f"{clocks:,} clocks, {ms:.2f} ms", luma])
    table(["Update", "By runs", "lcdmux", "luma.oled"], rows)


def running_costs(adapter, oled, *processes):
    """CPU microseconds and clocks a second, and private KiB, once the screen is up."""

    def cpu_ns():
        paths = (path for p in processes for path in Path(f"/proc/{p.pid}/task").iterdir())
        return sum(int((path / "schedstat").read_text().split()[0]) for path in paths)

    wait_for(lambda: "#" in "".join(oled.glass().dots[56:]) and oled.glass().power)
    time.sleep(2.5 - time.time() % 1)  # both tick on the second
    adapter.kernel.forget()
    before_ns = cpu_ns()
    time.sleep(STATISTICS_S)
    traffic = adapter.traffic()
    return (
        (cpu_ns() - before_ns - traffic.cpu_ns) / 1000 / STATISTICS_S,
        sum(proc_sum(process.pid, "smaps_rollup", "Anonymous:") for process in processes),
        traffic.clocks / STATISTICS_S,
    )


def system_calls():
    """Of the daemon and lcdmon in one tick. A simulated display keeps the stand-in's out of it."""
    with tempfile.TemporaryDirectory() as name, contextlib.ExitStack() as stack:
        folder = Path(name)
        daemon = Daemon(folder, SIM_OLED + "refresh = off\n").start()
        stack.callback(daemon.finish)
        lcdmon = stack.enter_context(start_lcdmon(daemon))
        time.sleep(2.5 - time.time() % 1)
        pids = f"{daemon.process.pid},{lcdmon.process.pid}"
        trace = ["strace", "-qq", "-f", "-c", "-U", "calls", "-o", folder / "calls", "-p", pids]
        subprocess.run(["timeout", str(TRACED_S), *trace])
        return int((folder / "calls").read_text().split()[-2]) / TRACED_S


def start_lcdmon(daemon, *options):
    (daemon.folder / "dashboard").write_text(DASHBOARD)
    args = LCDMON, "--socket", daemon.socket, "--config", daemon.folder / "dashboard"
    return contextlib.closing(Program(daemon.folder, None, *args, *options))


def lcdmon_costs(*options):
    with bench(Lcdmux, wire, CONFIG) as (program, adapter, oled):
        with start_lcdmon(program.daemon, *options) as lcdmon:
            return running_costs(adapter, oled, program.daemon.process, lcdmon.process)


def statistics():
    ours = lcdmon_costs()
    eager_us = lcdmon_costs("every=1s")[0]
    script = Path(__file__).with_name("luma_statistics.py")
    with bench(Program, wire, sys.executable, script) as (luma, adapter, oled):
        theirs = running_costs(adapter, oled, luma.process)
    titles = [("CPU time a second", " µs"), ("Private memory", " KiB"), ("Clocks a second", "")]
    rows = [
        [title, f"{a:,.0f}{unit}", f"{b:,.0f}{unit} ({b / a:.1f}x)"]
        for (title, unit), a, b in zip(titles, ours, theirs)
    ]
    eager = f"{eager_us:,.0f} µs", f"{theirs[0]:,.0f} µs ({theirs[0] / eager_us:.1f}x)"
    rows.insert(1, ["The same with `every=1s`", *eager])
    rows.append(["System calls a second", f"{system_calls():.0f}", ""])
    table(["A statistics screen", "lcdmuxd and lcdmon", "A luma.oled script"], rows)
