# SPDX-License-Identifier: MIT
"""One board's life, in order: the packages are installed, set up, used, upgraded and shut down.

scripts/test-kernel runs this. The user pi is put in the group lcd, and the user guest is not.
"""

import hashlib
import os
import random
import re
from collections.abc import Iterator
from pathlib import Path

import pytest

from machine import MODULES, PATIENCE, Machine, wait_until_equal

BACKLIGHT = "/sys/class/backlight/recorder"
PARAMETERS = "/sys/module/recorder/parameters"


@pytest.fixture(scope="module")
def board() -> Iterator[Machine]:
    machine = Machine(Path(os.environ["LCDMUX_MACHINE"]))
    try:
        assert machine.receive() == "ready"
        machine.run("modprobe -a recorder uinput evdev bochs; udevadm settle --timeout=600")
        yield machine
    finally:
        machine.close()


def expect_print(board: Machine, text: str) -> None:
    board.run_as("pi", f"lcdctl print '{text}'")
    assert board.text()[0] == text


def draw_noise(board: Machine, display: str, width: int, height: int, seed: int) -> list[str]:
    chance = random.Random(f"{display} {seed}")
    rows = [chance.randbytes((width + 7) // 8) for _ in range(height)]
    board.run_as("pi", f"lcdctl -d {display} bitmap b {width}x{height} {b''.join(rows).hex()}")
    bits = ["".join(f"{byte:08b}" for byte in row)[:width] for row in rows]
    return [row.replace("0", ".").replace("1", "#") for row in bits]


def test_installing_starts_the_daemon_and_touches_no_pin(board: Machine) -> None:
    board.run("dpkg --install /root/*.deb")
    assert board.service("ActiveState") == "active"
    assert board.service("ActiveState", "lcdmon") == "inactive"
    assert board.run("systemctl is-enabled lcdmuxd lcdmuxd.socket").split() == ["enabled"] * 2
    assert board.run("systemctl is-enabled lcdmon", status=1) == "disabled"
    assert board.run(f"stat -c %U /proc/{board.service('MainPID')}") == "lcdmux"
    board.run("lcdctl displays")
    assert board.recording.stat().st_size == 0


def test_devices_get_their_groups_without_a_reboot(board: Machine) -> None:
    paths = f"/dev/gpiochip0 /dev/i2c-1 /dev/spidev0.0 /dev/fb0 {BACKLIGHT}/brightness"
    listing = board.run(f"udevadm settle; stat -c %a:%G {paths}")
    assert listing.split() == ["660:gpio", "660:i2c", "660:spi", "660:video", "664:video"]


def test_the_steps_of_the_installation_guide_put_text_on_the_glass(board: Machine) -> None:
    assert "to the group i2c" in board.run_as("pi", "lcdmuxd --probe /dev/i2c-1", status=1)
    found = board.run("lcdmuxd --probe /dev/i2c-1")
    assert "address = 0x27" in found and "model = MT-12864K" in found

    board.write("/etc/lcdmux.conf", MODULES.read_text(encoding="utf-8"))
    board.run("systemctl reload lcdmuxd; usermod --append --groups lcd pi")
    expect_print(board, "Hello")


def test_only_the_group_may_draw(board: Machine) -> None:
    assert "ermission denied" in board.run_as("guest", "lcdctl print Intruder", status=3)
    assert board.text()[0] == "Hello"


def test_the_sandbox_does_not_hide_who_draws(board: Machine) -> None:
    widgets = board.run("lcdctl widgets").split()
    assert "user=pi" in widgets and "process=lcdctl" in widgets
    assert board.run("cat /proc/sys/kernel/random/boot_id") in board.run(
        "until [ -e /run/lcdmux/*.kept ]; do sleep 0.2; done; cat /run/lcdmux/*.kept"
    )


@pytest.mark.parametrize(
    "display, cols, rows",
    [
        ("front", 20, 4),
        ("melt16", 16, 2),
        ("melt20", 20, 4),
        ("rack", 40, 4),
        ("mcp8", 16, 2),
        ("mcp16", 20, 2),
        ("smbus", 16, 2),
    ],
)
def test_every_cell_of_a_character_module(
    board: Machine, display: str, cols: int, rows: int
) -> None:
    chance = random.Random(display)
    # Only letters that no ROM shares with another, so that each reads back as itself.
    letters = "DFGJLNQRSUVWZdfghjqstvwz12456789" + ("БГЖЮЯ" if "melt" in display else "")
    for _ in range(2):
        picture = ["".join(chance.choices(letters, k=cols)) for _ in range(rows)]
        board.run_as("pi", "lcdctl -d {} print '{}'".format(display, "\n".join(picture)))
        assert board.text(display) == picture
    board.run_as("pi", f"lcdctl -d {display} refresh; lcdctl -d {display} sync")
    assert board.text(display) == picture
    assert board.glass(display).lit
    board.run_as("pi", f"lcdctl -d {display} clear")


@pytest.mark.parametrize(
    "display, width, height",
    [("small", 61, 16)]
    + [(name, 128, 64) for name in ("graph", "smbus-graph", "oled", "sh1106", "st7565")],
)
def test_every_dot_of_a_dot_module(board: Machine, display: str, width: int, height: int) -> None:
    for seed in range(2):
        dots = draw_noise(board, display, width, height, seed)
        assert board.text(display) == dots
    board.run_as("pi", f"lcdctl -d {display} refresh; lcdctl -d {display} sync")
    assert board.text(display) == dots


def pixels(dots: list[str], zoom: int, on: bytes, off: bytes) -> bytes:
    lines = (b"".join((on if dot == "#" else off) * zoom for dot in row) for row in dots)
    return b"".join(line * zoom for line in lines)


def test_every_pixel_of_a_screen_behind_drm(board: Machine) -> None:
    for seed in range(2):
        dots = draw_noise(board, "screen", 160, 120, seed)
        expected = pixels(dots, 4, b"\xff\xb0\0", b"\0\0\x80")
        wait_until_equal(lambda: board.screen() == expected, True)


def test_the_sandbox_lets_the_backlight_be_dimmed(board: Machine) -> None:
    for level, written in ("off", ["0", "4"]), ("40%", ["102", "0"]):
        board.run_as("pi", f"lcdctl -d screen set backlight={level}")
        assert board.run(f"cat {BACKLIGHT}/brightness {BACKLIGHT}/bl_power").split() == written


def test_a_frame_buffer_that_comes_late_is_used_in_its_own_size(board: Machine) -> None:
    assert "width=64 height=64 state=offline" in board.run("lcdctl displays | grep name=late")
    board.run("modprobe vfb vfb_enable=1 mode_option=320x240-16")
    online = "width=160 height=120 state=online"
    wait_until_equal(lambda: online in board.run("lcdctl displays | grep name=late"), True)
    expected = pixels(draw_noise(board, "late", 160, 120, 0), 2, b"\xe0\x07", b"\0\0")
    digest = board.run(f"head -c {len(expected)} /dev/fb1 | sha256sum").split()[0]
    assert digest == hashlib.sha256(expected).hexdigest()


def test_a_button_and_a_keypad_that_is_plugged_in_later(board: Machine) -> None:
    def count(event: str) -> int:
        return board.run("cat /tmp/keys").count(event)

    board.run("touch /tmp/keys; lcdctl subscribe keys >/tmp/keys 2>&1 & echo $! >/tmp/pids")
    wait_until_equal(lambda: not board.run("lcdctl key Trial") and count("Trial") > 0, True)
    board.run(f"echo 1 >{PARAMETERS}/pressed")
    wait_until_equal(lambda: count("name=Button"), 1)
    board.run(f"echo 0 >{PARAMETERS}/pressed; keypad & echo $! >>/tmp/pids")
    wait_until_equal(lambda: count("name=Enter") > 0, True)
    board.run("kill $(cat /tmp/pids)")
    assert count("name=Button") == 1


def test_an_lcdproc_client_gets_through_on_loopback(board: Machine) -> None:
    greeting = board.run("exec 3<>/dev/tcp/127.0.0.1/13666; echo hello >&3; head -n 1 <&3")
    assert greeting.startswith("connect LCDproc") and " wid 20 hgt 4 " in greeting


def test_reloading_a_bad_file_fails_and_changes_nothing(board: Machine) -> None:
    pid = board.service("MainPID")
    board.run("echo 'adress = 1' >>/etc/lcdmux.conf")
    board.run("systemctl reload lcdmuxd", status=1)
    expect_print(board, "Still here")
    board.run("sed -i /adress/d /etc/lcdmux.conf; systemctl reload lcdmuxd")
    assert board.service("MainPID") == pid


@pytest.mark.parametrize(
    "command",
    [
        "systemctl restart lcdmuxd",
        "systemctl kill --signal=KILL lcdmuxd",
        "dpkg --install /root/*.deb",
    ],
)
def test_the_picture_and_the_socket_outlive_the_daemon(board: Machine, command: str) -> None:
    pid = board.service("MainPID")
    expect_print(board, f"Before {pid}")
    board.run(f"until grep -q 'Before {pid}' /run/lcdmux/*.kept; do sleep 0.2; done")
    board.run(command)
    wait_until_equal(lambda: board.service("MainPID") not in (pid, "0"), True)
    board.run_as("pi", "lcdctl sync")
    assert board.text()[0] == f"Before {pid}"
    assert board.run("stat -c %a:%G /run/lcdmux/lcdmux.sock") == "660:lcd"


def test_a_client_starts_the_daemon_through_the_socket(board: Machine) -> None:
    board.run("systemctl stop lcdmuxd.service")
    assert board.text()[0].strip() == "Goodbye"
    expect_print(board, "Activated")
    assert board.service("ActiveState") == "active"


def test_the_watchdog_ends_a_daemon_whose_adapter_never_returns(board: Machine) -> None:
    def log() -> str:
        return board.run("journalctl --unit=lcdmuxd --output=cat --lines=40")

    assert "watchdog" not in log().lower()
    board.run(f"echo 1 >{PARAMETERS}/stalled; lcdctl print Stalled y=1 >/dev/null 2>&1 &")
    wait_until_equal(lambda: "Failed with result 'watchdog'" in log(), True)
    assert "front: the worker is stuck" in log()
    board.run(f"echo 0 >{PARAMETERS}/stalled")
    wait_until_equal(lambda: board.text()[:2], ["Activated", "Stalled"])
    board.run("lcdctl clear")
    board.run_as("pi", "lcdctl clear")


def test_the_monitor_reads_the_system_from_its_sandbox(board: Machine) -> None:
    board.run("systemctl start lcdmon")
    wait_until_equal(lambda: "CPU" in "".join(board.text()), True)
    board.run("mount -t tmpfs -o size=1m tmpfs /home && head -c 512K /dev/zero >/home/half")
    board.write("/etc/lcdmon.conf", "disk path=/home\nip interface=lo y=1\nrun 'echo ran' y=2\n")
    board.run("systemctl reload lcdmon")
    wait_until_equal(lambda: board.text()[:3], ["Disk 50%", "127.0.0.1", "ran"])
    board.write("/etc/lcdmon.conf", "cpuu\n")
    board.run("systemctl reload lcdmon", status=1)
    board.run("umount --lazy /home")
    board.write("/etc/systemd/system/lcdmon.service.d/override.conf",
                '[Service]\nEnvironment="OPTIONS=disk label=Disk"\n')
    board.run("systemctl daemon-reload; systemctl restart lcdmon")
    wait_until_equal(lambda: board.text()[0][:4] + board.text()[0][-1:], "Disk%")


def test_shutting_down_leaves_the_exit_text(board: Machine) -> None:
    assert board.run("systemctl list-units --failed --plain --no-legend 'lcd*'") == ""
    board.send("systemctl poweroff")
    assert board.qemu.wait(PATIENCE) == 0
    for display in "front", "melt16":
        assert " ".join(board.text(display)).strip() == "Goodbye"
        assert not board.glass(display).lit


def test_no_module_saw_a_rule_broken_in_all_that(board: Machine) -> None:
    config = MODULES.read_text(encoding="utf-8")
    displays = re.findall(r"^\[display (.*)\]\nmodel = (?!framebuffer)", config, re.MULTILINE)
    assert displays and all(board.glass(display).rows for display in displays)
