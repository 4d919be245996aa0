# SPDX-License-Identifier: MIT
"""Combining marks and the voicing marks of kana, on cells and in each kind of font."""

import unicodedata
from pathlib import Path

import pytest

from harness import SIM_20X4, SIM_128X64, quote, wait_for

UNIFONT = Path("/usr/share/fonts/X11/misc/unifont.pcf.gz")
FIXED = Path("/usr/share/fonts/X11/misc/6x13.pcf.gz")
DEJAVU = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
CONFIG = f"""{SIM_128X64}
[font unifont]
file = {UNIFONT}
[font fixed]
file = {FIXED}
[font sans]
file = {DEJAVU}
size = 14
[font mono]
file = {DEJAVU.with_stem("DejaVuSansMono")}
size = 14
"""
A00 = "[display front]\nmodel = hd44780\nsize = 20x4\nrom = a00\nbus = pcf8574\ndevice = sim\n"

# Each is one letter of eight dots in Unifont.
THAI = ["ทิ", "ด", "สุ", "ที่", "น้"]


@pytest.fixture
def client(start):
    return start(CONFIG).connect()


def lit(client):
    return {(x, y) for y, row in enumerate(client.dots()) for x, d in enumerate(row) if d == "#"}


def drawn(client, text, options="font=unifont", verb="text"):
    client.do("clear", f"{verb} t {quote(text)} {options}")
    return lit(client)


def moved(dots, right, down=0):
    return {(x + right, y + down) for x, y in dots}


@pytest.mark.parametrize("config", [A00, SIM_128X64])
def test_a_voicing_mark_takes_the_next_cell(start, config):
    client = start(config).connect()
    for form in ["NFC", "NFD"]:
        client.do(f"text t {quote(unicodedata.normalize(form, 'パン バン ハン ぱ'))}")
        assert client.lines() == ["ﾊﾟﾝ ﾊﾞﾝ ﾊﾝ ﾊﾟ"]
    client.do("text t ガス w=5 align=right")
    assert client.lines() == ["  ｶﾞｽ"]


@pytest.mark.parametrize("word", ["アイスパン", "ｱｲｽﾊﾟﾝ"])
def test_a_row_never_starts_with_a_voicing_mark(start, word):
    client = start(A00).connect()
    client.do(f"text t {word} w=4 wrap=yes")
    assert client.lines() == ["ｱｲｽ", "ﾊﾟﾝ"]


def test_a_font_with_the_voiced_letter_uses_it(client):
    plain, voiced, second = (drawn(client, text) for text in ["ハ", "パ", "ン"])
    assert voiced != plain and max(x for x, _ in voiced) < 16
    assert drawn(client, "パン") == voiced | moved(second, 16)
    # The font's own パ is not its ハ with its mark on top.
    assert voiced != plain | drawn(client, " \u309a", "font=unifont x=4px")
    assert drawn(client, "か\u309a") > drawn(client, "か")


def test_a_font_without_kana_keeps_the_voicing_mark(client):
    assert drawn(client, "パン", "font=sans") == drawn(client, "ﾊﾟﾝ", "font=sans")


@pytest.mark.parametrize(
    "font, base, above, below",
    [
        ("unifont", "ท", "\u0e34", "\u0e38"),
        ("fixed", "ท", "\u0e34", "\u0e38"),
        ("sans", "ж", "\u0301", "\u0323"),
    ],
)
def test_a_mark_lies_on_its_base_and_takes_no_room(client, font, base, above, below):
    bare = drawn(client, base, f"font={font}")
    xs, ys = zip(*bare)
    upper = drawn(client, base + above, f"font={font}") - bare
    lower = drawn(client, base + below, f"font={font}") - bare
    assert upper and all(min(xs) - 1 <= x <= max(xs) + 1 and y < min(ys) for x, y in upper)
    assert lower and all(min(xs) - 1 <= x <= max(xs) + 1 and y > max(ys) for x, y in lower)
    both = drawn(client, base + above + below + "|", f"font={font}")
    assert both == drawn(client, base + "|", f"font={font}") | upper | lower


def test_a_composed_letter_that_the_font_lacks_is_built_from_its_parts(client):
    def mono(text):
        return drawn(client, text, "font=mono")

    assert mono("ế|") == mono("e|") | mono(" \u0302") | mono(" \u0301") != mono("e|")


def test_a_mark_that_the_font_lacks_leaves_no_trace(client):
    for font in ["builtin", "proportional", "sans"]:
        assert drawn(client, "a\u0e34b", f"font={font}") == drawn(client, "ab", f"font={font}")
    assert drawn(client, "♥\ufe0f") == drawn(client, "♥")


def test_marks_follow_their_base_through_the_layout(client):
    letters = [drawn(client, letter) for letter in THAI]
    word = "".join(THAI)

    def rows(*rows):
        places = ((i, x, y) for y, row in enumerate(rows) for x, i in enumerate(row) if i != " ")
        return set().union(*(moved(letters[int(i)], 8 * x, 16 * y) for i, x, y in places))

    assert drawn(client, word, "font=unifont w=48px align=right") == rows(" 01234")
    assert drawn(client, word, "font=unifont w=24px") == rows("012")
    assert drawn(client, word, "font=unifont w=24px wrap=yes") == rows("012", "34")
    assert drawn(client, word, "font=unifont w=24px wrap=yes", "log") == rows("012", "34")
    too_narrow = drawn(client, word, "font=unifont w=7px wrap=yes")
    assert too_narrow == {(x, y) for x, y in rows(*"0123") if x < 7}

    for scroll, steps in [
        ("bounce", ["012", "123", "234"]),
        ("loop", ["012", "123", "234", "34", "4", "", "  0", " 01"]),
    ]:
        pictures = [rows(step) for step in steps]
        client.do("clear", f"text t {word} font=unifont w=24px scroll={scroll} step=20ms")
        seen = set()
        wait_for(lambda: seen.add(pictures.index(lit(client))) or len(seen) == len(steps))


def test_a_flood_of_marks_is_one_letter(client):
    flood = "ท" + "\u0e34" * 5000 + "ด"
    assert drawn(client, flood) == drawn(client, "ทิด")
    assert drawn(client, flood, verb="log") == drawn(client, "ทิด")


def test_marks_take_no_cell(start):
    client = start(SIM_20X4).connect()
    client.do("text t за\u0301мок w=7 align=right", 'text u "a\u0334 \u0301b" y=1 w=1 wrap=yes')
    assert client.lines() == ["  замок", "a", "b"]


def test_marks_are_kept_and_show_once_the_font_has_them(start):
    text = "ทิด สุ パ"
    daemon = start(CONFIG)
    client = daemon.connect()
    expected = drawn(client, text)
    client.do("clear", "keep k", f"text t {quote(text)}")
    assert client.lines() == ["?? ? ﾊﾟ"]
    daemon.stop()
    daemon.start().reload(CONFIG.replace(SIM_128X64, SIM_128X64 + "font = unifont\n"))
    assert lit(daemon.connect()) == expected
