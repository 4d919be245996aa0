# SPDX-License-Identifier: MIT
"""lcdctl's command line, its one-liners and its queries."""

import json
import os
import re
import signal
import socket
import subprocess
from pathlib import Path

import pytest

from harness import LCDCTL, LCDMON, PATIENCE, ROOT, SIM_20X4, SIM_128X64, Daemon
from harness import wait_for, wait_until_equal


def shown(client, display=""):
    return [row.rstrip() for row in client.rows(display)]


def run(*args, **options):
    return subprocess.run(
        [LCDCTL, *args], capture_output=True, text=True, timeout=PATIENCE, **options
    )


def test_prints_stay_side_by_side(daemon, client):
    daemon.lcdctl("print", input="up 3 days\n")
    daemon.lcdctl("print", "Привет, мир", "y=1")
    daemon.lcdctl("print", "y=2", input="\x1b[1;31mred\x1b[0m\r\nlast")
    assert shown(client) == ["up 3 days", "Привет, мир", "red", "last"]
    assert daemon.lcdctl("dump").stdout.splitlines() == client.rows()
    daemon.lcdctl("clear")
    assert shown(client) == [""] * 4


def test_print_replaces_what_was_at_its_place_options_and_all(daemon, client):
    daemon.lcdctl("print", "a long line of text", "y=1", "w=20", "align=right", "prio=5")
    daemon.lcdctl("print", "short", "x=0", "y=01")
    assert shown(client)[1] == "short"
    assert [(w["id"], w["prio"]) for w in client.table("widgets")] == [("print-0-1", "0")]


def test_a_place_is_the_same_however_it_is_written(daemon, client):
    for text, x, y in ("one", "x=10", "y=3"), ("two", "x=-10", "y=-1"), ("3", "x=50%", "y=75%"):
        assert daemon.lcdctl("print", text, x, y).stderr == ""
    assert [widget["id"] for widget in client.table("widgets")] == ["print-10-3"]
    assert shown(client)[3] == " " * 10 + "3"


def test_programs_that_name_rows_each_get_a_line(daemon, client):
    daemon.lcdctl("print", "Backup running", "row=backup")
    daemon.lcdctl("print", "Backup done", "row=backup", "ttl=1h")
    daemon.lcdctl("print", "row=" + "z" * 64, input="Piped\n")
    daemon.lcdctl("tail", "row=log", input="old\nnew\n")
    follow = "follow", "graph", "t", "label=Boiler", "unit=°", "row=boiler"
    daemon.lcdctl(*follow, input="61\n62,5\n")
    backup, boiler, log, piped = shown(client)
    assert (backup, log, piped) == ("Backup done", "new", "Piped")
    assert boiler.startswith("Boiler ") and boiler.endswith("62.5°")
    daemon.lcdctl("print", "Other", "row=" + "z" * 63)
    assert len(client.table("widgets")) == 5


def test_status_says_where_each_row_is_or_why_it_does_not_show(daemon):
    daemon.lcdctl("print", "Heading")
    daemon.lcdctl("print", "Fits", "row=a")
    daemon.lcdctl("print", "Too tall", "row=b", "h=4")
    titles, a, b = daemon.lcdctl("status").stdout.split("\n\n")[3].splitlines()
    assert titles.split() == ["DISPLAY", "ROW", "WIDGET", "Y", "H", "STATE"]
    assert a.split() == ["front", "a", "print-0-0:a", "1", "1", "shown"]
    assert "no room" in b
    widget = json.loads(daemon.lcdctl("--json", "status").stdout)["widgets"][1]
    assert (widget["row_y"], widget["row_state"]) == (1, "shown")


def test_print_tells_pages_apart_and_dots_from_cells(start):
    daemon = start(SIM_128X64)
    for options in ["x=2"], ["x=12px"], ["x=13px"], ["page=" + "a" * 64], ["page=" + "a" * 63]:
        daemon.lcdctl("print", "text", *options)
    assert len(daemon.connect().table("widgets")) == 4


@pytest.mark.parametrize(
    "args, row",
    [
        (["text", "t", "y=1"], "y=1"),
        (["text", "t", "--json"], "--json"),
        (["print", "temp=5"], "temp=5"),
        (["print", "-5°C"], "-5°C"),
        (["print", "--", "x=5"], "x=5"),
        (["print", "Hello", "wide", "", "world", "y=0"], "Hello wide  world"),
        (["print", "2", "+", "2", "=", "4", "CPU=9"], "2 + 2 = 4 CPU=9"),
        (["print", "--", "ls", "-l", "--all"], "ls -l --all"),
        (["print", 'a" y=2 "\\n'], 'a" y=2 "\\n'),
    ],
)
def test_text_that_looks_like_an_option_stays_text(daemon, client, args, row):
    daemon.lcdctl(*args)
    assert shown(client) == [row, "", "", ""]


def test_a_misspelt_option_after_several_words_is_not_shown(daemon, client):
    assert "aling" in daemon.lcdctl("print", "two", "words", "aling=right", status=1).stderr
    assert shown(client) == [""] * 4


def test_with_no_input_to_read_the_first_word_is_the_text(daemon, client):
    assert run("print", "x=5", env=daemon.client_env, stdin=subprocess.DEVNULL).returncode == 0
    assert shown(client)[0] == "x=5"


def test_no_argument_makes_a_second_request(daemon, client):
    daemon.lcdctl("print", "first\nclear")
    daemon.lcdctl("text", "t", "x", "y=3\nclear", status=1)
    daemon.lcdctl("remove", "t\nclear", status=1)
    daemon.lcdctl("--display", "front\nclear", "sync", status=1)
    assert shown(client) == ["first", "clear", "", ""]


def test_print_takes_the_top_of_a_long_input(daemon, client):
    result = daemon.lcdctl("print", input="".join(f"line {n}\n" for n in range(5000)))
    assert "only the first" in result.stderr
    assert shown(client) == ["line 0", "line 1", "line 2", "line 3"]


@pytest.mark.parametrize("codeset", ["KOI8-R", "CP1251"])
def test_the_locale_s_encoding_is_converted_both_ways(daemon, client, codeset):
    env = {"LC_ALL": f"ru_RU.{codeset}"}
    word = "Ёжик".encode(codeset)
    daemon.lcdctl("print", word, env=env)
    daemon.lcdctl("print", "y=1", input=word.decode(errors="surrogateescape"), env=env)
    assert shown(client)[:2] == ["Ёжик", "Ёжик"]
    dump = daemon.lcdctl("dump", env=env).stdout.encode(errors="surrogateescape")
    assert dump.split() == [word, word]
    text = daemon.lcdctl("--json", "dump", env=env).stdout
    assert text.isascii() and json.loads(text)["rows"] == client.rows()


def test_the_c_locale_is_utf8_and_a_stray_byte_takes_one_cell(daemon, client):
    daemon.lcdctl("print", "Ж".encode() + b"\xff" + b"z", env={"LC_ALL": "C"})
    row = daemon.lcdctl("dump", env={"LC_ALL": "C"}).stdout
    assert (row[0], row[2]) == ("Ж", "z")


def test_an_alert_covers_the_display_and_gives_it_back(daemon, client):
    client.do('text under "beneath it all" prio=999')
    daemon.lcdctl("alert", "The", "boiler is much too hot", "ttl=1h")
    assert shown(client) == ["", " The boiler is much", "      too hot", ""]
    daemon.lcdctl("alert", "--", "ttl=1h")
    assert [row.strip() for row in shown(client)] == ["", "--", "", ""]
    daemon.lcdctl("alert", "Over", "ttl=1ms")
    wait_until_equal(lambda: shown(client), ["beneath it all", "", "", ""])


def test_an_alert_covers_every_dot(start):
    daemon = start(SIM_128X64)
    client = daemon.connect()
    client.do("bitmap all 128x64 " + "ff" * 1024)
    assert "." not in "".join(client.dots())
    daemon.lcdctl("alert", " ", "ttl=1h")
    assert "#" not in "".join(client.dots())


def test_tail_shows_what_a_terminal_would(daemon, client):
    text = "gone\n\x1b[38;5;9mred\x1b(B\x1b[m\n\x1b]8;;http://a\x1b\\link\x1b]8;;\x07\n"
    daemon.lcdctl("tail", input=text + "10%\r100%\r\nb\bbо\bo\0ld")
    assert shown(client) == ["red", "link", "100%", "bold"]


def test_tail_takes_any_amount_and_any_bytes(daemon, client):
    noise = bytes(range(256)).decode(errors="surrogateescape") * 50
    many = "".join(f"{n}\n" for n in range(3000))
    daemon.lcdctl("tail", "y=1", input=noise + "\n" + many + "Ж" * 3_000_000 + "\n" + "z" * 9999)
    assert shown(client) == ["", "2999", "Ж" * 20, "z" * 20]


def test_tail_streams_across_a_restart(daemon, spawn):
    tail = spawn([LCDCTL, "tail"], env=daemon.client_env, stdin=subprocess.PIPE, bufsize=0)
    tail.stdin.write(b"before\n")
    client = daemon.connect()
    wait_until_equal(lambda: shown(client)[0], "before")
    daemon.stop()
    client = daemon.start().connect()
    tail.communicate(b"after\n", timeout=PATIENCE)
    assert (tail.returncode, shown(client)[:2]) == (0, ["before", "after"])


def test_a_batch_is_applied_whole(daemon, client):
    daemon.lcdctl("batch", input='# a comment\ntext a "one two"\r\n\nbar b 100 y=1 w=2')
    assert shown(client) == ["one two", "██", "", ""]


@pytest.mark.parametrize(
    "line",
    ["bar b many", "commit", ' "commit"', '"\\u{63}ommit"', "abort", "a\0b", "x" * 30000],
    ids=lambda line: repr(line[:16]),
)
def test_a_batch_with_a_bad_line_is_not_applied(daemon, client, line):
    result = daemon.lcdctl("batch", input=f"text a one\n{line}\ntext c three y=2\n", status=1)
    assert "line 2" in result.stderr
    assert shown(client) == [""] * 4


def test_kept_names_are_apart(daemon, client):
    daemon.lcdctl("--keep", "backup", "print", "backup")
    daemon.lcdctl("print", "mine", "y=1")
    daemon.lcdctl("clear")
    assert shown(client)[:2] == ["backup", ""]


def test_only_root_draws_as_another_user(daemon, client):
    root = os.getuid() == 0
    daemon.lcdctl("--user", "54321", "print", "theirs", status=0 if root else 1)
    assert [widget["uid"] for widget in client.table("widgets")] == ["54321"] * root


def test_a_display_is_chosen_by_flag_or_option(start):
    daemon = start(SIM_20X4 + SIM_128X64)
    daemon.lcdctl("print", "front")
    daemon.lcdctl("--display", "graph", "print", "flag")
    daemon.lcdctl("print", "option", "y=1", "display=graph")
    assert daemon.lcdctl("dump", "display=graph").stdout.split() == ["flag", "option"]
    assert len(daemon.lcdctl("-d", "graph", "widgets").stdout.splitlines()) == 2
    assert "front" not in daemon.lcdctl("-d", "graph", "status").stdout
    assert len(daemon.lcdctl("-d", "graph", "dump", "dots").stdout.split()) == 64
    assert "rear" in daemon.lcdctl("-d", "rear", "print", "x", status=1).stderr


def test_status_names_the_process_that_ran_lcdctl(daemon):
    daemon.lcdctl("print", "forgotten", "y=2")
    parent = f"{Path('/proc/self/comm').read_text().strip()}[{os.getpid()}]"
    displays, _, widgets = daemon.lcdctl("status").stdout.split("\n\n")
    titles, values = (line.split() for line in widgets.splitlines())
    row = dict(zip(titles, values))
    assert (row["WIDGET"], row["Y"], row["CLIENT"]) == ("print-0-2", "2", parent)
    assert {"front", "MT-20S4A", "online"} <= set(displays.split())


def test_json_keeps_types_and_text(daemon, client):
    names = ["42", 'a"b\\', "x\u202ey"]
    for name in names:
        daemon.lcdctl("text", name, "t", "y=1")
    status = json.loads(daemon.lcdctl("--json", "status").stdout)
    assert [(w["id"], w["y"], w["kept"]) for w in status["widgets"]] == [
        (n, 1, True) for n in names
    ]
    assert status["displays"] == json.loads(daemon.lcdctl("--json", "displays").stdout)
    assert json.loads(daemon.lcdctl("--json", "hello").stdout)["protocol"] == 1
    assert json.loads(daemon.lcdctl("-j", "remove", "no", status=1).stdout)["error"] == "missing"
    assert "\u202e" not in daemon.lcdctl("status").stdout
    daemon.lcdctl("clear")
    assert json.loads(daemon.lcdctl("--json", "widgets").stdout) == []


def test_controls_from_the_socket_never_reach_the_terminal(folder, spawn):
    with socket.socket(socket.AF_UNIX) as server:
        server.bind(str(folder / "mock"))
        server.listen()
        args = [LCDCTL, "--socket", folder / "mock", "dump"]
        lcdctl = spawn(args, stdout=subprocess.PIPE, env={**os.environ, "LC_ALL": "C"})
        with server.accept()[0] as peer:
            peer.sendall(b'ok\nok\n= "\\u{1b}[2J\\u{9b}\\n"\nok\n')
            assert lcdctl.communicate(timeout=PATIENCE)[0] == b"?[2J??\n"


def test_subscribe_prints_events_until_the_daemon_goes(daemon, spawn):
    path = daemon.folder / "events"
    with open(path, "w") as file:
        args = [LCDCTL, "--json", "subscribe", "pages", "keys"]
        lcdctl = spawn(args, env=daemon.client_env, stdout=file, stderr=subprocess.DEVNULL)
    wait_for(lambda: daemon.lcdctl("key", "ok") and "\n" in path.read_text())
    daemon.stop()
    assert lcdctl.wait(PATIENCE) == 3
    assert json.loads(path.read_text().splitlines()[0]) == {"event": "key", "name": "ok"}


def test_drawing_fails_and_queries_work_while_offline(daemon, client):
    daemon.lcdctl("fault", "unplug")
    assert "offline" in daemon.lcdctl("print", "later", status=1).stderr
    assert "offline" in daemon.lcdctl("status").stdout
    assert len(daemon.lcdctl("dump").stdout.splitlines()) == 4
    daemon.lcdctl("fault", "plug")
    wait_for(lambda: daemon.lcdctl("dump").stdout.startswith("later"))


@pytest.mark.parametrize(
    "args, complaint",
    [
        ([], "command is missing"),
        (["frob"], '"frob"'),
        (["--frob", "status"], "--frob"),
        (["-Z"], "-Z"),
        (["--json", "-xj"], "unknown option -x;"),
        (["--display=front", "-xj"], "unknown option -x;"),
        (["--json=yes", "-d", "front"], "unknown option --json=yes;"),
        (["--display"], "needs a value"),
        (["text", "t"], "text ID STRING"),
        (["text", "t", "two", "words"], "quotes"),
        (["print", "two", "y=1", "words"], "quotes"),
        (["print", "two", "words", "--json"], "--json must come first"),
        (["follow", "bitmap", "b"], "text, big, bar, bars, graph or log"),
        (["status", "--json"], "--json must come first"),
        (["status", "-j"], "-j must come first"),
        (["print", "-d", "front", "Hello"], "-d must come first"),
        (["alert", "--display", "front", "Hello"], "--display must come first"),
        (["bar", "b", "-5", "wide"], '"wide" is not key=value'),
        (["watch", "frames=0"], "from 1"),
        (["test", "time=5"], "unit"),
        (["screenshot", "a.png", "glass=red"], "green, blue, amber or white"),
    ],
)
def test_wrong_usage_is_told_without_a_daemon(folder, args, complaint):
    result = run("--socket", folder / "none", *args, cwd=folder)
    assert (result.returncode, result.stdout) == (2, "")
    assert complaint in result.stderr


def test_help_and_version():
    assert "screenshot FILE" in run("--help").stdout
    assert run("--version").stdout.startswith("lcdctl 0.")


def listed(refusal, lead):
    """The names that the daemon offers after `lead` in place of a wrong one."""
    return set(re.split(", | or ", refusal.rpartition(lead)[2])) - {"none"}


def test_the_tools_list_of_verbs_and_options_is_the_daemon_s(daemon):
    verbs = listed(daemon.connect().ask("frob"), "; use ")
    assert {"text", "sync"} < verbs
    for verb in verbs:
        usage, _, _, *lines = run(verb, "--help").stdout.splitlines()
        options = dict(line.strip().split("=") for line in lines)
        names = [word for word in usage.split()[4:] if not word.startswith("[")]
        names = ["ID", "ITEMS"] if verb == "menu" else names  # the command has the items alone
        client = daemon.connect()
        request = " ".join([verb, *({"WxH": "1x1", "HEX": "80"}.get(name, "1") for name in names)])
        keys = listed(client.ask(f"{request} frob=1"), "it takes ")
        assert {key for key in options if key.islower()} == keys, verb
        for key in keys:
            for choice in filter(None, options[key].split("|")):
                reply = client.ask(f"{request} {key}={choice}")
                assert not reply.startswith(("err range", "err syntax")), reply


def test_help_after_a_command_draws_nothing(daemon, client):
    for command in "print", "alert", "tail", "text":
        assert daemon.lcdctl(command, "--help").stdout.startswith("Usage:")
    assert shown(client) == [""] * 4
    daemon.lcdctl("print", "--", "--help")
    daemon.lcdctl("print", "-d", "y=1")
    assert shown(client)[:2] == ["--help", "-d"]


def test_a_place_outside_the_display_is_pointed_out(daemon):
    assert daemon.lcdctl("print", "A", "x=19", "y=3").stderr == ""
    for args in ["print", "A", "y=4"], ["print", "A", "x=20"], ["tail", "y=4"]:
        assert "last cell is x=19 y=3" in daemon.lcdctl(*args, input="A").stderr


def test_without_a_daemon_it_says_where_it_looked(folder):
    result = run("print", "x", env={**os.environ, "LCDMUX_SOCKET": str(folder / "none")})
    assert result.returncode == 3
    assert str(folder / "none") in result.stderr and "lcdmuxd --simulate" in result.stderr


def test_the_user_s_socket_is_found(daemon):
    env = {"LCDMUX_SOCKET": "", "XDG_RUNTIME_DIR": str(daemon.folder)}
    assert "name=front" in daemon.lcdctl("displays", env=env).stdout


def test_it_waits_for_a_daemon_that_is_starting(folder, spawn):
    """lcdctl is held from its first pause until the socket is there, however slow the machine."""
    daemon = Daemon(folder, SIM_20X4)
    lcdctl = spawn([LCDCTL, "print", "early"], env=daemon.client_env)
    stat = Path(f"/proc/{lcdctl.pid}/stat")
    wait_for(lambda: stat.read_text().split()[1:3] == ["(lcdctl)", "S"])
    lcdctl.send_signal(signal.SIGSTOP)
    try:
        daemon.start()
        lcdctl.send_signal(signal.SIGCONT)
        assert lcdctl.wait(PATIENCE) == 0
        assert shown(daemon.connect())[0] == "early"
    finally:
        daemon.finish()


@pytest.mark.parametrize(
    "line, offers",
    [
        ("lcdctl scr", ["screenshot"]),
        ("lcdctl --j", ["--json"]),
        ("lcdctl --display ", ["front"]),
        ("lcdctl -d front print hi al", ["align="]),
        ("lcdctl print hi align = c", ["center"]),
        ("lcdctl set power =", ["on", "off"]),
        ("lcdctl remove ", ["\\$\\(false\\)"]),
        ("lcdctl fault un", ["unplug"]),
        ("lcdctl subscribe keys pa", ["pages"]),
        ("lcdctl dump d", ["dots", "display="]),
        ("lcdctl image a.png di", ["display=", "dither="]),
        ("lcdctl text t di", []),
        ("lcdmon net traffic = o", ["out"]),
        ("lcdmon te", ["temp", "text"]),
        ("lcdmon net as = bar traf", ["traffic="]),
    ],
)
def test_completion(daemon, client, line, offers):
    client.do("text $(false) t")
    script = (
        '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
        '_lcdmux "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"'
    )
    env = {**daemon.client_env, "PATH": f"{LCDCTL.parent}:{LCDMON.parent}:{os.environ['PATH']}"}
    args = ["bash", "-c", script, ROOT / "client/completion.bash", *line.split(" ")]
    assert subprocess.check_output(args, env=env, text=True).split() == offers
