# SPDX-License-Identifier: MIT
"""Kept widgets outlive the daemon."""

import os
import time

import pytest

from harness import ROOT, SIM_20X4, SIM_128X64, needs_root, wait_for

CONFIG = SIM_20X4 + SIM_128X64


def kept_file(daemon):
    return daemon.folder / "lcdmux.sock.kept"


def aside(daemon):
    return daemon.folder / "lcdmux.sock.kept.damaged"


def kill_once_saved(daemon, text):
    wait_for(lambda: kept_file(daemon).exists() and text in kept_file(daemon).read_text(), text)
    daemon.kill()


def everything(client):
    widgets = [{**widget, "ttl": "ttl" in widget} for widget in client.table("widgets")]
    return client.dots("front"), client.dots("graph"), client.ask("dump display=graph"), widgets


def test_all_that_is_kept_survives_sigkill(start):
    daemon = start(CONFIG)
    first, second = daemon.connect(), daemon.connect()
    first.do("hello name=one", "keep a", r'glyph "\u{E000}" 150a150a150a1500', "text over AAAA")
    second.do("keep b", r'text t "\"ё\\\u{E000}\nz" x=1 ttl=1h', "set contrast=3 display=graph")
    first.do("text top ! x=1", "use graph", "set contrast=0 backlight=half")
    first.do(*(f"graph g {n / 3} y=1 w=30px h=2" for n in range(40)))
    first.do(
        "log l one y=3 h=2", 'log l ""', "log l two", "bar b 0.1 y=5 min=-0.3 max=1 border=yes"
    )
    first.do("big c 12:34 x=8 h=19px", "bitmap m 9x2 ff80aa80 y=7", r'text u "\u{E000}" x=9 y=7')
    first.do("text p hidden y=6 page=low", 'text q shown y=6 page="hi gh"', 'page "hi gh" prio=1')
    first.do("sync", "text last MARK y=3 display=front")
    before = everything(first)
    kill_once_saved(daemon, "MARK")

    client = daemon.start().connect()
    client.do("sync", "use graph")
    assert everything(client) == before
    client.do("keep a", "text last NEW display=front")
    assert client.lines("front")[3] == "NEW"
    assert not aside(daemon).exists()


def test_a_graph_keeps_its_texts_with_its_history(daemon, client):
    options = "label=Boiler unit=° row=boiler page=heating"
    client.do("keep k", *(f"graph g {n % 9} {options}" for n in range(200)))
    before = client.rows(), client.table("widgets")
    daemon.stop()
    client = daemon.start().connect()
    assert (client.rows(), client.table("widgets")) == before
    assert before[0][0].startswith("Boiler")


def test_a_file_written_in_pieces_is_whole(daemon, client):
    for name in range(20):
        client.do(f"keep k{name}", f"text t {'x' * 16000} y=1")
    client.do("text u MARK")
    before = client.table("widgets")
    kill_once_saved(daemon, "MARK")
    assert daemon.start().connect().table("widgets") == before


def test_sigterm_saves_at_once_and_only_what_is_kept(daemon):
    daemon.connect().do("text own mine", "keep k", "text t kept y=1", "text gone x y=2")
    daemon.connect().do("keep k", "remove gone")
    daemon.stop()
    assert daemon.start().connect().lines() == ["", "kept"]


def test_a_ttl_runs_on_while_the_daemon_is_down(daemon):
    daemon.connect().do("keep k", "text t stale ttl=1s", "text u fresh y=1 ttl=2h")
    drawn = time.monotonic()
    daemon.stop()
    wait_for(lambda: time.monotonic() > drawn + 1.01, "the first ttl to end")
    client = daemon.start().connect()
    assert client.lines() == ["", "fresh"]
    assert int(client.table("widgets")[0]["ttl"][:-2]) <= 7200000 - 1000


def test_nothing_survives_a_reboot(daemon):
    daemon.lcdctl("print", "old")
    daemon.stop()
    body = kept_file(daemon).read_text().split("\n", 1)[1]
    assert '"old"' in body
    kept_file(daemon).write_text("lcdmux-kept 1 another-boot\n" + body)
    assert daemon.start().connect().lines() == []
    assert not aside(daemon).exists()


@pytest.mark.parametrize(
    "damage, warning, lines",
    [
        (lambda good: b"", "cut short", []),
        (lambda good: bytes(range(256)), "damaged", []),
        (lambda good: good[: good.index(b"two")], "cut short", ["one"]),
        (lambda good: good[: good.index(b"end")], "cut short", ["one", "two"]),
        (lambda good: good.replace(b"text", b"key", 1), "line 4", ["", "two"]),
        (lambda good: good.replace(b"=front", b"=gone", 1), 'no display "gone"', ["", "two"]),
        (lambda good: good.replace(b"kept 2", b"kept 3"), "later lcdmuxd", []),
    ],
)
def test_a_damaged_file_is_set_aside_with_a_warning(daemon, damage, warning, lines):
    daemon.connect().do("keep k", "text a one", "text b two y=1")
    daemon.stop()
    damaged = damage(kept_file(daemon).read_bytes())
    kept_file(daemon).write_bytes(damaged)
    assert daemon.start().connect().lines() == lines
    assert aside(daemon).read_bytes() == damaged
    assert warning in daemon.log() and "set it aside" in daemon.log()
    daemon.stop()
    assert daemon.start().connect().lines() == lines


@needs_root
def test_a_file_of_another_user_is_not_believed(daemon):
    daemon.lcdctl("print", "forged")
    daemon.stop()
    os.chown(kept_file(daemon), 1001, -1)
    assert daemon.start().connect().lines() == []
    assert "not a file of the daemon's user" in daemon.log()


def test_saving_is_retried_and_logged_once(daemon):
    obstacle = daemon.folder / "lcdmux.sock.kept.new"
    obstacle.mkdir()
    daemon.lcdctl("print", "patient")
    wait_for(lambda: "cannot save kept widgets" in daemon.log())
    obstacle.rmdir()
    kill_once_saved(daemon, "patient")
    assert daemon.start().connect().lines() == ["patient"]
    assert daemon.log().count("cannot save") == 1


def test_format_1_opens_whole(start, folder):
    """The sample is never to be changed: users' files are like it."""
    with open("/proc/sys/kernel/random/boot_id") as boot:
        header = f"lcdmux-kept 1 {boot.read()}"
    body = (ROOT / "tests/system/kept-format-1").read_text()
    (folder / "lcdmux.sock.kept").write_text(header + body)
    daemon = start(None)
    client = daemon.connect()
    types = [widget["type"] for widget in client.table("widgets")]
    assert types == ["text", "graph", "bitmap", "big", "log", "bar"]
    assert client.lines() == [" Котёл", " 62°C\ue000"]
    client.do("use 128x64")
    assert client.setting("backlight") == "half"
    assert not aside(daemon).exists()
