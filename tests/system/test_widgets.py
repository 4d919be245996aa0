# SPDX-License-Identifier: MIT
"""The picture of each widget, read back from the simulated RAM of character and dot modules."""

import random

import pytest


@pytest.fixture
def client(start):
    daemon = start(None)
    yield daemon.connect()
    daemon.expect_no_timing_faults()


@pytest.fixture(params=["20x4", "128x64"])
def either(request, client):
    client.do(f"use {request.param}")
    return client


def picture(text):
    return text.split()


def corner(client, width, height):
    """The top left of the glass. Nothing else may be lit."""
    rows = client.dots()
    assert not any("#" in row[width:] for row in rows) and "#" not in "".join(rows[height:])
    return [row[:width] for row in rows[:height]]


@pytest.mark.parametrize(
    "requests, lines",
    [
        ([r'text t "ab\nc" x=2 y=1'], ["", "  ab", "  c"]),
        ([r'text t "ab\nc" w=7 align=center'], ["  ab", "   c"]),
        ([r'text t "ab\nc" w=7 align=right'], ["     ab", "      c"]),
        ([r'text t "abcdef\ng\nh" w=3 h=2'], ["abc", "g"]),
        (["text t a h=3 valign=middle"], ["", "a"]),
        (["text t a h=3 valign=bottom"], ["", "", "a"]),
        (["text t a x=50", "text u a y=50", "text v in"], ["in"]),
        (['text t "one two well-known" w=7 wrap=yes'], ["one two", "well-", "known"]),
        (['text t "abcdefgh  ij" w=5 wrap=yes'], ["abcde", "fgh", "ij"]),
        ([r'text t "a b\n\nc" w=1 wrap=yes'], ["a", "b", "", "c"]),
        ([r'text u "------\n------"', "text t a x=1"], ["-a----", "------"]),
        ([r'text u "------\n------"', "text t a x=1 w=3"], ["-a  --", "------"]),
        ([r'text u "------\n------"', "text t a x=1 w=3 h=2"], ["-a  --", "-   --"]),
        (["log l a y=1 h=3", "log l b"], ["", "a", "b"]),
        (["log l a h=2", "log l b", "log l c"], ["b", "c"]),
        (["log l a h=3", 'log l ""', "log l c"], ["a", "", "c"]),
        (["log l a h=3 w=3 wrap=yes", 'log l "one two"', "log l z"], ["one", "two", "z"]),
        (["log l abcdef w=3"], ["abc"]),
        ([r'glyph "\u{E000}" 150a150a150a1500', r'text t "a\u{E000}"'], ["a\ue000"]),
    ],
)
def test_text_is_the_same_on_cells_and_dots(either, requests, lines):
    either.do(*requests)
    assert either.lines() == lines


@pytest.mark.parametrize("display, cols", [("16x2", 16), ("12x2", 12), ("128x64", 21)])
def test_text_reaches_the_last_whole_cell(client, display, cols):
    client.do(f"use {display}", "text t " + "#" * 30, "text u end y=1 align=right")
    assert client.lines() == ["#" * cols, "end".rjust(cols)]
    edge = cols * (6 if display == "128x64" else 5)
    assert not any("#" in row[edge:] for row in client.dots())


@pytest.mark.parametrize("display, cell, tall", [("20x4", 5, 8), ("128x64", 6, 7), ("12x2", 5, 7)])
def test_a_bar_is_exact_to_one_dot(client, display, cell, tall):
    client.do(f"use {display}")
    width = 3 * cell
    for value in range(-1, width + 2):
        client.do(f"bar b {value} w=3 max={width}")
        lit = min(max(value, 0), width)
        assert corner(client, width, tall) == ["#" * lit + "." * (width - lit)] * tall
    for value in range(17):
        client.do(f"bar b {value - 8} reset=yes dir=up h=2 min=-8 max=8")
        assert corner(client, 5, 16) == ["....."] * (16 - value) + ["#####"] * value


def test_a_bar_without_w_covers_only_what_it_draws(client):
    client.do("text t " + "-" * 20, "bar b 25")
    assert client.lines() == ["█████" + "-" * 15]
    client.do("bar b 50 w=10")
    assert client.lines() == ["█████     " + "-" * 10]


def test_a_bar_with_a_border(client):
    client.do("use 128x64", "bar b 50 w=12px h=6px border=yes")
    assert corner(client, 12, 6) == picture(
        """
        ############
        #..........#
        #.####.....#
        #.####.....#
        #..........#
        ############
        """
    )


def test_a_graph_on_cells(client):
    client.do(*(f"graph g {value} w=5 h=2" for value in [99, 16, 2, 8, 12, 0]))
    assert client.lines() == ["█  ▄", "█▂██"]
    client.do("graph g 32 max=64")
    assert client.lines() == ["", "▁▂▃ █"]


def test_a_graph_on_dots(client):
    client.do("use 128x64", *(f"graph g {value} w=7px h=4px" for value in [-1, 0, 3, 1, 2]))
    assert corner(client, 7, 4) == picture(
        """
        ....#..
        ....#.#
        ....###
        ...####
        """
    )


def test_extreme_values_stay_in_the_box(client):
    client.do("graph g -1e308 w=2 h=1", "graph g 1e308", "bar b 1e308 y=1 w=2 min=-1e308 max=1e308")
    assert client.lines() == [" █", "██"]


def test_big_digits_on_cells(client):
    client.do("big b 01234 h=4")
    assert client.lines() == [
        "█▀█ ▀█  ▀▀█ ▀▀█ █ █",
        "█ █  █  ▃▃█ ▃▃█ █▃█",
        "█ █  █  █     █   █",
        "█▃█ ▃█▃ █▃▃ ▃▃█   █",
    ]
    client.do("big b 56789")
    assert client.lines() == [
        "█▀▀ █▀▀ ▀▀█ █▀█ █▀█",
        "█▃▃ █▃▃   █ █▃█ █▃█",
        "  █ █ █   █ █ █   █",
        "▃▃█ █▃█   █ █▃█ ▃▃█",
    ]
    client.do("big b -1.5 h=1")
    assert client.lines() == ["-1.5"]


def test_a_big_clock_fits_two_rows_of_sixteen(client):
    client.do("use 16x2", "big b 20:48")
    rows = client.dots()
    assert [rows[y][:75] for y in [0, 3, 7, 11, 15]] == [
        "###############.....###############.....#####.....#####.....###############",
        "..........#####.....#####.....#####.##..#####.....#####.....#####.....#####",
        "###############.....#####.....#####.....###############.....###############",
        "#####...............#####.....#####.##............#####.....#####.....#####",
        "###############.....###############...............#####.....###############",
    ]


def test_big_digits_on_dots(client):
    client.do("use 128x64", "big b 2:4.-7 h=9px")
    assert corner(client, 28, 9) == picture(
        """
        #####...#...#.........#####.
        ....#...#...#.............#.
        ....#...#...#.............#.
        ....#.#.#...#.............#.
        #####...#####...#####.....#.
        #.....#.....#.............#.
        #...........#.............#.
        #...........#.............#.
        #####.......#.#...........#.
        """
    )


def test_a_bitmap_on_cells_and_dots(either):
    either.do("bitmap m 10x3 ffc0a540003f")
    assert corner(either, 10, 3) == ["##########", "#.#..#.#.#", ".........."]


@pytest.mark.parametrize("display, width, height", [("128x64", 128, 64), ("12x2", 61, 16)])
def test_random_bitmaps_read_back_dot_for_dot(client, display, width, height):
    generator = random.Random(1)
    padding = -width % 8
    for _ in range(5):
        rows = [
            (generator.getrandbits(width) << padding).to_bytes((width + 7) // 8, "big").hex()
            for _ in range(height)
        ]
        client.do(f"bitmap m {width}x{height} {''.join(rows)} display={display}", "sync")
        assert client.do(f"dump dots display={display}") == rows


def test_px_scale_and_invert(client):
    client.do("use 128x64", r'glyph "\u{E000}" 1008000000000001', r'text t "\u{E000}"')
    plain = corner(client, 6, 8)
    assert plain == ["#.....", ".#...."] + ["......"] * 5 + ["....#."]

    client.do(r'text t "\u{E000}" x=3px y=2px')
    assert corner(client, 9, 10) == ["." * 9] * 2 + ["..." + row for row in plain]

    client.do(r'text t "\u{E000}" reset=yes scale=2x3')
    assert corner(client, 12, 24) == ["".join(c * 2 for c in row) for row in plain for _ in "123"]

    inverse = [row.translate(str.maketrans("#.", ".#")) for row in plain]
    client.do(r'text t "\u{E000}" reset=yes invert=yes')
    assert corner(client, 6, 8) == inverse

    client.do(r'text t "\u{E000}" reset=yes', "set invert=yes")
    assert client.dots() == [row.ljust(128, "#") for row in inverse + [""] * 56]
    assert client.lines() == ["\ue000"]


def test_a_cursor_on_dots_is_drawn(client):
    client.do("use 128x64", "set cursor=line cursor_x=1")
    assert corner(client, 11, 8) == ["." * 11] * 7 + ["......#####"]


def test_tall_text_and_the_marks_of_mt_12s2(client):
    client.do("use 12x2", "text t Hi")
    small = client.dots()[:8]
    client.do("text t Hi scale=1x2")
    assert client.dots() == [row for row in small for _ in "12"]

    client.do("clear", "bar wide 100 w=40", "bar mark 100 x=60px y=1 w=1px")
    assert [row[59:61] for row in client.dots()] == ["#."] * 7 + [".."] + [".#"] * 8
