# SPDX-License-Identifier: MIT
"""What LCDproc's screens show, whose turn it is, and who gets the keys."""

import string

import pytest

from harness import SIM_20X4, SIM_128X64, wait_for, wait_until_equal
from lcdproc import expect_to_see, hd44780, serve_fixture, server_fixture  # noqa: F401

SIM_12X2 = """[display small]
model = MT-12S2
device = sim
rs = 1
e = 2
data = 3, 4, 5, 6, 7, 8, 9, 10
"""
STAYS = "-duration 100000"


@pytest.mark.parametrize(
    "config, size",
    [
        (SIM_20X4, "wid 20 hgt 4 cellwid 5"),
        (SIM_128X64, "wid 21 hgt 8 cellwid 6"),
        (SIM_12X2, "wid 12 hgt 2 cellwid 5"),
    ],
    ids=["20x4", "128x64", "12x2"],
)
def test_text_and_bars_on_every_kind_of_module(serve, config, size):
    server = serve(config)
    peer = server.connect()
    assert peer.greeting == f"connect LCDproc 0.5.9 protocol 0.3 lcd {size} cellhgt 8"
    cell = int(size[-1])
    peer.screen("s", "string 3 2 Hello", "hbar 2 1 0", "vbar 1 2 0")
    server.expect("", "  Hello")
    for length in range(17):
        peer.do(f"widget_set s w1 2 1 {length}", f"widget_set s w2 1 2 {length}")
        dots = server.native.dots()
        assert dots[3][cell:].rstrip(".") == "#" * length
        assert "".join(row[0] for row in dots[:16]) == ("#" * length).rjust(16, ".")


def test_a_bar_is_cut_at_the_edge_and_spares_the_cells_beyond_its_end(server):
    widgets = "string 1 1 abcdef", "hbar 1 1 10", "hbar 19 2 99999999999", "vbar 10 9 56"
    server.connect().screen("s", *widgets)
    server.expect("██cdef", " " * 18 + "██", " " * 9 + "█", " " * 9 + "█")


def test_progress_bars(server):
    widgets = "pbar 1 1 12 500", "pbar 1 2 12 1000 lo hi", "pbar 1 3 5 4000 ab cd"
    peer = server.connect()
    peer.screen("s", *widgets)
    server.expect("[█████     ]", "lo████████hi", "█████")
    peer.do("widget_set s w1 1 2 12 260")
    assert server.native.dots()[11][5:55].rstrip(".") == "#" * 13
    assert server.rows()[1][::11] == "[]"


ICONS = {
    "BLOCK_FILLED": "█", "HEART_OPEN": "♡", "HEART_FILLED": "♥", "ARROW_UP": "↑",
    "ARROW_DOWN": "↓", "ARROW_LEFT": "←", "arrow_right": "→", "CHECKBOX_OFF": "□",
    "CHECKBOX_ON": "✓", "CHECKBOX_GRAY": "▒", "SELECTOR_AT_LEFT": "▶", "SELECTOR_AT_RIGHT": "◀",
    "ELLIPSIS": "…", "STOP": "■ ", "PAUSE": "⏸ ", "PLAY": "▶ ", "PLAYR": "◀ ", "FF": "⏩ ",
    "FR": "⏪ ", "NEXT": "⏭ ", "PREV": "⏮ ", "REC": "● ",
}  # fmt: skip


@pytest.mark.parametrize("config", [hd44780("16x2"), SIM_128X64], ids=["cells", "dots"])
def test_icons_are_real_glyphs(serve, config):
    server = serve(config)
    peer = server.connect()
    peer.screen("s", "string 1 1 abc", "icon 0 0 STOP")
    for name, text in ICONS.items():
        peer.do(f"widget_set s w1 1 1 {name}")
        assert server.rows() == [text + "abc"[len(text) :]]


@pytest.mark.parametrize(
    "config, cell, rows", [(SIM_20X4, 5, 4), (hd44780("16x2"), 5, 2), (SIM_128X64, 6, 4)],
    ids=["20x4", "16x2", "128x64"],
)  # fmt: skip
def test_big_digits_differ_and_keep_to_their_cells(serve, config, cell, rows):
    server = serve(config)
    peer = server.connect()
    peer.screen("s", "num 0 8")
    pictures = set()
    for digit in range(11):
        peer.do(f"widget_set s w0 3 {digit}")
        dots = server.native.dots()
        lit = ((x, y) for y, row in enumerate(dots) for x, dot in enumerate(row) if dot == "#")
        ink = {(x // cell, y // 8) for x, y in lit}
        assert {x for x, _ in ink} <= ({2} if digit == 10 else {2, 3, 4})
        assert digit == 10 or {y for _, y in ink} == set(range(rows))
        pictures.add(tuple(dots))
    assert len(pictures) == 11
    peer.do("widget_set s w0 3 11")
    server.expect("")


@pytest.mark.parametrize("size", ["40x2", "40x4"])
def test_all_big_digits_and_the_heart_fit_the_glyph_slots_together(serve, size):
    server = serve(hd44780(size))
    peer = server.connect()
    peer.screen("s", *(f"num {1 + 3 * digit} {digit}" for digit in range(11)))
    together = server.native.dots()
    peer.do("screen_set s -heartbeat on")
    assert [row[:160] for row in server.native.dots()] == [row[:160] for row in together]
    assert together[0][:30] == "..###########............###.."
    assert together[-1][105:135] == "..........###....###########.."


@pytest.mark.parametrize(
    "encoding, sent, shown",
    [
        ("auto", "Köln 21°".encode("latin1"), "Köln 21°"),
        ("auto", "Привет".encode(), "Привет"),
        ("auto", b"a\xffb\x1a\x1b\\n\\tc\xadd", "a█b→←  c-d"),
        ("latin1", "é".encode(), "Ã©"),
        ("cp1251", "Земля".encode("cp1251"), "Земля"),
        ("koi8-r", "Земля".encode("koi8-r"), "Земля"),
        ("ISO-8859-15", "Grüße 5€".encode("iso-8859-15"), "Grüße 5€"),
        ("iso-8859-5", "Земля".encode("iso-8859-5"), "Земля"),
        ("cp1251", b"a\x98b\xadc\x1a", "a?b-c→"),
        ("cp1258", b"abc", "abc"),
        ("euc-kr", "20°C".encode("euc-kr") + b"\xb0", "20°C?"),
        ("raw", b"\xa4\xb8\xbc\xc3\x01.", "Зимы ."),
        ("utf8", "Да\u2028нет".encode(), "Да нет"),
        ("utf8", "за\u0301мок パン".encode(), "замок ﾊﾟﾝ"),
    ],
)
def test_encodings(serve, encoding, sent, shown):
    server = serve(f"encoding = {encoding}\n" + SIM_20X4)
    peer = server.connect()
    peer.screen("s", "string 1 1 x")
    peer.do(b'widget_set s w0 1 1 "' + sent + b'"')
    server.expect(shown)


def test_a_frame_moves_clips_and_takes_its_widgets_along(server):
    peer = server.connect()
    peer.screen("s", "frame 3 2 8 3 6 2 v 0", "string 4 2 X")
    peer.do("widget_add s text string -in w0", "widget_set s text 1 1 abcdefghij")
    peer.do("widget_add s icon icon in w0", "widget_set s icon 2 2 HEART_FILLED")
    server.expect("", "  aXcdef", "   ♥")
    peer.do("widget_del s icon", "widget_set s w0 1 1 3 1 3 1 v 0")
    server.expect("abc", "   X")
    peer.do("widget_del s w0")
    server.expect("", "   X")
    assert peer.ask("widget_set s text 1 1 a") == ["huh? Unknown widget id"]


def test_sending_the_same_text_again_does_not_restart_it(server):
    peer = server.connect()
    peer.screen("s", "scroller 1 1 3 1 h 1 abcde")

    def resend_and_read():
        peer.do("widget_set s w0 1 1 3 1 h 1 abcde")
        return server.rows()[0]

    expect_to_see(resend_and_read, ["abc", "bcd", "cde"])


def test_a_speed_beyond_the_range_is_harmless(server):
    server.connect().screen("s", "scroller 1 1 3 1 h -99 abcd", "scroller 1 2 1 2 v -99 ab")
    expect_to_see(lambda: "/".join(server.rows()), ["abc/a", "bcd/b"])


def test_the_configuration_can_stop_every_heart(server):
    peer = server.connect()
    peer.screen("s", "string 1 1 abc")
    peer.do("screen_set s -heartbeat on")
    assert server.rows()[0][-1] in "♡♥"
    server.daemon.reload(
        server.daemon.config.read_text().replace("[lcdproc]", "[lcdproc]\nheartbeat = no")
    )
    server.expect("abc")


def test_the_heart_beats_unless_it_is_turned_off(server):
    peer = server.connect()
    peer.do("screen_add s")
    expect_to_see(lambda: server.rows()[0][19:], "♡♥")
    peer.do("screen_set s -heartbeat off")
    server.expect("")


def test_screens_and_native_pages_take_turns(server):
    first, second = server.connect(), server.connect()
    first.screen("s", "string 1 1 first", options="-duration 2")
    second.screen("s", "string 1 1 second", options="-duration 2")
    server.native.do("text t native page=s", "page s time=250ms")
    expect_to_see(lambda: server.rows()[0], ["first", "second", "native"])
    assert [second.event() for _ in range(3)] == ["listen s", "ignore s", "listen s"]


def test_a_higher_class_takes_over_and_gives_back(server):
    peer = server.connect()
    classes = ["background", "info", "foreground", "alert", "input"]
    for name in classes:
        peer.screen(name, f"string 1 1 {name}", options=f"-priority {name} -duration 1")
        server.expect(name)
    for name in reversed(classes):
        server.expect(name)
        peer.do(f"screen_set {name} -priority hidden")
    server.expect("")
    for name, number in ("input", 192), ("alert", 191), ("info", 64):
        peer.do(f"screen_set {name} priority {number}")
        assert server.rows() == [name]


def test_alerts_do_not_rotate_and_time_out_only_while_they_show(server):
    peer = server.connect()
    peer.screen("a", options="-priority alert -duration 1")
    assert peer.event() == "listen a"
    peer.screen("b", options="-priority alert -timeout 3")
    peer.do("screen_set a -timeout 6")
    assert [peer.event() for _ in range(3)] == ["ignore a", "listen b", "ignore b"]
    assert peer.ask("screen_del a") == peer.ask("screen_del b") == ["huh? Unknown screen id"]


def test_ignore_comes_before_the_reply_to_screen_del(server):
    peer = server.connect()
    peer.do("screen_add [12]")
    assert peer.event() == "listen [12]"
    peer.send("screen_del [12]")
    assert [peer.read_line(), peer.read_line()] == ["ignore [12]", "success"]


def test_native_widgets_and_alerts_show_over_a_screen(server):
    server.native.do("text t native x=3 prio=-1000000")
    peer = server.connect()
    peer.screen("s", "string 1 1 ============", "string 1 4 last", options="-priority input")
    server.expect("===native===", "", "", "last")
    server.daemon.lcdctl("alert", "Fire", "ttl=1h")
    assert [row.strip() for row in server.rows() if row] == ["Fire"]
    server.daemon.lcdctl("clear")
    server.expect("===native===", "", "", "last")
    peer.close()
    server.expect("   native")


def test_the_backlight_follows_the_client_and_then_the_screen_that_shows(server):
    peer, other = server.connect(), server.connect()
    peer.screen("s", options=f"-backlight off {STAYS}")
    assert peer.event() == "listen s"
    assert server.state("backlight") == "off"
    other.do("backlight on")
    assert server.state("backlight") == "off"
    peer.do("screen_set s -backlight open")
    assert server.state("backlight") == "on"
    peer.do("screen_set s -backlight on", "backlight on", "backlight toggle")
    assert server.state("backlight") == "off"
    server.native.do("text t native page=p", "page p prio=1")
    wait_until_equal(lambda: server.state("backlight"), "on")
    server.native.do("clear")
    wait_until_equal(lambda: server.state("backlight"), "off")


def test_turns_do_not_keep_a_backlight_from_timing_out(serve):
    server = serve(SIM_20X4 + "backlight_timeout = 1s\n")
    peer = server.connect()
    peer.do("backlight on")
    for name in "ab":
        peer.screen(name, options="-duration 1")
    wait_until_equal(lambda: server.state("backlight"), "off")
    peer.events()
    assert {peer.event() for _ in range(4)} == {"listen a", "ignore a", "listen b", "ignore b"}
    assert server.state("backlight") == "off"


@pytest.mark.parametrize(
    "option, native, name, theirs, ours",
    [
        ("backlight on", "backlight=off", "backlight", "on", "off"),
        ("backlight off", "backlight=on", "backlight", "off", "on"),
        ("cursor under", "cursor=off", "cursor", "line", "off"),
        ("cursor under -cursor_x 3", "cursor_x=7", "cursor_x", "2", "7"),
    ],
)
def test_a_change_of_screens_does_not_undo_a_later_wish(server, option, native, name, theirs, ours):
    peer = server.connect()
    for screen in "ab":
        peer.screen(screen, options=f"-{option} {STAYS}")
    assert peer.event() == "listen a"

    def next_screen(screen):
        server.press("Right")
        while peer.event() != f"listen {screen}":
            pass
        return server.state(name)

    server.native.do(f"set {native}")
    assert [next_screen("b"), next_screen("a")] == [ours, ours]
    peer.do(f"screen_set b -{option}")
    assert [next_screen("b"), next_screen("a")] == [theirs, ours]
    server.native.do("clear")
    assert server.state(name) == theirs


def test_blinking_and_new_screens_do_not_undo_a_later_wish(server):
    peer = server.connect()
    peer.do("backlight on", "backlight flash")
    server.native.do("set backlight=off")
    peer.screen("s", f"scroller 1 1 10 1 m 1 {string.ascii_letters}")
    assert peer.event() == "listen s"
    steps = set()

    def has_outlasted_a_flash():
        """The text takes a step in each tick, and a flash comes in every eighth."""
        steps.add(server.native.rows()[0])
        assert server.state("backlight") == "off"
        return len(steps) > 10

    wait_for(has_outlasted_a_flash)


@pytest.mark.parametrize("mode", ["blink", "flash"])
def test_the_backlight_blinks(server, mode):
    peer = server.connect()
    peer.screen("s")
    peer.do("backlight on", f"backlight {mode}")
    expect_to_see(lambda: server.state("backlight"), ["on", "off"])


def test_the_cursor_belongs_to_its_screen(server):
    peer = server.connect()
    peer.screen("s", options="-cursor_x 7 -cursor_y 3")
    assert peer.event() == "listen s"
    for sent, shown in ("under", "line"), ("block", "block"), ("on", "blink"):
        peer.do(f"screen_set s -cursor {sent}")
        assert server.state("cursor", "cursor_x", "cursor_y") == f"{shown} 6 2"
    peer.screen("t", options="-priority alert")
    wait_until_equal(lambda: server.state("cursor"), "off")


def test_keys_go_to_the_screen_then_an_exclusive_holder_then_who_shows(server):
    front, back = server.connect(), server.connect()
    front.screen("s", "string 1 1 front", options=STAYS)
    back.screen("s", options=STAYS)
    server.expect("front")
    front.do("client_add_key A", "key_add s B")
    back.do("client_add_key -shared A", "client_add_key -exclusively B C")
    assert front.ask("client_add_key C") == ['huh? Could not reserve key "C"', "success"]
    server.press("A B C D")
    assert (front.events("key"), back.events("key")) == (["key A", "key B s"], ["key C"])
    assert front.ask("key_del s B A") == ["success", "huh? Key not requested"]
    front.do("client_del_key A")
    server.press("A B")
    assert (front.events("key"), back.events("key")) == ([], ["key B"])
    back.close()
    wait_until_equal(lambda: front.ask("client_add_key -exclusively A B C"), ["success"])


def test_a_key_that_a_client_takes_does_not_turn_the_page(serve):
    server = serve("[key A]\naction = next_page\n" + SIM_20X4)
    peer = server.connect()
    peer.screen("a", "string 1 1 a", options=STAYS)
    peer.screen("b", "string 1 1 b", options=STAYS)
    peer.do("client_add_key A")
    server.expect("a")
    server.press("A")
    assert (server.rows(), peer.events("key")) == (["a"], ["key A"])
    peer.do("client_del_key A")
    server.press("A")
    assert server.rows() == ["b"]


def test_left_and_right_change_the_screen_and_enter_holds_it(server):
    peer = server.connect()
    for name in "abc":
        peer.screen(name, f"string 1 1 {name}", options=STAYS)
    server.expect("a")
    for key, name in ("Right", "b"), ("Left", "a"), ("Left", "c"):
        server.press(key)
        assert server.rows() == [name]
    server.press("Enter")
    peer.do("screen_set c -duration 1")
    server.expect("c")  # once the notice has gone, which outlasts that duration
    server.press("Enter")
    server.expect("a")
