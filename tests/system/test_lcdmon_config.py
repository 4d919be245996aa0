# SPDX-License-Identifier: MIT
"""lcdmon's dashboard file."""

import re
import shlex
import signal

import pytest

from harness import BUILD, PATIENCE, SIM_20X4, SIM_128X64, SIM_OLED
from harness import wait_for, wait_until_equal
from monitored import expect_row, font, put
from streams import read_until

SAMPLE = """\
# Котёл's dashboard
text "Котёл #1"
temp x=-5 align=right   # the processor's

\t'Up {uptime}'\u00a0row=a
run 'echo "a  b" | tr a c' row=b
mem label=In\\ use: row=c
"""
SHOWN = ["Котёл #1        48°C", "Up 3d 4h", "c  b", "In use: 60%"]


@pytest.fixture
def dashboard(daemon, lcdmon, folder):
    def start_dashboard(text, *args):
        put(folder, "conf", text)
        return lcdmon(daemon, "--config", "conf", *args)

    return start_dashboard


def reload(monitor, folder, text, outcome="reloaded"):
    put(folder, "conf", text)
    monitor.send_signal(signal.SIGHUP)
    return read_until(monitor.stderr.fileno(), outcome)


@pytest.mark.parametrize(
    "content",
    [
        SAMPLE,
        SAMPLE.rstrip(),
        SAMPLE.replace("\n", " \r\n"),
        SAMPLE.replace("\n", "\r"),
        SAMPLE.encode("utf-8-sig"),
        SAMPLE.replace("\n", "\r\n").encode("utf-16"),
        "# Grüße\n".encode("latin-1") + SAMPLE.encode(),
    ],
    ids=["plain", "no last newline", "CRLF", "CR", "BOM", "UTF-16", "Latin-1 comment"],
)
def test_the_file_is_read_as_people_save_it(client, dashboard, content):
    monitor = dashboard(content)
    wait_until_equal(client.lines, SHOWN)
    assert {widget["pid"] for widget in client.table("widgets")} == {str(monitor.pid)}


def test_double_quotes_have_escapes(client, dashboard):
    dashboard(r'text "\"\u{416}\" \$1 \\\n\d"')
    wait_until_equal(client.lines, ['"Ж" $1 \\', "\\d"])


@pytest.mark.parametrize(
    "line, status, complaint",
    [
        ("cpuu", 2, 'unknown metric "cpuu"; use clock'),
        ("lcdmon cpu", 2, 'leave out "lcdmon"'),
        ("cpu &", 2, 'leave out "&"'),
        ("--display front cpu", 2, "add display=NAME"),
        ("[cpu]", 2, "no sections"),
        ("; note", 2, "starts with #"),
        ("CPU {cpu}", 2, 'unknown metric "CPU"'),
        ("{cpu} {mem}", 2, "put quotes"),
        ("“CPU {cpu}”", 2, "use straight ones"),
        ("text Bob's", 2, "a ' is not closed"),
        ("cpu \\", 2, "write them as one"),
        ("cpu every=5", 2, "with its unit"),
        ("y=1 cpu", 2, "put quotes"),
        ("text Grüße".encode("latin-1"), 2, "not UTF-8"),
        ("cpu".encode("utf-16-le"), 1, "byte-order mark"),
        ("text " + "x" * 5000, 1, "too long"),
        ("cpu colour=red", 1, "colour"),
        ("cpu align=middle", 1, "middle"),
        ("cpu display=rear", 1, "rear"),
        ("display=rear", 1, "rear"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_mistake_has_its_line_and_a_remedy(daemon, lcdmon, folder, line, status, complaint):
    put(folder, "conf", b"# 1\r\nmem\r\n" + (line if isinstance(line, bytes) else line.encode()))
    for flags in ["--check"], []:
        monitor = lcdmon(daemon, "--config", "conf", *flags)
        (message,) = monitor.communicate(timeout=PATIENCE)[1].splitlines()
        assert message.startswith("lcdmon: conf:3: ") and complaint in message
        assert monitor.returncode == status


def test_every_mistake_is_told_at_once(dashboard):
    errors = dashboard("cpuu\nmem\nmem as=pie\n", "--check").communicate(timeout=PATIENCE)[1]
    assert re.findall(r"conf:(\d)", errors) == ["1", "3"]


def test_a_check_draws_and_runs_nothing_and_warns_of_what_is_missing(client, dashboard, folder):
    before = client.table("stats")[0]["frames"] if client.rows() else None
    monitor = dashboard("run 'touch ran'\ntemp sensor=gpu y=1\n", "--check")
    assert 'conf:2: no temperature sensor "gpu"' in monitor.communicate(timeout=PATIENCE)[1]
    assert monitor.returncode == 0 and not (folder / "ran").exists()
    assert client.lines() == [] and client.table("stats")[0]["frames"] == before


@pytest.mark.parametrize(
    "text, status, message",
    [("cpu y=1", 0, "not checked"), ("\ncpu colour=red", 1, "conf:2: colour=red is no option")],
)
def test_a_check_needs_no_daemon(daemon, dashboard, text, status, message):
    daemon.stop()
    monitor = dashboard(text, "--check")
    assert message in monitor.communicate(timeout=PATIENCE)[1]
    assert monitor.returncode == status


@pytest.mark.parametrize(
    "args, complaint",
    [(["none"], "cannot read none"), (["root"], "Is a directory"), (["x", "cpu"], "a line of x")],
)
def test_a_wrong_call_is_refused(daemon, lcdmon, args, complaint):
    monitor = lcdmon(daemon, "--config", *args)
    assert complaint in monitor.communicate(timeout=PATIENCE)[1]
    assert monitor.returncode != 0


def test_a_reload_swaps_all_or_nothing(client, dashboard, folder):
    monitor = dashboard("mem x=2\nload y=1\nuptime y=2", "every=24h")
    wait_until_equal(client.lines, ["  Mem 60%", "Load 0.52", "Up 3d 4h"])
    for wrong in "swap\ncpuu", "swap\ncpu colour=red":
        assert "conf:2: " in reload(monitor, folder, wrong, "stays as it was")
        assert client.lines() == ["  Mem 60%", "Load 0.52", "Up 3d 4h"]
    reload(monitor, folder, "swap y=1\nmem")
    wait_until_equal(client.lines, ["Mem 60%", "Swap 25%"])


def test_an_update_is_one_frame(client, dashboard):
    dashboard("".join(f"uptime label= x={x} y={y}\n" for x in range(0, 20, 5) for y in range(4)))
    assert len(wait_for(lambda: client.table("widgets"))) == 16


def test_a_graph_keeps_its_history_through_a_reload(client, dashboard, folder):
    graph = "text 1 as=graph h=1 every=24h"
    monitor = dashboard(graph)
    expect_row(client, " " * 19 + "█")
    reload(monitor, folder, "mem y=1\n" + graph)
    wait_until_equal(client.lines, [" " * 18 + "██", "Mem 60%"])


def test_a_file_that_was_spoilt_meanwhile_does_not_matter_to_a_restart(daemon, dashboard, folder):
    dashboard("mem every=24h\n'{{}}' y=1")
    wait_until_equal(daemon.connect().lines, ["Mem 60%", "{}"])
    put(folder, "conf", "cpuu")
    daemon.kill()
    wait_until_equal(daemon.start().connect().lines, ["Mem 60%", "{}"])


def test_a_display_that_goes_takes_only_its_own_lines(start, lcdmon, folder):
    daemon = start(SIM_20X4 + SIM_128X64)
    client = daemon.connect()
    put(folder, "conf", "file value\nload display=graph")
    monitor = lcdmon(daemon, "--config", "conf", "every=20ms")
    wait_until_equal(lambda: client.lines("graph"), ["Load 0.52"])
    daemon.reload(SIM_20X4)
    assert "conf:2: " in read_until(monitor.stderr.fileno(), "Retrying")
    put(folder, "value", "still")
    expect_row(client, "still")
    daemon.reload(SIM_128X64 + SIM_20X4)
    put(folder, "value", "here")
    wait_until_equal(lambda: client.lines("front") + client.lines("graph"), ["here", "Load 0.52"])


@pytest.mark.parametrize("x", ["8", "-12", "40%"])
def test_a_wide_value_stops_short_of_its_neighbour(client, dashboard, x):
    dashboard(f"""
        mem x={x}
        text 1234567890
        swap y=2
        run 'seq 5' y=1
        text 1234567890 y=3
        text over x=4 y=3 prio=1
    """)
    wait_until_equal(client.lines, ["1234567…Mem 60%", "1", "Swap 25%", "1234over90"])


@pytest.mark.parametrize(
    "text, warning",
    [
        ("mem\nload y=4", "conf:2: load is outside front, whose last cell is x=19 y=3"),
        ("mem w=9\nload w=9", "conf:1: mem is covered by other widgets"),
        ("mem\nload as=graph h=4 row=a", "conf:2: load has no room on front"),
    ],
)
def test_what_cannot_be_seen_is_told_once(daemon, dashboard, folder, text, warning):
    put(folder, "value", "1")
    monitor = dashboard(text + "\nfile value x=15", "every=20ms")
    told = read_until(monitor.stderr.fileno(), "\n")
    assert warning in told
    daemon.kill()
    client = daemon.start().connect()
    for value in "234":
        put(folder, "value", value)
        wait_for(lambda: client.rows()[0][15] == value)
    monitor.terminate()
    assert (told + monitor.stderr.read()).count("\n") == 1


def test_a_graph_leaves_the_lines_below_its_neighbour_to_rows(client, dashboard):
    dashboard("cpu as=graph label=CPU\nclock y=1\nmem row=m")
    expect_row(client, "Mem 60%", row=2)


def test_a_text_stays_whole_beside_a_picture(start, lcdmon):
    daemon = start(SIM_OLED)
    client = daemon.connect()
    client.do(f"bitmap p 24x24 {'ff' * 72} y=2px", "text t HELLO x=5")
    expected = client.dots()
    client.do("remove t")
    lcdmon(daemon, "text", "HELLO", "x=5")
    wait_until_equal(client.dots, expected)


def test_close_lines_of_a_font_keep_each_other_s_ink(start, lcdmon):
    daemon = start(SIM_OLED + "font = f\n" + font(12))
    client = daemon.connect()
    texts = [["CPU", "x=28px"], ["12%", "x=25px", "y=10px"]]
    client.do(*(f"text {n} {' '.join(text)} transparent=yes" for n, text in enumerate(texts)))
    expected = client.dots()
    client.do("clear")
    for count, text in enumerate(texts, 1):
        lcdmon(daemon, "text", *text)
        wait_until_equal(lambda: len(client.table("widgets")), count)
    assert client.dots() == expected


def test_a_scale_holds_for_the_whole_file_but_for_big_digits(start, lcdmon, folder):
    daemon = start(SIM_OLED)
    client = daemon.connect()
    client.do('text a "Mem 60%" scale=2', "big b 25 y=2", "text c small y=4")
    expected = client.dots()
    client.do("clear")
    put(folder, "conf", "mem\nswap as=big y=2\ntext small y=4 scale=1")
    lcdmon(daemon, "--config", "conf", "scale=2")
    wait_until_equal(client.dots, expected)


def service_command(key):
    unit = (BUILD / "systemd/lcdmon.service").read_text()
    words = shlex.split(re.search(f"^{key}=\\S+/lcdmon (.*)", unit, re.MULTILINE)[1])
    assert words.pop() == "$OPTIONS"
    return [word.replace("/etc/lcdmon.conf", "conf") for word in words]


def test_the_service_uses_its_file_when_there_is_one(daemon, client, lcdmon, folder):
    monitor = lcdmon(daemon, *service_command("ExecStart"))
    wait_for(lambda: "CPU" in client.rows()[1])
    reload(monitor, folder, "mem")
    wait_until_equal(client.lines, ["Mem 60%"])
    put(folder, "conf", "cpuu")
    assert lcdmon(daemon, *service_command("ExecReload")).wait(PATIENCE) == 2
    (folder / "conf").unlink()
    monitor.send_signal(signal.SIGHUP)
    wait_for(lambda: "CPU" in client.rows()[1])


def test_the_service_hides_no_process_from_its_commands():
    unit = (BUILD / "systemd/lcdmon.service").read_text()
    assert not re.search("^(ProtectProc|ProcSubset|PrivateUsers|PrivatePIDs)=", unit, re.MULTILINE)


def test_a_metric_in_the_service_s_options_wins_over_the_file(daemon, client, lcdmon, folder):
    put(folder, "conf", "mem")
    monitor = lcdmon(daemon, *service_command("ExecStart"), "load")
    expect_row(client, "Load 0.52")
    reload(monitor, folder, "swap")
    assert monitor.poll() is None and client.lines() == ["Load 0.52"]
