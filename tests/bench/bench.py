# SPDX-License-Identifier: MIT
"""Measures lcdmux beside LCDd and luma on the kernel stand-in. Run it with scripts/bench."""

import contextlib
import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from string import ascii_letters

import oled
import tft
import wrapped
import spectrum
from contenders import I2C_20X4, LcddContender, Lcdmux, Luma
from harness import BUILD, LCDCTL, SIM_20X4, Daemon, quote
from measure import REPEATS, bench, proc_sum, table
from standin import COMMON_BACKPACK, MT_12S2, MT_20S4A

REST_S = 5

BASE = [
    "cpu 11.1% of 4 cores",
    "mem 1111 MiB in use.",
    "net 11111 kbit/s in.",
    "up  1111 hours today",
]
NUMBERS = [
    "cpu 2222% of 4 cores",
    "mem 2222 MiB in use.",
    "net 22222 kbit/s in.",
    "up  2222 hours today",
]

# Each has the lengths of its runs of changed cells. They lie too far apart to be worth joining.
UPDATES = [
    ("One cell", [BASE[0].replace("4", "8"), *BASE[1:]], [1]),
    ("A number on each row", NUMBERS, [4, 4, 5, 4]),
    ("All 80 cells", ["#" * 20] * 4, [80]),
]


def floor_clocks(runs):
    """The address; 4 bytes a command or character; and one each time RS changes."""
    return 9 * (1 + sum(1 + 4 + 1 + 4 * length for length in runs)) + 2


def backpack(kernel):
    adapter = kernel.adapter(1, hz=100000)
    return adapter, adapter.pcf8574(0x27, MT_20S4A, **COMMON_BACKPACK)


def settle(lcd, rows):
    """Looks seldom, so as to stay out of the way. The stand-in keeps the time of the change."""
    time.sleep(0.05)
    lcd.expect(*rows)
    time.sleep(0.05)
    return lcd.glass().changed_ns


def time_update(program, lcd, rows):
    """Milliseconds from request to glass, starting at a random moment of LCDd's 125 ms frame."""
    program.show(BASE)
    settle(lcd, BASE)
    time.sleep(random.uniform(0, 0.125))
    lcd.kernel.forget()
    start_ns = time.monotonic_ns()
    program.show(rows)
    return (settle(lcd, rows) - start_ns) / 1e6


def wakeups_a_second(pid):
    def switches():
        return proc_sum(pid, "task/*/status", ("voluntary_ctxt", "nonvoluntary_ctxt"))

    before = switches()
    time.sleep(REST_S)
    return (switches() - before) / REST_S


def measure_contender(contender):
    with bench(contender, backpack) as (program, adapter, lcd):
        updates = []
        for _, rows, _ in UPDATES:
            runs = [
                (time_update(program, lcd, rows), adapter.traffic().clocks) for _ in range(REPEATS)
            ]
            updates.append([median(column) for column in zip(*runs)])
        lcd.kernel.forget()
        wakeups = wakeups_a_second(program.process.pid)
        memory = proc_sum(program.process.pid, "smaps_rollup", "Anonymous:")
        return updates, (f"{wakeups:.0f}", f"{adapter.traffic().clocks}", f"{memory:,} KiB")


def compare():
    contenders = [Lcdmux, LcddContender, Luma]
    names = [contender.name for contender in contenders]
    updates, rests = zip(*map(measure_contender, contenders))
    rows = []
    for (title, _, runs), (ours, *others) in zip(UPDATES, zip(*updates)):
        floor = floor_clocks(runs)
        rows.append(
            [
                title,
                f"{floor:,} clocks, {floor / 100:.1f} ms",
                f"{ours[1]:,} clocks, {ours[0]:.2f} ms",
            ]
        )
        for ms, clocks in others:
            rows[-1].append(
                f"{clocks:,} ({clocks / ours[1]:.1f}x), {ms:.1f} ms ({ms / ours[0]:.1f}x)"
            )
    table(["Update", "Floor", *names], rows)
    titles = ["Wake-ups a second", f"Bus clocks in {REST_S} s", "Private memory"]
    table(["At rest", *names], zip(titles, *rests))


def bitmap(rows):
    return f"bitmap m {len(rows[0]) * 8}x{len(rows)} " + b"".join(rows).hex()


def dot_updates(client, width, height, cost):
    """The cost of a new picture, of one dot, and of moving up by 8 and by 3 dots."""

    def noise(count):
        return [random.randbytes(width) for _ in range(count)]

    rows = noise(height)
    client.do(bitmap(noise(height)), "sync")
    costs = [cost(bitmap(rows))]
    rows[5] = bytes([rows[5][0] ^ 1]) + rows[5][1:]
    costs.append(cost(bitmap(rows)))
    for dots in [8, 3]:
        rows = rows[dots:] + noise(dots)
        costs.append(cost(bitmap(rows)))
    return costs, noise


def frames_a_second(client, pictures, pause_s):
    """Offers new pictures faster than the bus can take them."""
    before = int(client.table("stats")[0]["frames"])
    start = time.monotonic()
    for picture in pictures:
        client.do(picture)
        time.sleep(pause_s)
    client.do("sync")
    return (int(client.table("stats")[0]["frames"]) - before) / (time.monotonic() - start)


def dot_modules():
    def mt_12864k(kernel):
        adapter = kernel.adapter(1, hz=400000)
        return adapter, adapter.mt_12864k()

    def mt_12s2(kernel):
        return [kernel.chip(0).module(MT_12S2, rs=20, e=21, data=range(8))]

    config = "[display d]\nmodel = MT-12864K\ndevice = /dev/i2c-1\nrefresh = off\n"
    with bench(Lcdmux, mt_12864k, config) as (program, adapter, _):

        def clocks(request):
            adapter.kernel.forget()
            program.client.do(request, "sync")
            return adapter.traffic().clocks

        big, noise = dot_updates(program.client, 16, 64, clocks)
        rate = frames_a_second(program.client, [bitmap(noise(64)) for _ in range(600)], 0.01)

    config = "[display d]\nmodel = MT-12S2\nbus = gpio\ndevice = /dev/gpiochip0\nrefresh = off\n"
    config += "rs = 20\ne = 21\ndata = 0, 1, 2, 3, 4, 5, 6, 7\n"
    with bench(Lcdmux, mt_12s2, config) as (program, lcd):

        def writes(request):
            before = lcd.glass().strobes
            program.client.do(request, "sync")
            return lcd.glass().strobes - before

        small, _ = dot_updates(program.client, 8, 16, writes)
    titles = ["A new picture", "One dot", "Moved up by 8 dots", "Moved up by 3 dots"]
    rows = [[title, f"{a:,}", f"{b}"] for title, a, b in zip(titles, big, small)]
    rows.append(["New pictures a second, at 400 kHz", f"{rate:.1f}", ""])
    table(["Update", "MT-12864K, clocks", "MT-12S2, writes"], rows)


def gpio():
    def wire(kernel):
        return [kernel.chip(0).module(MT_20S4A, rs=25, e=24, data=(17, 18, 27, 22))]

    config = "[display d]\nmodel = MT-20S4A\nbus = gpio\ndevice = /dev/gpiochip0\nrefresh = off\n"
    with bench(Lcdmux, wire, config + "rs = 25\ne = 24\ndata = 17, 18, 27, 22\n") as (program, lcd):
        ms = median(time_update(program, lcd, UPDATES[2][1]) for _ in range(REPEATS))
        pictures = [
            f"text t {quote(chr(10).join([letter * 20] * 4))}" for letter in ascii_letters * 60
        ]
        period = 1000 / frames_a_second(program.client, pictures, 0.001)
    return [
        [
            "All of an MT-20S4A on 4-bit GPIO, frame after frame",
            f"{period:.2f} ms, {period / 3.2:.2f} times the controller's 3.2 ms",
        ],
        ["The same from rest, request to glass", f"{ms:.2f} ms, {ms / 3.2:.2f} times"],
    ]


def load_command(daemon, *args):
    return [BUILD / "tests/bench/load", daemon.socket, *map(str, args)]


def load(daemon, *args):
    return map(float, subprocess.check_output(load_command(daemon, *args)).split())


def saturated():
    with bench(Lcdmux, backpack) as (program, _, lcd):
        daemon = program.daemon
        alone, _, _ = load(daemon, 1, 100000)
        with subprocess.Popen(load_command(daemon, 500, 2_000_000_000)) as flood:
            beside, _, _ = load(daemon, 1, 10000, 100)
            flood.kill()
        rates, lags = [], []
        for _ in range(REPEATS):
            _, rate, sent_ns = load(daemon, 500, 500 * random.randrange(200, 400))
            rates.append(rate)
            lags.append((settle(lcd, ["!" * 20] * 4) - sent_ns) / 1e6)
    frame_ms = floor_clocks([80]) / 100
    return [
        ["Round trip while the bus is saturated", f"{alone:.0f} µs"],
        ["The same beside a client that floods", f"{beside:.0f} µs"],
        ["Pipelined requests a second", f"{median(rates):,.0f}"],
        [
            "Last request of a flood to glass, worst",
            f"{max(lags):.0f} ms, {max(lags) / frame_ms:.2f} frame times",
        ],
    ]


def during_repair():
    waits = []
    with bench(Lcdmux, backpack, I2C_20X4) as (program, _, lcd):
        program.show(BASE)
        for n in range(200):
            program.client.do("refresh")
            drawer = program.daemon.connect()
            drawer.do("keep k")
            time.sleep(random.uniform(0, 0.06))
            start = time.monotonic()
            drawer.send(f"text n {n % 2} x=9\nsync")
            drawer.reply(), drawer.reply()
            waits.append((time.monotonic() - start) * 1000)
            program.client.do("sync")
            drawer.close()
    return [
        [
            "One cell during a repair, median and worst of 200",
            f"{median(waits):.1f} and {max(waits):.1f} ms",
        ]
    ]


def cpu_us_a_request(count):
    """Each of `count` clients updates a widget of its own ten times a second."""
    with bench(Lcdmux, backpack) as (program, _, _):
        clients = [program.daemon.connect() for _ in range(count)]
        schedstat = Path(f"/proc/{program.process.pid}/schedstat")
        before = int(schedstat.read_text().split()[0])
        for tick in range(50):
            start = time.monotonic()
            for n, client in enumerate(clients):
                client.send(f"text t {tick % 10} x={n % 20} y={n // 20 % 4}")
                client.reply()
            time.sleep(max(0, start + 0.1 - time.monotonic()))
        return (int(schedstat.read_text().split()[0]) - before) / 1000 / (50 * count)


def hoarder():
    """One connection fills its user's share, opens a batch, and then floods without reading."""
    with tempfile.TemporaryDirectory() as folder:
        daemon = Daemon(Path(folder), SIM_20X4).start()
        client = daemon.connect()
        for name in range(16):
            client.ask(f"keep k{name}")
            for n in range(512):
                client.ask(f"text t{n} {'x' * 40}")
        client.do("widgets", "sync")
        client.socket.settimeout(2)
        with contextlib.suppress(TimeoutError):
            client.send("begin\n" + "widgets\n" * 1_000_000)
        peak = proc_sum(daemon.process.pid, "status", "VmHWM:")
        daemon.finish()
    return [
        ["Peak resident memory against one hoarding, flooding client", f"{peak / 1024:.1f} MiB"]
    ]


def frame_ms(make_text):
    """The loop's CPU time for a frame of 24 owners with 256 large texts each."""
    config = "[display d]\nmodel = framebuffer\ndevice = sim\nsize = 256x256\nrefresh = off\n"
    with tempfile.TemporaryDirectory() as folder:
        daemon = Daemon(Path(folder), config).start()
        for _ in range(24):
            client = daemon.connect()
            client.do(*(f"text t{n} {make_text()} scale=8 invert=yes" for n in range(256)))
        schedstat = Path(f"/proc/{daemon.process.pid}/schedstat")
        client.do("sync")
        before = int(schedstat.read_text().split()[0])
        for n in range(REPEATS):
            client.do(f"text top {n} prio=1", "sync")
        ms = (int(schedstat.read_text().split()[0]) - before) / 1e6 / REPEATS
        daemon.finish()
    return f"{ms:.1f} ms"


def covered_scene():
    def filling():
        return quote("\n".join("".join(random.choices(ascii_letters, k=6)) for _ in range(4)))

    def scattered():
        return f"{ascii_letters} x={random.randrange(200)}px y={random.randrange(200)}px"

    rows = [["Each fills the glass", frame_ms(filling)], ["Scattered lines", frame_ms(scattered)]]
    table(["6,144 large texts", "A frame"], rows)


def feed():
    """lcdctl follow, with its memory after the first million lines and after the fifth."""
    with tempfile.TemporaryDirectory() as folder:
        daemon = Daemon(Path(folder), SIM_20X4).start()
        million = "".join(f"{n % 100}\n" for n in range(1_000_000)).encode()
        command = [LCDCTL, "follow", "graph", "g"]
        sizes = []
        started = time.monotonic()
        with subprocess.Popen(command, env=daemon.client_env, stdin=subprocess.PIPE) as follow:
            for _ in range(5):
                follow.stdin.write(million)
                sizes.append(proc_sum(follow.pid, "smaps_rollup", "Anonymous:"))
        rate = 5e6 / (time.monotonic() - started)
        daemon.finish()
    return [
        ["Lines a second through `lcdctl follow graph`", f"{rate:,.0f}"],
        ["Its private memory after 1 and 5 million", f"{sizes[0]} and {sizes[-1]} KiB"],
    ]


def daemon_alone():
    resource.setrlimit(
        resource.RLIMIT_NOFILE, (1024, resource.getrlimit(resource.RLIMIT_NOFILE)[1])
    )
    rows = gpio() + saturated() + during_repair()
    few, many = cpu_us_a_request(50), cpu_us_a_request(500)
    rows.append(
        ["The loop's CPU time a request, with 50 and 500 clients", f"{few:.1f} and {many:.1f} µs"]
    )
    table(["lcdmux alone", "Result"], rows + hoarder() + feed())


GROUPS = {
    "characters": compare,
    "dots": dot_modules,
    "oled": oled.updates,
    "statistics": oled.statistics,
    "tft": tft.updates,
    "wrapped": wrapped.run,
    "scene": covered_scene,
    "spectrum": spectrum.spectrum,
    "daemon": daemon_alone,
}


def main():
    if set(sys.argv[1:]) - set(GROUPS):
        sys.exit(f"Usage: scripts/bench [GROUP...]; the groups are {' '.join(GROUPS)}")
    for name in sys.argv[1:] or GROUPS:
        random.seed(1)
        GROUPS[name]()


if __name__ == "__main__":
    main()
