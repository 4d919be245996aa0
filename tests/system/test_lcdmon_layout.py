# SPDX-License-Identifier: MIT
"""Plain lcdmon, on displays of every shape."""

import re
import shutil
import time

import pytest

from harness import PATIENCE, SIM_128X64, wait_for, wait_until_equal
from monitored import blocks, font, put
from streams import read_until

CELLS = "8x1 16x1 20x1 40x1 8x2 12x2 16x2 20x2 24x2 40x2 16x4 20x4 40x4".split()
OLEDS = "128x64 128x32 96x16 72x40 64x48 64x32".split()
QUICK_TURNS = "[daemon]\npage_time = 500ms\n"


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

    def start_both(sections, *args, **options):
        daemon = start(QUICK_TURNS + "".join(sections))
        client = daemon.connect()
        put(folder, "conf", "".join(f"display={d['name']}\n" for d in client.table("displays")))
        return client, lcdmon(daemon, "--config", "conf", *args, **options)

    return start_both


ADDRESS = "192.168.100.200 "
SCREENS = {
    "16x1": {(ADDRESS,), ("raspberrypi 48°C",), ("CPU    34% 00:00",), ("Mem    60% 00:00",)},
    "16x2": {
        (ADDRESS, row) for row in ["raspberrypi 48°C", "CPU    34% 00:00", "Mem    60% 00:00"]
    },
    "20x2": {
        (ADDRESS + "48°C", row)
        for row in ["raspberrypi    00:00", "CPU  █▌    34% 00:00", "Mem  ██▌   60% 00:00"]
    },
    "20x4": {
        ("raspberrypi    00:00", "CPU  ███▌        34%", "Mem  ██████      60%", ADDRESS + "48°C"),
        ("Up 3d 4h       00:00", "Disk", "Net      ↓0.0K ↑0.0K", ADDRESS + "48°C"),
    },
    "40x4": {
        (
            "raspberrypi, up 3d 4h   Day 00 Mon 00:00",
            "CPU  ██▌       34%  Mem  ██████      60%",
            "Disk  Net      ↓0.0K ↑0.0K",
            "192.168.100.200                     48°C",
        ),
    },
}


def test_what_has_no_room_takes_turns(everywhere, machine):
    client, _ = everywhere((cells(size, size) for size in SCREENS), inside=machine)
    unseen = {size: set(screens) for size, screens in SCREENS.items()}

    def look():
        time.sleep(0.1)
        for size in unseen:
            unseen[size].discard(masked(client.rows(size)))
        return {size: screens for size, screens in unseen.items() if screens}

    wait_until_equal(look, {})


def expect_all_to_be_seen(client, monitor):
    """Each widget shows whole in its turn, and the address at all times if there are two lines."""
    tall = {d["name"] for d in client.table("displays") if d["rows"] != "1"}
    widgets = wait_for(lambda: [w for w in client.table("widgets") if w["id"] != "letter"])
    unseen = {(widget["display"], widget["id"]) for widget in widgets}
    for display in client.table("displays"):
        names = {re.match("[a-z]+", id)[0] for name, id in unseen if name == display["name"]}
        assert "ip" in names and names & {"host", "template"}, display

    def look():
        time.sleep(0.1)
        for widget in client.table("widgets"):
            if widget["shown"] == "yes":
                unseen.discard((widget["display"], widget["id"]))
            else:
                assert widget["cause"] == "waiting", widget
                assert not (widget["id"].startswith("ip") and widget["display"] in tall)
        return unseen

    wait_until_equal(look, set())
    monitor.terminate()
    assert monitor.stderr.read() == ""


@pytest.mark.parametrize(
    "sections",
    [
        [cells(size, size) for size in CELLS[:7]],
        [cells(size, size) for size in CELLS[7:]],
        [oled(size, 0) for size in OLEDS]
        + ["[display small]\nmodel = MT-12S2\ndevice = sim\n"],
        [oled(size, 90) for size in OLEDS] + [SIM_128X64],
    ],
    ids=["small cells", "large cells", "dots", "turned"],
)
def test_it_fits_every_size(everywhere, sections):
    expect_all_to_be_seen(*everywhere(sections))


@pytest.mark.parametrize("size", [8, 12, 13, 16])
@pytest.mark.parametrize("key, options", [("font = f\n", []), ("", ["font=f"])], ids=str)
def test_it_fits_any_font(everywhere, size, key, options):
    sections = [oled(glass, 0) + key for glass in ["128x64", "128x32"]]
    client, monitor = everywhere([*sections, font(size)], *options)
    wait_for(lambda: any("line_h" in w for w in client.table("widgets") if "host" in w["id"]))
    expect_all_to_be_seen(client, monitor)


@pytest.mark.parametrize("scale", ["2", "1x2", "3"])
def test_it_takes_a_scale(everywhere, scale):
    sections = [oled("128x64", 0), oled("128x32", 0)]
    client, monitor = everywhere(sections, f"scale={scale}")
    wait_for(lambda: any(w["h"] == scale[-1] for w in client.table("widgets") if "host" in w["id"]))
    expect_all_to_be_seen(client, monitor)


def test_it_follows_a_new_font(start, lcdmon):
    daemon = start(oled("128x64", 0) + "font = f\n" + font(6))
    client = daemon.connect()
    lcdmon(daemon)

    def has_graph():
        return {widget["type"] for widget in client.table("widgets")} >= {"graph"}

    wait_for(has_graph)
    daemon.reload(oled("128x64", 0) + "font = f\n" + font(16))
    wait_until_equal(has_graph, False)


@pytest.mark.parametrize("options", [[], ["prio=1"]], ids=str)
@pytest.mark.parametrize("config", [cells("20x4"), oled("128x32", 0), oled("128x64", 0)], ids=len)
def test_other_programs_appear_beside_it(start, lcdmon, machine, config, options):
    """These are the README's four, and a row as tall as the tallest of the recipes."""
    daemon = start(QUICK_TURNS + config)
    client = daemon.connect()
    lcdmon(daemon, *options, inside=machine)
    wait_for(lambda: any(widget["id"] == "ip-1" for widget in client.table("widgets")))
    lcdmon(daemon, "{host} {clock format=%H:%M}", inside=machine)
    lcdmon(daemon, "swap", "as=meter", "row=cpu")
    daemon.lcdctl("print", "Привет, мир", "row=hello")
    client.do("log journal Started row=log", 'text tall "Two\\nlines" row=spectrum')
    for pattern in r"^raspberrypi \d\d:\d\d *$", "^Swap.*25%", "^Привет, мир", "^Started", "^lines":
        wait_for(lambda: any(re.search(pattern, row) for row in client.rows()), pattern)
        assert client.rows()[-1].startswith(ADDRESS)


def test_a_row_appears_beside_it_on_two_lines(start, lcdmon, machine):
    daemon = start(QUICK_TURNS + cells("16x2"))
    lcdmon(daemon, inside=machine)
    daemon.lcdctl("print", "Hello", "row=hello")
    wait_until_equal(daemon.connect().lines, [ADDRESS.rstrip(), "Hello"])


def test_the_widest_values_keep_their_digits(start, lcdmon, root, machine):
    daemon = start(QUICK_TURNS + cells("20x4"))
    client = daemon.connect()
    put(root, "proc/stat", "cpu  9 0 0 0 0 0 0 0\n")
    put(root, "proc/meminfo", "MemTotal: 1000 kB\nMemAvailable: 0 kB\n")
    put(root, "proc/uptime", f"{100 * 86400 - 1}\n")
    put(root, "sys/class/thermal/thermal_zone1/temp", "105000\n")
    lcdmon(daemon, inside=machine)
    wait_until_equal(lambda: client.rows()[1:3], ["CPU  ██████████ 100%", "Mem  ██████████ 100%"])
    wait_for(lambda: masked(client.rows())[0] == "Up 99d 23h     00:00")
    assert client.rows()[3].endswith(" 105°C")


def test_a_long_name_scrolls_beside_the_clock(start, lcdmon, machine):
    daemon = start("[daemon]\npage_time = 1h\n" + cells("20x4"))
    client = daemon.connect()
    machine.rename("a-name-that-is-too-long")
    lcdmon(daemon, inside=machine)
    wait_for(lambda: masked(client.rows())[0] == "at-is-too-long 00:00")


def test_without_a_thermometer_the_address_has_the_whole_row(daemon, client, lcdmon, root, machine):
    shutil.rmtree(root / "sys")
    machine.ip("address flush dev eth0", "address add 2001:db8:1:2:3::5678/64 dev eth0 nodad")
    monitor = lcdmon(daemon, inside=machine)
    wait_for(lambda: client.rows()[3] == "2001:db8:1:2:3::5678")
    monitor.terminate()
    assert monitor.stderr.read() == ""


def test_it_says_once_why_a_value_is_missing(daemon, client, lcdmon, root):
    (root / "proc/meminfo").unlink()
    monitor = lcdmon(daemon, "every=20ms")
    wait_for(lambda: client.rows()[2] == "Mem               --")
    put(root, "proc/stat", "cpu  110 4 6 70 6 2 1 1 9 9\n")
    wait_for(lambda: "90%" in client.rows()[1])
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
        dots = client.dots()
        return sum("#" in "".join(dots[y:y + 8]) for y in (112, 120))

    wait_until_equal(lines, 2)
    machine.ip("address add 10.0.100.5/24 dev eth0", "address del 192.168.100.200/24 dev eth0")
    wait_until_equal(lines, 1)


def shows_cpu_on_12x2(client):
    return client.rows()[1] == "CPU      34%"


def test_it_says_that_it_waits_for_a_display(start, lcdmon):
    daemon = start("[daemon]\n")
    monitor = lcdmon(daemon)
    read_until(monitor.stderr.fileno(), "waiting for one")
    daemon.reload(QUICK_TURNS + cells("12x2"))
    client = daemon.connect()
    wait_for(lambda: shows_cpu_on_12x2(client))
    daemon.reload("[daemon]\n")
    read_until(monitor.stderr.fileno(), "waiting for one")


@pytest.mark.parametrize("change", ["restart", "reload"])
def test_it_follows_a_display_that_changes_its_size(daemon, client, lcdmon, change):
    lcdmon(daemon, "every=24h")
    wait_for(lambda: client.table("widgets"))
    if change == "reload":
        daemon.reload(QUICK_TURNS + cells("12x2"))
    else:
        daemon.kill()
        daemon.config.write_text(QUICK_TURNS + cells("12x2"))
        client = daemon.start().connect()
    wait_for(lambda: shows_cpu_on_12x2(client))
    assert {widget.get("cause", "waiting") for widget in client.table("widgets")} == {"waiting"}


@pytest.mark.parametrize("args", [[], ["cpu", "y=1", "as=meter"]], ids=["layout", "metric"])
def test_it_stays_on_its_display_and_follows_a_new_name(start, lcdmon, args):
    daemon = start(QUICK_TURNS + cells("12x2"))
    client = daemon.connect()
    lcdmon(daemon, *args, "every=24h")

    def displays():
        return {widget["display"] for widget in client.table("widgets")}

    wait_until_equal(displays, {"front"})
    daemon.reload(QUICK_TURNS + cells("12x2", "rear"))
    wait_until_equal(displays, {"rear"})
    daemon.reload(QUICK_TURNS + cells("16x2") + cells("8x2", "rear"))
    wait_for(lambda: client.rows("rear")[1].startswith("C") and "34%" in client.rows("rear")[1])
    assert displays() == {"rear"}
