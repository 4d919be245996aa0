# SPDX-License-Identifier: MIT
"""lcdmon's colours, and what stands for them on a display that has none."""

import re

import pytest

from harness import PATIENCE, wait_for, wait_until_equal
from monitored import put

AMBER, RED = "amber", "red"


def tft(size="240x240", rotate=0):
    model = "st7735" if "160" in size else "st7789"
    keys = f"model = {model}\nsize = {size}\nrotate = {rotate}\ndevice = sim\n"
    return f"[display {size}-{rotate}]\n{keys}"


def alerts(client):
    """Which of amber and red are among the glass's colours, to a TFT's precision."""
    inks = re.findall(r"\d+:(\w\w)(\w\w)00:", " ".join(client.do("sync", "dump colors")))
    return {AMBER if int(green, 16) else RED for red, green in inks if int(red, 16) >= 0xF8}


def set_temperature(root, celsius):
    put(root, "sys/class/thermal/thermal_zone1/temp", f"{celsius}000\n")


@pytest.mark.parametrize("size, rotate", [("240x240", 0), ("80x160", 90), ("135x240", 90)])
def test_a_hot_processor_and_a_full_disk_show(start, lcdmon, root, namespace, size, rotate):
    def fill(kib):
        namespace.run("sh", "-c", f"head -c {kib}K /dev/zero >{root}/../disk/a", check=True)

    # The root is to be a file system of its own, which holds nothing but links.
    disk = root.parent / "disk"
    disk.mkdir()
    namespace.mount("-t", "tmpfs", "-o", "size=4000k", "none", disk)
    namespace.run("ln", "-s", root / "proc", root / "sys", disk, check=True)
    daemon = start(tft(size, rotate))
    client = daemon.connect()
    lcdmon(daemon, "--root", disk, "every=50ms", inside=namespace)
    wait_for(lambda: len(client.table("widgets")) > 5)
    assert alerts(client) == set()
    for celsius, kib, expected in [
        (70, 0, {AMBER}), (80, 0, {RED}), (48, 3400, {AMBER}), (48, 3800, {RED}), (48, 0, set()),
    ]:
        set_temperature(root, celsius)
        fill(kib)
        wait_until_equal(lambda: alerts(client), expected)


@pytest.mark.parametrize(
    "size, rotate", [("240x240", 0), ("80x160", 90), ("80x160", 0), ("240x320", 90), ("128x160", 0)]
)
def test_the_usual_dashboard_fills_one_screen(start, lcdmon, size, rotate):
    daemon = start(tft(size, rotate))
    client = daemon.connect()
    monitor = lcdmon(daemon)
    wait_for(lambda: len(client.table("widgets")) > 5)
    assert {widget["shown"] for widget in client.table("widgets")} == {"yes"}
    monitor.terminate()
    assert monitor.stderr.read() == ""


@pytest.mark.parametrize(
    "args", [["temp"], ["T {host} {temp}"], ["temp", "as=big"], ["temp", "as=meter"]], ids=str
)
def test_any_form_of_a_number_takes_warn_and_alarm(start, lcdmon, root, args):
    daemon = start(tft())
    client = daemon.connect()
    lcdmon(daemon, *args, "warn=50", "alarm=60", "color=blue", "every=20ms")
    for celsius, expected in (50, {AMBER}), (60, {RED}), (49, set()):
        set_temperature(root, celsius)
        wait_until_equal(lambda: alerts(client), expected)
    assert re.search(r":0000f[8f]:", " ".join(client.do("dump colors")))


def test_with_one_colour_an_alarm_that_was_asked_for_blinks(daemon, client, lcdmon):
    lcdmon(daemon, "run", "echo 7", "alarm=5")
    for lines in ["7"], [], ["7"]:
        wait_until_equal(client.lines, lines)


@pytest.mark.parametrize(
    "args, complaint",
    [(["temp", "warn=hot"], "are numbers"), (["host", "warn=1"], "warn=1 is no option of host")],
)
def test_a_level_needs_numbers(daemon, lcdmon, args, complaint):
    assert complaint in lcdmon(daemon, *args).communicate(timeout=PATIENCE)[1]
