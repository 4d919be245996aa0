# SPDX-License-Identifier: MIT
"""Every module and wiring, through the real daemon, libgpiod and i2c-dev."""

import errno
import re
import string
import subprocess

import pytest

from harness import BUILD, LCDMUXD, wait_for, wait_until_equal
from pictures import show_random_bitmap
from setups import bench_fixture  # noqa: F401
from setups import ADAFRUIT_292, I2C_SETUPS, MCP23017_8_BITS, PI_4_BITS, PI_8_BITS, SETUPS
from setups import on_backpack, on_gpio, pin_keys, section, sized
from standin import kernel_fixture  # noqa: F401
from standin import COMMON_BACKPACK, MT_12S2, MT_16S2H, MT_20S4A, SMBUS, SMBUS_BYTES, SMBUS_WORDS

BACKPACK = SETUPS["20x4-pcf8574"]
GPIO = SETUPS["20x4-gpio4"]
STUCK_BUS = dict(fail_errno=errno.ETIMEDOUT, fail_ms=200)


def fill(bench, lcd, display=""):
    """Shows a letter or digit in every cell, so that a misplaced one is seen."""
    cols, rows = lcd.cols, len(lcd.glass().rows)
    text = (string.ascii_letters + string.digits[1:]) * 3
    bench.show(lcd, *(text[y * cols : (y + 1) * cols] for y in range(rows)), display=display)


@pytest.mark.parametrize("setup", [BACKPACK, GPIO], ids=["i2c", "gpio"])
def test_three_programs_share_the_glass(bench, spawn, setup):
    lcd = bench.run(setup, options=None if setup.on_gpio else {"hz": 100000})
    uptime = subprocess.check_output(["uptime"], text=True)
    bench.daemon.lcdctl("print", input=uptime)
    bench.daemon.lcdctl("print", "Привет, мир", "y=1")
    program = spawn([BUILD / "client/examples/hello"], env=bench.daemon.client_env)
    lcd.expect(uptime[:20].rstrip(), "Привет, мир", "Hello from C")
    assert lcd.glass().patterns == {}
    program.kill()
    lcd.expect(uptime[:20].rstrip(), "Привет, мир")


def test_one_daemon_drives_all_four_melt_models_and_a_40x4(bench, kernel):
    bus, chip = kernel.adapter(1, hz=400000), kernel.chip(0)
    setups = {
        "small": on_backpack("MT-16S2H", MT_16S2H, "mcp23008", 0x20, wiring=ADAFRUIT_292),
        "front": BACKPACK,
        "rack": on_gpio(*sized(40, 4), rs=7, e=(8, 9), data=(10, 11, 14, 15)),
        "strip": SETUPS["12s2-gpio8"],
        "graph": SETUPS["12864k"],
    }
    lcds = {name: setup.attach(chip if setup.on_gpio else bus) for name, setup in setups.items()}
    bench.start("".join(section(setup, name=name) for name, setup in setups.items()))
    for seed in range(3):
        strip = show_random_bitmap(bench.client, "strip", 61, 16, seed)
        graph = show_random_bitmap(bench.client, "graph", 128, 64, seed)
        for name in "small", "front", "rack":
            bench.show(lcds[name], name, f"round {seed}", display=name)
        assert lcds["strip"].glass().dots == strip
        assert lcds["graph"].glass().dots == graph
    # Modules on one adapter take turns of about 10 ms, which at this clock is 444 bytes.
    sizes = {}
    for message in bus.messages():
        sizes[message.transfer] = sizes.get(message.transfer, 0) + 1 + message.length
    assert max(sizes.values()) <= 490


@pytest.mark.parametrize("name", SETUPS)
def test_every_cell_and_the_power_switch(bench, name):
    lcd = bench.run(SETUPS[name])
    fill(bench, lcd)
    lit = lcd.glass()
    assert (lit.power, lit.backlight) == (True, "on")
    bench.client.do("set power=off", "sync")
    assert (lcd.glass().power, lcd.glass().backlight) == (False, "off")
    bench.client.do("set power=on", "sync")
    assert (lcd.glass().rows, lcd.glass().backlight) == (lit.rows, "on")


SIZES = [(8, 1), (8, 2), (12, 2), (16, 2), (16, 4), (20, 1), (20, 2), (24, 2), (40, 1), (40, 2)]


@pytest.mark.parametrize(
    "module",
    [pytest.param(sized(*size), id="%dx%d" % size) for size in SIZES]
    + [
        pytest.param(sized(16, 1, split=True), id="16x1 as 8x2"),
        pytest.param(sized(16, 1, "split = no"), id="16x1 in one piece"),
    ],
)
def test_every_size(bench, module):
    fill(bench, bench.run(on_backpack(*module)))


def test_the_5x10_font_has_four_glyphs(bench):
    lcd = bench.run(on_backpack(*sized(16, 1, "font = 5x10")))
    bench.show(lcd, "БГДЖ tall")
    assert sorted(lcd.glass().codes[:4]) == [0, 1, 2, 3]


@pytest.mark.parametrize(
    "setup",
    [
        SETUPS["40x4-gpio4"],
        on_backpack(*sized(40, 4), "mcp23017", 0x20, wiring={**MCP23017_8_BITS, "e": (10, 12)}),
        on_backpack(
            *sized(40, 4),
            keys="rw = none\ne = 2, 1",
            wiring={**COMMON_BACKPACK, "rw": "", "e": (2, 1)},
        ),
    ],
    ids=["gpio", "mcp23017", "pcf8574"],
)
def test_a_40x4_has_glyphs_in_both_halves_and_one_cursor(bench, setup):
    lcd = bench.run(setup)
    bench.show(lcd, "БГДЖЗИЙЛ", "", "", "ПФЦЧШЩЮЯ")
    assert len(set(lcd.glass().patterns.values())) == 16
    for kind, x, y in ("line", 39, 0), ("block", 5, 3), ("blink", 0, 1):
        bench.client.do(f"set cursor={kind} cursor_x={x} cursor_y={y}", "sync")
        assert lcd.glass().cursors == [(kind, x, y)]


LOW_DATA = (0, 1, 2, 3)
PRESETS = {
    "lcm1602": ("pcf8574", {**COMMON_BACKPACK, "backlight": "!3"}),
    "mjkdz": ("pcf8574", dict(rs=6, rw=5, e=4, data=LOW_DATA, backlight="!7")),
    "lcdxio": ("pcf8574", dict(rs=4, rw=5, e=6, data=LOW_DATA, backlight="!7")),
    "widehk": ("mcp23008", dict(rs=4, rw=5, e=7, data=LOW_DATA, backlight=6)),
    "jeelabs": ("mcp23008", dict(rs=4, e=6, data=LOW_DATA, backlight=7)),
}
FREE_MAPS = {
    "E on P4": ("pcf8574", dict(rs=0, rw=6, e=4, data=(7, 1, 5, 2), backlight="!3")),
    "Pi Plate": ("mcp23017", dict(rs=15, rw=14, e=13, data=(12, 11, 10, 9), backlight="!6")),
    "port A": ("mcp23017", dict(rs=0, e=1, data=(2, 3, 4, 5), backlight=6)),
    "E on port A": ("mcp23017", dict(rs=9, e=0, data=(6, 7, 14, 15), backlight=8)),
}


@pytest.mark.parametrize("name", [*PRESETS, *FREE_MAPS])
def test_presets_and_free_pin_maps(bench, name):
    bus, wiring = {**PRESETS, **FREE_MAPS}[name]
    keys = f"wiring = {name}" if name in PRESETS else pin_keys(wiring)
    lcd = bench.run(on_backpack(*sized(16, 2), bus, 0x21, keys, wiring))
    fill(bench, lcd)
    assert lcd.glass().backlight == "on"
    bench.client.do("set backlight=off", "sync")
    assert lcd.glass().backlight == "off"


ADAPTERS = {
    "SMBus blocks": dict(functions=SMBUS),
    "SMBus words": dict(functions=SMBUS_WORDS),
    "SMBus bytes": dict(functions=SMBUS_BYTES),
    "short messages": dict(max_length=12, min_length=1),
    "no device tree": dict(device_tree=False),
}


@pytest.mark.parametrize("adapter", ADAPTERS)
@pytest.mark.parametrize("name", I2C_SETUPS)
def test_adapters_need_no_configuration(bench, name, adapter):
    lcd = bench.run(SETUPS[name], options=ADAPTERS[adapter])
    bench.show(lcd, "first")
    bench.kernel.forget()
    fill(bench, lcd)
    assert bench.bus.traffic().refused == 0


def test_the_clock_in_the_device_tree_saves_the_padding(bench):
    lcd = bench.run(BACKPACK, options={"hz": 100000})
    bench.client.do("sync")
    bench.kernel.forget()
    fill(bench, lcd)
    traffic = bench.bus.traffic()
    assert traffic.transfers == 1
    assert 80 * 4 * 9 < traffic.clocks <= 2945 * 1.05


def test_the_mt_12864k_at_its_other_addresses_with_light_and_contrast(bench, kernel):
    lcd = kernel.adapter(1, hz=400000).mt_12864k(0x3E, 0x3A)
    bench.start(section(SETUPS["12864k"], "address = 0x3e\ncontrol_address = 0x3a"))
    for contrast, light in enumerate(["off", "half", "on", "half"]):
        bench.client.do(f"set contrast={contrast} backlight={light}", "sync")
        assert (lcd.glass().contrast, lcd.glass().backlight) == (contrast, light)
    bench.client.do("set invert=yes", "sync")
    assert lcd.glass().dots == ["#" * 128] * 64


def test_the_mt_12s2_with_an_inverted_e_and_its_marks(bench):
    lcd = bench.run(on_gpio("MT-12S2", MT_12S2, **{**PI_8_BITS, "e": "!24"}))
    bench.client.do(f"bitmap mark 1x8 {'80' * 8} x=60px y=1", "sync")
    assert lcd.glass().dots == ["." * 61] * 8 + ["." * 60 + "#"] * 8


@pytest.mark.parametrize("number", [0, 4])
def test_a_chip_is_found_by_label_and_its_lines_by_name(bench, kernel, number):
    kernel.chip(4 - number, label="gpio-brcmstb")
    lcd = kernel.chip(number, label="pinctrl-rp1").module(MT_20S4A, **PI_4_BITS)
    pins = dict(rs="GPIO25", e="GPIO24", data=("GPIO17", 18, "GPIO27", "GPIO22"))
    bench.start(section(on_gpio("MT-20S4A", MT_20S4A, "pinctrl-rp1", **pins)))
    bench.show(lcd, "found")


def test_a_busy_line_is_named_with_its_holder_and_taken_once_free(bench):
    lcd = bench.attach(GPIO)
    bench.bus.hold(27, "w1-gpio")
    bench.start(section(GPIO, "start_text = at last"))
    assert 'line 27 of /dev/gpiochip0 is held by "w1-gpio"' in bench.offline_reason()
    bench.bus.hold(27, "")
    lcd.expect("at last")


@pytest.mark.parametrize(
    "setup, options, words",
    [
        (GPIO, dict(open_errno=errno.EACCES), ["/dev/gpiochip0", "Permission denied", "group"]),
        (GPIO, dict(names=["only"] * 8), ["has no line", "its last is 7"]),
        (on_gpio("MT-20S4A", MT_20S4A, "rp1", **PI_4_BITS), {}, ['"rp1"', "pinctrl-bcm2711"]),
        (BACKPACK, dict(open_errno=errno.EACCES), ["/dev/i2c-1", "Permission denied", "group"]),
        (BACKPACK, dict(owned=0x27), ["a kernel driver owns 0x27 on /dev/i2c-1"]),
        (BACKPACK, STUCK_BUS, ["0x27", "timed out", "pull-ups"]),
    ],
    ids=["gpio denied", "no line", "no label", "i2c denied", "owned", "timeout"],
)
def test_a_device_that_cannot_be_used_is_explained(bench, setup, options, words):
    lcd = bench.run(setup, options=options)
    reason = bench.offline_reason()
    assert all(word in reason for word in words), reason
    assert lcd.glass().strobes == 0


READABLE = {
    "gpio4": on_gpio("MT-20S4A", MT_20S4A, rw=23, **PI_4_BITS),
    "gpio8": on_gpio(*sized(16, 2), rw=23, **PI_8_BITS),
    "40x4": on_gpio(*sized(40, 4), rw=16, **{**PI_4_BITS, "e": (24, 23)}),
    "12s2": on_gpio("MT-12S2", MT_12S2, rw=23, **PI_8_BITS),
    "pcf8574": BACKPACK,
    "mcp23017": SETUPS["16x2-mcp23017"],
    "12s2-mcp23017": SETUPS["12s2-mcp23017"],
}


@pytest.mark.parametrize("name", READABLE)
def test_readback_passes_a_sound_module(bench, name):
    fill(bench, bench.run(READABLE[name], "readback = yes"))


def test_the_busy_flag_paces_a_slow_clone(bench):
    fill(bench, bench.run(READABLE["gpio8"], "readback = yes", slowness=2))


@pytest.mark.parametrize(
    "name, fault, words",
    [
        ("gpio8", dict(stuck_low=1 << 2), "D2 is stuck low"),
        ("gpio8", dict(stuck_high=1 << 6), "D6 is stuck high"),
        ("gpio8", dict(data=(6, 5, 12, 13, 17, 18, 27, 22)), "D0 and D1 are swapped"),
        ("gpio4", dict(stuck_low=1 << 6), "D6 is stuck low"),
        ("gpio4", dict(data=(17, 18, 22, 27)), "D6 and D7 are swapped"),
        ("gpio4", dict(stuck_high=1 << 7), "D7 is stuck high"),
        ("pcf8574", dict(stuck_low=1 << 6), "D6 is stuck low"),
        ("12s2", dict(stuck_high=1 << 1), "D1 is stuck high"),
        ("12s2", dict(stuck_low=1 << 6), "D6 is stuck low"),
    ],
)
def test_the_memory_check_names_a_bad_line(bench, name, fault, words):
    lcd = bench.run(READABLE[name], "readback = yes", **fault)
    assert words in bench.offline_reason()
    # The bad line bends commands, but is no excuse for driving against the module.
    bench.daemon.stop()
    bench.kernel.modules.remove(lcd)
    assert "contention" not in lcd.glass().breaches


def test_a_button_on_the_displays_own_chip(bench):
    lcd = bench.attach(GPIO)
    bench.start(section(GPIO) + "[key ok]\ndevice = /dev/gpiochip0\nline = !GPIO21\n")
    bench.client.do("subscribe keys")
    bench.show(lcd, "press")
    wait_for(lambda: re.search("GPIO21.*lcdmux", bench.kernel.run("gpioinfo").stdout))
    bench.bus.press(21)
    assert bench.client.event().startswith("key name=ok")


def test_what_is_left_at_exit_stays_on_the_glass(bench):
    lcd = bench.run(BACKPACK, "exit_text = Goodbye\nexit_backlight = off")
    bench.show(lcd, "running")
    bench.daemon.stop()
    assert (lcd.rows("Goodbye"), lcd.glass().backlight) == (["Goodbye"], "off")


def test_probing_looks_only_where_modules_live_and_writes_nothing(kernel):
    bus = kernel.adapter(1, hz=400000, owned=0x21)
    BACKPACK.attach(bus)
    bus.mt_12864k()
    report = kernel.run(LCDMUXD, "--probe", "/dev/i2c-1").stdout
    assert "address = 0x27" in report and "model = MT-12864K" in report
    assert "0x21 belongs to a kernel driver" in report
    messages = bus.messages()
    assert {m.address for m in messages} == {*range(0x20, 0x28), *range(0x38, 0x40)} - {0x21}
    assert all(message.read or message.length == 0 for message in messages)


@pytest.mark.parametrize(
    "name, address", [("20x4-pcf8574", 0x27), ("16x2-mcp23008", 0x20), ("16x2-mcp23017", 0x20)]
)
def test_probing_an_address_prints_a_section_that_works(bench, kernel, name, address):
    lcd = bench.attach(SETUPS[name])
    BACKPACK.attach(bench.bus, address=0x3F)
    report = kernel.run(LCDMUXD, "--probe", "/dev/i2c-1", "--address", hex(address)).stdout
    assert lcd.glass([f"lcdmux {address:#x}"]).rows[0].rstrip() == f"lcdmux {address:#x}"
    assert {m.address for m in bench.bus.messages() if m.length and not m.read} == {address}
    bench.start(report)
    bench.client.do('text t "pasted"', "sync")
    wait_until_equal(lambda: lcd.rows("pasted")[0], "pasted")
