# SPDX-License-Identifier: MIT
"""Several programs on one display."""

import getpass
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from harness import LCDCTL, SIM_20X4, SIM_128X64, Daemon, fields, wait_for, wait_until_equal


def test_rows_printed_by_two_scripts_both_stay(daemon, client):
    daemon.lcdctl("print", "first")
    daemon.lcdctl("print", "second", "y=1")
    assert daemon.connect().lines() == ["first", "second"]


def test_rows_written_in_tight_loops_are_always_whole(daemon, client):
    watching = True

    def write(row, letters):
        writer = daemon.connect()
        while watching:
            writer.do(*(f"text t {letter * 20} y={row}" for letter in letters))

    with ThreadPoolExecutor() as pool:
        writers = [pool.submit(write, 0, "abcdefg"), pool.submit(write, 1, "1234567")]
        try:
            wait_for(lambda: len(client.lines()) == 2 and client.lines()[0], "both writers")
            pictures = [client.lines() for _ in range(50)]
        finally:
            watching = False
        for writer in writers:
            writer.result()
    assert all(len(row) == 20 and len(set(row)) == 1 for rows in pictures for row in rows)
    assert len({tuple(rows) for rows in pictures}) > 1


def test_a_short_text_replaces_a_long_one_in_one_frame(daemon, client):
    daemon.lcdctl("print", "a rather long text")
    client.do("subscribe frames")
    daemon.lcdctl("print", "short")
    assert client.lines() == ["short"]
    assert len(client.events) == 1


def test_the_same_text_again_is_no_bus_traffic(start):
    daemon = start(SIM_20X4 + "refresh = off\n")
    client = daemon.connect()
    daemon.lcdctl("print", "same")
    before = client.table("stats")
    daemon.lcdctl("print", "same")
    client.do("text under same prio=-1", "sync")
    assert client.table("stats") == before
    assert client.lines() == ["same"]


def test_no_reply_waits_for_the_bus(start):
    # At this clock a frame takes seconds, so all the replies come while the first is on the wire.
    client = start(SIM_20X4 + "i2c_hz = 1000\nrefresh = off\n").connect()
    client.do("sync")
    before = int(client.table("stats")[0]["frames"])
    client.do(*(f"bar b{n} 100 x={n} dir=up" for n in range(16)))
    assert client.lines() == ["█" * 16] * 4
    assert int(client.table("stats")[0]["frames"]) - before < 8


def test_bars_in_a_batch_move_together(client):
    client.do("sync", "subscribe frames")
    client.do("begin", *(f"bar b{n} 50 x={n} dir=up" for n in range(16)), "commit")
    assert client.lines() == ["", "", "█" * 16, "█" * 16]
    assert len(client.events) == 1


def test_widgets_names_who_draws(daemon, client):
    client.do("hello name=job", "text t hello x=2 y=1 prio=4 page=p ttl=1h")
    (widget,) = daemon.connect().table("widgets")
    assert [widget[key] for key in "x y w h prio page kept".split()] == "2 1 5 1 4 p no".split()
    assert (widget["user"], widget["pid"]) == (getpass.getuser(), str(os.getpid()))
    with open("/proc/self/comm") as name:
        assert (widget["process"], widget["client"]) == (name.read().strip(), "job")


def test_a_box_on_cells_is_whole_cells(client):
    client.do("bar b 42")
    assert client.table("widgets")[0]["w"] == "9"


def test_the_value_of_a_hung_monitor_disappears(daemon, client):
    client.do("text back n/a")
    monitor = daemon.connect()

    def update_shows():
        monitor.do("text t 42% ttl=200ms")
        return monitor.lines() == ["42%"]

    wait_for(update_shows, "the value")
    wait_until_equal(client.lines, ["n/a"])
    assert [widget["id"] for widget in client.table("widgets")] == ["back"]


def test_higher_priority_then_later_creation_lies_on_top(daemon, client):
    other = daemon.connect()
    client.do("text t aaaaaa prio=1 x=4", "text u bbbbbb")
    other.do("text t cc")
    client.do("text u BBBBBB")
    assert client.lines() == ["ccBBaaaaaa"]


def test_the_daemon_turns_pages_by_itself(daemon, client):
    client.do("subscribe pages", "begin", "page a time=20ms", "text t A page=a", "commit")
    daemon.connect().do("page b time=20ms")
    assert [fields(client.event())["name"] for _ in range(4)] == ["a", "b", "a", "b"]


def test_a_client_may_start_together_with_the_daemon(folder, spawn):
    daemon = Daemon(folder, SIM_20X4)
    early = spawn([LCDCTL, "print", "early"], env=daemon.client_env, stderr=subprocess.PIPE)
    try:
        daemon.start()
        assert early.wait() == 0, early.stderr.read()
        assert daemon.connect().lines() == ["early"]
    finally:
        daemon.finish()


def test_a_client_that_has_gone_is_not_waited_for(start):
    # Waiting for each of these frames would take half an hour.
    daemon = start(SIM_20X4 + "i2c_hz = 1000\nrefresh = off\n")
    client, gone = daemon.connect(), daemon.connect()
    gone.send(
        "keep k\n"
        + "".join(f"text t {str(n % 10) * 20}\nsync\n" for n in range(2000))
        + "text t end"
    )
    gone.close()
    wait_until_equal(client.lines, ["end"])


def test_claims_names_who_holds_what_is_not_a_widget(daemon, client):
    daemon.lcdctl("--keep", "night", "set", "backlight=off", "power=on")
    client.do("page typo prio=5", r'glyph "\u{E000}" 0000000000000001', "text t x")
    setting, page, glyph = client.table("claims")
    assert [setting[key] for key in ["type", "backlight", "power", "owner", "process"]] == [
        "set",
        "off",
        "on",
        "night",
        "lcdctl",
    ]
    assert [page[key] for key in ["type", "name", "prio", "pid"]] == [
        "page",
        "typo",
        "5",
        str(os.getpid()),
    ]
    assert (glyph["type"], glyph["name"]) == ("glyph", "U+E000")
    status = daemon.lcdctl("--display", "front", "status").stdout
    assert all(word in status for word in ["night", "typo", "U+E000"])


def test_clear_in_a_batch_ends_the_start_text(start):
    client = start(SIM_20X4 + "start_text = Starting\n").connect()
    assert client.lines() == ["Starting"]
    client.do("begin", "clear", "commit")
    assert client.lines() == []


@pytest.mark.parametrize("cause", ["text n x ttl=1ms", "remove n", "clear"])
def test_a_batch_applies_though_what_it_removes_has_gone(daemon, client, cause):
    other = daemon.connect()
    client.do("keep k", "text n here", "begin", "remove n", "text m new y=1")
    other.do("keep k", cause)
    wait_for(lambda: not other.table("widgets"), "the widget to go")
    client.do("commit")
    assert client.lines() == ["", "new"]


def test_a_widget_that_expires_under_a_batch_keeps_its_place_for_it(daemon, client):
    other = daemon.connect()
    client.do("keep k", "begin")
    other.do("keep k", "text n old x=3 y=1 ttl=1ms", "text m old x=3 y=2 ttl=1ms")
    client.do("text n new ttl=1h")
    wait_for(lambda: not other.table("widgets"), "the widgets to go")
    assert other.lines() == []
    other.do("text m new")
    client.do("commit")
    assert client.lines() == ["new", "   new"]


def test_a_batch_does_all_its_faults_and_keys_or_none(client):
    client.do("subscribe keys", "begin", *["fault garble"] * 16)
    assert client.ask("fault garble").startswith("err limit")
    client.do("key Lost")
    assert client.ask("commit").startswith("err limit")
    client.do("begin", *["fault garble"] * 16, "refresh", "key K", "commit")
    assert client.event() == "key name=K"
    assert client.lines() == []


def test_the_advice_on_too_many_kept_names_works(start):
    daemon = start(SIM_20X4 + SIM_128X64)
    client = daemon.connect()
    for name in range(128):
        client.do(f"keep k{name}", r'glyph "\u{E000}" 1f00000000000000', "page p display=graph")
    advice = daemon.lcdctl("print", "x", status=1).stderr.split('"lcdctl ')[1]
    daemon.lcdctl(*advice.split('"')[0].replace("NAME", "k7").split())
    daemon.lcdctl("print", "x")
    assert client.lines() == ["x"]


def test_a_hidden_widget_stays_hidden_and_placed_through_a_restart(daemon, client):
    client.do("keep k", "text n 41% x=15 y=3 ttl=1ms expire=hide")
    wait_for(lambda: client.table("widgets")[0].get("hidden") == "yes", "it to hide")
    daemon.stop()
    client = daemon.start().connect()
    assert client.lines() == []
    client.do("keep k", "text n 42% ttl=1h")
    assert client.lines() == ["", "", "", " " * 15 + "42%"]
    assert "hidden" not in client.table("widgets")[0]


def test_a_gap_in_a_graph_is_blank_and_is_kept(daemon, client):
    client.do("keep k", "graph g - w=5 h=1", *(f"graph g {n}" for n in (8, "-", 4, 8)))
    assert client.ask("bar b -").startswith("err syntax")
    assert client.lines() == [" █ ▄█"]
    daemon.stop()
    assert daemon.start().connect().lines() == [" █ ▄█"]
