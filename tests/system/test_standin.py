# SPDX-License-Identifier: MIT
"""The kernel stand-in itself, as i2c-tools, libgpiod's tools and bare system calls find it."""

import errno
import os
import re
import signal
import subprocess
import sys
import time

import pytest

from harness import find_program, wait_for
from standin import COMMON_BACKPACK, MT_16S2H, SMBUS, kernel_fixture  # noqa: F401

I2CDETECT, I2CGET, I2CSET, I2CTRANSFER = "i2cdetect", "i2cget", "i2cset", "i2ctransfer"


def python(kernel, program, status=0):
    return kernel.run(sys.executable, "-c", "import fcntl, os, struct\n" + program, status=status)


def on_adapter(kernel, program, status=0):
    opening = "fd = os.open('/dev/i2c-1', os.O_RDWR)\nfcntl.ioctl(fd, 0x703, 0x27)\n"
    return python(kernel, opening + program, status)


def backpack(kernel, **options):
    bus = kernel.adapter(1, **options)
    return bus, bus.pcf8574(0x27, MT_16S2H, **COMMON_BACKPACK)


def test_i2cdetect_finds_the_chips_and_the_kernels_own(kernel):
    bus, _ = backpack(kernel, owned=0x50)
    bus.mt_12864k()
    table = kernel.run(I2CDETECT, "-y", "-q", 1).stdout
    assert re.findall(r"(?<= )(\w\w)(?= )", table.split("\n", 1)[1]) == "27 3b 3c 3d UU".split()


def test_a_pcf8574_wakes_high_and_state_outlives_the_program(kernel):
    _, lcd = backpack(kernel)
    assert kernel.run(I2CGET, "-y", 1, 0x27).stdout == "0xff\n"
    kernel.run(I2CSET, "-y", 1, 0x27, 0xA0)
    assert kernel.run(I2CGET, "-y", 1, 0x27).stdout == "0xa0\n"
    assert lcd.glass().lights == ["off"]


def test_clocks_are_counted_and_take_their_time(kernel):
    bus, _ = backpack(kernel, hz=1000)
    start_ns = time.monotonic_ns()
    kernel.run(I2CTRANSFER, "-y", 1, "w3@0x27", 0, 0, 0, "r1")
    traffic = bus.traffic()
    assert (traffic.clocks, traffic.bytes, traffic.transfers) == (9 * 6 + 2 * 2, 6, 1)
    assert bus.messages() == [(0, 0x27, False, 3), (0, 0x27, True, 1)]
    assert start_ns + 58 * 10**6 <= traffic.free_ns <= time.monotonic_ns()


def test_transfers_on_one_adapter_take_turns(kernel):
    bus, _ = backpack(kernel, hz=1000)
    start_ns = time.monotonic_ns()
    on_adapter(kernel, "child = os.fork()\nos.write(fd, bytes(21))\nchild and os.wait()")
    assert bus.traffic().free_ns >= start_ns + 2 * 200 * 10**6


@pytest.mark.parametrize(
    "options, program, code",
    [
        ({}, "fcntl.ioctl(fd, 0x703, 0x26); os.write(fd, b'0')", errno.ENXIO),
        ({"nack_errno": 121}, "fcntl.ioctl(fd, 0x703, 0x26); os.read(fd, 1)", errno.EREMOTEIO),
        ({"fail_errno": errno.ETIMEDOUT}, "os.write(fd, b'0')", errno.ETIMEDOUT),
        ({"open_errno": errno.EACCES}, "", errno.EACCES),
        ({"owned": 0x27}, "", errno.EBUSY),
        ({"functions": SMBUS}, "os.write(fd, b'0')", errno.EOPNOTSUPP),
        ({"max_length": 8}, "os.write(fd, bytes(9))", errno.EOPNOTSUPP),
        ({"min_length": 1}, "os.write(fd, b'')", errno.EOPNOTSUPP),
        ({}, "fcntl.ioctl(fd, 0x707, struct.pack('PI', 1, 43))", errno.EINVAL),
        ({}, "os.open('/dev/i2c-2', os.O_RDWR)", errno.ENOENT),
    ],
)
def test_an_adapter_refuses_as_the_kernel_does(kernel, options, program, code):
    backpack(kernel, **options)
    assert f"[Errno {code}]" in on_adapter(kernel, program, status=1).stderr


def test_write_cuts_a_long_message_silently(kernel):
    backpack(kernel, hz=3400000)
    assert on_adapter(kernel, "print(os.write(fd, bytes(9000)))").stdout == "8192\n"


def test_an_smbus_block_has_a_count_byte_and_an_i2c_block_has_none(kernel):
    bus, _ = backpack(kernel, functions=SMBUS)
    kernel.run(I2CSET, "-y", 1, 0x27, 0, 0, 0, "s")
    kernel.run(I2CSET, "-y", 1, 0x27, 0, 0, 0, "i")
    assert [message.length for message in bus.messages()] == [4, 3]


def test_the_mt_12864k_takes_its_datasheets_commands_from_i2ctransfer(kernel):
    lcd = kernel.adapter(1).mt_12864k()
    kernel.run(I2CTRANSFER, "-y", 1, "w8@0x3d", 0, 0x0D, 0x02, 0x0C, 0xC0, 0xB9, 0x42, 0x3F)
    before_ns = time.monotonic_ns()
    kernel.run(I2CTRANSFER, "-y", 1, "w3@0x3d", 0x40, 0x01, 0x83)
    glass = lcd.glass()
    assert [row[66:68] for row in glass.dots[8:16]] == ["##", ".#"] + [".."] * 5 + [".#"]
    assert before_ns < glass.changed_ns < time.monotonic_ns()
    assert glass.breaches == {}


def test_a_trap_kills_the_program_at_an_edge_of_e(kernel):
    _, lcd = backpack(kernel)
    on_adapter(kernel, "os.write(fd, bytes([0]))")
    lcd.kill_after(2)
    on_adapter(kernel, "os.write(fd, bytes([0x34, 0x30] * 3))", status=-signal.SIGKILL)
    assert lcd.glass().strobes == 2


def test_gpio_tools_see_labels_names_and_consumers(kernel):
    kernel.chip(0, label="first", names=["LCD_E", "LED"]).hold(1, "heartbeat")
    kernel.chip(4, label="pinctrl-rp1")
    assert kernel.run("gpiodetect").stdout.splitlines() == [
        "gpiochip0 [first] (2 lines)",
        "gpiochip4 [pinctrl-rp1] (54 lines)",
    ]
    assert re.search(r'line +1:\s+"LED".*"?heartbeat', kernel.run("gpioinfo").stdout)


def tool_line(tool, line):
    """The arguments that name a line of chip 0, which differ between libgpiod 1 and 2."""
    version = subprocess.check_output([find_program(tool), "--version"], text=True)
    return [tool, *([] if " v1." in version else ["-c"]), "gpiochip0", str(line)]


def test_a_line_is_busy_until_its_holder_dies_and_reports_edges(kernel, spawn):
    chip = kernel.chip(0)
    env = {**os.environ, **kernel.env}
    monitor = spawn(["stdbuf", "-oL", *tool_line("gpiomon", 5)], env=env, stdout=subprocess.PIPE)
    wait_for(lambda: "gpiomon" in kernel.run("gpioinfo").stdout, "gpiomon's request")
    assert "busy" in kernel.run(*tool_line("gpioget", 5), status=1).stderr
    chip.press(5, "high")
    assert b"rising" in monitor.stdout.readline().lower()
    chip.release(5)
    assert b"falling" in monitor.stdout.readline().lower()
    monitor.kill()
    monitor.wait()
    chip.press(5, "high")
    assert re.search(r"^1$|=active", kernel.run(*tool_line("gpioget", 5)).stdout)


# struct gpio_v2_line_request, by hand, so that version 2 is tested where libgpiod is older.
V2_REQUEST = """
def request(line, flags, value=0):
    config = struct.pack("QI20x" + "I4xQQ", flags, 1, 2, value, 1).ljust(272, b"\\0")
    data = bytearray(struct.pack("I252x32s", line, b"v2") + config + struct.pack("I28x", 1))
    fcntl.ioctl(os.open("/dev/gpiochip0", os.O_RDWR), 0xC250B407, data)
    return struct.unpack("i", data[-4:])[0]
"""


def test_version_2_sets_lines_and_reports_edges(kernel, spawn):
    chip = kernel.chip(0)
    lcd = chip.module(MT_16S2H, rs=1, e=2, data=(3, 4, 5, 6), backlight=7)
    program = """
light = request(7, flags=0x08, value=1)
fcntl.ioctl(light, 0xC010B40F, struct.pack("QQ", 0, 1))
button = request(9, flags=0x04 | 0x20 | 0x100)
print(struct.unpack("QQ", fcntl.ioctl(button, 0xC010B40E, struct.pack("QQ", 0, 1)))[0], flush=True)
print(*struct.unpack("8xII32x", os.read(button, 48)))
"""
    process = spawn(
        [sys.executable, "-c", "import fcntl, os, struct" + V2_REQUEST + program],
        env={**os.environ, **kernel.env},
        stdout=subprocess.PIPE,
    )
    assert process.stdout.readline() == b"1\n"
    assert lcd.glass().lights == ["on", "off"]
    chip.press(9)
    assert process.stdout.readline() == b"2 9\n"


START_UP = [(0, 0x30)] * 3 + [(0, 0x38), (0, 0x01), (0, 0x0C), (1, ord("O")), (1, ord("K"))]


@pytest.mark.parametrize("pulse_ns, breaches", [(450, {}), (449, {"pulse": len(START_UP)})])
def test_a_recording_of_gpio_is_judged_by_its_own_times(kernel, pulse_ns, breaches):
    chip = kernel.chip(0)
    lcd = chip.module(MT_16S2H, rs=8, e=9, data=range(8), powered_ns=0)
    for step, (rs, byte) in enumerate(START_UP):
        time_ns = (50 + 5 * step) * 10**6
        chip.replay(time_ns, {8: rs, **{bit: byte >> bit & 1 for bit in range(8)}})
        chip.replay(time_ns + 60, {9: 1})
        chip.replay(time_ns + 60 + pulse_ns, {9: 0})
    assert lcd.rows("OK") == ["OK"]
    assert lcd.glass().breaches == breaches


def test_a_recording_of_i2c_is_judged_by_its_own_times(kernel):
    bus = kernel.adapter(1)
    lcd = bus.mt_12864k(powered_ns=0)
    assert bus.replay(5 * 10**6, 0x3C, [0x00, 0x3F])
    assert bus.replay(20 * 10**6, 0x3C, [0x00, 0x3F])
    assert not bus.replay(30 * 10**6, 0x3E, [])
    assert lcd.glass().breaches == {"power_on": 1}
