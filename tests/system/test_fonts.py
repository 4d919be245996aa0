# SPDX-License-Identifier: MIT
"""The built-in font and fonts from files, on dot displays."""

import gzip
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from harness import LCDMUXD, PATIENCE, ROOT, SIM_20X4, SIM_128X64

TINY = ROOT / "tests/unit/text/tiny.bdf"
FIXED = Path("/usr/share/fonts/X11/misc/10x20.pcf.gz")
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
