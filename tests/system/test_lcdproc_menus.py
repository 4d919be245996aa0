# SPDX-License-Identifier: MIT
"""Menus, driven from the keys. test_lcdproc_lcdd.py compares their main paths with LCDd's."""

import pytest

from harness import SIM_20X4, SIM_128X64, wait_until_equal
from lcdproc import hd44780, serve_fixture, server_fixture  # noqa: F401

LARGEST = "[display a]\nmodel = framebuffer\ndevice = sim\nsize = 256x256\nzoom = 1\n"


def with_menu(server, *items, name="app"):
    peer = server.connect()
    peer.do(f"client_set -name {name}")
    for item in items:
        peer.do(b"menu_add_item " + item.encode())
    return peer


def said(peer):
    return [event[len("menuevent ") :] for event in peer.events("menuevent")]


def edit(server, item, keys):
    """Opens the editor of an item, presses keys, and returns the client."""
    peer = with_menu(server, '"" i ' + item)
    peer.do("menu_goto i")
    server.press(keys)
    return peer


def updates(peer):
    events = peer.events("menuevent update")
    return [event.encode("latin1").decode().split(" ", 3)[3] for event in events]


@pytest.mark.parametrize(
    "item, keys, value",
    [
        ("numeric -value 19", "Up Right Down Enter", "28"),
        ("numeric -value 4", "Right Up Up Up Enter", "42"),
        ("numeric -value 75", "Right Up Up Up Up Up Enter", "7"),
        ("numeric -minvalue -50 -value 12", "Up Enter", "-12"),
        ("numeric -minvalue -2147483648 -value -2147483648", "Enter", "-2147483648"),
        ("alpha", "Up Right Up Up Right Down Enter", "AB/"),
        ("alpha -allow_caps false -allow_noncaps true", "Up Enter", "a"),
        ("alpha -value AB -maxlength 2", "Right Right Right Up Left Up Enter", "BC"),
        ("alpha -value Да -allowed_extra я", "Right Down Enter", "Дя"),
        ("alpha -value - -allowed_extra A-", "Up Up Enter", "A"),
        ("alpha -value A -maxlength 0", "Up Right Enter", ""),
        ("ip", "Right Right Right Down Left Up Enter", "193.68.1.245"),
        ("ip -value nonsense", "Up Enter", "100.0.0.0"),
        ("ip -v6 true -value ::1", "Down Right Down Down Enter", "fe00::1"),
    ],
)
def test_editors(server, item, keys, value):
    assert updates(edit(server, item, keys)) == [value]


@pytest.mark.parametrize(
    "item, keys, rows",
    [
        ("numeric Age -value 100", "Up Enter", ["Age", "", " 200", "Out of range"]),
        ("alpha Name -value A -minlength 2", "Enter", ["Name", "", " A", "Too short"]),
        ("ip Host", "Up Enter", ["Host", "", " 292.168.001.245", "Bad address"]),
    ],
)
def test_a_bad_value_is_not_confirmed_and_escape_drops_it(server, item, keys, rows):
    peer = edit(server, item, keys)
    server.expect(*rows)
    server.press("Escape")
    assert said(peer) == ["enter i", "leave i", "enter _client_menu_"]


def test_a_password_shows_only_the_letter_under_the_cursor(server):
    edit(server, "alpha PIN -value 1234 -password_char *", "Right")
    server.expect("PIN", "", " *2**")
    wait_until_equal(lambda: server.state("cursor", "cursor_x", "cursor_y"), "line 2 2")
    server.press("Enter")
    server.expect("██ app █████████████", ">PIN           ****")
    assert server.state("cursor") == "off"


def test_a_long_value_follows_the_cursor(serve):
    server = serve(hd44780("8x2"))
    edit(server, "ip Host", "Right " * 11)
    server.expect("Host", ".001.245")
    wait_until_equal(lambda: server.state("cursor_x"), "7")


def test_with_four_keys_enter_moves_on_and_confirms_at_the_end(serve):
    server = serve("[key Escape]\n[key Enter]\n[key Up]\n[key Down]\n" + SIM_20X4)
    peer = edit(server, "numeric -value 12", "Enter Up Enter")
    assert updates(peer) == []
    server.press("Enter")
    assert updates(peer) == ["13"]


@pytest.mark.parametrize("keys, changes", [("", []), ("[key Enter]\n", ["on"])], ids=["6", "4"])
def test_enter_accepts_a_choice_in_a_wizard_if_other_keys_can_change_it(serve, keys, changes):
    server = serve(keys + SIM_20X4)
    peer = with_menu(server, '"" n numeric', '"" c checkbox -next n')
    peer.do("menu_goto c")
    server.press("Enter")
    assert (updates(peer), said(peer)[-1]) == (changes, "enter n")


def test_a_slider_shows_its_value_and_stops_at_its_ends(server):
    item = "slider Volume -maxvalue 10 -value 1 -stepsize 4 -mintext lo -maxtext hi"
    peer = edit(server, item, "Up")
    server.expect("Volume             5", "", "lo████████        hi")
    server.press("Right Right Left")
    assert said(peer) == ["enter i", "plus i 5", "plus i 9", "plus i 10", "minus i 6"]


def test_the_main_menu_lists_the_clients_that_have_items(server):
    server.press("Escape")
    assert server.rows() == [""]
    first = with_menu(server, '"" a action', name="first")
    second = with_menu(server, '"" a action Go', name="second")
    first.screen("s", "string 1 1 screen", options="-priority input")
    server.press("Menu")
    server.expect("██ Menu ████████████", ">first >", " second >")
    first.do('menu_del_item "" a')
    server.expect("██ Menu ████████████", ">second >")
    server.press("Enter Enter")
    assert (said(first), said(second)) == ([], ["enter _client_menu_", "select a"])
    second.close()
    server.expect("screen")


def test_the_open_menu_has_its_keys_and_leaves_the_others(server):
    peer = with_menu(server, '"" a action', '"" b action')
    peer.screen("s")
    peer.do("client_add_key Down", "client_add_key -exclusively F1", 'menu_goto ""')
    server.press("Down F1")
    assert (server.rows()[2], peer.events("key")) == (">b", ["key F1"])
    peer.do("menu_goto _quit_")
    server.expect("")
    server.press("Down")
    assert peer.events("key") == ["key Down"]


def test_a_menu_key_leaves_escape_to_the_clients(serve):
    server = serve("[key Menu]\n" + SIM_20X4)
    peer = with_menu(server, '"" a action')
    peer.screen("s")
    peer.do("client_add_key Escape")
    server.press("Menu Escape")
    server.expect("")
    server.press("Escape")
    assert peer.events("key") == ["key Escape"]


def test_changes_show_at_once_and_hidden_items_are_skipped(server):
    peer = with_menu(server, '"" a checkbox A', '"" b action B', '"" c ring C -strings x\\ty')
    peer.do("menu_goto b", "menu_set_item {} b -is_hidden true", "menu_set_item {} a -value on")
    peer.do("menu_set_item {} c -value 5 -text Ring")
    server.expect("██ app █████████████", " A                ✓", ">Ring             y")
    assert said(peer) == ["enter _client_menu_"]


def test_deleting_the_open_item_returns_to_what_is_left(server):
    peer = with_menu(server, '"" a action', '"" m menu', "m n menu", "n i numeric")
    peer.do("menu_set_main n", "menu_goto i", "menu_del_item m")
    assert said(peer) == ["enter i", "leave i", "enter _client_menu_"]
    server.press("Escape")
    server.expect("██ Menu ████████████", ">app >")
    assert peer.ask("menu_goto i") == ["huh? Cannot find menu id"]


@pytest.mark.parametrize(
    "config, rows",
    [
        (hd44780("16x1"), [">Fan          ✓↑"]),
        (LARGEST, ["██ app " + "█" * 35, " Go", ">Fan" + " " * 36 + "✓"]),
        (SIM_128X64, ["██ app ██████████████", " Go", ">Fan               ✓"]),
    ],
    ids=["16x1", "256x256", "128x64"],
)
def test_other_displays(serve, config, rows):
    server = serve(config)
    with_menu(server, '"" a action Go', '"" b checkbox Fan')
    server.press("Escape Enter Down Enter")
    server.expect(*rows)
