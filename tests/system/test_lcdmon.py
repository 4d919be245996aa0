# SPDX-License-Identifier: MIT
"""lcdmon, on a made-up /proc and /sys."""

import itertools
import re
import shutil
import signal
import subprocess

import pytest

from harness import LCDMON, PATIENCE, SIM_128X64, wait_for, wait_until_equal
from streams import read_until


def net_dev(received, sent):
    rest = " 0" * 7
    return f"Inter-|\n face |\n lo: 9{rest} 9{rest}\n eth0:{received}{rest} {sent}{rest}\n" + (
        f" wlan0: 0{rest} 0{rest}\n can0: 0{rest} 0{rest}\n"
    )


FILES = {
    "proc/stat": "cpu  20 4 6 60 6 2 1 1 9 9\ncpu0 1\ncpu1 1\nintr 5\n",
    "proc/loadavg": "0.52 0.40 0.30 1/100 999\n",
    "proc/meminfo": "MemTotal: 1000 kB\nMemFree: 10 kB\nMemAvailable: 400 kB\n",
    "proc/uptime": "274500.12 9.00\n",
    "proc/net/dev": net_dev(1000, 1000),
    "proc/net/route": (
        "Iface Destination Gateway Flags RefCnt Use Metric Mask MTU Window IRTT\n"
        "wlan0\t00000000\t010200C0\t0003\t0\t0\t600\t00000000\t0\t0\t0\n"
        "eth0\t00000000\t016433C6\t0003\t0\t0\t100\t00000000\t0\t0\t0\n"
        "wlan0\t000200C0\t00000000\t0001\t0\t0\t600\t00FFFFFF\t0\t0\t0\n"
        "eth0\t006433C6\t00000000\t0001\t0\t0\t100\t00FFFFFF\t0\t0\t0\n"
    ),
    "proc/net/fib_trie": "".join(
        f"  |-- {address}\n     /32 {kind}\n"
        for address, kind in [
            ("127.0.0.1", "host LOCAL"),
            ("192.0.2.9", "host LOCAL"),
            ("198.51.100.0", "link BROADCAST"),
            ("198.51.100.7", "host LOCAL"),
        ]
    ),
    "sys/class/thermal/thermal_zone0/type": "acpitz\n",
    "sys/class/thermal/thermal_zone0/temp": "27800\n",
    "sys/class/thermal/thermal_zone1/type": "cpu-thermal\n",
    "sys/class/thermal/thermal_zone1/temp": "48312\n",
    "sys/class/hwmon/hwmon0/name": "lm75\n",
    "sys/class/hwmon/hwmon0/temp1_input": "-5600\n",
    "sys/class/hwmon/hwmon0/temp1_label": "Outside\n",
}


def put(root, name, text):
    (root / name).parent.mkdir(parents=True, exist_ok=True)
    (root / "new").write_text(text)
    (root / "new").replace(root / name)


@pytest.fixture
def root(folder):
    for name, text in FILES.items():
        put(folder / "root", name, text)
    return folder / "root"


@pytest.fixture
def lcdmon(root, spawn):
    def start_lcdmon(daemon, *args):
        args = [LCDMON, "--root", root, *args]
        return spawn(args, env=daemon.client_env, stderr=subprocess.PIPE, text=True)

    return start_lcdmon


def expect_row(client, text):
    wait_until_equal(lambda: client.rows()[0].rstrip(), text)


@pytest.mark.parametrize(
    "args, text",
    [
        (["cpu"], "CPU 34%"),
        (["load"], "Load 0.52"),
        (["mem", "label=Память"], "Память 60%"),
        (["mem", "label=", "w=5", "align=right"], "  60%"),
        (["temp"], "48°C"),
        (["temp", "sensor=acpitz"], "28°C"),
        (["temp", "sensor=outside"], "-6°C"),
        (["uptime"], "Up 3d 4h"),
        (["net"], "↓0B ↑0B"),
        (["ip"], "198.51.100.7"),
        (["ip", "interface=wlan0"], "192.0.2.9"),
        (["ip", "interface=can0"], "no address"),
        (["mem", "as=bar", "w=10"], "█" * 6),
        (["mem", "as=bar", "w=10", "max=200"], "█" * 3),
        (["load", "as=bar", "w=50"], "█" * 13),
    ],
    ids=lambda value: " ".join(value) if isinstance(value, list) else "",
)
def test_a_metric(daemon, client, lcdmon, args, text):
    lcdmon(daemon, *args)
    expect_row(client, text)


def test_the_clock_runs(daemon, client, lcdmon):
    lcdmon(daemon, "clock")
    first = wait_for(lambda: client.rows()[0].strip())
    assert re.fullmatch(r"\d\d:\d\d:\d\d", first)
    wait_for(lambda: client.rows()[0].strip() != first)


def test_the_disk_agrees_with_the_system(daemon, client, lcdmon, root):
    lcdmon(daemon, "disk", "path=/proc")
    percent = int(wait_for(lambda: re.match(r"Disk (\d+)%", client.rows()[0]))[1])
    usage = shutil.disk_usage(root)
    assert percent == pytest.approx(100 * usage.used / (usage.used + usage.free), abs=2)


def test_cpu_use_is_that_since_the_last_sample(daemon, client, lcdmon, root):
    lcdmon(daemon, "cpu", "every=20ms")
    expect_row(client, "CPU 34%")
    put(root, "proc/stat", "cpu  110 4 6 70 6 2 1 1 9 9\n")
    expect_row(client, "CPU 90%")


def test_traffic_has_its_direction(daemon, client, lcdmon, root):
    lcdmon(daemon, "net", "every=100ms")
    expect_row(client, "↓0B ↑0B")
    received = itertools.count(10**6, 10**6)

    def shows_traffic():
        put(root, "proc/net/dev", net_dev(next(received), 1000))
        return re.fullmatch(r"↓[\d.]{1,3}[KMG] ↑0B +", client.rows()[0])

    wait_for(shows_traffic)


@pytest.mark.parametrize("form", ["graph", "big"])
def test_graphs_and_big_digits_are_the_daemon_s(daemon, client, lcdmon, form):
    client.do({"graph": "graph g 60 min=0 max=100", "big": "big b 60"}[form])
    expected = client.dots()
    assert "#" in "".join(expected)
    client.do("clear", "sync")
    lcdmon(daemon, "mem", f"as={form}", "every=24h")
    wait_until_equal(client.dots, expected)


def test_a_hung_monitor_s_value_goes(daemon, client, lcdmon):
    monitor = lcdmon(daemon, "mem", "every=20ms")
    expect_row(client, "Mem 60%")
    monitor.send_signal(signal.SIGSTOP)
    expect_row(client, "")
    monitor.send_signal(signal.SIGCONT)
    expect_row(client, "Mem 60%")


def test_a_sensor_that_goes_is_told_once_and_shows_no_stale_value(daemon, client, lcdmon, root):
    monitor = lcdmon(daemon, "temp", "sensor=lm75", "every=20ms")
    expect_row(client, "-6°C")
    (root / "sys/class/hwmon/hwmon0/temp1_input").unlink()
    expect_row(client, "--")
    put(root, "sys/class/hwmon/hwmon0/temp1_input", "1000\n")
    expect_row(client, "1°C")
    monitor.terminate()
    assert monitor.stderr.read().count('lm75"') == 1


@pytest.mark.parametrize(
    "args, status, complaint",
    [
        (["temp", "sensor=gpu"], 1, "acpitz, cpu-thermal, lm75, Outside"),
        (["net", "interface=eth9"], 1, '"eth9"'),
        (["disk", "path=/nowhere"], 1, "/nowhere: No such file"),
        (["mem", "colour=red"], 1, "colour"),
        (["--display", "rear"], 1, "rear"),
        (["fan"], 2, '"fan"'),
        (["clock", "as=bar"], 2, "text or big"),
        (["cpu", "as=pie"], 2, "text, bar, graph or big"),
        (["cpu", "every=0s"], 2, "from 10ms"),
        (["y=1"], 2, "needs a metric"),
    ],
)
def test_a_mistake_is_named(daemon, lcdmon, args, status, complaint):
    monitor = lcdmon(daemon, *args)
    assert complaint in monitor.communicate(timeout=PATIENCE)[1]
    assert monitor.returncode == status


def test_without_a_thermometer_temp_says_so_and_the_dashboard_shows_the_load(
    daemon, client, lcdmon, root
):
    shutil.rmtree(root / "sys")
    assert "no temperature sensor" in lcdmon(daemon, "temp").communicate(timeout=PATIENCE)[1]
    lcdmon(daemon)
    wait_for(lambda: "0.52" in client.rows()[3])


def cells(size):
    pins = "bus = gpio\nrs = 0\ndata = 3, 4, 5, 6\ne = " + ("1, 2" if size == "40x4" else "1")
    return f"[display front]\nmodel = hd44780\nsize = {size}\ndevice = sim\n{pins}\n"


def masked(rows):
    """Without the time of day, and with the partial ends of bars alike."""
    return [re.sub("[▏▎▍▌▋▊▉]", "▌", re.sub(r"(?<=:)\d\d|\d\d(?=:)", "00", row)) for row in rows]


DASHBOARDS = {
    "8x1": ["CPU  34%"],
    "16x1": ["00:00 CPU ▌  34%"],
    "12x2": ["00:00   48°C", "CPU █▌   34%"],
    "16x2": ["CPU ██     00:00", "Mem ███▌    48°C"],
    "16x4": ["00:00   Up 3d 4h", "CPU ██▌      34%", "Mem ████▌    60%", "48°C     ↓0B ↑0B"],
    "20x4": [
        "00:00:00    Up 3d 4h",
        "CPU ████         34%",
        "Mem ███████▌     60%",
        "48°C         ↓0B ↑0B",
    ],
    "40x2": [
        "00:00:00       48°C         198.51.100.7",
        "CPU ███▌        34%  Mem ██████▌     60%",
    ],
}


@pytest.mark.parametrize("size", DASHBOARDS)
def test_the_dashboard_suits_the_display(start, lcdmon, size):
    daemon = start(cells(size))
    client = daemon.connect()
    lcdmon(daemon)
    wait_until_equal(lambda: masked(client.rows()), DASHBOARDS[size])


@pytest.mark.parametrize("size", ["12x2", "16x2", "20x2", "40x2"])
def test_a_load_in_the_temperature_s_place_is_labelled(start, lcdmon, root, size):
    shutil.rmtree(root / "sys")
    daemon = start(cells(size))
    client = daemon.connect()
    lcdmon(daemon)
    wait_for(lambda: any(" L 0.52" in row for row in client.rows()))


def test_the_dashboard_says_once_why_a_value_is_missing(daemon, client, lcdmon, root):
    (root / "proc/uptime").unlink()
    monitor = lcdmon(daemon)
    wait_for(lambda: "Up --" in client.rows()[0])
    first = client.rows()[0]
    wait_for(lambda: client.rows()[0] != first)
    monitor.terminate()
    assert monitor.communicate(timeout=PATIENCE)[1].count("proc/uptime") == 1


@pytest.mark.parametrize("size", ["8x2", "20x1", "20x2", "24x2", "40x4", "dots"])
def test_the_dashboard_s_widgets_fit_and_never_overlap(start, lcdmon, size):
    daemon = start(SIM_128X64 if size == "dots" else cells(size))
    client = daemon.connect()
    lcdmon(daemon)
    (display,) = client.table("displays")
    across = int(display["cell_width"])
    taken = set()
    for widget in wait_for(lambda: client.table("widgets")):
        x, y, w, h = (
            int(widget[key][:-2]) if widget[key].endswith("px") else int(widget[key]) * cell
            for key, cell in zip("xywh", [across, 8, across, 8])
        )
        box = set(itertools.product(range(x, x + w), range(y, y + h)))
        assert box and not box & taken, widget
        assert x + w <= int(display["width"]) and y + h <= int(display["height"]), widget
        taken |= box


def test_the_dashboard_says_that_it_waits_for_a_display(start, lcdmon):
    daemon = start("[daemon]\n")
    read_until(lcdmon(daemon).stderr.fileno(), "waiting for one")
    daemon.reload(cells("12x2"))
    client = daemon.connect()
    wait_until_equal(lambda: masked(client.rows()), DASHBOARDS["12x2"])


def test_the_dashboard_comes_back_to_suit_a_restarted_daemon(daemon, client, lcdmon):
    lcdmon(daemon, "every=24h")
    wait_for(lambda: client.table("widgets"))
    daemon.kill()
    daemon.config.write_text(cells("12x2"))
    client = daemon.start().connect()
    wait_until_equal(lambda: masked(client.rows()), DASHBOARDS["12x2"])


def test_the_real_proc_gives_every_metric_that_all_machines_have(daemon, client, spawn):
    for metric in "clock", "cpu", "load", "mem", "disk", "net", "ip", "uptime":
        spawn([LCDMON, metric], env=daemon.client_env)
    wait_until_equal(lambda: len(client.table("widgets")), 8)
