# SPDX-License-Identifier: MIT
"""The menu widget: how it looks, and who gets its keys."""

import time

import pytest

from harness import SIM_20X4, SIM_128X64, fields, quote, wait_for, wait_until_equal
from lcdproc import expect_to_see, hd44780, serve_fixture, server_fixture  # noqa: F401

FIVE = r'"One\nTwo\nThree\nFour\nFive"'


def press(client, keys):
    client.do(*(f"key {key}" for key in keys.split()))


def heard(client):
    """Takes the events that the requests so far have caused."""
    client.do("hello", "hello")
    events, client.events = client.events, []
    return events


def with_menu(daemon, request):
    client = daemon.connect()
    client.do("subscribe menus", f"menu {request}")
    return client


def test_the_selection_goes_round_and_stays_in_view(client):
    client.do("text t beneath x=9 y=2", f"menu m {FIVE} title=Count")
    first = ["Count", ">One", " Two", " Three             ↓"]
    assert client.lines() == first
    press(client, "Down Down")
    assert client.lines() == ["Count", " Two               ↑", ">Three", " Four              ↓"]
    press(client, "Up Up Up")
    assert client.lines() == ["Count", " Three             ↑", " Four", ">Five"]
    press(client, "Down")
    assert client.lines() == first


@pytest.mark.parametrize(
    "size, options, rows",
    [
        ("16x2", "", [">One", " Two           ↓"]),
        ("16x2", "title=Count selected=1", ["Count", ">Two           ↕"]),
        ("16x1", "selected=4", [">Five          ↑"]),
        ("16x1", "title=Count", ["Count >One     ↓"]),
        ("20x1", 'title="Count to 5?"', ["Count to 5? >One   ↓"]),
        ("16x1", 'title="Count to 5?"', [">One           ↓"]),
        ("8x1", "title=Count selected=99", [">Five  ↑"]),
        ("20x4", "x=10 y=1 w=7 h=2", ["", " " * 10 + ">One", " " * 10 + " Two  ↓"]),
        ("20x4", "x=19 y=3", ["", "", "", " " * 19 + ">"]),
    ],
)
def test_small_places(start, size, options, rows):
    client = start(hd44780(size)).connect()
    client.do(f"menu m {FIVE} {options}")
    assert client.lines() == rows


@pytest.mark.parametrize("rom", ["a00", "a02", "russian", "melt0", "melt1"])
def test_the_marker_needs_no_glyph_slot(start, rom):
    client = start(hd44780("16x2") + f"rom = {rom}\n").connect()
    for index in range(8):
        client.do(f'glyph "\\u{{E00{index}}}" 1f0{index}000000000000')
    glyphs = "".join(chr(0xE000 + index) for index in range(8))
    client.do(f"text t {glyphs} prio=1", "menu m Yes y=1")
    assert client.lines()[1] == ">Yes"


def test_on_dots_the_selection_is_a_bar(start):
    client = start(SIM_128X64).connect()
    client.do("bar beneath 100 w=100% h=100%", f"menu m {FIVE} title=Count selected=1")
    assert "#" not in client.dots()[-1]
    assert [line.rstrip("█") for line in client.lines()[1:4]] == [" One", ">Two", " Three"]
    assert "".join(row[100] for row in client.dots()[8:32]) == "." * 8 + "#" * 8 + "." * 8
    client.do(f"menu m {FIVE} scale=2")
    assert "".join(row[100] for row in client.dots()[16:]) == "." * 16 + "#" * 16 + "." * 16


def test_every_size_of_display_shows_the_selection(start):
    sizes = "8x8", "16x256", "256x8", "256x256"
    section = "[display d{0}]\nmodel = framebuffer\ndevice = sim\nzoom = 1\nsize = {0}\n"
    client = start("".join(map(section.format, sizes))).connect()
    for size in sizes:
        client.do(f"use d{size}", "menu m " + quote("item\n" * 99) + " title=T selected=50")
        assert "".join(client.rows()).count(">") == 1


def test_a_long_item_scrolls_while_it_is_selected(start):
    client = start(hd44780("8x2")).connect()
    client.do(r'menu m "abcdefghi\nABCDEFGHI"')
    expect_to_see(
        lambda: tuple(client.lines()), [(f">{'abcdefghi'[i:i + 7]}", " ABCDEF…") for i in range(3)]
    )


@pytest.mark.parametrize("item", ["plain", 'a "b" \\ c=d', "е\u0308\ta\rb\u2028c\x1b", "", " "])
def test_the_event_has_the_item_as_it_was_sent(daemon, item):
    client = with_menu(daemon, "m " + quote(f"{item}\n{item}\nlast\n"))
    press(client, "Down Enter Down Enter Down Enter")
    events = [fields(event) for event in heard(client)]
    assert [(event["index"], event["item"]) for event in events] == [
        ("1", item), ("2", "last"), ("0", item),
    ]  # fmt: skip


def test_answers_go_to_the_owner_alone_and_the_menu_stays(daemon, client):
    client.do("subscribe menus", "subscribe keys")
    owner = with_menu(daemon, r'm "A\nB"')
    press(client, "Down Enter Escape Left")
    assert heard(owner) == [
        "menu display=front id=m index=1 item=B",
        "menu display=front id=m cancelled=yes",
    ]
    assert (heard(client), client.lines()) == (["key name=Left"], [" A", ">B"])
    owner.do("remove m")
    press(client, "Enter")
    assert (heard(owner), heard(client)) == ([], ["key name=Enter"])


@pytest.mark.parametrize(
    "request_, code",
    [('menu m ""', "range"), ("menu m", "syntax"), ("menu m A selected=-1", "range"),
     ("menu m A wrap=yes", "unknown"), ("text t A title=B", "unknown")],
)  # fmt: skip
def test_refusals(client, request_, code):
    assert client.ask(request_).startswith(f"err {code} ")
    assert client.lines() == []


def test_an_update_keeps_the_selection_within_the_list(client):
    client.do(f"menu m {FIVE} title=Count")
    press(client, "Up")
    client.do(r'menu m "A\nB"')
    assert client.lines() == ["Count", " A", ">B"]
    press(client, "Up")
    assert client.lines() == ["Count", ">A", " B"]
    client.do(r'menu m "A\nB" selected=1 title=')
    assert client.lines() == [" A", ">B"]


def test_the_menu_on_top_has_the_keys_and_then_the_one_beneath(daemon, client):
    high = with_menu(daemon, "m High prio=1")
    old = with_menu(daemon, "m Old")
    new = with_menu(daemon, "m New")
    outside = with_menu(daemon, "m Outside prio=9 y=4")
    for owner, others in (high, [new, old]), (new, [old]), (old, []):
        wait_for(lambda: len(client.table("widgets")) == len(others) + 2)
        press(client, "Enter")
        assert [len(heard(each)) for each in (owner, outside, *others)][:2] == [1, 0]
        assert not any(heard(each) for each in others)
        owner.close()


def test_a_menu_that_cannot_be_seen_takes_no_keys(daemon):
    client = with_menu(daemon, "m A")
    client.do("subscribe keys")
    for hide, show in (
        ("text alert Fire w=20 h=4", "text alert Fire y=1"),
        ("set power=off", "set power=on"),
        ("page other prio=1", "page other prio=-1"),
    ):
        client.do("menu m A page=p", hide, "sync", "key Enter", show, "sync", "key Enter")
        assert heard(client) == ["key name=Enter", "menu display=front id=m index=0 item=A"]


@pytest.mark.parametrize(
    "others, hears",
    [
        (['text a "" w=50% h=100%', 'text b "" x=50% w=50% h=100%'], False),
        (['text a "" y=1 w=100%'], False),
        (['text a "" y=2 w=100%'], True),
        ([r'text a "a long first line...\nb\nc"'], True),
        (["graph g 5 overlap=no", "text t . y=1"], True),
    ],
    ids=["halves", "selection", "other item", "beside", "unused"],
)
def test_it_hears_keys_while_its_selected_item_can_be_seen(daemon, others, hears):
    client = with_menu(daemon, r'm "Reboot\nBack" x=10 y=1 h=2')
    client.do(*others)
    assert (">Reboot" in "".join(client.lines())) == hears
    press(client, "Enter")
    assert heard(client) == ["menu display=front id=m index=0 item=Reboot"] * hears


def test_a_display_that_is_offline_has_no_menu_to_choose_from(start):
    client = with_menu(start(SIM_20X4), "m A")
    client.do("sync", "fault unplug", "menu m B")
    assert client.ask("sync").startswith("err offline")
    press(client, "Enter")
    client.do("fault plug")
    wait_for(lambda: client.ask("sync") == "ok")
    press(client, "Escape")
    assert heard(client) == ["menu display=front id=m cancelled=yes"]


def test_any_widget_takes_the_keys_that_it_lists(start):
    daemon = start("[daemon]\npage_time = 1h\n[key Down]\naction = next_page\n" + SIM_20X4)
    client, owner, silent = (daemon.connect() for _ in range(3))
    client.do("subscribe keys", "text a a page=a", "text b b page=b", "sync")
    owner.do("keep k", "subscribe keys", 'bar level 50 y=1 keys="Down Enter"')
    silent.do("keep k", "subscribe menus")
    press(client, "Down Enter Left")
    taken = [f"key name={name} display=front id=level" for name in ("Down", "Enter")]
    assert heard(owner) == [*taken, "key name=Left"]
    assert (heard(client), heard(silent), client.lines()[0]) == (["key name=Left"], [], "a")
    client.do('text cover "" y=1 w=100%', "key Down")
    assert (heard(owner), heard(client), client.lines()) == (*[["key name=Down"]] * 2, ["b"])


def test_each_key_goes_to_the_topmost_widget_that_wants_it(daemon):
    client = with_menu(daemon, r'm "A\nB" keys=Left')
    client.do("subscribe keys", "text t T y=3 keys=Enter")
    press(client, "Down Enter Left Escape")
    assert heard(client) == [
        "key name=Enter display=front id=t",
        "key name=Left display=front id=m",
        "menu display=front id=m cancelled=yes",
    ]
    assert client.lines() == [" A", ">B", "", "T"]


def test_kept_no_gives_a_menu_to_the_connection(daemon, client):
    owner = daemon.connect()
    owner.do("keep k", r'glyph "\u{E000}" 1f111111111f0000', "text t kept")
    owner.do(r'menu t "\u{E000}" y=1 kept=no', "menu u gone y=2 kept=no", "remove u kept=no")
    assert [row[5:10] for row in owner.dots()[8:10]] == ["#####", "#...#"]
    assert len(owner.lines()) == 2
    assert owner.ask("menu t x kept=perhaps").startswith("err range ")
    owner.close()
    wait_until_equal(client.lines, ["kept"])


def test_in_a_row_it_has_one_line_and_the_keys_only_during_its_turn(start):
    config = "[daemon]\npage_time = 1h\n[key N]\naction = next_page\n" + hd44780("16x2")
    client = start(config).connect()
    client.do("text a A row=a", f"menu m {FIVE} row=b", "text c C row=c", "subscribe keys")
    press(client, "Down")
    assert (client.lines(), heard(client)) == (["A", ">Two           ↕"], [])
    press(client, "N Down")
    assert (client.lines(), heard(client)) == (["C"], ["key name=N", "key name=Down"])


@pytest.mark.parametrize("widget", ["menu m A", "text m >A keys=Down"])
def test_a_key_starts_the_turn_of_its_page_again(client, widget):
    def turn_outlasts_the_press():
        """Or None, where the test was too slow to press within the turn."""
        client.do(f"{widget} page=p", "page p time=400ms show=yes", "sync")
        time.sleep(0.2)
        pressed = time.monotonic()
        press(client, "Down")
        if heard(client) == ["key name=Down"]:
            return None
        wait_until_equal(client.lines, ["other"])
        return [time.monotonic() - pressed >= 0.39]

    client.do("subscribe keys", "text t other page=q", "page q time=1h")
    assert wait_for(turn_outlasts_the_press) == [True]


def test_a_menu_keeps_keys_from_their_actions(start):
    client = start("[key Down]\naction = next_page\n" + SIM_20X4).connect()
    client.do("page a time=1h", "text a a page=a", "page b time=1h", "text b b page=b", "sync")
    client.do(r'menu m "A\nB" y=1', "key Down")
    assert client.lines() == ["a", " A", ">B"]
    client.do("remove m", "key Down")
    assert client.lines() == ["b"]


def test_each_display_has_its_own_menu_on_top(start):
    daemon = start("[key Enter]\ndisplay = graph\n" + SIM_20X4 + SIM_128X64)
    client = with_menu(daemon, "m A")
    client.do("subscribe keys", "key Enter", "menu m B display=graph", "key Enter")
    client.do("key Enter display=front")
    assert heard(client) == [
        "key name=Enter display=graph",
        "menu display=graph id=m index=0 item=B",
        "menu display=front id=m index=0 item=A",
    ]


def test_a_press_that_wakes_the_display_does_nothing_else(start):
    client = with_menu(start(SIM_20X4 + "backlight_timeout = 300ms\n"), r'm "A\nB"')
    client.do("subscribe keys")
    for key in "Down", "Enter":
        wait_until_equal(lambda: client.setting("backlight"), "off")
        press(client, key)
        assert (heard(client), client.lines()) == ([], [">A", " B"])
    client.do("begin", "key Left", "key Up", "key Enter", "commit")
    assert heard(client) == ["key name=Left", "menu display=front id=m index=1 item=B"]


@pytest.mark.parametrize("model", ["ssd1306", "framebuffer\nsize = 128x64"])
def test_a_black_glass_has_no_menu_to_choose_from(start, model):
    client = with_menu(start(f"[display o]\nmodel = {model}\ndevice = sim\n"), "m A")
    client.do("set backlight=off", "key Enter", "set backlight=on", "key Escape")
    assert heard(client) == ["menu display=o id=m cancelled=yes"]


def test_in_a_batch_it_takes_keys_from_the_commit_on(daemon):
    client = with_menu(daemon, r'm "A\nB\nC"')
    client.do("begin", r'menu m "D\nE\nF"', "key Enter")
    press(daemon.connect(), "Down Enter")
    client.do("commit")
    assert [fields(event)["item"] for event in heard(client)] == ["B", "E"]


def test_a_key_restarts_the_ttl_and_its_end_cancels(daemon):
    client = with_menu(daemon, "m A ttl=1h")

    def left_ms():
        return int(client.table("widgets")[0]["ttl"][:-2])

    wait_for(lambda: left_ms() < 3_599_900)
    wait_for(lambda: (before := left_ms()) and (press(client, "Down") or left_ms() > before))
    client.do("menu m A ttl=10ms")
    assert client.event() == "menu display=front id=m cancelled=yes"
    assert client.table("widgets") == []


def test_a_reload_keeps_the_menu_unless_its_display_goes(daemon):
    client = with_menu(daemon, f"m {FIVE} title=Count")
    press(client, "Up")
    daemon.reload(hd44780("16x2"))
    assert (client.lines(), heard(client)) == (["Count", ">Five          ↑"], [])
    daemon.reload(SIM_128X64)
    assert client.event() == "menu display=front id=m cancelled=yes"


def test_a_kept_menu_outlives_the_daemon_and_answers_all_that_keep_its_name(daemon, client):
    client.do("keep k", r'menu m "A\n\u{9}B \"b\"\n\n" title="T t"', "key Down")
    before = client.lines()
    daemon.stop()
    daemon.start()
    first, second, stranger = (daemon.connect() for _ in range(3))
    for each, name in (first, "k"), (second, "k"), (stranger, "other"):
        each.do(f"keep {name}", "subscribe menus")
    assert stranger.lines() == before
    press(stranger, "Enter Down Enter")
    for each in first, second:
        assert [fields(event)["item"] for event in heard(each)] == ['\tB "b"', ""]
    assert heard(stranger) == []


def test_the_order_holds_across_both_protocols(server):
    peer = server.connect()
    peer.screen("s")
    peer.do("client_set name c", 'menu_add_item "" a checkbox', "client_add_key Enter")
    assert peer.event() == "listen s"
    server.native.do("subscribe keys", "subscribe menus", "menu m A")

    def who_gets(key):
        server.press(key)
        return heard(server.native) + peer.events("key") + peer.events("menuevent update")

    peer.do('menu_goto ""')
    assert who_gets("Enter") == ["menu display=front id=m index=0 item=A"]
    assert who_gets("Right") == ["key name=Right"]
    server.native.do("remove m")
    assert who_gets("Enter") == ["menuevent update a on"]
    peer.do("menu_goto _quit_")
    server.expect("")
    assert who_gets("Enter") == ["key Enter"]
    peer.do("client_del_key Enter")
    assert who_gets("Enter") == ["key name=Enter"]


@pytest.mark.parametrize(
    "hide, show",
    [('text t "" y=1 w=100%', "remove t"), ("set power=off", "set power=")],
    ids=["covered", "black"],
)
def test_lcdproc_s_menu_too_hears_keys_only_while_its_selection_shows(server, hide, show):
    peer = server.connect()
    peer.do("client_set name c", 'menu_add_item "" a checkbox', 'menu_goto ""')
    server.native.do(hide, "key Enter", "key Escape", "key Escape", show, "key Enter")
    assert peer.events("menuevent update") == ["menuevent update a on"]
