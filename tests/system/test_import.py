# SPDX-License-Identifier: MIT
"""lcdmuxd --import: the same file must do the same to a module under LCDd and under lcdmuxd."""

import contextlib
import gzip
import os
import socket
import subprocess
from pathlib import Path

import pytest

from harness import LCDMUXD, PATIENCE, find_program, require, wait_for
from lcdproc import Peer, free_port
from peers import lcdd_drivers
from standin import ADAFRUIT_PLATE, COMMON_BACKPACK, MT_20S4A, hitachi
from standin import kernel_fixture  # noqa: F401

I2C = "ConnectionType=i2c\nDevice=/dev/i2c-1\nPort=0x27\n"
MASKS = dict(RS=0x01, RW=0x02, EN=0x04, BL=0x08, D4=0x10, D5=0x20, D6=0x40, D7=0x80)
COMMON = I2C + "".join(f"i2c_line_{name}={mask:#04x}\n" for name, mask in MASKS.items())
PLATE = "ConnectionType=piplate\nPort=0x20\nSize=16x2\n"
PI = "ConnectionType=raspberrypi\n"
LCDXIO = dict(data=(0, 1, 2, 3), rs=4, rw=5, e=6, backlight="!7")


def conf(driver, server=""):
    return f"[server]\nDriver=hd44780\n{server}\n[hd44780]\n{driver}\n"


def run_import(path, status=0, env=None):
    result = subprocess.run(
        [LCDMUXD, "--import", path],
        env={**os.environ, **(env or {})},
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
    )
    assert result.returncode == status, result.stderr
    return result


@pytest.fixture
def translate(folder):
    """The configuration for the text of an LCDd.conf. Each comment is on standard error too."""

    def run(text, env=None):
        path = folder / "LCDd.conf"
        path.write_bytes(text.encode("latin1") if isinstance(text, str) else text)
        result = run_import(path, env=env)
        comments = [line[2:] for line in result.stdout.splitlines()[1:] if line.startswith("# ")]
        assert result.stderr.splitlines() == [f"{path}: {comment}" for comment in comments]
        return result.stdout

    return run


def lines(config):
    return [line for line in config.splitlines() if line and not line.startswith("#")]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def tour(lcd, port, text, settle):
    """Shows `text` with each wish for the backlight. Returns the codes shown, and the levels."""
    wait_for(lambda: is_listening(port), "the server")
    levels = []
    with contextlib.closing(Peer(port)) as peer:
        peer.ask("hello")
        peer.screen("s", "string 1 1 x", "string 1 2 x", options="-priority foreground")
        peer.do(b'widget_set s w1 1 2 "' + text + b'"')
        for wish in ("none", "off", "on"):
            if wish != "none":
                peer.do(f"backlight {wish}")
            peer.do(f"widget_set s w0 1 1 {wish}")
            settle()
            wait_for(lambda: lcd.glass().rows[0].strip() == wish, wish)
            levels.append(lcd.glass().backlight)
        return lcd.glass().codes, " ".join(levels)


@pytest.fixture
def compare(kernel, folder, start, spawn, translate):
    """Runs both servers on `lcd` from one file, and returns the backlight's levels."""

    def run(lcd, file, text=b"Gr\xfc\xdfe 20\xb0C", hello=None, goodbye=None):
        port = free_port()
        file = f"[server]\nPort={port}\nDriverPath={lcdd_drivers()}/\n{file}"
        config = translate(file)
        user = Path("/proc/self").owner()
        lcdd = spawn(
            [find_program("LCDd"), "-f", "-s", "0", "-u", user, "-c", folder / "LCDd.conf"],
            env={**os.environ, **kernel.env},
            stderr=subprocess.DEVNULL,
        )

        def visit(settle, stop):
            if hello:
                lcd.expect(*hello)
            seen = tour(lcd, port, text, settle)
            stop()
            if goodbye:
                lcd.expect(*goodbye)
            return seen

        theirs = visit(lambda: None, lambda: (lcdd.terminate(), lcdd.wait(PATIENCE)))
        lcd.inject("brownout")
        daemon = start(config, env=kernel.env)
        assert visit(lambda: daemon.connect().do("sync"), daemon.stop) == theirs
        return theirs[1]

    return run


@pytest.mark.parametrize(
    "driver, server, levels",
    [
        ("Backlight=no", "", "on on on"),
        ("Backlight=no\nBacklightInvert=yes", "Backlight=off", "on on on"),
        ("Backlight=yes", "", "off on off"),
        ("Backlight=yes\nBacklightInvert=yes", "Backlight=open", "on off on"),
        ("Backlight=yes\nBacklightInvert=yes", "Backlight=on", "on on on"),
        ("Backlight=yes\nBacklightInvert=yes", "Backlight=off", "off off off"),
    ],
)
def test_the_backlight_of_the_usual_backpack(kernel, compare, driver, server, levels):
    lcd = kernel.adapter(1).pcf8574(0x27, hitachi(20, 4), **COMMON_BACKPACK)
    assert compare(lcd, conf(COMMON + "DelayMult=2\n" + driver, server), b"Text") == levels


def test_lcdds_defaults_and_its_greetings(kernel, compare):
    lcd = kernel.adapter(0).pcf8574(0x20, hitachi(20, 4), **LCDXIO)
    server = 'Hello="  Caf; \\"#1\\""\nHello=\nHello="A row that is far too long"\n'
    server += 'Hello=4\nHello=5\nGoodBye=Good" "bye\nGoodBye="\xe4 \'s"\n'
    hello = ('  Caf; "#1"', "", "A row that is far to", "4")
    file = conf("ConnectionType=I2C\nPort=040\nBacklight=y\nDelayMult=2", server)
    assert compare(lcd, file, hello=hello, goodbye=("Good bye", "ä 's")) == "on off on"


@pytest.mark.parametrize(
    "charmap, rom, text",
    [("hd44780_euro", "a02", b"\xc6r\xf8 \xbd"), ("none", "a00", b"Gr\xf5\xe2e 20\xdfC ~\xe7")],
)
def test_a_character_map(kernel, compare, charmap, rom, text):
    lcd = kernel.adapter(1).pcf8574(0x27, hitachi(16, 2, rom), **COMMON_BACKPACK)
    compare(lcd, conf(f"{COMMON}Size=16x2\nDelayMult=2\nCharMap={charmap}"), text)


@pytest.mark.parametrize("switched, levels", [("yes", "on off on"), ("no", "on on on")])
def test_the_adafruit_plate(kernel, compare, switched, levels):
    lcd = kernel.adapter(1).backpack("mcp23017", 0x20, hitachi(16, 2), **ADAFRUIT_PLATE)
    assert compare(lcd, conf(f"{PLATE}Backlight={switched}")) == levels


@pytest.fixture
def stock():
    path = Path(find_program("LCDd")).resolve().parents[1] / "share/doc/lcdproc/LCDd.conf.gz"
    require(path.exists(), path.name)
    return gzip.decompress(path.read_bytes()).decode("latin1")


def test_debians_file_is_refused_until_it_names_what_lcdmux_has(folder, stock):
    path = folder / "LCDd.conf"
    for old, new, words in [
        ("", "", "Driver=curses"),
        ("\nDriver=curses", "\nDriver=hd44780", "ConnectionType=4bit"),
        ("\nConnectionType=4bit", "\nConnectionType=i2c", "0x378, which is no I2C address"),
    ]:
        stock = stock.replace(old, new)
        path.write_bytes(stock.encode("latin1"))
        result = run_import(path, status=1)
        assert words in result.stderr and result.stdout == ""


def test_debians_file_on_a_backpack(kernel, compare, stock):
    lcd = kernel.adapter(1).pcf8574(0x27, MT_20S4A, **LCDXIO)
    file = stock.replace("\nDriver=curses", "\nDriver=hd44780")
    file = file.replace("\n[hd44780]\n", "\n[hd44780]\n" + I2C)
    assert compare(lcd, file, b"Text") == "off off off"


def test_debians_file_on_a_raspberry_pi(translate, stock):
    file = stock.replace("\nDriver=curses", "\nDriver=hd44780")
    config = translate(file.replace("\nConnectionType=4bit", "\nConnectionType=raspberrypi"))
    assert lines(config) == [
        "[display lcd]", "model = hd44780", "size = 20x4", "bus = gpio", "device = /dev/gpiochip0",
        "rs = 7", "e = 8", "data = 25, 24, 23, 18",
        "[lcdproc]", "listen = 127.0.0.1:13666", "encoding = auto", "client_backlight = no",
        "[daemon]", "page_time = 5s",
    ]  # fmt: skip
    assert "Port=0x378 on line" in config and "Device=/dev/ttyS0 on line" in config


def expect_to_work(kernel, start, translate, lcd, driver):
    """For the connections that Debian's LCDd lacks, or cannot use without a Raspberry Pi."""
    port = free_port()
    config = translate(conf(driver + "Backlight=yes", f"Port={port}"), kernel.env)
    client = start(config, env=kernel.env).connect()
    assert tour(lcd, port, b"Text", lambda: client.do("sync"))[1] == "on off on"
    client.do("text t Last y=3")
    wait_for(lambda: lcd.glass().rows[3].startswith("Last"))
    return config


def test_the_default_pins_of_a_raspberry_pi(kernel, start, translate):
    pins = dict(rs=7, e=(8, 22), data=(25, 24, 23, 18), backlight=17)
    lcd = kernel.chip().module(hitachi(40, 4), **pins)
    expect_to_work(kernel, start, translate, lcd, PI + "Size=40x4\nvspan=2,2\n")


def sysfs_pins(base):
    offsets = dict(RS=1, RW=2, EN=3, D4=4, D5=5, D6=6, D7=7, BL=0)
    return "ConnectionType=gpio\n" + "".join(f"pin_{k}={base + n}\n" for k, n in offsets.items())


def put_sysfs_chip(kernel, base, label):
    kernel.put(f"/sys/class/gpio/gpiochip{base}/ngpio", b"32\n")
    kernel.put(f"/sys/class/gpio/gpiochip{base}/label", label.encode() + b"\n")


@pytest.mark.parametrize("number, base", [(1, 480), (0, 0)], ids=["found", "guessed"])
def test_sysfs_numbers_become_a_chip_and_its_lines(kernel, start, translate, number, base):
    chip = kernel.chip(number, label="soc gpio")
    lcd = chip.module(hitachi(20, 4), rs=1, rw=2, e=3, data=(4, 5, 6, 7), backlight=0)
    put_sysfs_chip(kernel, 480, "soc gpio")
    config = expect_to_work(kernel, start, translate, lcd, sysfs_pins(base))
    assert ("guessed" in config) == (base == 0) and "rw = 2" in lines(config)


def test_pins_on_two_chips_are_refused(kernel, folder):
    put_sysfs_chip(kernel, 0, "a")
    put_sysfs_chip(kernel, 32, "b")
    (folder / "LCDd.conf").write_text(conf(sysfs_pins(26)))
    assert "pin_D6 is not on a" in run_import(folder / "LCDd.conf", 1, kernel.env).stderr


@pytest.mark.parametrize(
    "file, wanted, remark",
    [
        (conf(COMMON.replace("BL=0x08", "BL=0x80") + "Backlight=yes\nBacklightInvert=yes"),
         ["backlight = 3"], "guessed"),
        (conf(COMMON.replace("BL=0x08", "BL=0") + "Backlight=yes", "Backlight=off"),
         ["client_backlight = no"], ""),
        (conf(PI + "Backlight=yes\npin_BL=7"), ["client_backlight = no"], "pin_BL"),
        (conf(PI + "Backlight=external"), ["backlight = 17"], ""),
        (conf(I2C + "i2c_line_BL=0x20"), ["backlight = 5"], "holds the backlight's pin high"),
        (conf(I2C + "Model=winstar_oled"), ["model = ws0010"], "dim"),
        (conf(I2C + "Model=weh00xxyya\nCharMap=hd44780_euro"), ["model = ws0010"], "Japanese"),
        (conf(I2C + "DelayMult=4"), ["exec_time = 160us", "clear_time = 8000us"], "DelayMult"),
        (conf(I2C + "RefreshDisplay=5\nKeepAliveDisplay=3"), ["refresh = 3s"], ""),
        (conf(I2C + "CharMap=hd44780_cp1251", "Hello=\xc4\xe0"),
         ["rom = a02", "encoding = cp1251", "start_text = Да"], ""),
        (conf(I2C, "Hello=Caf\xe9"), ["start_text = Café"], "taken for Latin-1"),
        (conf("Device=/dev/ttyS0\n" + I2C), [], "not look like an I2C adapter"),
        (conf(I2C + "CharMap=ea_ks0073"), ["encoding = auto"], "a guess"),
        (conf(I2C, "WaitTime=2.5\nHeartbeat=off"), ["page_time = 2.5s", "heartbeat = no"], ""),
        (conf(I2C, "WaitTime=1\nHeartbeat=on"), ["page_time = 2s"], "Heartbeat=on"),
        (conf(I2C, "Bind=0.0.0.0\nPort=0x1000"), ["listen = 0.0.0.0:4096"], "lcdmuxd(8)"),
        (conf(I2C, "AutoRotate=off"), ["page_time = 4s"], "AutoRotate=off on line 3"),
        (conf(I2C, "Driver=lirc"), [], "Driver=lirc on line 3"),
        (conf(I2C + "Keypad=yes"), [], "Keypad=yes"),
        (conf(I2C + "Size=16x2\nSIZE=20x2"), ["size = 16x2"], "only the first"),
        (conf(I2C + "Size=16x2#small\nSize = 20x2 ; wide"), ["size = 20x2"], "no blank between"),
        (conf(I2C + "Backlight=maybe"), ["backlight = 7"], "neither yes nor no"),
        (conf(I2C + "i2c_line_RS=P4"), ["rs = 4"], "no number"),
        (conf(I2C, 'Hello="a\\\\b\\tc"'), ['start_text = "a\\\\b c"'], ""),
        (conf(I2C, 'Odd="\\n[key x]\033"'), [], "Odd=?[key x]? on line 3"),
        ("[Server]\nDriver=a\n[a]\nFile=hd44780.so\n[x]\n[A]\n" + I2C, ["address = 0x27"], ""),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)  # fmt: skip
def test_what_lines_become(translate, file, wanted, remark):
    config = translate(file)
    assert set(wanted) <= set(lines(config)) and remark in config


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_notepad(translate, encoding):
    file = conf(COMMON, "Hello=Привет")
    config = translate(file.replace("\n", "\r\n").encode(encoding))
    assert config == translate(file.encode()) and "start_text = Привет" in config


@pytest.mark.parametrize(
    "file, words",
    [
        ("", "no Driver in [server]"),
        ("[server]\nDriver=imon", "Driver=imon"),
        ("Driver=hd44780", ":1: this line is outside any section"),
        (conf(I2C, "Hello=two words"), ":3: a value with a blank"),
        (conf(I2C, 'Hello="open'), ":3: the quote is not closed"),
        (conf(I2C, "[menu"), ":3: expected Key=Value"),
        (conf("ConnectionType=lcd2usb"), "ConnectionType=lcd2usb"),
        (conf(I2C.replace("0x27", "0xa0")), "PCA9554"),
        (conf(I2C.replace("0x27", "0x50")), 'bad address "0x50"'),
        (conf(I2C + "i2c_line_RS=3"), "i2c_line_RS is 0x03"),
        (conf(I2C + "i2c_line_EN=0x01"), "i2c_line_EN is 0x01"),
        (conf(I2C + "Size=16x3"), "1, 2 or 4 rows"),
        (conf(I2C + "Size=large"), "Size=large"),
        (conf(I2C + "ExtendedMode=yes"), "ExtendedMode"),
        (conf(I2C + "Model=ks0073"), "Model=ks0073"),
        (conf(I2C + "CharMap=runes"), "CharMap=runes"),
        (conf(PI + "vspan=2,2"), "several modules"),
        (conf(PI + "pin_EN=7"), "pin_EN needs"),
        (conf("ConnectionType=gpio"), "pin_D4 needs"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_refusals(folder, file, words):
    path = folder / "LCDd.conf"
    path.write_text(file)
    result = run_import(path, status=1)
    assert result.stdout == "" and words in result.stderr.splitlines()[-1]
    assert list(folder.iterdir()) == [path]


def keys(config):
    return " ".join(lines(config[config.index("[key") :]))


def test_the_plates_keys_keep_their_parts(translate):
    names = ("Enter", "Up", "Down", "Left", "Escape")
    driver = PLATE + "Keypad=yes\n"
    driver += "".join(f"KeyDirect_{n + 1}={k}\n" for n, k in enumerate(names))
    assert keys(translate(conf(driver) + "[menu]\nMenuKey=Escape")) == (
        "[key Enter] button = select [key Up] button = up [key Down] button = down "
        "[key Left] button = left [key Escape] button = right"
    )
    menu = "[menu]\nEnterKey=A\nUpKey=B\nDownKey=C\nMenuKey=D"
    config = translate(conf(PLATE + "Keypad=yes", "PrevScreenKey=B\nNextScreenKey=E") + menu)
    assert keys(config) == (
        "[key Enter] button = select [key Up] action = previous_page button = up "
        "[key Down] button = down [key Menu] button = left "
        "[key E] action = next_page button = right"
    )
    assert "Clients knew the key Menu as D" in config


def test_the_keys_of_an_input_device(translate):
    file = conf(PI, "Driver=linux_input") + "[linux_input]\nkey=256,Enter\nkey=1,Other\nkey=59,F1"
    config = translate(file)
    assert keys(config).replace("device = /dev/input/event0 code = ", "") == (
        "[key Enter] 256 [key F1] 59 [key Escape] 1 [key Up] 103 [key Down] 108 "
        "[key Left] 105 [key Right] 106 [key Enter-2] gives = Enter 28 "
        "[key Enter-3] gives = Enter 96"
    )
    assert "key=1,Other on line" in config and "Key code" not in config
