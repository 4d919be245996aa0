# SPDX-License-Identifier: MIT
"""lcdmon never shows a figure that belongs to something else, or to another time."""

import calendar
import os
import signal
import stat

import pytest

from harness import PATIENCE, needs_root, wait_for, wait_until_equal
from monitored import add_drive, expect_row, preloading, put
from streams import read_until


@pytest.mark.parametrize("source", ["run 'echo {}'", "text 1 factor={}", "file {}"])
def test_each_graph_keeps_its_own_history(daemon, client, lcdmon, folder, source):
    def graph(value, y):
        put(folder, str(value), str(value))
        return source.format(value) + f" as=graph h=1 y={y} max=1 every=24h\n"

    def samples():
        return [row.count("█") for row in client.rows()[:2]]

    put(folder, "conf", graph(1, 0))
    monitor = lcdmon(daemon, "--config", "conf")
    wait_until_equal(samples, [1, 0])
    put(folder, "conf", graph(2, 0) + graph(1, 1))
    monitor.send_signal(signal.SIGHUP)
    wait_for(lambda: samples()[0] == 1 and samples()[1] >= 2)


def half_full(namespace, folder, source):
    folder.mkdir(parents=True, exist_ok=True)
    namespace.mount("-t", "tmpfs", "-o", "size=1m", source, folder)
    namespace.run("sh", "-c", f"mkdir {folder}/sub; head -c 512K /dev/zero >{folder}/a", check=True)


@pytest.mark.parametrize("path", ["/mnt/raid", "/mnt/raid/", "/mnt/raid/sub", "/link"])
def test_a_disk_that_is_unmounted_has_no_figure(daemon, client, lcdmon, root, namespace, path):
    (root / "mnt/raid/sub").mkdir(parents=True)
    (root / "link").symlink_to("mnt/raid")
    half_full(namespace, root / "mnt/raid", "none")
    monitor = lcdmon(daemon, "disk", f"path={path}", "every=20ms", inside=namespace)
    expect_row(client, "Disk 50%")
    namespace.run("umount", "--lazy", root / "mnt/raid", check=True)
    read_until(monitor.stderr.fileno(), f"nothing is mounted on {root}/mnt/raid\n")
    expect_row(client, "Disk --")
    daemon.kill()
    client = daemon.start().connect()
    expect_row(client, "Disk --")
    half_full(namespace, root / "mnt/raid", "none")
    expect_row(client, "Disk 50%")


def test_a_disk_of_fstab_that_never_came_has_no_figure(daemon, lcdmon, folder, root, namespace):
    if not os.path.exists("/etc/fstab"):
        pytest.skip("this host has no fstab to mount another over")
    (root / "raid").mkdir()
    put(folder, "fstab", f"# disks\n/dev/md0 {root}/raid/ ext4 nofail 0 2\n")
    namespace.mount("--bind", folder / "fstab", "/etc/fstab")
    monitor = lcdmon(daemon, "disk", "path=/raid", inside=namespace)
    assert "nothing is mounted on" in monitor.communicate(timeout=PATIENCE)[1]


def test_a_device_that_a_sandbox_hides_is_found_by_name(daemon, client, lcdmon, root, namespace):
    half_full(namespace, root / "data", "/dev/sdq1")
    lcdmon(daemon, "disk", "path=/dev/sdq1", inside=namespace)
    expect_row(client, "Disk 50%")


@needs_root
def test_a_device_stands_for_its_file_system(daemon, client, lcdmon, root, namespace):
    half_full(namespace, root / "data", "/dev/root")
    mounted = int(namespace.run("stat", "-c", "%d", root / "data").stdout)
    try:
        os.mknod(root / "sda1", stat.S_IFBLK, mounted)
        os.mknod(root / "sda2", stat.S_IFBLK, os.makedev(240, 2))
    except PermissionError:
        pytest.skip("this host makes no device nodes")
    lcdmon(daemon, "disk", "path=/sda1", inside=namespace)
    expect_row(client, "Disk 50%")
    monitor = lcdmon(daemon, "disk", "path=/sda2", inside=namespace)
    assert "the device /sda2 is not mounted" in monitor.communicate(timeout=PATIENCE)[1]


def test_no_device_has_the_figure_of_dev(daemon, lcdmon):
    monitor = lcdmon(daemon, "--root", "", "disk", "path=/dev/null")
    assert "/dev/null is not mounted" in monitor.communicate(timeout=PATIENCE)[1]


@pytest.mark.parametrize("name", ["drivetemp/temp1", "drivetemp"])
def test_a_name_that_fits_several_sensors_gets_their_list(daemon, client, lcdmon, root, name):
    for number, drive in enumerate(["sda", "sdb", "sdc"], 2):
        add_drive(root, number, drive, 30 + number)
    monitor = lcdmon(daemon, "temp", f"sensor={name}", "every=20ms")
    expect_row(client, "32°C")
    add_drive(root, 2, "sda", 20)
    expect_row(client, "20°C")
    monitor.terminate()
    (warning,) = monitor.stderr.read().splitlines()
    assert all(f"hwmon{n}/temp1" in warning for n in (2, 3, 4)) and "lm75" not in warning


def test_no_other_sensor_stands_in_for_the_processor_s(daemon, client, lcdmon, root):
    lcdmon(daemon, "temp", "every=20ms")
    expect_row(client, "48°C")
    (root / "sys/class/thermal/thermal_zone1/temp").unlink()
    expect_row(client, "--")


@pytest.fixture
def wall_clock(folder):
    """Sets the time of day, in UTC, of an lcdmon that has its `env`."""

    def set_time(*time):
        put(folder, "time", str(calendar.timegm(time)) if time else "")

    set_time.env = {**preloading("wall-clock"), "WALL_CLOCK": str(folder / "time")}
    return set_time


@pytest.mark.parametrize(
    "zone, before, after",
    [
        ("IST-5:30", (2031, 1, 6, 18, 29, 59), (2031, 1, 6, 18, 30, 0)),
        ("CET-1CEST,M3.5.0,M10.5.0/3", (2031, 7, 7, 21, 59, 59), (2031, 7, 7, 22, 0, 0)),
        ("UTC0", (2039, 1, 3, 23, 59, 59), (2039, 1, 4, 0, 0, 0)),
        ("UTC0", (2031, 1, 6, 23, 59, 59), (2030, 1, 1, 12, 0, 0)),
    ],
    ids=["India", "summer time", "2039", "a step back"],
)
def test_a_day_changes_at_local_midnight(daemon, client, lcdmon, wall_clock, zone, before, after):
    wall_clock(*before)
    lcdmon(daemon, "clock", "format=%a", "every=24h", env={**wall_clock.env, "TZ": zone})
    expect_row(client, "Mon")
    wall_clock(*after)
    expect_row(client, "Tue")


def test_a_time_that_cannot_be_told_is_not_made_up(daemon, client, lcdmon, wall_clock):
    wall_clock(2038, 1, 19, 3, 14, 7)
    monitor = lcdmon(daemon, "clock", env={**wall_clock.env, "TZ": "UTC0"})
    expect_row(client, "03:14:07")
    wall_clock()
    read_until(monitor.stderr.fileno(), "cannot tell the time")
    expect_row(client, "--")


@pytest.mark.parametrize("change", ["restart", "reload"])
def test_a_command_does_not_run_again_for_the_daemon_s_sake(daemon, lcdmon, folder, change):
    lcdmon(daemon, "run", "echo >>runs; wc -l <runs", "every=24h")
    expect_row(daemon.connect(), "1")
    if change == "restart":
        daemon.kill()
        daemon.start()
    else:
        daemon.reload(daemon.config.read_text().replace("front", "rear"))
    client = daemon.connect()
    assert wait_for(client.lines) == ["1"]


@pytest.mark.parametrize(
    "args, complaint",
    [
        (["temp", "unit=F", "nope=1"], "nope=1 is no option of temp"),
        (["mem", "as=bar", "scroll=loop"], "scroll=loop is no option of mem as=bar"),
        (["{mem}", "sensor=a"], "sensor=a is no option of template"),
    ],
)
def test_a_wrong_option_is_told_in_the_call_s_own_words(daemon, lcdmon, args, complaint):
    monitor = lcdmon(daemon, *args)
    assert complaint in monitor.communicate(timeout=PATIENCE)[1]
    assert monitor.returncode == 1
