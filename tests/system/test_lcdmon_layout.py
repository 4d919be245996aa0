# SPDX-License-Identifier: MIT
"""Plain lcdmon, on displays of every shape."""

import itertools
import re
import shutil
import time

import pytest

from harness import PATIENCE, SIM_128X64, wait_for, wait_until_equal
from monitored import blocks, put
from streams import read_until

CELLS = "8x1 16x1 20x1 40x1 8x2 12x2 16x2 20x2 24x2 40x2 16x4 20x4 40x4".split()
OLEDS = "128x64 128x32 96x16 72x40 64x48 64x32".split()


def cells(size, name="front"):
    pins = "bus = gpio\nrs = 0\ndata = 3, 4, 5, 6\ne = " + ("1, 2" if size == "40x4" else "1")
    return f"[display {name}]\nmodel = hd44780\nsize = {size}\ndevice = sim\n{pins}\n"


def oled(size, rotate):
    name = f"[display {size}-{rotate}]"
    return f"{name}\nmodel = ssd1306\nsize = {size}\nrotate = {rotate}\ndevice = sim\n"


def masked(rows):
    """Without the date, the time and the real disk's use."""
    text = "\n".join(blocks(rows))
    text = re.sub(r"\d\d:\d\d", "00:00", text)
    text = re.sub(r"[A-Z][a-z]{2} [ \d]\d [A-Z][a-z]{2}", "Day 00 Mon", text)
    return tuple(re.sub(r"Disk[ █▌\d]*%", "Disk", text).split("\n"))


@pytest.fixture
def machine(namespace):
    namespace.rename("raspberrypi")
    namespace.link("eth0", "192.168.100.200/24")
    return namespace


@pytest.fixture
def everywhere(start, lcdmon, folder):
    """One lcdmon, with the usual layout on each of the displays."""

    def start_both(sections, **options):
        daemon = start("".join(sections))
        client = daemon.connect()
        put(folder, "conf", "".join(f"display={d['name']}\n" for d in client.table("displays")))
        lcdmon(daemon, "--config", "conf", **options)
        return client

    return start_both


SCREENS = {
    "16x1": {
        ("raspberrypi 48°C",), ("192.168.100.200 ",), ("CPU    34% 00:00",), ("Mem    60% 00:00",),
    },
    "16x2": {("raspberrypi 48°C", "CPU    34% 00:00"), ("192.168.100.200 ", "Mem    60% 00:00")},
    "20x2": {
        ("raspberrypi     48°C", "CPU  █▌    34% 00:00"),
        ("192.168.100.200 48°C", "Mem  ██▌   60% 00:00"),
    },
    "20x4": {
        ("raspberrypi    00:00", "192.168.100.200 48°C", "CPU  ███▌        34%", last)
        for last in ["Mem  ██████      60%", "Disk", "Up 3d 4h   Load 0.52", "Net      ↓0.0K ↑0.0K"]
    },
    "40x4": {
        (
            "raspberrypi    00:00          Day 00 Mon",
            "192.168.100.200 48°C  CPU  ██▌       34%",
            "Up 3d 4h   Load 0.52  Mem  ████▌     60%",
            "Net      ↓0.0K ↑0.0K  Disk",
        ),
    },
}


def test_what_has_no_room_takes_turns(everywhere, machine):
    client = everywhere((cells(size, size) for size in SCREENS), inside=machine)
    unseen = {size: set(screens) for size, screens in SCREENS.items()}

    def look():
        time.sleep(0.2)
        for size in unseen:
            unseen[size].discard(masked(client.rows(size)))
        return {size: screens for size, screens in unseen.items() if screens}

    wait_until_equal(look, {})


def box_of(widget, display):
    across = int(display["cell_width"])
    x, y, w, h = (
        int(widget[key][:-2]) if widget[key].endswith("px") else int(widget[key]) * cell
        for key, cell in zip("xywh", [across, 8, across, 8])
    )
    assert w and h and x + w <= int(display["width"]) and y + h <= int(display["height"]), widget
    return set(itertools.product(range(x, x + w), range(y, y + h)))


@pytest.mark.parametrize(
    "sections",
    [
        [cells(size, size) for size in CELLS[:7]],
        [cells(size, size) for size in CELLS[7:]],
        [oled(size, 0) for size in OLEDS] + ["[display small]\nmodel = MT-12S2\ndevice = sim\n"],
        [oled(size, 90) for size in OLEDS] + [SIM_128X64],
    ],
    ids=["small cells", "large cells", "dots", "turned"],
)
def test_every_size_has_name_and_address_and_no_widget_touches_another(everywhere, sections):
    client = everywhere(sections)
    displays = {display["name"]: display for display in client.table("displays")}
    unseen = set(itertools.product(displays, ["host", "ip", "cpu", "mem"]))

    def look():
        time.sleep(0.5)
        taken = {name: set() for name in displays}
        for widget in client.table("widgets"):
            name = widget["display"]
            box = box_of(widget, displays[name])
            assert not box & taken[name], widget
            taken[name] |= box
            unseen.discard((name, widget["id"].split("-")[0]))
        return unseen

    wait_until_equal(look, set())


def test_the_widest_values_keep_their_digits(daemon, client, lcdmon, root, machine):
    put(root, "proc/stat", "cpu  9 0 0 0 0 0 0 0\n")
    put(root, "proc/meminfo", "MemTotal: 1000 kB\nMemAvailable: 0 kB\n")
    put(root, "proc/loadavg", "1234.56\n")
    put(root, "proc/uptime", f"{100 * 86400 - 1}\n")
    put(root, "sys/class/thermal/thermal_zone1/temp", "105000\n")
    machine.rename("a-name-that-is-too-long")
    lcdmon(daemon, inside=machine)
    wait_for(lambda: masked(client.rows())[0] == "at-is-too-long 00:00")
    wait_until_equal(lambda: client.rows()[1:], [
        "192.168.100.200105°C", "CPU  ██████████ 100%", "Up 99d 23h Load 1235",
    ])


def test_without_a_thermometer_the_address_has_the_whole_row(daemon, client, lcdmon, root, machine):
    shutil.rmtree(root / "sys")
    machine.ip("address flush dev eth0", "address add 2001:db8:1:2:3::5678/64 dev eth0 nodad")
    monitor = lcdmon(daemon, inside=machine)
    wait_for(lambda: client.rows()[1] == "2001:db8:1:2:3::5678")
    monitor.terminate()
    assert monitor.stderr.read() == ""


def test_it_says_once_why_a_value_is_missing(daemon, client, lcdmon, root):
    (root / "proc/meminfo").unlink()
    monitor = lcdmon(daemon, "every=20ms")
    wait_for(lambda: client.rows()[3] == "Mem               --")
    put(root, "proc/stat", "cpu  110 4 6 70 6 2 1 1 9 9\n")
    wait_for(lambda: "90%" in client.rows()[2])
    monitor.terminate()
    assert monitor.stderr.read().count("proc/meminfo") == 1


def test_its_options_hold_for_every_widget(daemon, client, lcdmon):
    lcdmon(daemon, "page=system", "prio=-3")
    widgets = wait_for(lambda: client.table("widgets"))
    assert {(widget["page"], widget["prio"]) for widget in widgets} == {("system", "-3")}


def test_a_wrong_option_is_told_once(daemon, lcdmon):
    assert lcdmon(daemon, "prio=x").communicate(timeout=PATIENCE)[1].count("prio=x") == 1


def test_an_address_is_folded_only_if_it_is_too_wide(start, lcdmon, machine):
    daemon = start(oled("128x64", 90))
    client = daemon.connect()
    lcdmon(daemon, "every=100ms", inside=machine)

    def lines():
        """How many of the address's two have ink."""
        tops = [int(w["y"][:-2]) for w in client.table("widgets") if w["id"] == "ip-1"]
        dots = client.dots()
        return sum("#" in "".join(dots[y:y + 8]) for top in tops for y in (top, top + 8))

    wait_until_equal(lines, 2)
    machine.ip("address add 10.0.100.5/24 dev eth0", "address del 192.168.100.200/24 dev eth0")
    wait_until_equal(lines, 1)


def shows_cpu_on_12x2(client):
    return client.rows()[1] == "CPU      34%"


def test_it_says_that_it_waits_for_a_display(start, lcdmon):
    daemon = start("[daemon]\n")
    monitor = lcdmon(daemon)
    read_until(monitor.stderr.fileno(), "waiting for one")
    daemon.reload(cells("12x2"))
    client = daemon.connect()
    wait_for(lambda: shows_cpu_on_12x2(client))
    daemon.reload("[daemon]\n")
    read_until(monitor.stderr.fileno(), "waiting for one")


@pytest.mark.parametrize("change", ["restart", "reload"])
def test_it_follows_a_display_that_changes_its_size(daemon, client, lcdmon, change):
    lcdmon(daemon, "every=24h")
    wait_for(lambda: client.table("widgets"))
    if change == "reload":
        daemon.reload(cells("12x2"))
    else:
        daemon.kill()
        daemon.config.write_text(cells("12x2"))
        client = daemon.start().connect()
    wait_for(lambda: shows_cpu_on_12x2(client))
    assert {widget["y"] for widget in client.table("widgets")} == {"0", "1"}


@pytest.mark.parametrize("args", [[], ["cpu", "y=1", "as=meter"]], ids=["layout", "metric"])
def test_it_stays_on_its_display_and_follows_a_new_name(start, lcdmon, args):
    daemon = start(cells("12x2"))
    client = daemon.connect()
    lcdmon(daemon, *args, "every=24h")

    def displays():
        return {widget["display"] for widget in client.table("widgets")}

    wait_until_equal(displays, {"front"})
    daemon.reload(cells("12x2", "rear"))
    wait_until_equal(displays, {"rear"})
    daemon.reload(cells("16x2") + cells("8x2", "rear"))
    wait_for(lambda: client.rows("rear")[1].startswith("C") and "34%" in client.rows("rear")[1])
    assert displays() == {"rear"}
