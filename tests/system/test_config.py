# SPDX-License-Identifier: MIT
"""The configuration as lcdmuxd reads it, and the examples on modules wired as they describe."""

import re
import shutil
import subprocess

import pytest

from harness import LCDMUXD, PATIENCE, ROOT, SIM_20X4, SIM_128X64, wait_until_equal
from standin import COMMON_BACKPACK, MT_12S2, MT_16S2H, MT_20S4A, hitachi
from standin import DOGM128, SH1106, dots, kernel_fixture  # noqa: F401

CONF = ROOT / "conf"
FOUR_LINES = dict(rs=25, data=(17, 18, 27, 22))
EIGHT_LINES = dict(rs=25, e=24, data=(5, 6, 13, 19, 17, 18, 27, 22), backlight=4)

BENCHES = {
    "mt-20s4a-pcf8574": lambda k: k.adapter().pcf8574(0x27, MT_20S4A, **COMMON_BACKPACK),
    "mt-16s2h-gpio": lambda k: k.chip().module(MT_16S2H, e=24, backlight=4, **FOUR_LINES),
    "mt-20s4a-gpio8": lambda k: k.chip().module(MT_20S4A, **EIGHT_LINES),
    "mt-12s2-gpio": lambda k: k.chip().module(MT_12S2, **EIGHT_LINES),
    "mt-12864k": lambda k: k.adapter().mt_12864k(),
    "ssd1306-i2c": lambda k: k.adapter().oled(),
    "sh1106-spi": lambda k: on_spi(k, SH1106),
    "st7565-dogm128": lambda k: on_spi(k, DOGM128, backlight=18),
    "uc1701-spi": lambda k: on_spi(k, dots("uc1701"), backlight=18),
    "hd44780-pcf8574": lambda k: k.adapter().pcf8574(0x27, hitachi(16, 2), **COMMON_BACKPACK),
    "hd44780-pin-map": lambda k: k.adapter().pcf8574(
        0x20, hitachi(20, 4), rs=6, rw=5, e=4, data=(3, 2, 1, 0), backlight="!7"
    ),
    "hd44780-mcp23008": lambda k: k.adapter().backpack(
        "mcp23008", 0x20, hitachi(16, 2), rs=1, e=2, data=(3, 4, 5, 6), backlight=7
    ),
    "hd44780-mcp23017": lambda k: k.adapter().backpack(
        "mcp23017", 0x20, hitachi(20, 4), rs=8, rw=9, e=10, data=tuple(range(8)), backlight=11
    ),
    "hd44780-40x4-gpio": lambda k: k.chip(4, label="pinctrl-rp1").module(
        hitachi(40, 4), e=(24, 23), **FOUR_LINES
    ),
}


def on_spi(kernel, part, **more):
    kernel.chip()
    return kernel.spidev().module(part, dc=24, reset=25, **more)


def check(path, *options, status=0):
    """What lcdmuxd --check prints: the displays, or with another `status` the error."""
    result = subprocess.run(
        [LCDMUXD, "--check", "--config", path, *options],
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
    )
    assert result.returncode == status, result.stderr
    return result.stderr if status else result.stdout


def save(folder, text, encoding="utf-8"):
    path = folder / "lcdmux.conf"
    path.write_bytes(text.encode(encoding))
    return path


@pytest.mark.parametrize("path", sorted(CONF.glob("*.conf")), ids=lambda path: path.stem)
def test_each_example_is_valid(path):
    names = re.findall(r"^\[display (.*)\]", path.read_text(), re.M)
    assert re.findall(r"^(\w+): ", check(path), re.M) == names


@pytest.mark.parametrize("name", BENCHES)
def test_an_example_lights_a_module_wired_as_it_says(kernel, start, name):
    module = BENCHES[name](kernel)
    client = start((CONF / f"{name}.conf").read_text(), env=kernel.env).connect()
    client.do(r'text t "Wired\nright"', "sync")
    module.expect("Wired", "right")
    kernel.expect_no_breaches()


def test_the_installed_file_names_no_display_until_its_lines_are_uncommented(folder):
    assert "has no display" in check(CONF / "lcdmux.conf")
    text = re.sub(r"^#(?=\S)", "", (CONF / "lcdmux.conf").read_text(), flags=re.M)
    text = re.sub(r"socket_group = \w+", "socket_group = root", text)
    assert "front: hd44780, 20x4, on /dev/i2c-1 at 0x27" in check(save(folder, text))


def test_the_manual_describes_exactly_the_keys_that_exist(folder):
    manual = (ROOT / "docs/man/lcdmux.conf.5.scd").read_text()
    sections = re.findall(r"^# (\[.*?\])\n(.*?)(?=^# )", manual, re.M | re.S)
    assert len(sections) == 6
    for header, text in sections:
        error = check(save(folder, f"{SIM_20X4}{header}\nzzzzzzzz = 1\n"), status=1)
        known = re.split(r", | or ", error.strip().split("; use ")[1])
        assert sorted(re.findall(r"^\*(\w+)\* = ", text, re.M)) == sorted(known)


@pytest.mark.parametrize("options", [(), ("--simulate",)])
def test_an_error_has_file_line_and_remedy(folder, options):
    path = save(folder, SIM_20X4 + "\n# The backpack\nadress = 0x27\n")
    assert check(path, *options, status=1) == (
        f'{path}:7: unknown key "adress" in [display front]; did you mean "address"?\n'
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_notepad(folder, encoding):
    text = "[Display Котёл] ; дверь\r\nModel = МТ–16S2Н\r\nSize = 16х2\r\nDevice = SIM\r\n"
    assert check(save(folder, text, encoding)).startswith("Котёл: MT-16S2H, 16x2, on sim")


def test_a_link_does_not_hide_that_two_displays_have_one_address(folder):
    (folder / "adapter").touch()
    (folder / "link").symlink_to("adapter")
    text = "".join(
        f"[display {name}]\nmodel = MT-12864K\ndevice = {folder / name}\n"
        for name in ("adapter", "link")
    )
    assert "already used by [display adapter]" in check(save(folder, text), status=1)


def test_a_font_is_found_beside_the_file(folder):
    path = save(folder, SIM_128X64 + "font = Tiny\n[font tiny]\nfile = tiny.bdf\n")
    error = check(path, status=1)
    assert error.startswith(f"{path}:6: ") and str(folder / "tiny.bdf") in error
    shutil.copy(ROOT / "tests/unit/text/tiny.bdf", folder)
    assert "is valid" in check(path)


def test_a_quoted_text_reaches_the_glass_whole(start):
    client = start(SIM_20X4 + r'start_text = "Room #5; \"B\"\nC:\\" # shown first').connect()
    wait_until_equal(
        lambda: [row.strip() for row in client.rows() if row.strip()], ['Room #5; "B"', "C:\\"]
    )
