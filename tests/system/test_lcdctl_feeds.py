# SPDX-License-Identifier: MIT
"""What lcdctl reads: feeds, numbers, and text in the encodings that people save it in."""

import codecs
import fcntl
import json
import signal
import struct
import subprocess
import termios

import pytest

from harness import LCDCTL, PATIENCE, SIM_20X4, SIM_128X64, wait_for, wait_until_equal
from streams import read_until


@pytest.fixture
def feed(spawn):
    """Starts lcdctl with pipes to its standard input and from its standard error."""

    def start_feed(daemon, *args):
        pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0}
        return spawn([LCDCTL, *args], env=daemon.client_env, **pipes)

    return start_feed


def write(process, data):
    """Returns once the process has read all of it."""
    while data:
        data = data[process.stdin.write(data) :]
    wait_for(lambda: fcntl.ioctl(process.stdin, termios.FIONREAD, bytes(4)) == struct.pack("i", 0))


def heights(client, count):
    """Of the graph's last columns, on a dot display."""
    rows = client.dots()
    return [sum(row[x] == "#" for row in rows) for x in range(128 - count, 128)]


def test_each_line_shows_while_the_feed_runs_and_the_last_stays(daemon, client, feed):
    follow = feed(daemon, "follow", "text", "song", "y=1")
    for sent, row in (b"\x1b[1mOne\x1b[m\r\nTw", ["", "One"]), (b"o\r", ["", "Two"]):
        write(follow, sent)
        wait_until_equal(client.lines, row)
    write(follow, b"\n\n")
    wait_until_equal(client.lines, [])
    assert follow.communicate("Три".encode(), PATIENCE)[1] == b""
    assert (follow.returncode, client.lines()) == (0, ["", "Три"])


def test_big_digits_follow_past_a_value_that_is_refused(daemon, client, feed):
    client.do("big b 42")
    expected = client.rows()
    client.do("clear")
    follow = feed(daemon, "follow", "big", "b")
    write(follow, b"1" * 100 + b"\n")
    read_until(follow.stderr.fileno(), "at most")
    follow.communicate(b"42\n", PATIENCE)
    assert (follow.returncode, client.rows()) == (0, expected)


def test_a_bar_keeps_its_value_through_what_is_no_number(daemon, client):
    result = daemon.lcdctl("follow", "bar", "b", input="Use%\n 50%\n\nnan\n")
    assert client.lines() == ["█" * 10]
    assert result.stderr.count("\n") == 1 and '"Use%" is not a number' in result.stderr


def test_a_fast_feed_leaves_a_graph_its_newest_samples(start, feed):
    daemon = start(SIM_128X64)
    follow = feed(daemon, "follow", "graph", "g", "min=0", "max=64")
    samples = [1 + n * 7 % 61 for n in range(1000)]
    block = "".join(f"{sample}\n" for sample in samples).encode()
    for _ in range(2):
        write(follow, block * 200 + b"1" * 2_000_000 + b"\n" + block)
    follow.communicate(timeout=PATIENCE)
    assert heights(daemon.connect(), 128) == samples[-128:]


def test_an_outage_is_a_gap_with_one_warning(start):
    daemon = start(SIM_128X64)
    lines = "8\n-\nnan\n16,0 °C\n\nunavailable\n1,234\n24\n"
    result = daemon.lcdctl("follow", "graph", "g", "min=0", "max=64", input=lines)
    assert heights(daemon.connect(), 7) == [8, 0, 0, 16, 0, 0, 24]
    assert result.stderr.count("\n") == 1 and '"nan"' in result.stderr


def test_samples_wait_for_a_daemon_that_is_away(start, feed):
    daemon = start(SIM_20X4 + SIM_128X64)
    follow = feed(daemon, "-d", "graph", "follow", "graph", "g", "min=0", "max=64")
    write(follow, b"10\n")
    wait_for(lambda: daemon.lcdctl("widgets").stdout)
    daemon.stop()
    write(follow, b"20\n")
    read_until(follow.stderr.fileno(), "Retrying")
    write(follow, b"30\n")
    client = daemon.start().connect()
    client.do("use graph")
    wait_until_equal(lambda: heights(client, 4), [0, 10, 20, 30])
    follow.communicate(timeout=PATIENCE)
    assert follow.returncode == 0


@pytest.mark.parametrize(
    "lines, options, pair",
    [
        ("25 50\n", [], [16, 32]),
        ("25;100;\n", [], [16, 64]),
        ("25 500\n", [], [16, 64]),
        ("\x1b]0;cava\a0;0;\n250;1000;\n", [], [16, 64]),
        ("250;500;\n", ["max=2000"], [8, 16]),
    ],
    ids=["blanks", "percent", "too-high", "cava", "max"],
)
def test_bars_take_cava_s_lines_as_they_are(start, lines, options, pair):
    daemon = start(SIM_128X64)
    result = daemon.lcdctl("follow", "bars", "b", "x=-2px", "w=2px", "h=8", *options, input=lines)
    assert (result.stderr, heights(daemon.connect(), 2)) == ("", pair)


def test_a_line_of_cava_s_256_bars_is_not_cut(start):
    daemon = start(SIM_128X64)
    daemon.lcdctl("follow", "bars", "b", "h=8", input="1000;" * 254 + "250;250;\n")
    assert heights(daemon.connect(), 128) == [64] * 127 + [16]


def test_cava_s_range_holds_through_a_quiet_passage(start, feed):
    daemon = start(SIM_128X64)
    client = daemon.connect()
    follow = feed(daemon, "follow", "bars", "b", "x=-2px", "w=2px", "h=8")
    for line, pair in (b"500;1000;\n", [32, 64]), (b"0;94;\n", [0, 6]):
        write(follow, line)
        wait_until_equal(lambda: heights(client, 2), pair)


def test_bars_skip_other_lines_and_refuse_cava_s_binary_form(daemon, client):
    result = daemon.lcdctl("follow", "bars", "b", "h=1", "w=2", input="0 100\nerror\n\nagain\n")
    assert client.lines() == [" █"]
    assert result.stderr.count("\n") == 1 and '"error" is not numbers' in result.stderr
    result = daemon.lcdctl("follow", "bars", "b", input="\0" * 512, status=1)
    assert "data_format = ascii" in result.stderr


@pytest.mark.parametrize("has_begun", [False, True])
def test_a_stopped_daemon_holds_up_no_feed(daemon, client, feed, has_begun):
    if not has_begun:
        daemon.process.send_signal(signal.SIGSTOP)
    follow = feed(daemon, "follow", "bars", "b", "h=1", "w=2")
    write(follow, b"100;0;\n")
    if has_begun:
        wait_until_equal(client.lines, ["█"])
        daemon.process.send_signal(signal.SIGSTOP)
    try:
        for _ in range(20):
            write(follow, b"50;50;\n" * 9000)
        write(follow, b"0;100;\n")
    finally:
        daemon.process.send_signal(signal.SIGCONT)
    wait_until_equal(client.lines, [" █"])
    assert follow.communicate(timeout=PATIENCE)[1] == b""


@pytest.mark.parametrize("args", ["tail", "follow bars b", "follow graph g"])
def test_a_feed_that_does_not_show_says_so_once_and_at_once(daemon, feed, args):
    follow = feed(daemon, *args.split(), "y=4")
    write(follow, b"1\n")
    assert "is outside" in read_until(follow.stderr.fileno(), "\n")
    assert follow.communicate(b"2\n", PATIENCE)[1] == b""


def test_a_silent_feed_hides_and_returns_with_its_history(daemon, client, feed):
    follow = feed(daemon, "follow", "graph", "g", "h=1", "max=8", "ttl=1ms", "expire=hide")
    follow.communicate(b"8\n8\n", PATIENCE)
    wait_for(lambda: client.table("widgets")[0].get("hidden") == "yes")
    daemon.lcdctl("graph", "g", "-", "ttl=1h")
    assert client.lines() == [" " * 17 + "██"]


def test_a_wrong_option_is_told_before_the_first_line(daemon, client, feed):
    follow = feed(daemon, "follow", "bar", "b", "wrap=yes")
    assert follow.wait(PATIENCE) == 1
    assert b"wrap" in follow.stderr.read()
    daemon.lcdctl("follow", "bar", "b")
    assert client.table("widgets") == []


@pytest.mark.parametrize(
    "text, value",
    [
        (" 19%", 19),
        ("19\r", 19),
        ("0,91", 0.91),
        ("0,912", 0.912),
        ("1234,567", 1234.567),
        ("1.234 V", 1.234),
        ("+45.0°C", 45),
        ("−3,5\u00a0°C", -3.5),
        ('"21.5"', 21.5),
        ("\ufeff7", 7),
        ("1,234.5", 1234.5),
        ("1.234,5 €", 1234.5),
        ("1,234,567", 1234567),
        ("1\u202f234,5", 1234.5),
        ("1'234", 1234),
        ("1,5e3 W", 1500),
        ("12 µg/m3", 12),
        ("5 EUR", 5),
    ],
)
def test_numbers_as_they_are_printed(daemon, client, text, value):
    daemon.lcdctl("bar", "b", text, f"min={value - 0.01}", f"max={value + 0.01}")
    assert client.lines() == ["█" * 10]


def test_the_bounds_are_such_numbers_too(daemon, client):
    daemon.lcdctl("bar", "b", "1", "min=0,5", "max= 1,5 V")
    assert client.lines() == ["█" * 10]


def test_what_could_be_misread_is_refused(daemon, client):
    for text in "12:30", "0x1f", "2h30m", "0.5 0.7", "3/4", "1,23,4", "10.0.0.1", "nan", "", "%":
        assert "is not a number" in daemon.lcdctl("bar", "b", text, status=1).stderr
    result = daemon.lcdctl("--json", "graph", "g", "1,234", status=1)
    assert "ambiguous" in json.loads(result.stdout)["message"]
    assert client.table("widgets") == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("args", [["print"], ["tail"], ["follow", "log", "l"], ["batch"]], ids=str)
def test_a_byte_order_mark_names_the_encoding(daemon, client, args, encoding):
    text = "text a Ёж\r\ntext b 2 y=1\r\n" if args == ["batch"] else "Ёж\r\n2\r\n"
    data = ("\ufeff" + text).encode(encoding).decode(errors="surrogateescape")
    result = daemon.lcdctl(*args, input=data, env={"LC_ALL": "ru_RU.KOI8-R"})
    assert (result.stderr, client.lines()) == ("", ["Ёж", "2"])


def test_a_mark_and_a_character_may_come_a_byte_at_a_time(daemon, client, feed):
    follow = feed(daemon, "follow", "text", "t")
    for byte in codecs.BOM_UTF16_LE + "Ж𝐀\n".encode("utf-16-le"):
        write(follow, bytes([byte]))
    assert follow.communicate(timeout=PATIENCE)[1] == b""
    followed = client.lines()
    client.do('text same "Ж𝐀" y=1')
    assert client.lines() == followed * 2


def test_another_encoding_than_the_locale_s_is_pointed_out_once(daemon, client):
    data = "Grüße 20°C\n".encode("cp1252").decode(errors="surrogateescape")
    assert daemon.lcdctl("print", input=data).stderr.count("LC_ALL=C.CP1252") == 1
    assert daemon.lcdctl("print", input=data, env={"LC_ALL": "C.CP1252"}).stderr == ""
    assert client.lines() == ["Grüße 20°C"]


def test_a_return_inside_quotes_ends_no_line_of_a_batch(daemon, client):
    daemon.lcdctl("batch", input='# 3.5"\rtext a "\\"21\r" y=1\rtext b "1"\r\n')
    assert client.lines() == ["1", '"21']
    unclosed = 'text a "x\r\ntext b y"\r\n'
    assert "line 1" in daemon.lcdctl("batch", input=unclosed, status=1).stderr


def test_a_batch_may_end_its_lines_in_any_way(daemon, client):
    daemon.lcdctl("batch", input="text a 1\rtext b 2 y=1\r\n\ufefftext c 3 y=2\n")
    assert client.lines() == ["1", "2", "3"]
    assert "line 3" in daemon.lcdctl("batch", input="clear\r\n\r\ncommit\r\r\n", status=1).stderr


@pytest.mark.parametrize(
    "command", ["tail", "follow text t", "print", "batch", "stream", "menu", "image -"]
)
def test_a_closed_standard_input_is_not_waited_for(daemon, command):
    args = ["sh", "-c", f'exec "$0" {command} <&-', LCDCTL]
    result = subprocess.run(args, env=daemon.client_env, capture_output=True, timeout=PATIENCE)
    assert result.returncode == 1 and b"cannot read" in result.stderr
