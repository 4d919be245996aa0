# SPDX-License-Identifier: MIT
"""Rows, places from the far edge and in percent, and the captions of charts."""

import pytest

from harness import SIM_20X4, SIM_128X64, wait_until_equal

SIM_12S2 = "[display small]\nmodel = MT-12S2\ndevice = sim\n"
STILL = "[daemon]\npage_time = 1h\n[key Next]\naction = next_page\n"
BOTH = pytest.mark.parametrize("config, cols", [(SIM_20X4, 20), (SIM_128X64, 21)])


def rows(client):
    widgets = client.table("widgets")
    return {w["id"]: (w["row_state"], w.get("row_y")) for w in widgets if "row" in w}


@BOTH
def test_programs_that_know_nothing_of_each_other_get_a_line_each(start, config, cols):
    daemon = start(config)
    heading, leaver, stayer = (daemon.connect() for _ in range(3))
    stayer.do("log l old row=3", "log l new", "sync")
    leaver.do("text t one row=1", "text u two row=1 y=1 x=-3", "sync")
    heading.do("text h heading")
    assert heading.lines() == ["heading", "one", "two".rjust(cols), "new"]
    leaver.close()
    wait_until_equal(heading.lines, ["heading", "new"])


def test_rows_on_dots_are_as_tall_as_their_widgets(start):
    client = start(SIM_128X64).connect()
    client.do("bar top 100 h=3px", "text a A row=a scale=2", "bar b 100 row=b h=5px")
    client.do("bar c 100 row=c h=2px y=1px", "graph d 1 row=d", "big e 1 row=e", "sync")
    places = {w["id"]: (w["row_y"], w["row_h"]) for w in client.table("widgets") if "row" in w}
    assert places == {
        "a": ("1", "2"),
        "b": ("3", "5px"),
        "c": ("29px", "3px"),
        "d": ("4", "1"),
        "e": ("5", "2"),
    }
    full = [y for y, line in enumerate(client.dots()) if "." not in line]
    assert full == [0, 1, 2, 24, 25, 26, 27, 28, 30, 31]


def test_the_list_says_where_each_row_is_or_why_it_does_not_show(start):
    client = start(STILL + SIM_20X4).connect()
    client.do("text h heading", "page here", "text alert ! y=2 prio=1")
    client.do(*(f"text {name} {name} row={name}" for name in "abcd"))
    client.do("big e 1 h=4 row=e", "text f f row=f page=there")
    client.do("text g g row=g ttl=1ms expire=hide")
    expected = {
        "a": ("shown", "1"),
        "b": ("covered", "2"),
        "c": ("shown", "3"),
        "d": ("waiting", None),
        "e": ("no_room", None),
        "f": ("other_page", None),
        "g": ("expired", None),
    }
    wait_until_equal(lambda: rows(client), expected)
    client.do("key Next")
    assert client.lines() == ["heading", "d", "!"]
    assert [w["y"] for w in client.table("widgets") if w["id"] == "d"] == ["1"]


def test_rows_and_captions_outlive_restarts_and_follow_reloads(start):
    daemon = start(STILL + SIM_20X4)
    client = daemon.connect()
    client.do("keep k", 'bar b 50 row="b 1" label=Бак unit=% w=50%', "text a A row=a x=-1")
    client.do("text c C row=c x=12.5% ttl=1h expire=hide pause=1s")
    before = client.lines(), rows(client)
    assert before[0] == ["A".rjust(20), "Бак ▋  50%", "   C"]
    daemon.stop()
    client = daemon.start().connect()
    assert (client.lines(), rows(client)) == before
    client.do("key Next")
    daemon.reload(STILL + SIM_20X4.replace("MT-20S4A", "MT-16S2H"))
    assert client.lines() == ["A".rjust(16), "Бак  50%"]
    client.do("key Next")
    daemon.reload(STILL + SIM_128X64 + SIM_20X4.replace("MT-20S4A", "MT-16S2H"))
    assert client.lines() == ["  C"]


@BOTH
def test_places_count_from_the_far_edge(start, config, cols):
    client = start(config).connect()
    client.do("text a abc x=-3 y=-1", f"text b {'b' * 30} x=1 w=-4", "text c far x=-99 y=1")
    client.do(r'text d "1\n2\n3\n4\n5\n6\n7\n8" y=2 h=-1', "text e none x=9 w=-15")
    lines = client.lines()
    assert lines[:3] == [" " + "b" * (cols - 5), "far", "1"]
    assert lines[-2:] == [str(len(lines) - 3), "abc".rjust(cols)]


def test_the_last_line_is_whole_in_a_tall_font(start):
    client = start(SIM_128X64).connect()
    client.do("text t low y=-1 scale=2")
    assert [(w["y"], w["h"]) for w in client.table("widgets")] == [("6", "2")]


@pytest.mark.parametrize("config, width", [(SIM_20X4, 100), (SIM_128X64, 128), (SIM_12S2, 60)])
@pytest.mark.parametrize("shares", [(50, 50), (33, 33, 34), (12.5, 25.1, 0.9, 61.5)])
def test_neighbours_in_percent_meet_exactly(start, config, width, shares):
    client = start(config).connect()
    covered = []
    for index, share in enumerate(shares):
        client.do(f"bar b 100 x={sum(shares[:index]):g}% w={share}% y=-50%")
        dots = client.dots()
        covered += [x for x, dot in enumerate(dots[len(dots) // 2]) if dot == "#"]
    assert covered == list(range(width))


@pytest.mark.parametrize(
    "option, code",
    [
        ("w=0%", "range"),
        ("x=101%", "range"),
        ("x=5%px", "syntax"),
        ("x=%", "syntax"),
        ("x=-10001", "range"),
        ("x=-3px", "unsupported"),
        ("row=r y=-1", "range"),
    ],
)
def test_a_bad_place_is_refused(client, option, code):
    assert client.ask(f"text t x {option}").startswith(f"err {code}")


@pytest.mark.parametrize(
    "request_, line",
    [
        ("bar b 100 label=CPU unit=%", "CPU ███████████ 100%"),
        ("bar b 0 label=CPU unit=%", "CPU               0%"),
        ("bar b 100 label=CPU", "CPU ████████████████"),
        ('bar b 100 unit=" "', "████████████████ 100"),
        ('bar b 100 label="A  " value="1.2M"', "A   ███████████ 1.2M"),
        ("bar b 100 label=Up unit=% dir=up h=1", "Up █            100%"),
        ("bar b 12345 label=Boiler unit=W w=13", "Boiler 12345W"),
        ("bar b 12345 label=Boiler unit=W w=11", "Boi… 12345W"),
        ("bar b 12345 label=Boiler unit=W w=8", "█ 12345W"),
        ("bar b 12345 label=Boiler unit=W w=4", "123…"),
        ("graph g 21.54 label=T unit=° h=1", "T            █ 21.5°"),
        ("graph g -0.0456 unit=V h=1 w=7", "-0.046V"),
        ("graph g 99.96 unit=V h=1 w=4", "100V"),
        ("graph g - label=T unit=° h=1 w=8", "T     --"),
        ("text t 1234567 w=5 ellipsis=yes", "1234…"),
        ("text t 12345 w=5 ellipsis=yes", "12345"),
        ("big t 1234567 ellipsis=yes", "1234567"),
    ],
)
def test_captions_and_wide_values(client, request_, line):
    client.do(request_)
    assert client.lines() == [line]


WIDE = "text a 1234567890123456789 ellipsis=yes overlap=no"
TALL = r'text a "1\n2\n3" overlap=no'


@pytest.mark.parametrize("first", [0, 1], ids=["under", "over"])
@pytest.mark.parametrize(
    "own, other, lines",
    [
        (WIDE, "text b XY x=5", ["1234…XY"]),
        (WIDE, "text b XY align=right", ["12345678901234567…XY"]),
        (WIDE, "text b XY x=-4 align=right", ["123456789012345…  XY"]),
        (WIDE, "bar b 0 x=5", ["1234…"]),
        (WIDE + " row=r", "text b XY x=5 row=r", ["1234…XY"]),
        (WIDE + " row=r", "text b XY x=5 row=s", ["1234567890123456789", "     XY"]),
        (WIDE, "text b XY x=5 prio=1", ["12345XY890123456789"]),
        (WIDE, 'text b "" x=5', ["1234567890123456789"]),
        ("bar a 50 overlap=no", "text b XY x=10", ["█████     XY"]),
        ("big a 1234 ellipsis=yes overlap=no", "text b XY x=5 y=1", ["1234", "     XY"]),
        (TALL, "text b X y=1", ["1", "X"]),
        (TALL, "text b X x=2 y=1", ["1", "2 X", "3"]),
        (TALL + " x=2", "text b X y=1", ["  1", "X 2", "  3"]),
    ],
)
def test_a_widget_can_stop_short_of_its_neighbours(daemon, own, other, lines, first):
    for request_ in [own, other][first], [other, own][first]:
        client = daemon.connect()
        client.do(request_)
    assert client.lines() == lines


def test_a_caption_keeps_to_the_cells_on_dots(start):
    client = start(SIM_128X64).connect()
    client.do("bar b 0 label=CPU unit=%", "bar c 50 y=1 label=A unit=% scale=2", "sync")
    assert client.lines()[0] == "CPU" + "0%".rjust(18)
    assert client.table("widgets")[1]["h"] == "2"


def test_bars_with_padded_values_line_up_in_a_proportional_font(start):
    client = start(SIM_128X64 + "font = proportional\n").connect()
    client.do('bar a 100 value="  1%"', 'bar b 100 value="100%" y=1')
    dots = client.dots()
    assert dots[0].index(".") == dots[8].index(".") > 90
