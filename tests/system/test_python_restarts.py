# SPDX-License-Identifier: MIT
"""The Python package across restarts of the daemon."""

import contextlib
import itertools
import select
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from harness import PATIENCE, SIM_20X4, SIM_OLED, wait_for, wait_until_equal
from python_package import connect_fixture, lcdmux  # noqa: F401


def stop(daemon, lcd):
    daemon.stop()
    wait_for(lambda: not lcd.connected)


def resume(daemon, lcd):
    """The program makes no call meanwhile."""
    client = daemon.start().connect()
    wait_for(lambda: lcd.connected)
    return client


def restart(daemon, lcd):
    stop(daemon, lcd)
    return resume(daemon, lcd)


def holdings(client):
    passing = {"owner", "ttl"}
    lines = client.table("widgets") + sorted(client.table("claims"), key=lambda line: line["type"])
    return [{key: line[key] for key in line.keys() - passing} for line in lines]


def lines_of(daemon, display):
    """A `sync` waits only for the current display."""
    client = daemon.connect()
    client.do(f"use {display}")
    return client.lines()


def ms_left(client):
    return {w["id"]: int(w.get("ttl", "0").removesuffix("ms")) for w in client.table("widgets")}


@pytest.mark.parametrize("keep", [None, "mine"])
def test_all_is_as_it_was(start, connect, keep):
    daemon = start(SIM_OLED + SIM_20X4)
    lcd, client = connect(daemon, keep=keep), daemon.connect()
    lcd.text("cleared", "Gone", display="front")
    lcd.set(cursor="line", display="front")
    lcd.glyph("\ue000", range(8))
    lcd.clear(display="front")
    lcd.text("below", "Below below", align="right")
    lcd.bar("above", 1, y=7)
    lcd.text("removed", "Gone")
    lcd.text("above", "Above \ue000", w=9)
    lcd.text("below", "Still below", align=None, display="oled")
    lcd.remove("removed")
    lcd.page("main", time=3600, show=True)
    for number in range(300):
        lcd.graph("graph", number % 17 or None, y=1, h=2)
        lcd.log("log", f"line {number}", y=3, h=4, page="main")
    lcd.text("reset", "Far", x=5, y=2, display="front")
    lcd.text("reset", "Near", reset=True, display="front")
    lcd.set(backlight="40%", invert=True)
    lcd.set(invert=None)
    with pytest.raises(lcdmux.Error), lcd.batch():
        lcd.text("never", "Never")
        lcd.bar("bad", "much")
    lcd.sync()
    before = client.dots(), lines_of(daemon, "front"), holdings(client)
    for _ in range(2):
        client = restart(daemon, lcd)
        assert (client.dots(), lines_of(daemon, "front"), holdings(client)) == before


def test_subscriptions_the_descriptor_and_the_display_hold(start, connect):
    daemon = start(SIM_OLED + SIM_20X4)
    lcd = connect(daemon, display="front")
    lcd.subscribe("keys")
    descriptor = lcd.fileno()
    client = restart(daemon, lcd)
    client.do("key Up")
    assert select.select([descriptor], [], [], PATIENCE)[0]
    assert [event["name"] for event in lcd.events(timeout=0)] == ["Up"]
    lcd.text("t", "Front")
    assert lines_of(daemon, "front") == ["Front"]


@pytest.mark.parametrize("keep", [None, "mine"])
def test_what_was_drawn_before_use_stays_on_the_first_display(start, connect, keep):
    daemon = start(SIM_OLED + SIM_20X4)
    lcd = connect(daemon, keep=keep)
    lcd.text("t", "First")
    stop(daemon, lcd)
    lcd.text("u", "Meanwhile", y=1)
    lcd.use("front")
    assert resume(daemon, lcd).lines() == ["First", "Meanwhile"]
    assert lines_of(daemon, "front") == []


def test_a_ttl_runs_on_and_is_whole_again_at_the_next_update(daemon, connect):
    lcd = connect(daemon)
    lcd.text("long", "Long", ttl="1h")
    lcd.text("short", "Short", ttl=0.2, y=1)
    lcd.log("hidden", "Old", ttl=0.2, expire="hide", y=2)
    drawn = time.monotonic()
    stop(daemon, lcd)
    wait_for(lambda: time.monotonic() > drawn + 0.5)
    client = resume(daemon, lcd)
    wait_until_equal(client.lines, ["Long"])
    assert ms_left(client)["long"] <= 3599500
    updated = time.monotonic()
    with lcd.batch():
        lcd.text("long", "Longer")
        lcd.log("hidden", "New", ttl=600)
        lcd.log("hidden", "Newer", h=3, y=1)
    left = ms_left(client)
    slack = (time.monotonic() - updated) * 1000 + 2
    assert left["long"] >= 3600000 - slack and left["hidden"] >= 600000 - slack
    assert client.lines() == ["Longer", "Old", "New", "Newer"]


@pytest.mark.parametrize("keep", [None, "mine"])
def test_what_is_drawn_meanwhile_shows_afterwards(daemon, connect, keep):
    lcd = connect(daemon, keep=keep)
    lcd.log("log", "one", h=3, w=8)
    lcd.text("gone", "Gone", y=3)
    lcd.text("anew", "Old", x=10, y=3)
    stop(daemon, lcd)
    with lcd.batch():
        lcd.log("log", "two")
        lcd.remove("gone")
        lcd.remove("anew")
        lcd.text("anew", "New", x=10)
    assert resume(daemon, lcd).lines() == ["one       New", "two"]
    stop(daemon, lcd)
    lcd.clear()
    lcd.log("log", "three")
    assert resume(daemon, lcd).lines() == ["three"]


def test_a_kept_widget_that_is_replaced_meanwhile_loses_its_past(daemon, connect):
    lcd = connect(daemon, keep="mine")
    lcd.log("w", "Old", x=5)
    stop(daemon, lcd)
    lcd.text("w", "Between")
    lcd.log("w", "New")
    assert resume(daemon, lcd).lines() == ["New"]


def test_a_key_that_a_widget_takes_starts_its_ttl_again(daemon, client, connect):
    lcd = connect(daemon)
    keys = lcd.events("keys", timeout=PATIENCE)
    lcd.bar("volume", 40, keys=["Up", "Down"], ttl=3600)
    wait_for(lambda: ms_left(client)["volume"] < 3599000)
    pressed = time.monotonic()
    lcd.key("Down")
    assert next(keys)["id"] == "volume"
    left = ms_left(restart(daemon, lcd))["volume"]
    assert left >= 3600000 - (time.monotonic() - pressed) * 1000 - 2


def test_a_menu_that_is_not_kept_comes_back_too(daemon, connect):
    lcd = connect(daemon, keep="mine")
    lcd.menu("m", ["Yes"], kept=False)
    for _ in range(2):
        (menu,) = restart(daemon, lcd).table("widgets")
        assert (menu["id"], menu["kept"]) == ("m", "no")
    lcd.remove("m", kept=False)
    assert restart(daemon, lcd).lines() == []


def test_a_kept_text_outlives_a_crash_that_follows_at_once(daemon, connect):
    lcd = connect(daemon, keep="mine")
    for word in ("One", "Two"):
        lcd.text("t", word, y=1)
    daemon.kill()
    wait_until_equal(daemon.start().connect().lines, ["", "Two"])


def test_memory_is_bounded_with_the_daemon_and_without(daemon, connect):
    lcd = connect(daemon)

    def draw(hundreds):
        for hundred in hundreds:
            with lcd.batch():
                for number in range(100):
                    lcd.graph("graph", number)
                    lcd.text(f"note {hundred} {number}", "Soon gone", ttl=0.001)
            if lcd.connected:
                lcd.sync()  # The daemon drops what has expired at its next frame.
        return sys.getallocatedblocks()

    # Without a bound, each of these would take some 50,000.
    before = sys.getallocatedblocks()
    assert draw(range(50)) - before < 25000
    stop(daemon, lcd)
    assert draw(range(50, 100)) - before < 25000
    with pytest.raises(lcdmux.Error, match="can wait for the daemon"):
        for number in range(2000):
            lcd.text(number, "for good")


def test_queries_wait_for_the_daemon_or_the_timeout(daemon, connect):
    def connect_hastily():
        with contextlib.suppress(lcdmux.Error):
            return connect(daemon, timeout=0.2)

    patient, hasty = connect(daemon), wait_for(connect_hastily)
    stop(daemon, patient)
    with pytest.raises(lcdmux.Error, match="no connection to") as caught:
        hasty.sync()
    assert caught.value.code == "disconnected"
    with ThreadPoolExecutor() as pool:
        displays = pool.submit(patient.displays)
        daemon.start()
        assert displays.result(PATIENCE)[0]["name"] == "front"


def test_threads_carry_on_through_one_crash_after_another(daemon, client, connect):
    lcd = connect(daemon)
    crashing = True

    def count(y):
        for number in itertools.count():
            lcd.text(f"t{y}", number, y=y)
            lcd.sync()
            if not crashing:
                return str(number)

    with ThreadPoolExecutor() as pool:
        counts = pool.map(count, range(4))
        try:
            for _ in range(5):
                wait_for(lambda: client.table("widgets"))
                daemon.kill()
                client = daemon.start().connect()
        finally:
            crashing = False
        assert list(counts) == client.lines()


def test_another_module_gets_what_it_can_show(start, connect, caplog):
    daemon = start(SIM_OLED)
    lcd = connect(daemon)
    lcd.text("fine", "Fine", x="3px")
    lcd.text("plain", "Plain", y=1)
    lcd.set(invert=True, cursor="line")
    daemon.config.write_text(SIM_20X4)
    client = restart(daemon, lcd)
    assert (client.lines(), client.setting("cursor")) == (["", "Plain"], "line")
    assert "'text fine': front shows cells" in caplog.text
    lcd.text("plain", "Again", display="front")
    assert restart(daemon, lcd).lines() == ["", "Again"]


def test_a_choice_is_asked_again(daemon, client, connect):
    lcd = connect(daemon)
    with ThreadPoolExecutor() as pool, lcd:
        choice = pool.submit(lcd.choose, ["Yes", "No"], ttl=3600)
        wait_until_equal(client.lines, [">Yes", " No"])
        client = restart(daemon, lcd)
        wait_until_equal(client.lines, [">Yes", " No"])
        client.do("key Down", "key Enter")
        assert choice.result(PATIENCE) == 1
