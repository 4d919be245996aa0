# SPDX-License-Identifier: MIT
"""lcdwrap: what a program's bytes become, and what module it is given."""

import re

import pytest

from harness import BUILD, SIM_20X4, SIM_128X64, SIM_OLED, fields, wait_for, wait_until_equal
from standin import kernel_fixture  # noqa: F401
from wrapping import LCD, OLED, SIM_16X2, expect_dots, expect_lines, noise, ram_of
from wrapping import wrap_fixture  # noqa: F401

CALLS = BUILD / "tests/wrapped/calls"


@pytest.fixture
def lcd(start, wrap):
    """Starts a program with the driver LCD, and returns it and a client."""

    def start_program(*options, config=SIM_16X2):
        daemon = start(config)
        program = wrap(daemon, *options, python=LCD + "start()")
        program.daemon = daemon
        return program, daemon.connect()

    return start_program


def test_every_call_reaches_one_chip_through_threads_children_and_exec(daemon, client, wrap):
    assert wrap(daemon, "--keep", "k", CALLS, CALLS, "again").end() == ("", "")
    assert client.lines() == ["abcdefghijklmno"]


def test_text_goes_through_the_rom_that_the_program_expects(lcd):
    program, client = lcd("model=hd44780", "size=16x2", "rom=russian", config=SIM_OLED)
    program.do(r"put('\xa8p\xb8\xb3e\xbf \"\\')")
    wait_for(lambda: client.lines()[:1] and client.lines()[0].startswith("Пpивe"))


@pytest.mark.parametrize("rom", ["a00", "a02", "melt0"])
def test_each_code_shows_in_one_cell(lcd, rom):
    program, client = lcd(config=SIM_16X2 + f"rom = {rom}\n")
    for first in range(0x10, 0x100, 15):
        codes = "".join(map(chr, range(first, first + 15)))
        mark = chr(ord("A") + first // 15)
        program.do(f"put({codes + mark!r}, 0); put({mark!r}, 0x40)")
        wait_until_equal(lambda: client.rows()[1][0], mark)
        assert client.rows()[0][15] == mark


def test_the_gap_in_the_addresses_and_the_shift_are_the_chip_s(lcd):
    program, client = lcd()
    program.do("put('first'); put('second', 0x28); send(0x18)")
    expect_lines(client, "irst", "econd")


def test_a_40x4_has_two_controllers_with_their_own_glyphs(start, wrap):
    daemon = start(SIM_16X2.replace("16x2", "40x4"))
    program = wrap(daemon, python=LCD)
    draw = "start(); send(0x40); put(%r * 8); put('\\0', 0)"
    program.do(draw % "\x10")
    program.do("first = port; port = lambda byte: first(byte & ~4 | (byte & 4) >> 1)")
    program.do(draw % "\x01")
    expect_dots(daemon.connect(), ["#...."] * 8 + ["....."] * 8 + ["....#"] * 8)


def test_the_busy_flag_is_never_set_and_the_address_can_be_read(lcd):
    program, _ = lcd()
    program.do(
        "put('abc', 0x40); halves = []\n"
        "for _ in range(2):\n"
        "    port(0xF2), port(0xF6), halves.append(os.read(fd, 1)[0] >> 4), port(0xF2)\n"
        "assert halves == [4, 3], halves"
    )


def test_light_sleep_and_cursor_follow_while_its_page_shows(lcd):
    program, client = lcd("page=mine", config="[daemon]\npage_time = 1h\n" + SIM_16X2)

    def expect(**settings):
        wait_until_equal(lambda: {name: client.setting(name) for name in settings}, settings)

    program.do("put('hi', 0x41); send(0x0E); light = 0; port(0)")
    expect(backlight="off", cursor="line", cursor_x="3", cursor_y="1")
    client.do("text t other page=other", "page other show=yes")
    expect(backlight="on", cursor="off")
    program.do("send(0x08)")
    wait_for(lambda: client.lines() == ["other"])
    client.do("page mine show=yes")
    expect(power="off")
    client.do("text alert Fire w=100% h=100% prio=10")
    expect(power="on", backlight="on")
    client.do("remove alert")
    expect(power="off")
    program.do("light = 8; send(0x0C)")
    expect(power="on", backlight="on", cursor="off")
    expect_lines(client, "", " hi")


@pytest.mark.parametrize("place", ["y=2", "y=-2", "row=b"])
def test_with_a_place_it_shares_every_page_and_sleeps_alone(lcd, place):
    program, client = lcd("model=hd44780", "size=16x2", "x=2", place, config=SIM_20X4)
    client.do('text t "one\\ntwo" row=a')
    program.do("put('three'); send(0x0D)")
    expect_lines(client, "one", "two", "  three")
    wait_until_equal(lambda: [client.setting(f"cursor_{axis}") for axis in "xy"], ["7", "2"])
    assert not any("page" in widget for widget in client.table("widgets"))
    program.do("send(0x08)")
    expect_lines(client, "one", "two")
    assert client.setting("power") == "on"


def test_a_display_without_a_switch_for_its_light_still_gets_the_rest(lcd):
    program, client = lcd("wiring=common", config=SIM_16X2 + "backlight = none\n")
    program.do("light = 0; put('dark'); send(0x0E)")
    wait_until_equal(lambda: client.setting("cursor"), "line")
    assert program.end() == ("", "")


def test_it_outlives_the_daemon_and_a_reload(lcd):
    program, client = lcd()
    daemon = program.daemon
    program.do(r"send(0x40); put('\x15' * 8); put('\0', 0); light = 0; port(0)")
    expect_dots(client, ["#.#.#"] * 8)
    daemon.kill()
    program.do("put('while away', 0x40)")
    client = daemon.start().connect()
    for _ in range(2):
        wait_until_equal(lambda: client.rows()[1].rstrip(), "while away")
        expect_dots(client, ["#.#.#"] * 8)
        wait_until_equal(lambda: client.setting("backlight"), "off")
        daemon.reload(SIM_OLED)
        daemon.reload(SIM_16X2)


def test_it_keeps_off_the_other_displays_while_its_own_is_missing(lcd):
    program, client = lcd()
    daemon = program.daemon
    program.do(r"send(0x40); put('\x15' * 8); put('\0', 0)")
    expect_dots(client, ["#.#.#"] * 8)
    daemon.kill()
    daemon.config.write_text(SIM_OLED)
    client = daemon.start().connect()
    assert 'no display "front"' in program.stderr.readline()
    daemon.reload(SIM_OLED + SIM_16X2)
    client.do("use front")
    expect_dots(client, ["#.#.#"] * 8)
    assert [widget["display"] for widget in client.table("widgets")] == ["front"]


def test_a_kept_picture_stays_and_the_next_run_replaces_it(start, wrap):
    daemon = start(SIM_16X2)
    client = daemon.connect()
    for text in "first run", "second":
        wrap(daemon, "-k", "cron", python=LCD + f"light = 0; start(); put({text!r})").end()
        assert client.lines() == [text]
    assert [widget["owner"] for widget in client.table("widgets")] == ["cron"]
    assert client.setting("backlight") == "on"


@pytest.mark.parametrize(
    "place, warning", [("y=9", "is outside front"), ("x=3", "reaches past the edge of front")]
)
def test_it_says_when_the_picture_does_not_show(lcd, place, warning):
    program, _ = lcd(place)
    program.do("put('#' * 16)")
    assert warning in program.stderr.readline()


LIBERTIES = {
    "u8g2: page commands in horizontal mode": """
start()
for page in reversed(range(8)):
    command(0x10, 0x00, 0xB0 | page)
    data(ram[128 * page :][:128], 24)""",
    "Adafruit: a transfer for each byte of a command": """
for byte in 0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8, 0xAF, 0x21, 0, 127, 0x22, 0, 7:
    os.write(fd, bytes([0x80, byte]))
data(ram)""",
    "mpd_oled: one window for ever": """
start(0x21, 0, 127, 0x22, 0, 7)
for frame in bytes(reversed(ram)), ram:
    command(0x00, 0x10, 0x40)
    data(frame, 16)""",
}


@pytest.mark.parametrize("code", LIBERTIES.values(), ids=LIBERTIES)
def test_the_liberties_of_popular_drivers(start, wrap, code):
    daemon = start(SIM_OLED)
    wrap(daemon, python=OLED).do(f"ram = {ram_of(noise(1))}{code}")
    expect_dots(daemon.connect(), noise(1))


def test_argon_s_module_needs_no_pump_and_is_mounted_upside_down(start, wrap):
    daemon = start(SIM_OLED)
    wrap(daemon, "rotate=180", python=OLED).do(f"""ram = {ram_of(noise(1))}
command(0xAE, 0x20, 0x01)
for page in range(8):
    for left in range(0, 128, 32):
        command(0x21, left, left + 31, 0x22, page, page)
        data(ram[128 * page + left :][:32], control=0x6A)
command(0xAF)""")
    expect_dots(daemon.connect(), noise(1))


def test_the_chip_scrolls_by_itself(start, wrap):
    """As luci-app-oled has it do, after eight pages for a glass of four."""
    daemon = start(SIM_OLED + "size = 128x32\n")
    client = daemon.connect()
    program = wrap(daemon, python=OLED + "start(0xA8, 0x1F, 0xDA, 0x02)")
    program.do("data(b'\\1' + bytes(1023), 16); command(0x26, 0, 0, 7, 0x0F, 0, 0xFF, 0x2F)")
    wait_for(lambda: client.dots()[0].find("#") > 5)
    assert "".join(client.dots()).count("#") == 1


def expect_only(client, is_whole):
    """
    It must hold after each of 20 changes of the glass in a row. A program that the machine holds up
    is rightly shown as far as it has come, so a few such runs may be spoilt.
    """

    def after_a_change():
        client.event()
        client.events.clear()
        return is_whole()

    def has_a_clean_run():
        wait_for(is_whole, "a whole frame")
        return all(after_a_change() for _ in range(20))

    client.do("subscribe frames")
    assert any(has_a_clean_run() for _ in range(10))


@pytest.mark.parametrize(
    "frame",
    ["data(ram, 16)", "data(bytes(1024)); data(ram)", "command(0xAE); data(ram); command(0xAF)"],
    ids=["in pieces", "after a blank one", "in the dark"],
)
def test_a_loop_that_never_rests_shows_only_whole_frames(start, wrap, frame):
    daemon = start(SIM_OLED)
    pictures = [noise(seed) for seed in range(3)]
    loop = f"start()\nwhile True:\n for ram in {list(map(ram_of, pictures))}: {frame}\n"
    wrap(daemon, python=OLED + loop)
    client = daemon.connect()
    expect_only(client, lambda: client.dots() in pictures)


def test_a_loop_that_clears_and_never_rests_does_not_flicker(start, wrap):
    daemon = start(SIM_16X2)
    loop = "start()\nfor n in range(10**9): send(1); put(f'top {n}'); put(f'end {n}', 0x40)\n"
    wrap(daemon, python=LCD + loop)
    client = daemon.connect()
    expect_only(client, lambda: re.match("top .*\ne", "\n".join(client.lines())))


def test_a_message_takes_at_least_its_time_on_the_wire(start, wrap):
    program = wrap(start(SIM_OLED), "i2c_hz=100000", python=OLED + "start()")
    program.do("began = time.monotonic(); data(bytes(2048))")
    program.do("assert time.monotonic() - began > 2048 * 9 / 100000")


ON_3 = "device = /dev/i2c-3\n"
REAL_LCD = ON_3 + "model = hd44780\nsize = 20x4\nrom = a02\nwiring = mjkdz\naddress = 0x20"
REAL_OLED = ON_3 + "model = sh1106\naddress = 0x3d\nrotate = 180"
ON_GPIO = "model = MT-16S2H\nbus = gpio\ndevice = /dev/gpiochip9\nrs = 1\ne = 2\ndata = 3, 4, 5, 6"


@pytest.mark.parametrize(
    "display, options, expected",
    [
        (REAL_LCD, "", "cols=20 rom=a02 rs=6 light1=!7 address=32 device=/dev/i2c-3"),
        (REAL_LCD, "size=16x2 wiring=common", "cols=16 rom=a02 rs=0 address=32 device=/dev/i2c-3"),
        (REAL_LCD, "address=0x3f device=/dev/i2c-1", "rs=6 address=63 device=/dev/i2c-1"),
        (REAL_LCD, "model=ssd1306", "controller=ssd1306 width=128 address=60 device="),
        (REAL_OLED, "", "column_offset=2 rotate=180 address=61 device=/dev/i2c-3"),
        (REAL_OLED, "model=ssd1306", "column_offset=0 rotate=180 address=61 device=/dev/i2c-3"),
        (REAL_OLED, "model=hd44780 size=16x1", "split=yes rs=0 address=39 device="),
        (ON_GPIO, "", "controller=hd44780 rom=melt bus=pcf8574 rs=0 address=39 device="),
        ("model = ssd1309\ndevice = sim\nbus = spi", "", "controller=ssd1309 address=60 device="),
    ],
)  # fmt: skip
def test_what_is_not_given_is_as_on_the_display(start, kernel, display, options, expected):
    daemon = start(f"[display d]\n{display}\n", env=kernel.env)
    module = fields(daemon.lcdctl("module", *options.split()).stdout)
    assert {key: module.get(key, "") for key in fields(expected)} == fields(expected)


@pytest.mark.parametrize(
    "config, option, reason",
    [
        (SIM_128X64, "y=0", "such as model=ssd1306"),
        (SIM_OLED, "model=st7565", "such as model=ssd1306"),
        (SIM_OLED, "model=ssd1360", "ssd1306"),
        (SIM_OLED, "model=hd44780", "has no size"),
        (SIM_OLED, "address=3c", "did you mean 0x3c?"),
        (SIM_OLED, "bus=spi", "must be on I2C"),
        (SIM_OLED, "wiring=common", "does not apply"),
        (SIM_16X2, "size=2x16", "did you mean 16x2?"),
        (SIM_16X2, "rs=2", "already used"),
        (SIM_16X2, "device=/dev/spidev0.0", "use an I2C adapter"),
        (SIM_16X2, "colour=red", 'no option "colour"'),
        (SIM_16X2, "display=back", "back"),
    ],
)
def test_a_mistake_is_named_before_the_program_starts(start, wrap, config, option, reason):
    output, errors = wrap(start(config), option, "echo", "started").end(status=1)
    assert output == "" and reason in errors
