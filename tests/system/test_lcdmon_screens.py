# SPDX-License-Identifier: MIT
"""lcdmon's pictures and conditions, and the dashboards in conf/lcdmon that are made of them."""

import os
import signal
import subprocess

import pytest

from harness import LCDMON, PATIENCE, ROOT, SIM_20X4, SIM_OLED, wait_for, wait_until_equal
from monitored import expect_row, put
from streams import read_until

EXAMPLES = ROOT / "conf/lcdmon"
ARROW = "P1 4 3 0100 1111 0100"
STAIRS = "P1 4 3 1000 1100 0010"


def corner(client):
    return " ".join(row[:4] for row in client.dots()[:3])


@pytest.mark.parametrize(
    "options", [[], ["x=3px", "y=2", "w=32px"], ["row=a"], ["invert=yes", "h=50%"]], ids=str
)
@pytest.mark.parametrize("file", ["lcdmon-icons/cpu.pbm", "lcdmon-icons/notes.pbm"])
def test_a_picture_is_what_lcdctl_draws(start, lcdmon, file, options):
    daemon = start(SIM_OLED)
    client = daemon.connect()
    daemon.lcdctl("image", EXAMPLES / file, *options)
    expected = client.dots()
    assert "#" in "".join(expected)
    daemon.lcdctl("clear")
    lcdmon(daemon, "image", EXAMPLES / file, *options)
    wait_until_equal(client.dots, expected)


def test_a_picture_is_read_once_and_again_at_a_reload(start, lcdmon, folder):
    daemon = start(SIM_OLED)
    put(folder, "etc/conf", "image icon.pbm every=20ms\nfile value y=1 every=20ms")
    put(folder, "etc/icon.pbm", ARROW)
    (folder / "link").symlink_to("etc/conf")
    monitor = lcdmon(daemon, "--config", "link", "scale=2")
    client = daemon.connect()
    wait_until_equal(lambda: corner(client), ".#.. #### .#..")
    put(folder, "etc/icon.pbm", STAIRS)
    daemon.kill()
    client = daemon.start().connect()
    wait_until_equal(lambda: corner(client), ".#.. #### .#..")
    monitor.send_signal(signal.SIGHUP)
    wait_until_equal(lambda: corner(client), "#... ##.. ..#.")


def test_a_picture_that_comes_late_delays_nothing(start, lcdmon, folder):
    daemon = start(SIM_OLED)
    client = daemon.connect()
    os.mkfifo(folder / "icon.pbm")
    put(folder, "conf", "image icon.pbm every=20ms\nmem y=1")
    monitor = lcdmon(daemon, "--config", "conf")
    assert "conf:1: cannot read" in read_until(monitor.stderr.fileno(), "icon.pbm")
    expect_row(client, "Mem 60%", row=1)
    put(folder, "icon.pbm", ARROW)
    wait_until_equal(lambda: corner(client), ".#.. #### .#..")


def test_widgets_come_and_go_with_their_conditions(daemon, client, lcdmon, folder):
    put(folder, "conf", """
        run 'cat song' when='test -e song'
        text Idle when='! test -e song'
        mem row=a when='test -e song'
        swap row=b
    """)
    monitor = lcdmon(daemon, "--config", "conf", "every=50ms")
    for song in "One", "Two":
        wait_until_equal(client.lines, ["Idle", "Swap 25%"])
        put(folder, "song", song)
        wait_until_equal(client.lines, [song, "Mem 60%", "Swap 25%"])
        (folder / "song").unlink()
    monitor.terminate()
    assert "Retrying" not in monitor.stderr.read()


def test_a_hidden_widget_s_command_rests(daemon, client, lcdmon, folder):
    lcdmon(daemon, "run", "touch ran", "when=echo >>asked; false", "every=20ms")
    wait_for(lambda: (folder / "asked").exists() and (folder / "asked").stat().st_size > 5)
    assert not (folder / "ran").exists() and client.table("widgets") == []


def test_a_condition_adds_no_sample_to_a_graph(daemon, client, lcdmon, folder):
    put(folder, "conf", "text 1 as=graph h=1 every=24h when=true\nfile value y=1 every=20ms")
    lcdmon(daemon, "--config", "conf")
    for value in "123":
        put(folder, "value", value)
        wait_until_equal(client.lines, [" " * 19 + "█", value])


@pytest.mark.parametrize(
    "words, complaint",
    [("when=no-such-program", "status 127"), ("when='sleep 1000' timeout=100ms", "took longer")],
)
def test_a_broken_condition_hides_only_its_own(daemon, client, lcdmon, folder, words, complaint):
    put(folder, "conf", f"mem {words}\nswap y=1\nload y=2 when='sleep 1000' timeout=1h")
    monitor = lcdmon(daemon, "--config", "conf")
    assert "conf:1: " in read_until(monitor.stderr.fileno(), complaint)
    wait_until_equal(client.lines, ["", "Swap 25%"])


def test_a_reload_that_adds_a_condition_hides_the_widget(daemon, client, lcdmon, folder):
    put(folder, "conf", "mem every=24h")
    monitor = lcdmon(daemon, "--config", "conf")
    expect_row(client, "Mem 60%")
    put(folder, "conf", "mem every=24h when=false")
    monitor.send_signal(signal.SIGHUP)
    expect_row(client, "")


def test_a_widget_goes_though_another_in_its_frame_is_refused(start, lcdmon, folder):
    """A template with no fields has no ttl to take it away later."""
    daemon = start(SIM_20X4 + SIM_OLED)
    client = daemon.connect()
    put(folder, "conf", "'{{}}' when='test -e on'\nload display=oled when='! test -e on'")
    put(folder, "on", "")
    monitor = lcdmon(daemon, "--config", "conf", "every=100ms")
    expect_row(client, "{}")
    daemon.reload(SIM_20X4)
    (folder / "on").unlink()
    assert "conf:2: " in read_until(monitor.stderr.fileno(), "Retrying")
    expect_row(client, "")


def test_the_usual_dashboard_takes_a_condition(daemon, client, lcdmon, folder):
    put(folder, "on", "")
    lcdmon(daemon, "when=test -e on", "every=50ms")
    wait_for(client.lines)
    (folder / "on").unlink()
    wait_until_equal(lambda: client.table("widgets"), [])


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.conf")), ids=lambda path: path.name)
def test_an_example_is_sound(start, example):
    is_for_dots = "dots" in example.name or "128x" in example.name
    daemon = start(SIM_OLED + SIM_20X4)
    for display in ["oled"] if is_for_dots else ["oled", "front"]:
        command = [LCDMON, "--display", display, "--config", example, "--check"]
        subprocess.run(command, env=daemon.client_env, check=True, timeout=PATIENCE)


def calls(name, having=""):
    lines = (EXAMPLES / name).read_text().splitlines()
    return sum(line[:1] not in "#" and having in line for line in lines)


def expect_whole(client, count):
    def shown():
        return [widget["shown"] for widget in client.table("widgets")]

    wait_until_equal(shown, ["yes"] * count)


@pytest.mark.parametrize("size", ["128x64", "128x32"])
def test_a_status_screen_has_room_for_the_widest_figures(start, lcdmon, root, size):
    put(root, "proc/stat", "cpu  9 0 0 0 0 0 0 0\n")
    put(root, "proc/meminfo", "MemTotal: 1000 kB\nMemAvailable: 0 kB\n")
    put(root, "sys/class/thermal/thermal_zone1/temp", "99000\n")
    daemon = start(SIM_OLED + f"size = {size}\n")
    client = daemon.connect()
    monitor = lcdmon(daemon, "--config", EXAMPLES / f"status-{size}.conf")
    expect_whole(client, calls(f"status-{size}.conf"))
    monitor.terminate()
    assert monitor.stderr.read() == ""


MPC = """#!/bin/sh
case "$*" in
"status %state%") cat state ;;
"status %percenttime%") echo " 41%" ;;
"status %volume%") echo " 80%" ;;
"status %currenttime%/%totaltime%") echo 2:04/5:02 ;;
"current -f "*) echo Clair de lune ;;
*) exit 1 ;;
esac
"""


def test_the_player_becomes_a_clock(start, lcdmon, folder):
    name = "player-128x64.conf"
    daemon = start(SIM_OLED)
    client = daemon.connect()
    put(folder, "bin/mpc", MPC)
    (folder / "bin/mpc").chmod(0o755)
    put(folder, "state", "playing")
    path = {"PATH": f"{folder}/bin:{os.environ['PATH']}"}
    monitor = lcdmon(daemon, "--config", EXAMPLES / name, env=path)
    expect_whole(client, calls(name, "when='mpc"))
    wait_for(lambda: client.rows()[7].rstrip().endswith("80%"))
    put(folder, "state", "paused")
    expect_whole(client, calls(name, "when='!"))
    assert {widget["id"] for widget in client.table("widgets")} == {"clock-1", "clock-2"}
    monitor.terminate()
    assert "failed" not in monitor.stderr.read()
