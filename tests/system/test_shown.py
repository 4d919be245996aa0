# SPDX-License-Identifier: MIT
"""What is drawn shows, in any font; and what does not is said, with its cause."""

import pytest

from harness import SIM_20X4, SIM_OLED, wait_until_equal

FONT = "font = f\n[font f]\nfile = /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf\nsize = 12\n"
LINE = 15  # of that font
STILL = "[daemon]\npage_time = 1h\n"


def shown(client):
    return {w["id"]: (w["shown"], w.get("cause")) for w in client.table("widgets")}


def lit(client):
    rows = enumerate(client.dots())
    return {(x, y) for y, row in rows for x, dot in enumerate(row) if dot == "#"}


def alone(client, request):
    client.do("clear", request)
    dots = lit(client)
    assert dots
    return dots


@pytest.mark.parametrize(
    "requests, expected",
    [
        (["text t Hello"], ("yes", None)),
        (["text t Hello w=40"], ("yes", None)),
        (['text t ""'], ("yes", None)),
        (["text t Hello x=18"], ("part", "clipped")),
        (["text t Hello w=3"], ("part", "clipped")),
        (["text t Hello w=3 scroll=loop"], ("yes", None)),
        ([r'text t "a\nb" y=3'], ("part", "clipped")),
        (["text t Hello x=20"], ("no", "outside")),
        (["text t Hello y=4"], ("no", "outside")),
        (["bar t 100 w=10000 h=10000"], ("part", "clipped")),
        (["text t Hello x=9 w=-15"], ("no", "no_room")),
        (["graph g 1", "text t Hello row=r"], ("no", "no_room")),
        (["text t Hello", "text u X x=4"], ("part", "covered")),
        (["text t Hello", "text u He", "text v llo x=2"], ("no", "covered")),
        (["text t Hello x=9 y=1", r'text u "a long first line\nb\na long last"'], ("yes", None)),
        (["bar t 0", "text u X w=20"], ("no", "covered")),
        ([r'text u "1\n2\n3\n4" row=a', "text t Hello row=b"], ("no", "waiting")),
        (["page first", "text t Hello page=second"], ("no", "other_page")),
        (["page first", "text t Hello page=second", "text u X w=9"], ("no", "covered")),
        (["text t Hello page=a", "text u X w=9 page=b", "page b show=yes"], ("no", "other_page")),
        (["page first", "graph g 1 page=p", "text t Hello row=r page=p"], ("no", "no_room")),
        (["graph g 1 page=first", "text t Hello row=r page=p"], ("no", "other_page")),
        (["text t Hello ttl=1ms expire=hide"], ("no", "expired")),
        (["text t Hello", "set power=off"], ("no", "dark")),
        (["text t Hello", "set backlight=off"], ("yes", None)),
    ],
)
def test_the_list_says_whether_a_widget_shows(start, requests, expected):
    client = start(STILL + SIM_20X4).connect()
    client.do(*requests)
    wait_until_equal(lambda: shown(client)["t"], expected)


def test_a_row_that_will_have_no_room_is_warned_of_before_its_page_shows(start):
    daemon = start(STILL + SIM_OLED)
    client = daemon.connect()
    client.do("text a first page=first", "text b Heading page=art")
    before = client.dots()
    warning = daemon.lcdctl("text", "t", "Tall", "h=8", "row=r", "page=art").stderr
    assert "has no room on oled: its row needs h=8" in warning
    assert daemon.lcdctl("text", "t", "Tall", "h=7").stderr == ""
    assert client.dots() == before


def test_an_oled_without_light_is_dark(start):
    client = start(SIM_OLED).connect()
    client.do("text t Hello", "set backlight=off")
    assert shown(client) == {"t": ("no", "dark")}


def test_own_narrows_the_list_to_the_owner(daemon, client):
    daemon.connect().do("text theirs A")
    client.do("text mine B y=1")
    assert [w["id"] for w in client.table("widgets own=yes")] == ["mine"]


def test_rows_take_the_lines_that_a_shortened_graph_leaves(client):
    client.do("graph g 5 label=CPU overlap=no", "text c 12:00 y=1", "text m Mem row=m")
    assert client.lines()[1:] == ["12:00", "Mem"]
    assert [w["h"] for w in client.table("widgets")] == ["1", "1", "1"]


def test_a_neighbour_counts_with_its_final_box(client):
    client.do("graph g 5 x=10 overlap=no", "text t 41°C x=10 y=1")
    client.do("text h mailserver-frankfurt y=2 overlap=no ellipsis=yes")
    assert client.lines()[2] == "mailserver-frankfurt"
    client.do("clear", "graph g 5 x=10 overlap=no", "text x X x=5 y=2")
    client.do("text h mailserver-frankfurt y=2 overlap=no ellipsis=yes")
    assert client.lines()[2] == "mail…X" + "█".rjust(14)


def test_text_that_wraps_beside_a_neighbour_gets_a_taller_row(client):
    client.do('text a "one two three" row=a wrap=yes overlap=no', "text b X x=8 row=a")
    client.do("text c next row=b")
    assert client.lines() == ["one two X", "three", "next"]


def test_text_that_wraps_fills_a_row_that_starts_between_cells(start):
    client = start(SIM_OLED).connect()
    client.do("text top A h=25px w=1", "text tall B row=a x=20 y=15px h=3")
    client.do('text t "one two three four" row=a y=10px w=5 wrap=yes')
    assert any("#" in row[:30] for row in client.dots()[25 + 10 + 2 * 8 :])


def test_pages_turn_beside_a_graph_that_could_have_hidden_them(start):
    client = start("[daemon]\npage_time = 50ms\n" + SIM_20X4).connect()
    client.do("text n note y=1 prio=1", "graph g 5 label=CPU overlap=no prio=1")
    client.do("text a A y=2 page=a", "text b B y=2 page=b")
    for page in "ABA":
        wait_until_equal(lambda: client.lines()[2], page)


def test_turns_stand_still_under_two_halves(start):
    client = start("[daemon]\npage_time = 10ms\n" + SIM_20X4).connect()
    client.do("text l L w=10 h=4 prio=1", "text r R x=10 w=10 h=4 prio=1")
    client.do("text a A page=a", "text b B page=b", "sync", "subscribe pages")
    client.do("text clock . ttl=100ms")
    wait_until_equal(lambda: "clock" in shown(client), False)
    assert client.events == []


def test_a_picture_holds_only_its_own_width(start):
    client = start(SIM_OLED).connect()
    word = alone(client, "text t HELLO x=5 overlap=no")
    client.do("bitmap p 24x24 " + "ff" * 72 + " y=2px")
    assert word < lit(client)


@pytest.mark.parametrize("option", ["overlap=no", "transparent=yes"])
@pytest.mark.parametrize("upper, lower", [(28, 25), (25, 28), (25, 25)])
@pytest.mark.parametrize("first", [0, 1])
def test_lines_closer_than_the_fonts_can_both_be_read(start, option, upper, lower, first):
    client = start(SIM_OLED + FONT).connect()
    texts = [f"text a CPU x={upper}px {option}", f"text b 12% x={lower}px y=10px {option}"]
    both = alone(client, texts[0]) | alone(client, texts[1])
    client.do("clear", texts[first], texts[1 - first])
    assert lit(client) == both


@pytest.mark.parametrize(
    "request_", ["text t Hi invert=yes", "bar t 30 border=yes", "big t 80", "menu t A h=2"]
)
def test_what_is_transparent_erases_nothing(start, request_):
    client = start(SIM_OLED).connect()
    ground = "bitmap g 128x16 " + ("aa" * 16 + "55" * 16) * 8
    both = alone(client, request_) | alone(client, ground)
    client.do(request_ + " transparent=yes")
    assert lit(client) == both
    client.do(request_ + " transparent=no")
    assert lit(client) < both


@pytest.mark.parametrize(
    "config, options, box",
    [
        (SIM_OLED + FONT, "y=1ln h=2ln", (f"{LINE}px", f"{2 * LINE}px")),
        (SIM_OLED + FONT, "y=-1ln", (f"{64 - LINE}px", f"{LINE}px")),
        (SIM_OLED + FONT, "y=1ln h=-1ln font=builtin", ("1", "6")),
        (SIM_OLED, "y=1ln h=1ln scale=3", ("3", "3")),
        (SIM_20X4, "y=1ln h=2ln transparent=yes", ("1", "2")),
    ],
)
def test_ln_counts_lines_of_the_widgets_font(start, config, options, box):
    daemon = start(config)
    daemon.lcdctl("text", "t", "Hi", "w=9", *options.split())
    for _ in range(2):
        assert [(w["y"], w["h"]) for w in daemon.connect().table("widgets")] == [box]
        daemon.stop()
        daemon.start()


def test_lcdctl_names_ln_where_cells_are_too_low_for_the_font(start):
    daemon = start(SIM_OLED + FONT)
    assert daemon.lcdctl("print", "one").stderr == ""
    assert "write y=1ln" in daemon.lcdctl("print", "two", "y=1").stderr
    daemon.lcdctl("clear")
    for line in range(3):
        assert daemon.lcdctl("print", "word", f"y={line}ln").stderr == ""
    assert list(shown(daemon.connect()).values()) == [("yes", None)] * 3


@pytest.mark.parametrize(
    "before, args, warning",
    [
        ("text h heading", ["bitmap", "b", "128x64", "ff" * 1024, "row=art"], "needs h=8"),
        ("text h heading prio=1", ["print", "hi"], "a higher prio="),
        ("text h heading", ["bar", "b", "5", "x=30"], "last cell is x=20 y=7"),
        ("text h heading", ["text", "t", "hi", "x=9", "w=-15"], "w or h comes to nothing"),
        ("text h heading h=7 w=9\ntext r first row=a", ["print", "hi", "row=b"], ""),
        ("page first", ["print", "hi", "page=second"], ""),
        ("set power=off", ["print", "hi"], ""),
        ("text h h prio=1", ["print", "hi"], ""),
    ],
)
def test_lcdctl_warns_of_what_cannot_be_seen(start, before, args, warning):
    daemon = start(STILL + SIM_OLED)
    daemon.connect().do(*before.split("\n"))
    lines = daemon.lcdctl(*args).stderr.splitlines()
    assert [warning in line for line in lines] == ([True] if warning else [])


def test_a_batch_warns_only_of_what_it_drew(daemon):
    assert "outside" in daemon.lcdctl("text", "old", "A", "y=9").stderr
    warnings = daemon.lcdctl("batch", input="text new B y=9\ntext fine C\n").stderr
    assert warnings == 'lcdctl: text "new" is outside front, whose last cell is x=19 y=3\n'


def test_the_newest_alert_is_on_top(daemon, client):
    daemon.lcdctl("alert", "one", "ttl=1m")
    client.do(r'menu m "A\nB" prio=1000000')
    assert client.lines() == [">A", " B"]
    assert daemon.lcdctl("alert", "FIRE", "ttl=1m").stderr == ""
    assert [line.strip() for line in client.lines()] == ["", "FIRE"]


@pytest.mark.parametrize("restart", [False, True])
def test_kept_widgets_adapt_to_another_display(start, restart):
    daemon = start(SIM_OLED + FONT)
    daemon.connect().do(
        "keep k",
        "text t Hello x=6px scale=2 invert=yes font=f",
        "graph g 1 y=17px h=9px",
        "graph g 2",
        "set invert=yes cursor=line cursor_y=7 power=on",
    )
    cells = SIM_20X4.replace("front", "oled")
    if restart:
        daemon.stop()
        daemon.config.write_text(cells)
        daemon.start()
    else:
        daemon.reload(cells)
    client = daemon.connect()
    assert client.lines() == [" Hello", "", "▄█".rjust(20)]
    assert (client.setting("cursor"), client.setting("cursor_y")) == ("line", "0")
    assert "aside" not in daemon.log()


def test_a_reload_that_changes_a_font_is_announced(start):
    daemon = start(SIM_OLED + FONT)
    client = daemon.connect()
    client.do("sync", "subscribe state")
    daemon.reload(STILL + SIM_OLED + FONT)
    client.do("sync")
    assert client.events == []
    daemon.reload(SIM_OLED + FONT.replace("size = 12", "size = 9"))
    assert client.event() == "state display=oled state=online"
    assert int(client.table("displays")[0]["line_height"]) < LINE
