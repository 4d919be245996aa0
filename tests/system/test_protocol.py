# SPDX-License-Identifier: MIT
"""The form of requests and replies, owners, batches, settings and events."""

import socket

import pytest

from harness import SIM_20X4, SIM_128X64, fields, needs_root, wait_for, wait_until_equal


@pytest.fixture
def two(start):
    return start(SIM_20X4 + SIM_128X64).connect()


def test_hello_and_displays(two):
    assert fields(two.ask("hello"))["protocol"] == "1"
    keys = "name model cols rows width height state kind".split()
    assert [[display[key] for key in keys] for display in two.table("displays")] == [
        ["front", "MT-20S4A", "20", "4", "100", "32", "online", "cells"],
        ["graph", "MT-12864K", "21", "8", "128", "64", "online", "dots"],
    ]


@pytest.mark.parametrize(
    "request_line, shown",
    [
        ("text t a=b", "a=b"),
        (r'text t "say \"hi\" \\ \u{42}"', 'say "hi" \\ B'),
        (r"text t C:\new", r"C:\new"),
        ('text\tt  a" b "c \t x=1\r', " a b c"),
        ("text t x x=1 x=2", "  x"),
        (b'text t "a\xffb\x1b"', "a?b?"),
    ],
)
def test_words(client, request_line, shown):
    client.do(request_line)
    assert client.lines() == [shown]


@pytest.mark.parametrize(
    "request_line, code, cause",
    [
        ("txet t x", "unknown", '"txet"'),
        ("text t", "syntax", "text ID STRING"),
        ("text t two words", "syntax", '"words"'),
        ('text t "open', "syntax", "quote"),
        ('text t "open\\', "syntax", "backslash"),
        (r'text t "\q"', "syntax", "backslash"),
        (r'text t "\u{D800}"', "syntax", "D800"),
        (r'text t "\u{0}"', "syntax", "not a character"),
        (b"text t a\0b", "syntax", "NUL"),
        ('text "" x', "syntax", "name"),
        (r'text "a\nb" x', "syntax", "name"),
        ("text " + "n" * 65 + " x", "limit", "64"),
        ("text t x y=1 colour=red", "unknown", '"colour"'),
        ("text t x y=1 min=0", "unknown", '"min"'),
        ("text t x y=1 x=1a", "syntax", "x=1a"),
        ("text t x y=-10001", "range", "y=-10001"),
        ("text t x w=0", "range", "w=0"),
        ("text t x align=middle", "range", "left, center or right"),
        ("text t x ttl=5", "syntax", "unit"),
        ("text t x x=3px", "unsupported", "px"),
        ("text t x scale=2", "unsupported", "scale"),
        ("text t x invert=yes", "unsupported", "invert"),
        ("text t x display=back", "missing", "front"),
        ("bar t nan", "syntax", '"nan"'),
        ("bar t 1 min=100", "range", "min"),
        ('big t "1\\n2"', "range", "one row"),
        ("bitmap t 8x2 ff", "syntax", "4 hex digits"),
        ("bitmap t 257x1 00", "range", "256x256"),
        ("bitmap t 0x8 00", "range", "1x1"),
        ("glyph A 0000000000000000", "range", "private-use"),
        (r'glyph "\u{E000}" 00000000000000ff', "range", "1f"),
        ("remove other", "missing", '"other"'),
        ("use back", "missing", '"back"'),
        ("set", "syntax", "setting"),
        ("set backlight=half", "unsupported", "on or off"),
        ("set backlight=off contrast=1", "unsupported", "contrast"),
        ("set invert=yes", "unsupported", "invert"),
        ("set cursor_x=20", "range", "20x4"),
        ("dump cells", "syntax", "dump [dots|colors]"),
        ("subscribe all", "range", "frames"),
        ("commit", "syntax", "begin"),
        ("fault flood", "range", "garble"),
    ],
)
def test_a_bad_request_names_its_cause_and_changes_nothing(client, request_line, code, cause):
    client.do("text t before")
    reply = client.ask(request_line)
    assert reply.startswith(f"err {code} ") and cause in reply
    assert client.lines() == ["before"]
    assert client.setting("backlight") == "on"


def test_blank_lines_get_no_reply_and_requests_pipeline(client):
    client.send("\n \r\ntext a one\nbogus\nsync\ndump")
    assert [client.reply()[1].split()[0] for _ in range(3)] == ["ok", "err", "ok"]
    assert client.reply()[0][0] == '"one                 "'


def test_a_request_may_come_a_byte_at_a_time(daemon, client):
    other = daemon.connect()
    for byte in 'text t "я"'.encode():
        client.socket.send(bytes([byte]))
        other.do("hello")
    assert client.ask("") == "ok"
    assert client.lines() == ["я"]


def test_a_client_that_only_stops_writing_gets_its_replies(client):
    client.socket.sendall(b"text a x\nsync\nhello")
    client.socket.shutdown(socket.SHUT_WR)
    assert client.reader.read().decode().startswith("ok\nok\nok protocol=1")


def test_what_was_sent_before_closing_takes_effect(daemon, client):
    hasty = daemon.connect()
    lines = ["keep a", "sync"] + [f"text n {n}\ndump" for n in range(2000)] + ["text n last"]
    hasty.socket.sendall("\n".join(lines).encode())
    hasty.close()
    wait_until_equal(client.lines, ["last"])


def test_updates_change_only_the_options_given(client):
    client.do("text t a x=2 y=1 w=5 align=right", "text t bb")
    assert client.lines() == ["", "     bb"]
    client.do("text t c align= y=")
    assert client.lines() == ["  c"]
    client.do("text t d reset=yes y=2")
    assert client.lines() == ["", "", "d"]
    client.do("bar t 100 w=2")
    assert client.lines() == ["██"]


def test_each_display_has_its_own_names(two):
    two.do("text t one", "text t two display=graph", "use graph", "text u three y=1")
    assert (two.lines("front"), two.lines()) == (["one"], ["two", "three"])
    two.do("clear")
    assert (two.lines("front"), two.lines()) == (["one"], [])


def test_widgets_go_with_their_connection_unless_kept(daemon, client):
    other = daemon.connect()
    other.do("text t own", "keep k", "text t kept y=1")
    assert client.ask("remove t").startswith("err missing")
    other.close()
    wait_until_equal(client.lines, ["", "kept"])
    client.do("keep k", "text t shared")
    assert client.lines() == ["", "shared"]


@needs_root
def test_kept_names_belong_to_a_user(daemon, client):
    ann, bob = daemon.connect(uid=1001), daemon.connect(uid=1002)
    ann.do("keep k", "text t ann")
    bob.do("keep k", "clear")
    assert bob.ask("keep k user=1001").startswith("err denied")
    assert bob.lines() == ["ann"]
    ann.do("keep k user=1001")
    assert client.ask("keep k user=no-such-user").startswith("err missing")
    client.do("keep k user=1001", "clear")
    assert client.lines() == []


def test_a_batch_appears_in_one_frame(daemon, client):
    watcher = daemon.connect()
    client.do("text old x", "sync")
    frames = int(client.table("stats")[0]["frames"])
    client.do("begin", "remove old", "text a one", "text b two y=1", "text c 3 y=2", "remove c")
    assert watcher.lines() == ["x"]
    client.do("commit")
    assert client.lines() == ["one", "two"]
    assert int(client.table("stats")[0]["frames"]) == frames + 1


def show_without_sync(client, text):
    """A frame that nothing waits for does not wake the daemon's loop."""
    client.do(f"text t {text}")
    wait_for(lambda: text in client.do("dump")[0])


def test_frames_that_nothing_waited_for_are_counted(client):
    client.do("text t first", "sync")
    frames = int(client.table("stats")[0]["frames"])
    show_without_sync(client, "second")
    show_without_sync(client, "third")
    assert int(client.table("stats")[0]["frames"]) == frames + 2


def test_a_subscriber_hears_of_the_next_frame_and_not_of_the_last(client):
    show_without_sync(client, "first")
    show_without_sync(client, "second")
    client.do("subscribe frames", "sync")
    assert client.events == []
    client.do("text t third")
    assert client.event().startswith("frame display=front")
    assert "third" in client.do("dump")[0]


def test_a_change_behind_a_frame_that_nothing_waits_for_shows(client):
    show_without_sync(client, "first")
    client.do("text t " + "x" * 20, "text t last")
    wait_for(lambda: "last" in client.do("dump")[0])


@pytest.mark.parametrize("bad", ["remove nothing", "sync", "keep k", "begin", "x" * 20000])
def test_a_batch_with_a_failure_applies_nothing(client, bad):
    client.do("subscribe keys", "begin", "text a one", "key Up", "set backlight=off")
    code = client.ask(bad).split()[1]
    client.do("text b two")
    assert client.ask("commit").startswith(f"err {code} nothing was applied")
    assert (client.lines(), client.setting("backlight"), client.events) == ([], "on", [])
    client.do("begin", "text a one", "key Up", "set backlight=off", "commit")
    assert (client.lines(), client.setting("backlight")) == (["one"], "off")
    assert client.events == ["key name=Up"]


def test_abort_and_disconnect_apply_nothing(start):
    daemon = start(SIM_20X4 + SIM_128X64)
    client, other = daemon.connect(), daemon.connect()
    other.do("text here x y=3", "keep k", "begin", "text a one")
    other.close()
    client.do("begin", "use graph", "text a two", "abort", "text b three")
    wait_until_equal(lambda: client.lines("front"), ["three"])
    assert client.lines("graph") == []


def test_a_batch_keeps_what_others_did_to_its_owner_meanwhile(daemon, client):
    other = daemon.connect()
    client.do("keep k", "begin", "text a one", "key Up")
    other.do("subscribe keys", "keep k", "text b two y=1")
    client.do("commit")
    assert client.lines() == ["one", "two"]
    assert other.event() == "key name=Up"

    client.do("begin", "remove a", "remove b")
    other.do("remove b")
    client.do("commit")
    assert client.lines() == []


def test_the_latest_setting_holds_and_the_one_before_returns(start):
    daemon = start(SIM_128X64 + "start_contrast = 2\n")
    first, second = daemon.connect(), daemon.connect()
    first.do("set contrast=0 backlight=half")
    second.do("set contrast=3")
    assert (second.setting("contrast"), second.setting("backlight")) == ("3", "half")
    second.close()
    wait_until_equal(lambda: first.setting("contrast"), "0")
    first.do("set contrast=")
    assert (first.setting("contrast"), first.setting("backlight")) == ("2", "half")
    first.do("clear")
    assert first.setting("backlight") == "on"


@pytest.mark.parametrize("display", ["20x4", "16x2", "12x2", "128x64"])
def test_power_off_darkens_and_keeps_the_picture(start, display):
    client = start(None).connect()
    client.do(f"use {display}", "text t hello", "set power=off")
    assert (client.lines(), client.setting("backlight")) == ([], "off")
    client.do("set power=on")
    assert (client.lines(), client.setting("backlight")) == (["hello"], "on")


def test_cursor_on_cells(client):
    for cursor in ["line", "block", "blink"]:
        client.do(f"set cursor={cursor} cursor_x=19 cursor_y=2")
        assert [client.setting(key) for key in ["cursor", "cursor_x", "cursor_y"]] == [
            cursor,
            "19",
            "2",
        ]


def test_events_come_only_after_subscribe(client):
    client.do("text t a page=one", "key Up", "sync", "hello")
    assert client.events == []
    client.do("subscribe frames", "subscribe pages", "subscribe keys")
    client.do('text u b page="two 2"', 'page "two 2" show=yes', "sync", "key Up display=front")
    assert client.event() == 'page display=front name="two 2"'
    assert client.event().startswith("frame display=front number=")
    assert client.event() == "key name=Up display=front"


def test_a_clients_text_stays_text_in_replies(client):
    client.do(r'hello name="a\nok\u{1B}[2J"', r'text "we ird\"=" "\u{9B}"')
    (widget,) = client.table("widgets")
    assert (widget["id"], widget["client"]) == ('we ird"=', "a?ok?[2J")
    assert "\x1b" not in client.ask(r'"\u{1B}[2J\nok"')
    assert client.ask("hello").startswith("ok protocol")


def test_a_quiet_request_gets_no_reply(client):
    client.send("quiet text t one\nquiet text u two y=1\nquiet remove t")
    assert "protocol=1" in client.ask("hello")
    assert client.lines() == ["", "two"]
    assert client.events == []


@pytest.mark.parametrize(
    "request_line, code, cause",
    [
        ("bar b high", "syntax", '"high" is not a number'),
        ('text t "open', "syntax", "quote"),
        (r'"\u{1b}\nok" x', "unknown", '"??ok"'),
        ("remove t", "missing", '"t"'),
        ("dump", "syntax", "draws"),
        ("quiet text t x", "unknown", '"quiet"'),
        ("", "syntax", "draws"),
    ],
)
def test_the_refusal_of_a_quiet_request_is_an_event(client, request_line, code, cause):
    client.send("quiet " + request_line)
    assert "protocol=1" in client.ask("hello")
    (event,) = client.events
    assert event.startswith("refused ") and fields(event)["code"] == code
    assert cause in fields(event)["message"]


def test_a_quiet_request_is_part_of_its_batch(client):
    client.send("begin\nquiet text t one\ncommit\nbegin\nquiet text t two\nquiet bar b x\ncommit")
    assert [client.reply()[1].split()[0] for _ in range(4)] == ["ok", "ok", "ok", "err"]
    assert client.lines() == ["one"]
