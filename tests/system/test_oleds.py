# SPDX-License-Identifier: MIT
"""OLEDs and the ST7565's family on the kernel stand-in: I2C, spidev, and D/C through libgpiod."""

import errno

import pytest

from harness import LCDMUXD, wait_for
from setups import bench_fixture  # noqa: F401
from standin import SH1106, SSD1306, SSD1306_128X32, dots, kernel_fixture  # noqa: F401

I2C = "device = /dev/i2c-1\n"
SPI = "device = /dev/spidev0.0\ngpio = pinctrl-bcm2711\ndc = 24\nreset = 25\n"
LINES = dict(dc=24, reset=25)

# The glasses are spelled out here, and not taken from the daemon's table.
OLEDS = {
    "ssd1306": SSD1306,
    "ssd1306\nsize = 128x32": SSD1306_128X32,
    "ssd1306\nsize = 96x16": dots("ssd1306", 96, 16, com_pins=0x02),
    "ssd1306\nsize = 72x40": dots("ssd1306", 72, 40, column=28, reference=True),
    "ssd1306\nsize = 64x48": dots("ssd1306", 64, 48, column=32),
    "ssd1315\nsize = 64x32": dots("ssd1315", 64, 32, column=32),
    "ssd1309": dots("ssd1309"),
    "sh1106": SH1106,
}
LCDS = {name: dots(name) for name in ("st7565", "st7567", "uc1701")}
LCDS["MT-12864B"] = dots("nt75451")


def start(bench, model, keys):
    bench.start(f"[display front]\nmodel = {model}\nrefresh = off\n{keys}")


def on_i2c(bench, model="ssd1306", keys="", **options):
    bench.bus = bench.kernel.adapter(1, hz=400000, **options)
    oled = bench.bus.oled(OLEDS[model])
    start(bench, model, I2C + keys)
    return oled


def on_spi(bench, model="ssd1306", keys="", wiring=LINES, **options):
    bench.kernel.chip(0)
    bench.bus = bench.kernel.spidev(0, **options)
    module = bench.bus.module({**OLEDS, **LCDS}[model], **wiring)
    start(bench, model, SPI + keys)
    return module


@pytest.mark.parametrize(
    "attach, model",
    [(on_i2c, model) for model in OLEDS] + [(on_spi, model) for model in {**OLEDS, **LCDS}],
)
def test_it_shows_text_and_heals(bench, attach, model):
    module = attach(bench, model)
    bench.show(module, "Привет", "42%")
    for seed, fault in enumerate(("garble", "mode", "brownout")):
        module.inject(fault, seed)
        assert module.rows("Привет", "42%") != ["Привет", "42%"]
        bench.client.do("refresh", "sync")
        assert module.rows("Привет", "42%") == ["Привет", "42%"]
    bench.kernel.forget()
    bench.client.do("refresh", "sync")
    assert module.glass().changes == 0


def test_an_oleds_backlight_is_its_brightness_and_sleep(bench):
    oled = on_i2c(bench, keys="start_backlight = 50%\n")
    bench.show(oled, "Hello")
    assert bench.client.table("displays")[0]["glass"] == "oled"
    assert oled.glass().backlight == "half"
    bench.client.do("set backlight=off", "sync")
    assert not oled.glass().power
    bench.client.do("text rows Later", "set backlight=on", "sync")
    assert (oled.rows("Later"), oled.glass().backlight) == (["Later"], "on")
    assert "backlight=" in bench.client.ask("set contrast=2")


def test_an_oled_sleeps_after_its_timeout_until_a_widget_wakes_it(bench):
    oled = on_i2c(bench, keys="backlight_timeout = 100ms\n")
    bench.client.do("sync")
    wait_for(lambda: not oled.glass().power)
    bench.kernel.forget()
    bench.client.do("text t Quiet", "sync")
    assert oled.glass().lights == []
    # A slow worker may miss so short a light, and then it is asked for again.
    alarm = "text t Alarm wake=yes", "sync"
    wait_for(lambda: bench.client.do(*alarm) or "on" in oled.glass().lights)


def test_an_lcd_has_a_contrast_and_a_backlight_pin(bench):
    lcd = on_spi(bench, "uc1701", "backlight = !18\n", {**LINES, "backlight": "!18"})
    bench.show(lcd, "Hello")
    assert "glass" not in bench.client.table("displays")[0]
    assert (lcd.glass().backlight, lcd.glass().contrast) == ("on", 2)
    bench.client.do("set backlight=off contrast=100%", "sync")
    assert (lcd.glass().backlight, lcd.glass().contrast) == ("off", 3)
    assert lcd.rows("Hello") == ["Hello"]


def test_a_reset_line_is_pulsed_on_i2c_too(bench):
    bench.kernel.chip(0)
    oled = bench.kernel.adapter(1, hz=400000).oled(address=0x3D, reset=4)
    start(bench, "ssd1306", I2C + "address = 0x3d\ngpio = /dev/gpiochip0\nreset = GPIO4\n")
    bench.show(oled, "Hello")


def test_an_oled_that_was_unplugged_comes_back(bench):
    oled = on_i2c(bench)
    bench.show(oled, "Before")
    oled.inject("unplug")
    bench.client.do("text rows After")
    assert "no answer from 0x3c on /dev/i2c-1" in bench.offline_reason()
    oled.inject("plug")
    oled.expect("After")


def test_the_other_address_or_the_reset_pin_is_named(bench):
    oled = bench.kernel.adapter(1).oled(address=0x3D)
    start(bench, "ssd1315", I2C)
    assert bench.offline_reason().endswith("0x3c on /dev/i2c-1; a chip answers at 0x3d")
    oled.inject("unplug")
    bench.daemon.stop()
    start(bench, "ssd1315", I2C)
    assert "reset pin" in bench.offline_reason()


@pytest.mark.parametrize("model", ["ssd1306", "sh1106"])
def test_what_the_probe_prints_drives_it(bench, model):
    oled = bench.kernel.adapter(1, hz=400000).oled(OLEDS[model])
    report = bench.kernel.run(LCDMUXD, "--probe", "/dev/i2c-1").stdout
    assert oled.glass().changes == 0
    bench.start(report)
    bench.show(oled, "Found")


@pytest.mark.parametrize("model", ["ssd1306", "sh1106"])
def test_short_i2c_messages_do(bench, model):
    bench.show(on_i2c(bench, model, max_length=26), "Twenty-six bytes", "at a time")


def test_spidev_is_taken_as_another_program_left_it(bench):
    oled = on_spi(bench, keys="spi_hz = 2000000\n", mode=1, bufsiz=100)
    bench.show(oled, "Hello")
    assert (bench.bus.traffic().mode, bench.bus.traffic().hz) == (0, 2000000)


def test_a_failing_spidev_is_named_and_retried(bench):
    oled = on_spi(bench)
    bench.show(oled, "Before")
    bench.bus.fail(errno.ESHUTDOWN)
    bench.client.do("text rows After")
    assert "cannot write to /dev/spidev0.0" in bench.offline_reason()
    bench.bus.fail(0)
    oled.expect("After")


def test_a_missing_spidev_and_a_busy_line_are_explained(bench):
    chip = bench.kernel.chip(0)
    start(bench, "sh1106", SPI)
    assert "dtparam=spi=on" in bench.offline_reason()
    chip.hold(24, "fb_ssd1306")
    bench.kernel.spidev(0)
    wait_for(lambda: "fb_ssd1306" in bench.offline_reason())


def test_check_tells_the_size_in_cells(kernel, folder):
    config = folder / "oled.conf"
    config.write_text(f"[display a]\nmodel = SSD1306\nsize = 128x32\n{SPI}")
    report = kernel.run(LCDMUXD, "--check", "--config", config).stdout
    assert report.startswith("a: ssd1306, 21x4, on /dev/spidev0.0\n")
