# SPDX-License-Identifier: MIT
"""lcdctl menu and wait, and the keys of watch."""

import json
import os
import subprocess
import termios

import pytest

from harness import LCDCTL, PATIENCE, SIM_20X4, SIM_128X64, wait_for, wait_until_equal
from streams import read_until, terminal_fixture  # noqa: F401


@pytest.fixture
def launch(spawn):
    def launch_lcdctl(daemon, *args, stdin=b"", env=None):
        pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        process = spawn([LCDCTL, *args], env={**daemon.client_env, **(env or {})}, **pipes)
        process.stdin.write(stdin)
        process.stdin.close()
        return process

    return launch_lcdctl


def outcome(process):
    return process.wait(PATIENCE), process.stdout.read()


def answer(client, keys):
    wait_for(lambda: any(widget["type"] == "menu" for widget in client.table("widgets")))
    client.do(*(f"key {key}" for key in keys.split()))


def test_it_covers_the_display_prints_the_choice_and_leaves_nothing(daemon, client, launch):
    client.do('text t "beneath all this" y=3 prio=999')
    menu = launch(daemon, "menu", "Reboot", "Shut down", "title=Power")
    wait_until_equal(client.lines, ["Power", ">Reboot", " Shut down"])
    answer(client, "Down Enter")
    assert outcome(menu) == (0, b"Shut down\n")
    assert client.lines() == ["", "", "", "beneath all this"]


ODD = [b" a\tb ", "е\u0308".encode(), b"caf\xe9", b"\x1b[2J", b'"\\n', b"mode=eco", b"-5"]


@pytest.mark.parametrize("item", [*ODD, b"two\nlines", b""])
def test_an_argument_comes_out_as_it_went_in(daemon, client, launch, item):
    menu = launch(daemon, "menu", item, item, "last")
    answer(client, "Up Up Enter")
    assert outcome(menu) == (0, item + b"\n")


@pytest.mark.parametrize(
    "stdin, item",
    [
        *((b"first\n" + item + b"\n", item) for item in ODD),
        (b"\xef\xbb\xbf\r\nfirst\r\n\r\nsecond", b"second"),
        ("first\r\nвторой\r\n".encode("utf-16"), "второй".encode()),
    ],
)
def test_so_does_a_line_of_standard_input(daemon, client, launch, stdin, item):
    menu = launch(daemon, "menu", "selected=1", stdin=stdin)
    answer(client, "Enter")
    assert outcome(menu) == (0, item + b"\n")


def test_items_are_shown_from_the_locale_s_encoding(daemon, client, launch):
    menu = launch(daemon, "menu", "Да".encode("koi8-r"), env={"LC_ALL": "ru_RU.KOI8-R"})
    wait_until_equal(client.lines, [">Да"])
    answer(client, "Enter")
    assert outcome(menu) == (0, "Да\n".encode("koi8-r"))


def test_after_two_dashes_all_is_an_item(daemon, client, launch):
    menu = launch(daemon, "--json", "menu", "title=T", "--", "--x", "x=1")
    answer(client, "Down Enter")
    assert json.loads(outcome(menu)[1]) == {"index": 1, "item": "x=1"}


@pytest.mark.parametrize("options", [[], ["ttl=10ms"], ["ttl=10ms", "expire=hide"]])
def test_escape_and_the_end_of_a_ttl_choose_nothing(daemon, client, launch, options):
    menu = launch(daemon, "menu", "A", *options)
    if not options:
        answer(client, "Escape")
    assert (outcome(menu), menu.stderr.read()) == ((1, b""), b"")


def test_a_killed_menu_gives_the_keys_back_to_the_one_beneath(daemon, client, launch):
    lower = launch(daemon, "menu", "A", "B")
    answer(client, "Down")
    upper = launch(daemon, "menu", "C", "D", "E")
    wait_until_equal(client.lines, [">C", " D", " E"])
    client.do("key Up")
    upper.kill()
    wait_until_equal(client.lines, [" A", ">B"])
    client.do("key Enter")
    assert outcome(lower) == (0, b"B\n")


def test_it_does_not_wait_for_a_display_or_a_daemon_that_has_gone(start, launch):
    daemon = start(SIM_20X4 + SIM_128X64)
    menus = [launch(daemon, "menu", "A", f"display={name}") for name in ("front", "graph")]
    client = daemon.connect()
    wait_for(lambda: client.lines("front") and client.lines("graph"))
    daemon.reload(SIM_20X4)
    assert outcome(menus[1]) == (1, b"")
    daemon.stop()
    assert outcome(menus[0]) == (3, b"")


@pytest.mark.parametrize(
    "args, stdin, status, message",
    [
        (["menu"], "\n\n", 2, "needs items"),
        (["menu", "A", "--json"], "", 2, "must come first"),
        (["menu"], "a\0b", 1, "NUL"),
        (["menu"], "item\n" * 9000, 1, "at most"),
        (["menu"], "item\n" * 90000, 1, "too long"),
        (["menu", "A", "selected=x"], "", 1, "selected=x"),
        (["wait", "ttl=1s"], "", 2, "ttl=1s"),
    ],
    ids=["none", "flag", "nul", "many", "endless", "option", "wait"],
)
def test_mistakes(daemon, args, stdin, status, message):
    assert message in daemon.lcdctl(*args, input=stdin, status=status).stderr


@pytest.mark.parametrize(
    "args, printed",
    [([], b"A\n"), (["C", "B"], b"B\n"), (["display=graph"], b"C\n")],
)
def test_wait_prints_the_first_key_that_it_was_asked_for(start, launch, args, printed):
    daemon = start(SIM_20X4 + SIM_128X64)
    client = daemon.connect()
    waiting = launch(daemon, "wait", *args)
    keys = "begin", "key A display=front", "key B display=front", "key C", "commit"
    wait_for(lambda: client.do(*keys) or waiting.poll() is not None)
    assert outcome(waiting) == (0, printed)


def test_subscribe_hears_the_keys_that_its_kept_name_takes(daemon, client, launch):
    daemon.lcdctl("text", "t", "T", "keys=Up Down")
    listener = launch(daemon, "--json", "subscribe", "keys")
    os.set_blocking(listener.stdout.fileno(), False)
    line = wait_for(lambda: client.do("key Up") or listener.stdout.readline())
    assert json.loads(line) == dict(event="key", name="Up", display="front", id="t")


def test_subscribe_hears_the_menus_of_its_kept_name(daemon, client, launch):
    daemon.lcdctl("batch", input="menu m Go")
    listener = launch(daemon, "--json", "subscribe", "menus")
    os.set_blocking(listener.stdout.fileno(), False)
    line = wait_for(lambda: client.do("key Enter") or listener.stdout.readline())
    assert json.loads(line) == dict(event="menu", display="front", id="m", index=0, item="Go")


def test_watch_presses_the_keys_that_are_typed(daemon, client, terminal):
    client.do("subscribe keys")
    watch = terminal.run([LCDCTL, "watch"], daemon.client_env)
    read_until(terminal.fd, "\x1b[J")
    for typed, names in (
        (b"\x1b[A\x1b[B\x1b[C\x1b[D", "Up Down Right Left"),
        (b"\x1bOA\x1b[1;5B", "Up Down"),
        (b"A\x1b[3~\x1bOP\x1b[[A\xd0\xb6\r", "Enter"),
        (b"\x1b", "Escape"),
        (b"\x1b\x1b[B\x1b\r", "Escape Down Escape Enter"),
    ):
        os.write(terminal.fd, typed)
        assert [client.event() for _ in names.split()] == [f"key name={n}" for n in names.split()]
    os.write(terminal.fd, b"\x03")
    read_until(terminal.fd, "\x1b[?25h")
    assert watch.wait(PATIENCE) == 0
    modes = termios.tcgetattr(terminal.fd)[3]
    assert modes & termios.ICANON and modes & termios.ECHO


def test_a_menu_can_be_worked_from_watch_on_its_display_alone(start, launch, terminal):
    daemon = start(SIM_20X4 + SIM_128X64)
    client = daemon.connect()
    client.do(r'menu m "A\nB" display=graph')
    menu = launch(daemon, "menu", "Reboot", "Halt")
    terminal.run([LCDCTL, "watch", "display=front"], daemon.client_env)
    read_until(terminal.fd, ">Reboot")
    os.write(terminal.fd, b"\x1b[B")
    read_until(terminal.fd, ">Halt")
    os.write(terminal.fd, b"\r")
    assert outcome(menu) == (0, b"Halt\n")
    assert client.lines("graph")[0].startswith(">A")


def test_watch_can_be_told_only_to_look(daemon, client, terminal):
    client.do("subscribe keys")
    terminal.run([LCDCTL, "watch", "keys=no"], daemon.client_env)
    read_until(terminal.fd, "\x1b[J")
    os.write(terminal.fd, b"\r")
    for text in "first", "second":
        client.do(f"text t {text}")
        read_until(terminal.fd, text)
    client.do("key Mine")
    assert client.event() == "key name=Mine"


@pytest.mark.parametrize(
    "before, args, warning",
    [
        ("sync", ["menu", "A", "y=9"], "is outside front"),
        ("sync", ["menu", "A", "prio=0"], "is covered by other widgets"),
        ("set power=off", ["menu", "A"], "takes no keys while front is dark"),
        ("set power=off", ["number", "1"], "takes no keys while front is dark"),
    ],
)
def test_a_question_that_cannot_be_seen_warns_and_waits(
    daemon, client, launch, before, args, warning
):
    client.do("text cover x w=100% h=100% prio=1", before)
    process = launch(daemon, *args)
    read_until(process.stderr.fileno(), warning)
    assert process.poll() is None
