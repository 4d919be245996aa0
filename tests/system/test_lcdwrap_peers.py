# SPDX-License-Identifier: MIT
"""Programs that were written elsewhere run unchanged under lcdwrap."""

import signal
import socket
from pathlib import Path

import pytest

from harness import SIM_20X4, SIM_OLED, find_program, require_python, wait_for, wait_until_equal
from peers import LCDD_COMMON, LCDD_CONF, LUMA_I2C, lcdd_drivers
from setups import SETUPS, bench_fixture  # noqa: F401
from standin import COMMON_BACKPACK, hitachi, kernel_fixture  # noqa: F401
from wrapping import SIM_16X2, expect_dots, expect_lines, noise, wrap_fixture  # noqa: F401

LUMA_OLED = """
from luma.core.interface.serial import i2c
from luma.oled.device import {device}
from PIL import Image

oled = {device}(i2c(port=1, address=0x3C), {options})

def show(picture):
    image = Image.new("1", oled.size)
    image.putdata([255 * (dot == "#") for row in picture for dot in row])
    oled.display(image)
"""


def luma_oled(device="ssd1306", options=""):
    require_python("luma.oled")
    return LUMA_OLED.format(device=device, options=options)


@pytest.mark.parametrize(
    "model, width, height",
    [("ssd1306", 128, 64), ("ssd1306", 128, 32), ("ssd1306", 64, 48), ("ssd1309", 128, 64),
     ("sh1106", 128, 64), ("sh1106", 128, 32)],
)  # fmt: skip
def test_luma_oled_draws_on_the_display_itself(start, wrap, model, width, height):
    daemon = start(f"[display d]\nmodel = {model}\nsize = {width}x{height}\ndevice = sim\n")
    client = daemon.connect()
    luma = wrap(daemon, python=luma_oled(model, f"width={width}, height={height}"))
    for seed in 1, 2:
        luma.do(f"show({noise(seed, width, height)})")
        expect_dots(client, noise(seed, width, height))
    assert luma.end() == ("", "")
    wait_until_equal(lambda: client.table("widgets"), [])
    daemon.expect_no_timing_faults()


def test_luma_oled_may_expect_another_chip_and_dims_and_sleeps(start, wrap):
    daemon = start(SIM_OLED)
    client = daemon.connect()
    luma = wrap(daemon, "model=sh1106", python=luma_oled("sh1106"))
    luma.do(f"show({noise(1)})")
    expect_dots(client, noise(1))
    assert client.setting("backlight_percent") == "100"
    luma.do("oled.contrast(51)")
    wait_until_equal(lambda: client.setting("backlight_percent"), "20")
    luma.do("oled.hide()")
    wait_until_equal(lambda: client.setting("power"), "off")
    luma.do("oled.show()")
    expect_dots(client, noise(1))


@pytest.mark.parametrize("quarters", [1, 2, 3])
def test_a_program_that_turns_its_picture_as_the_daemon_does_stays_upright(start, wrap, quarters):
    daemon = start(SIM_OLED + f"rotate = {90 * quarters}\n")
    picture = noise(1, 64, 128) if quarters % 2 else noise(1)
    wrap(daemon, python=luma_oled(options=f"rotate={quarters}")).do(f"show({picture})")
    expect_dots(daemon.connect(), picture)


def test_on_a_real_bus_only_changes_are_sent_and_the_picture_heals(bench, wrap):
    oled = bench.run(SETUPS["ssd1306"])
    luma = wrap(bench.daemon, python=luma_oled(), env=bench.kernel.env)
    picture = noise(1)
    luma.do(f"show({picture})")
    wait_until_equal(lambda: oled.glass().dots, picture)

    bench.client.do("sync")
    bench.kernel.forget()
    picture[9] = picture[9].translate({ord("#"): ".", ord("."): "#"})[:4] + picture[9][4:]
    luma.do(f"show({picture})")
    wait_until_equal(lambda: oled.glass().dots, picture)
    assert bench.bus.traffic().bytes < 30

    oled.inject("garble")
    assert oled.glass().dots != picture
    bench.client.do("refresh", "sync")
    assert oled.glass().dots == picture


@pytest.mark.parametrize("config", [SIM_OLED, SIM_20X4], ids=["dots", "cells"])
def test_luma_lcd_shows_text_and_a_glyph_on_any_display(start, wrap, config):
    require_python("luma.lcd")
    daemon = start(config)
    client = daemon.connect()
    luma = wrap(daemon, "model=hd44780", "size=20x4", python=LUMA_I2C)
    rows = "The first row, whole", "second", "third", "and the 4th ends at."
    luma.do("lcd.text = %r" % "\n".join(rows))
    expect_lines(client, *rows)
    luma.do("from luma.core.render import canvas")
    luma.do("with canvas(lcd) as draw: draw.line((0, 0, 4, 4), fill='white')")
    expect_dots(client, ["#....", ".#...", "..#..", "...#.", "....#", "....."])


SMBUS_LCD = """
import smbus
bus = smbus.SMBus(1)

def strobes(value, rs):
    return [half | rs | 8 | e for half in (value & 0xF0, value << 4 & 0xF0) for e in (0, 4, 0)]

# As RPLCD starts: with whole bytes, while the controller still takes each strobe for one.
for value in 0x03, 0x03, 0x03, 0x02, 0x28, 0x0C, 0x01, 0x06:
    for byte in strobes(value, 0):
        bus.write_byte(0x27, byte)
a, b, c, d = (strobes(letter, 1) for letter in b"smbu")
for byte in a:
    bus.write_byte(0x27, byte)
for at in 0, 2, 4:
    bus.write_byte_data(0x27, b[at], b[at + 1])
for at in 0, 3:
    bus.write_word_data(0x27, c[at], c[at + 1] | c[at + 2] << 8)
bus.write_i2c_block_data(0x27, d[0], d[1:])
assert bus.read_byte(0x27) == d[-1]
bus.write_block_data(0x27, 8, strobes(ord("s"), 1) + [8, 8])  # the count, 8, is a port byte too
bus.write_quick(0x27)
"""


def test_python3_smbus_writes_by_every_size(start, wrap):
    require_python("smbus")
    daemon = start(SIM_16X2)
    wrap(daemon, python=SMBUS_LCD).do("")
    expect_lines(daemon.connect(), "smbus")


def found_by(scan):
    return [word for row in scan.splitlines()[1:] for word in row.split()[1:] if word != "--"]


@pytest.mark.parametrize("how", [[], ["-q"], ["-r"]], ids=["auto", "quick", "read"])
@pytest.mark.parametrize("config, address", [(SIM_16X2, "27"), (SIM_OLED, "3c")], ids=["27", "3c"])
def test_i2cdetect_finds_the_chip_on_any_bus_and_draws_nothing(start, wrap, config, address, how):
    daemon = start(config)
    scan, _ = wrap(daemon, "--keep", "k", find_program("i2cdetect"), "-y", *how, "77").end()
    assert found_by(scan) == [address]
    assert daemon.connect().do("widgets") == []


def test_i2c_tools_share_one_chip_from_a_shell(start, wrap):
    daemon = start(SIM_OLED)
    script = """set -e; PATH=${0%/*}:$PATH
        i2cget -y 1 0x3c
        i2cset -y 1 0x3c 0x00 0x8d 0x14 0xa1 0xc8 i
        i2cset -y 1 0x3c 0x00 0xaf
        i2ctransfer -y 1 w4@0x3c 0x40 1 2 4 r1"""
    output, _ = wrap(daemon, "--keep", "k", "sh", "-c", script, find_program("i2cset")).end()
    assert output.split() == ["0x46", "0x06"]
    assert [row[:4] for row in daemon.connect().dots()[:3]] == ["#...", ".#..", "..#."]


def test_every_other_address_and_bus_is_the_real_one(bench, wrap):
    """A PCF8574 stands for the sensor: it reads back what was written."""
    lcd = bench.attach(SETUPS["20x4-pcf8574"])
    bench.bus.pcf8574(0x20, hitachi(16, 2), **COMMON_BACKPACK)
    other_bus = bench.kernel.adapter(2)
    other_bus.pcf8574(0x27, hitachi(16, 2), **COMMON_BACKPACK)
    bench.start(f"[display front]\n{SETUPS['20x4-pcf8574'].config}refresh = off\n")
    bench.show(lcd, "mine")
    bench.kernel.forget()
    script = """set -e; PATH=${0%/*}:$PATH
        i2cset -y 1 0x27 0x00
        i2cset -y 1 0x20 0x08
        i2cset -y 2 0x27 0x18
        i2cget -y 1 0x27
        i2cget -y 2 0x27
        i2ctransfer -y 1 w1@0x20 0x28 r1 r1@0x27 r1@0x20
        ! i2cget -y 1 0x21
        ! i2cget -y 3 0x27"""
    program = wrap(bench.daemon, "sh", "-c", script, find_program("i2cset"), env=bench.kernel.env)
    assert program.end()[0].split() == ["0x00", "0x18", "0x28", "0x00", "0x28"]
    messages = bench.bus.messages()
    assert [(message.address, message.read) for message in messages] == [
        (0x20, False), (0x20, False), (0x20, True), (0x20, True), (0x21, True)
    ]  # fmt: skip
    assert messages[1].transfer == messages[2].transfer != messages[3].transfer
    assert len(other_bus.messages()) == 2
    assert lcd.rows("mine") == ["mine"] and lcd.glass().backlight == "on"

    scan = wrap(bench.daemon, find_program("i2cdetect"), "-y", "1", env=bench.kernel.env).end()[0]
    assert found_by(scan) == ["20", "27"]


def start_lcdd(wrap, daemon, options, wiring, *flags):
    with socket.create_server(("127.0.0.1", 0)) as placeholder:
        port = placeholder.getsockname()[1]
    config = daemon.folder / "LCDd.conf"
    user = "nobody" if Path("/proc/self").owner() == "root" else Path("/proc/self").owner()
    wiring = f"ConnectionType=i2c\nPort=0x27\nSize=16x2\n{wiring}"
    config.write_text(LCDD_CONF.format(drivers=lcdd_drivers(), port=port, user=user, wiring=wiring))
    lcdd = wrap(daemon, *options, find_program("LCDd"), *flags, "-s", "0", "-c", config)
    connection = socket.socket()
    wait_for(lambda: connection.connect_ex(("127.0.0.1", port)) == 0, "LCDd")
    connection.sendall(
        b"hello\nscreen_add s\nscreen_set s -priority foreground -heartbeat off\n"
        b'widget_add s t string\nwidget_set s t 1 1 "From LCDd"\n'
    )
    return lcdd, connection


@pytest.mark.parametrize(
    "options, wiring, flags",
    [([], LCDD_COMMON, ["-f"]), (["wiring=lcdd"], "", []),
     (["data=0,1,2,3", "rs=4", "rw=5", "e=6", "backlight=!7"], "", ["-f"])],
    ids=["common", "its own, in the background", "pin by pin"],
)  # fmt: skip
def test_lcdd_draws_text_and_a_bar_after_changing_its_user(start, wrap, options, wiring, flags):
    daemon = start(SIM_16X2)
    client = daemon.connect()
    lcdd, connection = start_lcdd(wrap, daemon, options, wiring, *flags)
    with connection:
        expect_lines(client, "From LCDd")
        connection.sendall(b"widget_add s b hbar\nwidget_set s b 1 2 13\n")
        wait_until_equal(lambda: client.dots()[10][:16], "#" * 13 + "...")
        assert client.setting("backlight") == "on"
        lcdd.send_signal(signal.SIGTERM)
        lcdd.end()


def test_two_programs_share_the_glass(start, wrap):
    daemon = start(SIM_OLED)
    client = daemon.connect()
    picture = noise(1, height=32)
    wrap(daemon, "size=128x32", "y=4", python=luma_oled(options="height=32")).do(f"show({picture})")
    options = "model=hd44780", "size=16x2", "y=1"
    _, connection = start_lcdd(wrap, daemon, options, LCDD_COMMON, "-f")
    with connection:
        wait_until_equal(lambda: client.rows()[1].rstrip(), "From LCDd")
        wait_until_equal(lambda: client.dots()[32:], picture)


def test_two_of_one_program_take_turns(start, wrap):
    daemon = start("[daemon]\npage_time = 200ms\n" + SIM_OLED)
    client = daemon.connect()
    programs = [wrap(daemon, python=luma_oled()) for _ in range(2)]
    for seed, program in enumerate(programs):
        program.do(f"show({noise(seed)})")
    for seed in 0, 1, 0:
        expect_dots(client, noise(seed))
    pages = {widget["page"] for widget in client.table("widgets")}
    assert pages == {f"python3[{program.pid}]" for program in programs}
