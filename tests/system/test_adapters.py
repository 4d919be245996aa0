# SPDX-License-Identifier: MIT
"""Every I2C module, and --probe, on adapters that behave as their kernel drivers do."""

import errno
import random
import re

import pytest

from harness import LCDMUXD, wait_until_equal
from setups import I2C_SETUPS, SETUPS, Setup, bench_fixture, on_backpack, section  # noqa: F401
from standin import ADAPTERS, MT_20S4A, SH1106, SSD1306, dots, kernel_fixture, winstar  # noqa: F401

BACKPACK = SETUPS["20x4-pcf8574"]
SEEING = [name for name in ADAPTERS if name != "ch341-usb"]


def oled(model, part):
    config = f"model = {model}\ndevice = /dev/i2c-1\n"
    return Setup(config, False, lambda bus: bus.backpack("i2c", 0x3C, part))


MODULES = {
    **{name: SETUPS[name] for name in I2C_SETUPS},
    "ws0010": on_backpack("ws0010\nsize = 16x2", winstar(16, 2)),
    "ssd1306": oled("ssd1306", SSD1306),
    "ssd1315": oled("ssd1315", dots("ssd1315")),
    "ssd1309": oled("ssd1309", dots("ssd1309")),
    "sh1106": oled("sh1106", SH1106),
}


def fill(bench, lcd, seed=0, display="front"):
    """Changes every cell, which makes the module's longest messages."""
    choices = random.Random(seed).choices
    rows = ("".join(choices("ABDEFGHJKLMNRTUVWZ", k=lcd.cols)) for _ in lcd.glass().rows)
    bench.show(lcd, *rows, display=display)


def logged_limits(bench):
    return [int(number) for number in re.findall(r"at most (\d+) bytes", bench.daemon.log())]


@pytest.mark.parametrize("adapter", ADAPTERS)
def test_every_module_works_with_no_key_and_no_complaint(bench, kernel, adapter):
    lcds, config = {}, ""
    for number, (name, setup) in enumerate(MODULES.items(), 1):
        lcds[name] = setup.attach(kernel.adapter(number, hz=400000, **ADAPTERS[adapter]))
        config += section(setup, name=name).replace("/dev/i2c-1", f"/dev/i2c-{number}")
    bench.start(config)
    for seed in 0, 1:
        for name, lcd in lcds.items():
            fill(bench, lcd, seed, name)
    for name, lcd in lcds.items():
        lcd.inject("garble")
        bench.client.do(f"refresh display={name}")
    for name, lcd in lcds.items():
        fill(bench, lcd, 1, name)
    assert "Retrying" not in bench.daemon.log()
    assert set(logged_limits(bench)) <= {ADAPTERS[adapter].get("max_length")}


@pytest.mark.parametrize("adapter, limit", [("cp2112", 61), ("ch341-usb", 26), ("mcp2221", 60)])
def test_the_limit_is_logged_once_and_outlasts_the_module(bench, adapter, limit):
    lcd = bench.run(BACKPACK, options=ADAPTERS[adapter])
    fill(bench, lcd)
    assert logged_limits(bench) == [limit]
    bench.kernel.forget()
    bench.bus.set(fail_errno=errno.EIO)
    bench.client.do("text t lost y=3")
    assert "0x27" in bench.offline_reason()
    bench.client.do("remove t")
    bench.bus.set(fail_errno=0)
    wait_until_equal(lambda: bench.client.ask("sync"), "ok")
    fill(bench, lcd, 1)
    assert bench.bus.traffic().refused == 0
    assert max(message.length for message in bench.bus.messages()) == limit
    assert logged_limits(bench) == [limit]


def test_a_cp2112_is_not_given_a_length_that_it_would_cut_in_silence(bench):
    """These are 257 bytes, of which its driver would send one and report success."""
    lcd = bench.run(BACKPACK, "i2c_hz = 100000", dict(ADAPTERS["cp2112"], hz=100000))
    bench.client.do("sync")
    bench.show(lcd, "A" * 20, "B" * 20, "C" * 20, "DDDD")


def test_a_loose_contact_in_a_long_message_is_no_limit(bench):
    lcd = bench.run(BACKPACK, options=dict(ADAPTERS["ft260"], max_length=0))
    bench.client.do("sync")
    lcd.unplug_after(100)
    bench.client.do(f"text rows {'x' * 80} wrap=yes h=4")
    assert "no answer from 0x27" in bench.offline_reason()
    lcd.reconnect()
    wait_until_equal(lambda: bench.client.ask("sync"), "ok")
    fill(bench, lcd)
    bench.kernel.forget()
    fill(bench, lcd, 1)
    assert bench.bus.traffic().transfers == 1
    assert logged_limits(bench) == []


def test_i2c_max_bytes_replaces_the_search(bench):
    fill(bench, bench.run(BACKPACK, "i2c_max_bytes = 20", ADAPTERS["ch341-usb"]))
    assert bench.bus.traffic().refused == 0
    assert max(message.length for message in bench.bus.messages()) == 20


@pytest.mark.parametrize("adapter", ["cp2112", "ch341-usb"])
def test_an_i2c_max_bytes_that_is_too_high_is_named(bench, adapter):
    bench.run(BACKPACK, "i2c_max_bytes = 64", ADAPTERS[adapter])
    bench.client.do(f"text rows {'x' * 20}")
    assert "lower i2c_max_bytes" in bench.offline_reason()


@pytest.mark.parametrize("adapter", SEEING)
def test_a_wrong_address_gets_the_hint(bench, adapter):
    bench.run(on_backpack("MT-20S4A", MT_20S4A, address=0x3F), "", ADAPTERS[adapter], address=0x27)
    assert bench.offline_reason() == (
        "no answer from 0x3f on /dev/i2c-1; a backpack answers at 0x27"
    )


def probe(kernel, *args, **more):
    report = kernel.run(LCDMUXD, "--probe", "/dev/i2c-1", *args, **more).stdout
    return report, re.findall(r"^\[display [a-z]+(..)\]", report, re.M)


@pytest.mark.parametrize("adapter", SEEING)
def test_probing_finds_backpacks_and_moves_no_pin(kernel, adapter):
    bus = kernel.adapter(1, hz=400000, **ADAPTERS[adapter])
    lcds = [BACKPACK.attach(bus, address=address) for address in (0x27, 0x3F)]
    assert probe(kernel)[1] == ["27", "3f"]
    assert [lcd.glass().changes for lcd in lcds] == [0, 0]
    probe(kernel, "--address", "0x3f")
    assert [lcd.rows("lcdmux 0x3f")[0][:11] == "lcdmux 0x3f" for lcd in lcds] == [False, True]
    kernel.expect_no_breaches()


@pytest.mark.parametrize("adapter", SEEING)
def test_probing_finds_an_mt_12864k_and_never_reads_it(kernel, adapter):
    bus = kernel.adapter(1, hz=400000, **ADAPTERS[adapter])
    lcd = bus.mt_12864k(0x3E, 0x3A)
    report, found = probe(kernel)
    assert found == ["3e"] and "control_address = 0x3a" in report
    assert ("cannot look" in report) == (adapter in ("cp2112", "ch341-mfd", "designware"))
    assert lcd.glass().changes == 0
    probe(kernel, "--address", "0x3e")
    assert lcd.glass().dots[0].startswith("########........")
    assert not any(message.read for message in bus.messages() if message.address >= 0x3C)
    kernel.expect_no_breaches()


@pytest.mark.parametrize("adapter", ADAPTERS)
def test_probing_finds_an_oled_and_tells_which(kernel, adapter):
    lcd = MODULES["sh1106"].attach(kernel.adapter(1, hz=400000, **ADAPTERS[adapter]))
    if adapter in SEEING:
        assert probe(kernel)[1] == ["3c"]
        assert lcd.glass().changes == 0
    assert "\nmodel = sh1106\n" in probe(kernel, "--address", "0x3c")[0]
    assert lcd.glass().dots[0].startswith("########........")
    kernel.expect_no_breaches()


def test_probing_an_adapter_that_cannot_tell_believes_only_the_user(kernel):
    bus = kernel.adapter(1, hz=400000, **ADAPTERS["ch341-usb"])
    lcd = BACKPACK.attach(bus)
    report, found = probe(kernel, status=1)
    assert found == [] and "Every address answers" in report
    assert probe(kernel, "--address", "0x27")[1] == ["27"]
    assert lcd.rows("lcdmux 0x27")[0].startswith("lcdmux 0x27")


def test_probing_stops_at_a_time_out_that_took_its_time(kernel):
    kernel.adapter(1, fail_errno=errno.ETIMEDOUT, fail_ms=200)
    assert "cannot scan" in kernel.run(LCDMUXD, "--probe", "/dev/i2c-1", status=1).stderr
