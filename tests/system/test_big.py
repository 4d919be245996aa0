# SPDX-License-Identifier: MIT
"""Signs and words among big digits."""

import pytest

from harness import SIM_20X4, SIM_128X64, quote

FIXED = "[font fixed]\nfile = /usr/share/fonts/X11/misc/6x13.pcf.gz\n"


def shown(client, text, options=""):
    client.do(f"big b {quote(text)} reset=yes {options}")
    return client.lines()


def ink(client):
    """The lit dots, cut off on the right and below."""
    return "\n".join(row.rstrip(".") for row in client.dots()).rstrip().split("\n")


def test_signs_on_cells(client):
    assert shown(client, "21.5°C", "h=4") == [
        "▀▀█ ▀█  █▀▀°█▀▀",
        "▃▃█  █  █▃▃ █",
        "█    █    █ █",
        "█▃▃ ▃█▃▃▃▃█ █▃▃",
    ]
    assert shown(client, "+7,7%", "h=4") == [
        "    ▀▀█ ▀▀█ O  /",
        "▃█▃   █   █   /",
        " █    █   █  /",
        "      █,  █ /  O",
    ]
    assert shown(client, "7/7") == ["▔▔█ /▔▔█", "  █/   █"]
    assert shown(client, "−7°С") == shown(client, "-7°C")


def test_words_stand_on_the_baseline_with_their_signs(client):
    assert shown(client, "Ø: 7 km/h") == ["   ▔▔█", "Ø:   █ km/h"]
    assert shown(client, "CPU 7", "align=right") == [f"{'▔▔█':>20}", f"{'CPU   █':>20}"]
    assert shown(client, "OFF за\u0301 パ", "h=3") == ["", "", "OFF за ﾊﾟ"]
    assert shown(client, "21.5°C", "h=1") == ["21.5°C"]


@pytest.mark.parametrize("rom", ["a00", "a02", "russian", "melt0", "melt1"])
@pytest.mark.parametrize("height", [2, 3, 4])
def test_all_tall_forms_fit_the_glyph_slots_together(start, rom, height):
    wiring = "bus = gpio\ndevice = sim\nrs = 4\ne = 5\ndata = 0, 1, 2, 3\n"
    size = "40x2" if height == 2 else "20x4"
    client = start(f"[display d]\nmodel = hd44780\nsize = {size}\nrom = {rom}\n{wiring}").connect()

    def picture(*pieces):
        client.do("clear", *(f"big b{x} {text} x={x} h={height}" for x, text in pieces))
        return int("".join(client.dots()).replace("#", "1").replace(".", "0"), 2)

    # These have every pattern of the digits. Alone, each is far from short of slots.
    base = [(0, "2"), (3, "5"), (6, ":"), (7, "."), (8, "°"), (9, ",")]
    for last in [[(10, "+"), (13, "%")], [(10, "°C"), (14, "°F")], [(10, "/"), (14, "4")]]:
        apart = sum(picture(piece) for piece in base + last)
        assert picture(*base, *last) == apart


def test_signs_on_dots(start):
    client = start(SIM_128X64).connect()
    client.do("big b +1,7/4%°F h=16px")
    assert ink(client) == [
        "............#####.........#########.........##..##.....##...##....##...###...#########",
        "............#####.........#########.........##..##.....##..#..#...##..#...#..#########",
        "...............##................##........##...##.....##..#..#..##...#...#..##",
        "...............##................##........##...##.....##...##...##...#...#..##",
        "...##..........##................##.......##....##.....##.......##.....###...##",
        "...##..........##................##.......##....##.....##.......##...........##",
        "...##..........##................##......##.....##.....##......##............##",
        "########.......##................##......##.....#########......##............#########",
        "########.......##................##.....##......#########.....##.............#########",
        "...##..........##................##.....##.............##.....##.............##",
        "...##..........##................##....##..............##....##..............##",
        "...##..........##................##....##..............##....##..............##",
        "...............##.....##.........##...##...............##...##...##..........##",
        "...............##.....##.........##...##...............##...##..#..#.........##",
        "...........#########...#.........##..##................##..##...#..#.........##",
        "...........#########..#..........##..##................##..##....##..........##",
    ]


@pytest.mark.parametrize("config", [SIM_128X64, SIM_128X64 + "font = fixed\n" + FIXED])
def test_a_word_on_dots_is_the_displays_text(start, config):
    client = start(config).connect()
    for word, height, last_row in [("kW", "4", 30), ("kW", "30px", 29), ("kg", "30px", 29)]:
        client.do("clear", f"text t {word}")
        text = "\n".join(ink(client)).strip().split("\n")
        client.do("clear", f"big b {word} h={height}")
        assert ink(client) == [""] * (last_row + 1 - len(text)) + text


def test_a_font_taller_than_the_digits_gives_way_to_the_built_in_one(start):
    client = start(SIM_128X64 + "font = fixed\n" + FIXED).connect()
    assert shown(client, "kW", "h=1") == ["kW"]


def test_the_limit_counts_characters(start):
    client = start(SIM_20X4).connect()
    client.do("big b " + "°" * 64)
    assert client.ask("big b " + "°" * 65).startswith("err limit")
