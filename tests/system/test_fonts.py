# SPDX-License-Identifier: MIT
"""The built-in font and fonts from files, on dot displays."""

import gzip
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from harness import LCDMUXD, PATIENCE, ROOT, SIM_20X4, SIM_128X64, wait_for

TINY = ROOT / "tests/unit/text/tiny.bdf"
FIXED = Path("/usr/share/fonts/X11/misc/10x20.pcf.gz")
EMOJI = Path("/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf")
DEJAVU = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
TEXT = ROOT / "common/text"


def font_section(path, size=None):
    return f"[font f]\nfile = {path}\n" + (f"size = {size}\n" if size else "")


def ink(client):
    """The smallest picture that holds every lit dot, and its left and top."""
    rows = client.dots()
    lit = [(x, y) for y, row in enumerate(rows) for x, dot in enumerate(row) if dot == "#"]
    xs, ys = zip(*lit)
    return [row[min(xs) : max(xs) + 1] for row in rows[min(ys) : max(ys) + 1]], min(xs), min(ys)


def test_the_built_in_font(start):
    client = start(SIM_128X64).connect()
    client.do("text t ЕЁІЇ")
    assert ink(client)[0] == [
        "#####..#.#...###...#.#",
        "#.............#.......",
        "#.....#####...#....###",
        "####..#.......#.....#.",
        "#.....####....#.....#.",
        "#.....#.......#.....#.",
        "#####.#####..###...###",
    ]


PROPORTIONAL = [
    ".#..#....##.......#..",
    "....#.....#......##..",
    "##..#.....#.....#.#..",
    ".#..#.....#.......#..",
    ".#..#.....#.......#..",
    ".#........#..##...#..",
    "###.#....###.##.#####",
]


def test_the_proportional_font_has_no_blank_columns(start):
    client = start(SIM_128X64).connect()
    client.do('text t "i! l.1" font=proportional')
    assert ink(client) == (PROPORTIONAL, 0, 0)
    client.do("text t i align=right")
    assert ink(client)[1] == 124
    client.do(f"text t {'i' * 33} align=left wrap=yes")
    assert [row.count("###") for row in client.dots()[6:15:8]] == [32, 1]


def test_digits_and_pictures_keep_their_cells_in_the_proportional_font(start):
    client = start(SIM_128X64).connect()
    client.do("glyph \ue000 0404040404040404", "text t 0123456789▎│┌\ue000M")
    fixed = client.dots()
    client.do("text t 0123456789▎│┌\ue000M font=proportional")
    assert client.dots() == fixed


def test_proportional_as_the_font_of_a_display(start):
    client = start(SIM_128X64 + "font = Proportional\n" + SIM_20X4).connect()
    client.do('text t "i! l.1"')
    assert ink(client)[0] == PROPORTIONAL
    client.do('text t "i! l.1" font=builtin')
    assert client.lines() == ["i! l.1"]
    assert "need dots" in client.ask("text t i font=proportional display=front")


@pytest.mark.parametrize("key, option", [("font = proportional\n", ""), ("", "font=proportional")])
def test_a_section_named_proportional_keeps_its_meaning(start, key, option):
    client = start(f"{SIM_128X64}{key}[font proportional]\nfile = {TINY}\n").connect()
    client.do(f"text t L {option}")
    assert ink(client)[0] == ["#........", "#........", "#########"]


def test_a_bdf_font_is_drawn_dot_for_dot(start):
    client = start(SIM_128X64 + font_section(TINY)).connect()
    client.do("text t LL font=f")
    picture = ["#..........#........", "#..........#........", "#########..#########"]
    assert ink(client) == (picture, 1, 5)


def test_a_letter_that_the_font_lacks_comes_from_the_built_in_one(start):
    client = start(SIM_128X64 + font_section(TINY)).connect()
    client.do("text t Ж")
    built_in = ink(client)[0]
    client.do("text t Ж font=f")
    assert ink(client) == (built_in, 0, 1)


@pytest.mark.parametrize("path, size, height", [(FIXED, None, 13), (DEJAVU, 22, 16)])
def test_pcf_and_ttf_fonts_draw_cyrillic_at_their_size(start, path, size, height):
    client = start(SIM_128X64 + font_section(path, size)).connect()
    client.do("text t П font=f")
    picture = ink(client)[0]
    assert len(picture) == height
    assert "." not in picture[0]
    assert picture[-1].strip("#") == "." * picture[-1].count(".") != ""


def bdf(glyphs, ascent=19, descent=5, depth=""):
    """Each glyph is a stroke, given by its top and its bottom over the baseline."""
    lines = ["STARTFONT 2.1", "FONT f", f"SIZE 16 75 75 {depth}", "FONTBOUNDINGBOX 1 24 0 -5"]
    lines += ["STARTPROPERTIES 4", f"FONT_ASCENT {ascent}", f"FONT_DESCENT {descent}"]
    lines += ['CHARSET_REGISTRY "ISO10646"', 'CHARSET_ENCODING "1"', "ENDPROPERTIES"]
    lines += [f"CHARS {len(glyphs)}"]
    for character, (top, bottom) in glyphs.items():
        lines += ["STARTCHAR c", f"ENCODING {ord(character)}", "SWIDTH 500 0", "DWIDTH 2 0"]
        lines += [f"BBX 1 {top - bottom} 0 {bottom}", "BITMAP", *["80"] * (top - bottom), "ENDCHAR"]
    return "\n".join([*lines, "ENDFONT\n"])


# As far as those of Noto Sans CJK reach at size 16, in its line of 24.
STROKES = {"H": (12, 0), "g": (9, -4), "É": (15, 0), "│": (19, -5), "国": (14, -2)}


@pytest.mark.parametrize(
    "height, rows",
    [
        (None, [(7, 19), (10, 23), (4, 19), (0, 24), (5, 21)]),
        (24, [(7, 19), (10, 23), (4, 19), (0, 24), (5, 21)]),
        (28, [(9, 21), (12, 25), (6, 21), (2, 26), (7, 23)]),
        (20, [(4, 16), (7, 20), (1, 16), (0, 20), (2, 18)]),
        (16, [(2, 14), (3, 16), (0, 15), (0, 16), (0, 16)]),
    ],
)
def test_line_height_spaces_the_lines_and_keeps_the_letters_whole(start, folder, height, rows):
    (folder / "f.bdf").write_text(bdf(STROKES))
    key = f"line_height = {height}\n" if height else ""
    daemon = start(SIM_128X64 + font_section(folder / "f.bdf") + key)
    client = daemon.connect()
    client.do('text t "{0}\\n{0}" font=f'.format("".join(STROKES)))
    columns = list(zip(*client.dots()))[:10:2]
    for column, (top, bottom) in zip(columns, rows):
        line = ("." * top + "#" * (bottom - top)).ljust(height or 24, ".")
        assert "".join(column) == (line * 2).ljust(64, ".")
    assert "[font f]" not in daemon.log()


def test_a_shorter_line_loses_no_dot_of_a_scalable_font(start):
    daemon = start(SIM_128X64 + font_section(DEJAVU, 14))
    client = daemon.connect()
    client.do('text t "ÉЙgjp\\nÅЁy,Q" font=f')
    whole = "".join(client.dots()).count("#")
    daemon.reload(SIM_128X64 + font_section(DEJAVU, 14) + "line_height = 14\n")
    wait_for(lambda: len(ink(client)[0]) <= 28)
    assert "".join(client.dots()).count("#") == whole
    log = daemon.reload(SIM_128X64 + font_section(DEJAVU, 14) + "line_height = 8\n")
    assert "taller than line_height" in log


@pytest.mark.parametrize(
    "content, size, reason",
    [
        (EMOJI.read_bytes, None, "is a colour font"),
        (EMOJI.read_bytes, 16, "is a colour font"),
        (lambda: bdf(STROKES, depth=2).encode(), None, "shades of grey"),
        (lambda: bdf(STROKES).replace("\n80", "\n00").encode(), None, "no glyph with a dot"),
    ],
)
def test_a_font_that_can_draw_nothing_gets_a_warning(start, folder, content, size, reason):
    (folder / "font").write_bytes(content())
    daemon = start(SIM_128X64 + "font = f\n" + font_section(folder / "font", size))
    client = daemon.connect()
    client.do("text t Hello", "text u World y=1 font=f")
    assert client.lines() == ["Hello", "World"]
    (warning,) = (line for line in daemon.log().splitlines() if reason in line)
    assert "lcdmux.conf:6: [font f]" in warning


def test_overwriting_a_font_file_does_no_harm(start, folder):
    copy = Path(shutil.copy(DEJAVU, folder))
    client = start(SIM_128X64 + font_section(copy, 22)).connect()
    copy.write_bytes(b"")
    client.do("text t П font=f")
    assert len(ink(client)[0]) == 16


@pytest.mark.parametrize(
    "content, size, words",
    [
        (lambda: b"", 8, "is not a BDF, PCF or TTF font"),
        (lambda: DEJAVU.read_bytes()[:1000], 8, "is not a BDF, PCF or TTF font"),
        (lambda: FIXED.read_bytes()[:1000], None, "is damaged"),
        (lambda: gzip.compress(bytes(33 << 20), 1), None, "over 32 MiB"),
        (FIXED.read_bytes, 12, "a bitmap font with size 20"),
        (DEJAVU.read_bytes, None, "give it a size"),
    ],
)
def test_a_bad_font_is_refused_with_file_line_and_cause(folder, content, size, words):
    (folder / "font").write_bytes(content())
    (folder / "lcdmux.conf").write_text(font_section(folder / "font", size) + SIM_128X64)
    command = [LCDMUXD, "--check", "--config", folder / "lcdmux.conf"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert result.returncode != 0
    assert "lcdmux.conf:2:" in result.stderr and words in result.stderr


@pytest.mark.parametrize(
    "name, addition, offset, words",
    [
        ("font.txt", "☃\n####\n", 1, "groups of five"),
        ("font.txt", "А\n" + "#####\n" * 8, 0, "drawn already"),
        ("composed.txt", "ḣ\n", 0, "draw it whole"),
        ("look-alikes.txt", "A☃\n", 0, "in another set"),
        ("stand-ins.txt", "♈♉ ♉♈\n", 0, "lead back"),
        ("rom-a00.txt", "80 a b c\n", 0, "sixteen glyphs"),
    ],
)
def test_a_mistake_in_the_data_stops_the_build(folder, name, addition, offset, words):
    data = shutil.copytree(TEXT / "data", folder / "data")
    line = (data / name).read_bytes().count(b"\n") + 1
    with open(data / name, "a", encoding="utf-8") as file:
        file.write(addition)
    command = [sys.executable, TEXT / "generate.py", data, folder / "tables.c"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert result.returncode == 1
    assert f"{name}:{line + offset}: " in result.stderr and words in result.stderr
