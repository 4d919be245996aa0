# SPDX-License-Identifier: MIT
"""The Python package: verbs, batches, events and threads."""

import asyncio
import gc
import os
import pickle
import select
import signal
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from fractions import Fraction

import pytest

from harness import PATIENCE, SIM_20X4, SIM_OLED, quote, wait_for, wait_until_equal
from python_package import connect_fixture, lcdmux, python_env  # noqa: F401


@pytest.fixture
def lcd(daemon, connect):
    return connect(daemon)


@pytest.fixture
def pool(lcd):
    with ThreadPoolExecutor(8) as threads:
        yield threads
        lcd.close()


def refusal(call, *args, **options):
    with pytest.raises(lcdmux.Error) as caught:
        call(*args, **options)
    return caught.value


def menus(client):
    return [widget for widget in client.table("widgets") if widget["type"] == "menu"]


def test_it_has_the_daemons_version_and_every_verb(lcd, client):
    assert lcd.hello()["version"] == lcdmux.__version__
    verbs = client.ask("nonsense").split("use ")[1].replace(" or ", ", ").split(", ")
    assert len(verbs) > 25
    assert [verb for verb in verbs if not hasattr(lcd, verb)] == ["begin", "commit", "abort"]


@pytest.mark.parametrize(
    "call, line",
    [
        (lambda lcd: lcd.text("w", 6.5, x=2.0, invert=True), "text w 6.5 x=2 invert=yes"),
        (lambda lcd: lcd.text("w", "Ёж".encode(), scroll=False, step=0.5), "text w Ёж"),
        (lambda lcd: lcd.big("w", "12:30", ttl=timedelta(hours=1)), "big w 12:30"),
        (lambda lcd: lcd.log("w", "a\nb", y="4px", ttl=3600), 'log w "a\\nb" y=4px'),
        (lambda lcd: lcd.bar("w", Fraction(1, 3), max=1, value="⅓"), "bar w .333 max=1 value=⅓"),
        (lambda lcd: lcd.bar("w", True, max=1, label=None), "bar w 100"),
        (lambda lcd: lcd.bars("w", (10, 55.5), color="#ff8000"), "bars w 10;55.5"),
        (lambda lcd: lcd.graph("w", 1e-7), "graph w 1e-7"),
        (lambda lcd: lcd.menu("w", ["a", 2], selected=1), 'menu w "a\\n2" selected=1'),
        (lambda lcd: lcd.bitmap("w", 9, 1, b"\xa5\x80"), "bitmap w 9x1 a580"),
        (lambda lcd: lcd.set(invert=True, backlight=True, cursor=False), "set invert=yes"),
    ],
)
def test_a_call_draws_what_its_line_does(start, connect, call, line):
    daemon = start(SIM_OLED)
    lcd, client = connect(daemon), daemon.connect()
    call(lcd)
    drawn = client.dots()
    lcd.clear()
    client.do(line)
    assert "#" in "".join(drawn) and drawn == client.dots()


def test_gaps_resets_and_queries(lcd):
    for sample in (9, None, float("nan"), 9):
        lcd.graph("g", sample, w=4, h=1, x=2)
    lcd.graph("g", 9, x=None)
    lcd.glyph("\ue000", [31] * 8)
    lcd.sync()
    assert lcd.dump()[0].rstrip() == "  ██"
    assert len(bytes.fromhex(lcd.dump(dots=True)[0])) == 13
    assert [(w["id"], w["x"]) for w in lcd.widgets()] == [("g", "0")]
    assert [claim["name"] for claim in lcd.claims()] == ["U+E000"]
    assert lcd.displays()[0]["name"] == lcd.stats()[0]["name"] == "front"
    assert lcd.geometry()[:4] == (20, 4, 100, 32)
    assert lcd.request("dump").fields["power"] == "on"


@pytest.mark.parametrize(
    "text",
    ['"', "\\", "a=b", '" x=5 "', "\\u{41}\\n", "\r\tclear", "%s {0}", "\x1b[2J\x7f", "\u2028\x85"],
)
def test_any_string_stays_text(lcd, client, text):
    events = lcd.events("menus", timeout=PATIENCE)
    lcd.menu('a "b" \\n=', [text], title="x=1 \"")
    client.do("key Enter")
    event = next(events)
    assert (event.kind, event["id"], event["item"]) == ("menu", 'a "b" \\n=', text)


def test_what_is_no_character_is_replaced(lcd, client):
    lcd.text("t", "a\0b" + os.fsdecode(b"\xff") + "\nclear")
    drawn = client.lines()
    client.do("text t " + quote("a\ufffdb\ufffd\nclear") + " w=20 h=4")
    assert client.lines() == drawn and drawn[1] == "clear"


def test_a_refusal_has_the_daemons_sentence_and_code(lcd, client):
    error = pickle.loads(pickle.dumps(refusal(lcd.text, "t", "x", shade="red")))
    assert f"err {error.code} {error}" == client.ask("text t x shade=red")
    assert refusal(lcd.text, "t", "x" * 30000).code == "limit"
    assert refusal(lcd.text, "t", "x", **{"x=1 y": 2}).code == "unknown"
    assert refusal(lcd.request, "begin").code == "syntax"
    assert refusal(lcd.request, "quiet", "clear").code == "syntax"
    assert lcd.widgets() == []


def test_connecting_fails_with_the_cause_and_leaves_nothing(daemon, folder):
    before = len(os.listdir("/proc/self/fd")), threading.active_count()
    error = refusal(lcdmux.connect, folder / "none", wait=0)
    assert error.code == "disconnected" and "none (No such file" in str(error)
    assert "there is front" in str(refusal(lcdmux.connect, daemon.socket, display="back"))
    assert len(os.listdir("/proc/self/fd")) <= before[0] and threading.active_count() <= before[1]


def test_a_silent_peer_is_given_up_and_no_other_takes_its_place(folder, monkeypatch):
    monkeypatch.delenv("LCDMUX_SOCKET", raising=False)
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(folder))
    monkeypatch.setattr("lcdmux._client.SYSTEM_SOCKET", str(folder / "system"))
    with socket.socket(socket.AF_UNIX) as server:
        server.bind(str(folder / "lcdmux.sock"))
        server.listen()
        error = refusal(lcdmux.connect, wait=0, timeout=0.05)
    assert str(error) == f"cannot connect to {folder}/lcdmux.sock (the daemon does not answer)"


def test_the_users_socket_is_found(daemon, monkeypatch):
    monkeypatch.delenv("LCDMUX_SOCKET", raising=False)
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(daemon.folder))
    with lcdmux.connect() as lcd:
        assert lcd.displays()[0]["name"] == "front"
    assert refusal(lcd.text, "t", "late").code == "disconnected"


def test_a_forgotten_client_goes_with_its_widgets(daemon, client):
    lcdmux.connect(daemon.socket).text("t", "Hello")
    gc.collect()
    wait_until_equal(client.lines, [])


def test_a_batch_is_all_or_nothing(lcd, client):
    with pytest.raises(lcdmux.Error, match="y=far"), lcd.batch():
        lcd.text("a", "A")
        lcd.text("b", "B", y="far")
    with lcd.batch():
        for number in range(500):
            lcd.text("c", number)
        with pytest.raises(KeyError), lcd.batch():
            lcd.text("d", "D", y=1)
            raise KeyError
        assert [refusal(lcd.sync).code, refusal(lcd.choose, ["a"]).code] == ["syntax"] * 2
        assert client.lines() == lcd.widgets() == []
    assert client.lines() == ["499"]


def test_a_batch_belongs_to_its_thread(lcd, client, pool):
    with pytest.raises(KeyError), lcd.batch():
        lcd.text("mine", "Mine")
        pool.submit(lcd.text, "other", "Other", y=1).result(PATIENCE)
        assert client.lines() == ["", "Other"]
        raise KeyError
    assert client.lines() == ["", "Other"]


def test_each_thread_gets_its_own_replies(lcd, client, pool):
    def work(y):
        for count in range(100):
            with lcd.batch():
                lcd.text(f"t{y}", count, y=y)
            assert f'"gone{y}"' in str(refusal(lcd.remove, f"gone{y}"))

    list(pool.map(work, range(4)))
    assert client.lines() == ["99"] * 4


def test_threads_wait_for_their_own_topics_until_it_is_closed(lcd, client, pool):
    keys, pages = lcd.events("keys"), lcd.events("pages")
    key, page = pool.submit(next, keys), pool.submit(next, pages)
    lcd.text("t", "Hello", page="one")
    lcd.key("F1")
    assert (key.result(PATIENCE)["name"], page.result(PATIENCE)["name"]) == ("F1", "one")
    rest, choice = pool.submit(list, keys), pool.submit(lcd.choose, ["a"])
    wait_for(lambda: menus(client))
    lcd.close()
    assert rest.result(PATIENCE) == [] and choice.exception(PATIENCE).code == "disconnected"


def test_the_descriptor_is_readable_while_events_wait(lcd):
    lcd.subscribe("keys")
    assert select.select([lcd], [], [], 0)[0] == []

    async def press_twice():
        names = asyncio.Queue()
        asyncio.get_running_loop().add_reader(
            lcd, lambda: [names.put_nowait(event["name"]) for event in lcd.events(timeout=0)]
        )
        lcd.key("A")
        lcd.key("B")
        return [await asyncio.wait_for(names.get(), PATIENCE) for _ in range(2)]

    assert asyncio.run(press_twice()) == ["A", "B"]
    assert select.select([lcd], [], [], 0)[0] == []


def test_unread_events_are_bounded(lcd):
    lcd.subscribe("keys")
    for number in range(1100):
        lcd.key(number)
    lcd.hello()
    lost, *keys = lcd.events(timeout=0)
    assert (lost.kind, len(keys), keys[-1]["name"]) == ("lost", 1024, "1099")


@pytest.mark.parametrize("keys, index", [(["Down", "Enter"], 1), (["Escape"], None)])
def test_a_choice_is_made_while_other_threads_draw_and_listen(lcd, client, pool, keys, index):
    lcd.glyph("\ue000", [31] * 8)
    pool.submit(list, lcd.events("menus", "keys"))
    choice = pool.submit(lcd.choose, ["\ue000Reboot", "Back"], title="Power")
    wait_until_equal(client.lines, ["Power", ">█Reboot", " Back"])
    lcd.clear()
    lcd.text("t", "Beneath")
    client.do(*(f"key {key}" for key in keys))
    assert choice.result(PATIENCE) == index
    assert client.lines() == ["Beneath"]


def test_a_choice_ends_with_its_ttl_and_refuses_bad_items(lcd):
    assert lcd.choose(["a"], ttl=0.01, expire="hide") is None
    assert [refusal(lcd.choose, items).code for items in ([], ["a\nb"])] == ["range", "syntax"]


def test_a_killed_chooser_leaves_no_menu_under_its_kept_name(daemon, client, spawn):
    program = "import lcdmux; lcdmux.connect(keep='k').choose(['a'])"
    chooser = spawn([sys.executable, "-c", program], env=python_env(daemon))
    wait_for(lambda: menus(client))
    chooser.kill()
    wait_until_equal(lambda: menus(client), [])


def test_an_interrupted_call_does_not_pass_its_reply_on(daemon, lcd):
    def interrupt(*_):
        raise KeyboardInterrupt

    before = signal.signal(signal.SIGALRM, interrupt)
    daemon.process.send_signal(signal.SIGSTOP)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            while True:
                lcd.displays()
    finally:
        signal.signal(signal.SIGALRM, before)
        daemon.process.send_signal(signal.SIGCONT)
    assert lcd.widgets() == []


def test_a_forked_child_is_refused_and_harms_nothing(daemon):
    program = """
import lcdmux, os
with lcdmux.connect() as lcd:
    lcd.text("t", "Parent")
    if os.fork() == 0:
        lcd.text("t", "Child")
    os.wait()
    lcd.sync()
    print(lcd.dump()[0])
"""
    args = [sys.executable, "-c", program]
    done = subprocess.run(args, env=python_env(daemon), capture_output=True, timeout=PATIENCE)
    assert done.stdout.split() == [b"Parent"] and b"connection of its own" in done.stderr


def test_use_chooses_the_display_also_in_a_batch(start, connect):
    daemon = start(SIM_20X4 + SIM_OLED)
    lcd, client = connect(daemon, display="oled"), daemon.connect()
    with lcd.batch():
        lcd.text("t", "One")
        lcd.use("front")
        lcd.text("t", "Two")
    lcd.sync()
    assert (client.lines("oled"), client.lines("front")) == (["One"], ["Two"])
