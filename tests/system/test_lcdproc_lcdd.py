# SPDX-License-Identifier: MIT
"""The same requests and keys go to Debian's LCDd and to lcdmux, which must agree.

What docs/lcdproc.md lists as a difference is left out here, and tested in the other files.
"""

import os
import re
import struct
from pathlib import Path

import pytest

from harness import find_program, wait_for, wait_until_equal
from lcdproc import Peer, expect_to_see, free_port, hd44780, serve_fixture  # noqa: F401
from standin import hitachi, kernel_fixture  # noqa: F401

LCDD_CONF = """
[server]
DriverPath={drivers}/
Driver={driver}
Driver=linux_input
Bind=127.0.0.1
Port={port}
User={user}
ServerScreen=blank
Heartbeat=off
[menu]
MenuKey=Escape
EnterKey=Enter
UpKey=Up
DownKey=Down
LeftKey=Left
RightKey=Right
[linux_input]
Device={keys}
[text]
Size={size}
[hd44780]
ConnectionType=i2c
Device=/dev/i2c-1
Port=0x27
Size={size}
"""

KEY_CODES = dict(Escape=1, Enter=28, Up=103, Left=105, Right=106, Down=108)

# What the text driver has in place of glyphs.
AS_TEXT = str.maketrans("█↑↓←→□✓▒", "#^v<>NYo")


class Lcdd:
    """LCDd, with a FIFO for its input device and a file for its text driver."""

    def __init__(self, folder, spawn, size, driver, env):
        lcdd = find_program("LCDd")
        port = free_port()
        self.film = folder / "film"
        self.keys = folder / "keys"
        os.mkfifo(self.keys)
        self.keypad = open(self.keys, "r+b", buffering=0)
        config = folder / "LCDd.conf"
        drivers = next(Path(lcdd).resolve().parents[1].glob("lib/*/lcdproc"))
        values = dict(drivers=drivers, driver=driver, port=port, keys=self.keys, size=size)
        config.write_text(LCDD_CONF.format(user=Path("/proc/self").owner(), **values))
        with open(self.film, "wb") as film:
            args = ["stdbuf", "-oL", lcdd, "-f", "-s", "0", "-c", config]
            process = spawn(args, stdout=film, env={**os.environ, **env})

        def connect():
            assert process.poll() is None
            try:
                return Peer(port)
            except ConnectionRefusedError:
                return None

        self.peer = wait_for(connect, "LCDd")

    def press(self, key):
        self.keypad.write(struct.pack("llHHi", 0, 0, 1, KEY_CODES[key], 1))

    def frames(self):
        frames = re.findall(r"\+\n((?:\|.*\|\n)+)\+", self.film.read_text("latin1"))
        return [[row[1:-1] for row in frame.splitlines()] for frame in frames]

    def next_frames(self, count):
        first = len(self.frames()) + 1
        return wait_for(lambda: len(frames := self.frames()[first:]) >= count and frames)


class Pair:
    def __init__(self, server, lcdd):
        self.server, self.lcdd = server, lcdd
        self.ours, self.theirs = server.connect(hello=False), lcdd.peer

    def ask(self, script):
        """Only the wording of a command's usage is our own."""
        for line in script.strip().split("\n"):
            ours, theirs = (
                [re.sub(r"(Usage: \w+).*", r"\1", reply) for reply in peer.ask(line.strip())]
                for peer in (self.ours, self.theirs)
            )
            assert ours == theirs, line

    def rows(self):
        return [row.translate(AS_TEXT) for row in self.server.native.rows()]

    def expect_same_glass(self):
        assert self.lcdd.next_frames(2)[-1] == self.rows()

    def press(self, keys, glass=True):
        self.lcdd.next_frames(1)  # an open menu gets no keys before LCDd has drawn it
        for key in keys.split():
            self.server.press(key)
            self.lcdd.press(key)
            expected, seen = self.ours.events("menuevent"), []

            def theirs():
                seen.extend(self.theirs.events("menuevent"))
                return seen, glass and self.lcdd.frames()[-1]

            wait_until_equal(theirs, (expected, glass and self.rows()))


@pytest.fixture
def pair(serve, folder, spawn):
    def start_both(size="20x4", driver="text", env=None):
        server = serve(hd44780(size))
        lcdd = Lcdd(folder, spawn, size, driver, env or {})
        server.stack.callback(lcdd.peer.close)
        server.stack.callback(lcdd.keypad.close)
        return Pair(server, lcdd)

    return start_both


CONNECTION = r"""
    noop
    screen_add s
    nonsense
    hello
    hello again
    noop
    Noop
    a_command_whose_name_is_longer_than_forty_bytes
    test_func a"b c"d {x {y} z} 'p q' a\ b "\q\"" "" {} {"} "{" } \\
    test_func "unclosed
    test_func {unclosed
    test_func end\
    client_set
    client_set -name a b
    client_set -name me
    client_set name {my name}
    client_set -colour -red
    backlight
    backlight nonsense
    output on
    output 0x10
    output 1x
    sleep 0
    sleep 010
    sleep 99
    sleep x
    client_add_key
    client_add_key A B
    client_add_key A -shared
    client_add_key -exclusively A C C
    client_add_key -shared C Up Escape
    client_add_key -exclusively Down
    client_add_key -odd D
    client_del_key C Z
    client_add_key -exclusively C
"""

SCREENS = """
    hello
    screen_add
    screen_add s
    screen_add s
    screen_del t
    screen_set s
    screen_set t -name x
    screen_set s -name x wid 20 -hgt 4 -duration 0 -timeout -3 -heartbeat slash -cursor odd
    screen_set s -colour red -name
    screen_set s -priority 0 -priority urgent -priority 300 priority foreground
    screen_set s -backlight odd -backlight open
    screen_set s -cursor_x 0 -cursor_x 21 -cursor_x 20 -cursor_y 5 -cursor_y 4
    screen_set s -wid 30 -cursor_x 30
    widget_add s a
    widget_add t a string
    widget_add s a odd
    widget_add s a string -in
    widget_add s a string -in f
    widget_add s a string
    widget_add s a hbar
    widget_set s a
    widget_set t a 1 1 x
    widget_set s b 1 1 x
    widget_set s a 1 1 two words
    widget_set s a -1 1 x
    widget_set s a 1 y x
    widget_set s a 12.7 99 x
    widget_add s h hbar
    widget_set s h 1 1 -5
    widget_set s h 1 1
    widget_add s i icon
    widget_set s i 1 1 play
    widget_set s i 1 1 ODD
    widget_add s r scroller
    widget_set s r 1 1 5 1 horizontal -2 x
    widget_set s r 1 1 5 1 x 1 x
    widget_set s r 1 1 x 1 h 1 x
    widget_add s f frame
    widget_set s f 1 1 5 2 5 2 m 1
    widget_set s f 1 1 5 2 5 2 h 1
    widget_del s z
    widget_del t a
    widget_del s a
    screen_del s
"""

MENUS = """
    hello
    menu_add_item "" a action
    menu_del_item "" a
    menu_goto ""
    menu_set_main ""
    client_set -name me
    menu_add_item "" a action Go -menu_result close
    menu_add_item "" a action
    menu_add_item z b action
    menu_add_item "" b odd
    menu_add_item "" m menu -text Sub -next a
    menu_add_item m t alpha -maxlength 1001 -minlength x -allow_caps 1
    menu_add_item m s slider "" -minvalue -0x10 -value 1.5 -strings
    menu_set_item {} a x -odd 1 -value 3 -next z -prev z -prev _quit_ -next t -text
    menu_set_item "" z -text x
    menu_set_item "" a
    menu_goto z
    menu_goto m z
    menu_set_main z
    menu_set_main _main_
    menu_del_item "" z
    menu_del_item "" m
"""


@pytest.mark.parametrize("script", [CONNECTION, SCREENS, MENUS], ids=["hello", "screen", "menu"])
def test_replies(pair, script):
    pair().ask(script)


def screen(*widgets):
    """A widget is its type and its arguments. Those after a frame lie in it."""
    lines, frame = ["screen_add s", "screen_set s -heartbeat off"], ""
    for index, widget in enumerate(widgets):
        kind, arguments = widget.split(" ", 1)
        lines += [f"widget_add s {index} {kind} {frame}", f"widget_set s {index} {arguments}"]
        frame = f"-in {index}" if kind == "frame" else frame
    return "\n".join(lines)


PICTURES = [
    ("title Title", 'string 1 2 "under, at the end of the row"', "string 3 2 {  over }"),
    ("string 0 1 a", "string 1 0 b", "string 1 5 c", "string 99 2 def", 'title ""'),
    ("title 0123456789", "icon 2 2 ARROW_UP", "icon 3 2 CHECKBOX_ON", "icon 0 2 BLOCK_FILLED"),
    ("string 1 1 ........", "scroller 2 1 7 1 m 1 fit", "scroller 2 2 4 2 h 0 stands"),
    ("scroller 1 1 6 1 m 0 marquee", "scroller 9 1 11 2 v 1 abcde", "scroller 5 2 2 2 h 1 none"),
    ("scroller 15 1 30 1 h 1 0123456789", "scroller 1 1 4 2 v 0 abcdefghijkl"),
    ("string 1 1 out", "frame 5 2 14 2 10 1 v 1", "string 2 1 in", "string 2 2 below"),
    ("frame 1 1 9 2 9 0 v 1", "string 1 1 unseen"),
]


@pytest.mark.parametrize("size", ["20x4", "16x2"])
def test_glass(pair, size):
    both = pair(size)
    both.ask("hello")
    for widgets in PICTURES:
        both.ask(screen(*widgets))
        both.expect_same_glass()
        both.ask("screen_del s")


@pytest.mark.parametrize(
    "widgets",
    [
        ["title abcdefghijklmnopq"],
        ["scroller 1 1 5 1 h 1 abcdefgh", "scroller 1 2 3 3 v 1 abcdefghijklm"],
        ["scroller 2 1 7 1 m 1 abcdefg"],
        ["frame 1 2 20 3 20 4 v 2", *(f"string {y} {y} row{y}" for y in range(1, 5))],
    ],
    ids=["title", "bouncing", "marquee", "frame"],
)
def test_motion(pair, widgets):
    both = pair()
    both.ask("hello\n" + screen(*widgets))
    frames = both.lcdd.next_frames(34 if "title" in widgets[0] else 10)
    expect_to_see(lambda: tuple(both.rows()), set(map(tuple, frames)))


def test_a_tall_screen_scrolls(pair):
    both = pair("16x2")
    both.ask("hello\n" + screen(*(f"string 1 {y} row{y}" for y in range(1, 5))))
    both.ask("screen_set s -hgt 4 -duration 8")
    expect_to_see(lambda: tuple(both.rows()), set(map(tuple, both.lcdd.next_frames(6))))


def dots_of(glass):
    """Of a character module that shows only loaded glyphs, blocks and blanks."""

    def cell(x, y):
        plain = "1f" if glass.rows[y][x] == "█" else "00"
        return bytes.fromhex(glass.patterns.get((x, y), plain * 8))

    rows = ("".join(f"{cell(x, y // 8)[y % 8]:05b}" for x in range(20)) for y in range(32))
    return [row.replace("1", "#").replace("0", ".") for row in rows]


@pytest.mark.parametrize("kind", ["hbar", "vbar"])
def test_bars_have_the_same_dots(pair, kernel, kind):
    """At lengths that LCDd gets right: it draws some, such as 7 and 13, a dot short."""
    lcd = kernel.adapter(1).pcf8574(0x27, hitachi(20, 4), data=(0, 1, 2, 3), rs=4, rw=5, e=6)
    both = pair(driver="hd44780", env=kernel.env)
    if kind == "hbar":
        bars = [f"hbar {y} {y} {length}" for y, length in enumerate((1, 24, 49, 500), 1)]
    else:
        bars = [f"vbar {x} 4 {2 * x - 1 - x // 9}" for x in range(1, 21)]
    both.ask("hello\n" + screen(*bars))
    wait_until_equal(lambda: dots_of(lcd.glass()), [row[:100] for row in both.server.native.dots()])


def test_keys(pair):
    both = pair()
    both.ask("hello\nscreen_add s\nclient_add_key Up")
    assert both.ours.event() == both.theirs.event() == "listen s"
    for key in "Down", "Up":
        both.server.press(key)
        both.lcdd.press(key)
    assert both.ours.event() == both.theirs.event() == "key Up"


def test_a_walk_through_the_menus(pair):
    both = pair()
    both.ask(
        r"""
        hello
        client_set -name app
        menu_add_item "" go action Go
        menu_add_item "" sub menu Sub
        menu_add_item sub close action Close -menu_result close
        menu_add_item "" check checkbox Check -allow_gray true
        menu_add_item "" ring ring Ring -strings "one\ttwo\tthree"
        menu_add_item "" slider slider Slider -value 99
        menu_add_item "" number numeric Number -value 12
        menu_add_item "" ip ip Host -value 10.0.0.1
        menu_add_item "" quit action Quit -menu_result quit
        menu_goto ""
        """
    )
    both.press("Enter Down Enter Enter Right Escape Down Enter Enter Right Left")
    both.press("Down Enter Left Left Down")
    both.press("Enter Up Right Down Left Escape", glass=False)
    both.press("Down")
    both.press("Enter Up Right Down Enter", glass=False)
    both.press("Down")
    both.press("Enter Right Right Up Enter", glass=False)
    both.press("Down Down Up Enter")


def test_a_wizard(pair):
    both = pair()
    both.ask(
        r"""
        hello
        client_set -name app
        menu_add_item "" last numeric Last -next _quit_
        menu_add_item "" step menu Step
        menu_add_item step go action Go -next last
        menu_add_item "" first slider First -next step
        menu_set_item "" go -prev first
        menu_set_item "" last -prev step
        menu_goto first
        """
    )
    both.press("Enter Right Escape Enter Enter Escape Enter Enter", glass=False)
