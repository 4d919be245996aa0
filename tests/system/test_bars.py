# SPDX-License-Identifier: MIT
"""Bars side by side, and what a chart does at its alarm."""

import pytest

from harness import SIM_20X4, SIM_OLED, wait_for, wait_until_equal


def heights(client):
    return ["".join(column).count("#") for column in zip(*client.dots())]


@pytest.mark.parametrize(
    "request_, lines",
    [
        ('bars b "100 50 0 25" h=1 w=4', ["█▄ ▂"]),
        ("bars b 100;50;-;25; h=1 w=8", ["██▄▄  ▂▂"]),
        ("bars b 100;50;25 h=1 w=10", ["██ ▄▄ ▂▂"]),
        ("bars b 100;0;0;0;50;25 h=1 w=3", ["█ ▄"]),
        ("bars b 20;15;5;99 min=10 max=20 h=2 w=4", ["█  █", "██ █"]),
        ("bars b 100;50 row=r label=CPU unit=% w=11", ["CPU █▄  75%"]),
    ],
)
def test_on_cells(client, request_, lines):
    client.do(request_)
    assert client.lines() == lines


def test_on_dots_they_share_the_width_with_a_dot_between(start):
    client = start(SIM_OLED).connect()
    client.do("bars b " + ";".join(map(str, range(1, 17))) + " max=16 y=50%")
    assert heights(client) == [h for bar in range(1, 17) for h in [2 * bar] * 7 + [0]]


@pytest.mark.parametrize(
    "words, code",
    [('""', "syntax"), ("1;x", "syntax"), ("1;" * 257, "limit"), ("1 min=5 max=5", "range")],
)
def test_bad_numbers_are_refused(client, words, code):
    assert client.ask(f"bars b {words}").startswith(f"err {code}")


def test_they_outlive_a_restart_and_follow_a_reload(start):
    daemon = start(SIM_OLED)
    daemon.lcdctl("bars", "b", "100 - 50", "w=3", "h=1", "warn=70", "color=#ff8000")
    before = heights(daemon.connect())
    assert before[:18] == [8] * 5 + [0] * 7 + [4] * 5 + [0]
    daemon.stop()
    assert heights(daemon.start().connect()) == before
    daemon.reload(SIM_20X4.replace("front", "oled"))
    assert daemon.connect().lines() == ["█ ▄"]


@pytest.mark.parametrize(
    "request_, lit, dark",
    [
        ("bar b 100 label=A w=4", "A ██", "A"),
        ("bars b 100;50 w=2 h=1", "█▄", " ▄"),
        ("graph b 100 label=A w=3 h=1", "A █", "A"),
    ],
)
def test_with_one_colour_an_alarm_blinks(client, request_, lit, dark):
    client.do(request_ + " warn=10 alarm=90")
    for line in lit, dark, lit:
        wait_until_equal(client.lines, [line])


def test_an_alarm_that_is_over_does_not_blink(client):
    client.do("graph g 100 alarm=90 w=2 h=1", "graph g 50", "sync", "subscribe frames")
    client.do('text clock "" y=1 ttl=1100ms')
    wait_for(lambda: len(client.table("widgets")) == 1)
    assert (client.lines(), client.events) == (["█▄"], [])
