# SPDX-License-Identifier: MIT
"""One board's life, in order: the packages are installed, set up, used, upgraded and shut down.

scripts/test-kernel runs this. The user pi is put in the group lcd, and the user guest is not.
"""

import os
import random
import re
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

import fbtft
from machine import MODULES, PATIENCE, Glass, Machine, wait_until_equal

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


def test_every_pixel_of_a_tft_on_spidev(board: Machine) -> None:
    def expect(dots: list[str]) -> None:
        colors = {"#": "ffff00", ".": "0000ff", "r": "ff0000", "g": "00ff00"}
        lines = ["".join(colors[dot] * 2 for dot in row) for row in dots for _ in range(2)]
        assert board.glass("tft") == Glass(lit=True, rows=lines)

    dots = draw_noise(board, "tft", 120, 120, 0)
    expect(dots)
    options = "x=50px y=70px color=red background=0x00ff00"
    board.run_as("pi", f"lcdctl -d tft bitmap window 8x1 f0 {options}")
    dots[70] = dots[70][:50] + "rrrrgggg" + dots[70][58:]
    expect(dots)
    board.run_as("pi", "lcdctl -d tft set power=off")
    assert not board.glass("tft").lit
    board.run_as("pi", "lcdctl -d tft set power=on; lcdctl -d tft refresh; lcdctl -d tft sync")
    expect(dots)


def test_every_pixel_of_a_screen_behind_drm(board: Machine) -> None:
    for seed in range(2):
        dots = draw_noise(board, "screen", 160, 120, seed)
        expected = pixels(dots, 4, b"\xff\xb0\0", b"\0\0\x80")
        wait_until_equal(lambda: board.screen() == expected, True)


def test_the_sandbox_lets_the_backlight_be_dimmed(board: Machine) -> None:
    for level, written in ("off", ["0", "4"]), ("40%", ["102", "0"]):
        board.run_as("pi", f"lcdctl -d screen set backlight={level}")
        assert board.run(f"cat {BACKLIGHT}/brightness {BACKLIGHT}/bl_power").split() == written


def test_a_change_one_pixel_high_shows_behind_drm(board: Machine) -> None:
    def lit_lines() -> set[int]:
        screen = board.screen()
        return {y for y in range(480) if b"\xff\xb0\0" in screen[y * 1920 : (y + 1) * 1920]}

    board.run_as("pi", "lcdctl -d screen clear")
    board.run("sed -i 's/^zoom = 4/zoom = 1/' /etc/lcdmux.conf; systemctl reload lcdmuxd")
    wait_until_equal(lambda: "width=256 height=256" in board.run("lcdctl displays"), True)
    wait_until_equal(lit_lines, set[int]())
    for y in 10, 200:
        board.run_as("pi", f"lcdctl -d screen bar rule 100 y={y}px h=1px")
        wait_until_equal(lit_lines, {(480 - 256) // 2 + y})


def test_fbtft_comes_late_and_is_used_in_its_own_size(board: Machine) -> None:
    assert "width=64 height=64 state=offline" in board.run("lcdctl displays | grep name=fbtft")
    board.run("modprobe fb_st7789v")
    online = f"width={fbtft.WIDTH} height={fbtft.HEIGHT} state=online"
    wait_until_equal(lambda: online in board.run("lcdctl displays | grep name=fbtft"), True)
    assert board.run("cat /sys/class/backlight/fb_st7789v/max_brightness") == "0"


def test_fbtft_is_switched_and_repaired_between_its_frames(board: Machine) -> None:
    def expect(panel: fbtft.Panel) -> None:
        wait_until_equal(lambda: fbtft.panel(board.recording) == panel, True)

    dots = draw_noise(board, "fbtft", fbtft.WIDTH, fbtft.HEIGHT, 0)
    picture = pixels(dots, 1, b"\x07\xe0", b"\0\0")
    steps = ["refresh", "sync", "set backlight=off", "set backlight=40%"] * 3
    board.run_as("pi", "; ".join(f"lcdctl -d fbtft {step}" for step in steps))
    expect(fbtft.Panel(on=True, lit=True, pixels=picture))
    board.run_as("pi", "lcdctl -d fbtft set backlight=off")
    expect(fbtft.Panel(on=False, lit=False, pixels=bytes(len(picture))))
    board.run_as("pi", "lcdctl -d fbtft set backlight=on")
    expect(fbtft.Panel(on=True, lit=True, pixels=picture))


@pytest.fixture
def presses(board: Machine) -> Iterator[Callable[[], list[str]]]:
    """Gives the names of the keys that a client has heard."""

    def heard() -> list[str]:
        return re.findall(r"name=(\w+)", board.run("cat /tmp/keys"))

    pid = board.run("touch /tmp/keys; lcdctl subscribe keys >/tmp/keys 2>&1 & echo $!")
    wait_until_equal(lambda: not board.run("lcdctl key Trial") and "Trial" in heard(), True)
    yield lambda: [name for name in heard() if name != "Trial"]
    board.run(f"kill {pid}; rm /tmp/keys")


def test_a_button_and_a_keypad_that_is_plugged_in_later(
    board: Machine, presses: Callable[[], list[str]]
) -> None:
    board.run(f"echo 4 >{PARAMETERS}/pressed")
    wait_until_equal(presses, ["Button"])
    pid = board.run(f"echo 0 >{PARAMETERS}/pressed; keypad >/dev/null 2>&1 & echo $!")
    wait_until_equal(lambda: "Enter" in presses(), True)
    board.run(f"kill {pid}")
    assert presses().count("Button") == 1


def test_a_knob_gives_a_press_for_each_whole_click(
    board: Machine, presses: Callable[[], list[str]]
) -> None:
    clockwise, anticlockwise, half_and_back = "1 3 2 0 ", "2 3 1 0 ", "1 3 1 0 "
    bouncing = "1 0 1 3 1 3 2 3 2 0 2 0 "
    states = clockwise * 3 + half_and_back + bouncing + anticlockwise * 2
    board.run(f"for state in {states}; do echo $state >{PARAMETERS}/pressed; done")
    wait_until_equal(presses, ["Down"] * 4 + ["Up"] * 2)


def test_a_button_on_an_expander_with_no_interrupt_is_polled(
    board: Machine, presses: Callable[[], list[str]]
) -> None:
    adapter = "/sys/bus/i2c/devices/i2c-2"
    polling = "pcf8574 has no interrupt"
    board.run(f"modprobe gpio-pcf857x; echo pcf8574 0x22 >{adapter}/new_device")
    wait_until_equal(lambda: polling in board.log(), True)
    board.run(f"echo 8 >{PARAMETERS}/expander_pressed")
    wait_until_equal(presses, ["Polled"])
    board.run(f"echo 0 >{PARAMETERS}/expander_pressed; echo 0x22 >{adapter}/delete_device")
    expect_print(board, "Unplugged")
    assert presses() == ["Polled"] and board.log().count("has no interrupt") == 1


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
    assert "watchdog" not in board.log().lower()
    board.run(f"echo 1 >{PARAMETERS}/stalled; lcdctl print Stalled y=1 >/dev/null 2>&1 &")
    wait_until_equal(lambda: "Failed with result 'watchdog'" in board.log(), True)
    assert "front: the worker is stuck" in board.log()
    board.run(f"echo 0 >{PARAMETERS}/stalled")
    wait_until_equal(lambda: board.text()[:2], ["Activated", "Stalled"])
    board.run("lcdctl clear")
    board.run_as("pi", "lcdctl clear")


def test_the_monitor_reads_the_system_from_its_sandbox(board: Machine) -> None:
    board.run("systemctl start lcdmon")
    wait_until_equal(lambda: "CPU" in "".join(board.text()), True)
    board.run("mount -t tmpfs -o size=1m tmpfs /home && head -c 512K /dev/zero >/home/half")
    calls = ["disk path=/home", "ip interface=lo y=1", "run 'pidof lcdmuxd' y=2"]
    board.write("/etc/lcdmon.conf", "\n".join(calls))
    board.run("systemctl reload lcdmon")
    another_user_s = board.service("MainPID")
    wait_until_equal(lambda: board.text()[:3], ["Disk 50%", "127.0.0.1", another_user_s])
    board.write("/etc/lcdmon.conf", "cpuu\n")
    board.run("systemctl reload lcdmon", status=1)
    board.run("umount --lazy /home")
    board.write("/etc/systemd/system/lcdmon.service.d/override.conf",
                '[Service]\nEnvironment="OPTIONS=disk label=Disk"\n')
    board.run("systemctl daemon-reload; systemctl restart lcdmon")
    wait_until_equal(lambda: board.text()[0][:4] + board.text()[0][-1:], "Disk%")


def test_night_follows_a_step_of_the_clock(board: Machine) -> None:
    board.run("sed -i '/^.display screen/a night = 22:00-07:00' /etc/lcdmux.conf")
    board.run("date --set='tomorrow 12:00'; systemctl reload lcdmuxd")
    board.run_as("pi", "lcdctl -d screen set backlight=")
    for time, level in ("23:00", "0"), ("12:00", "255"):
        board.run(f"date --set='tomorrow {time}'")
        wait_until_equal(lambda: board.run(f"cat {BACKLIGHT}/brightness"), level)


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
    assert fbtft.panel(board.recording).pixels
