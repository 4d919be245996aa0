# SPDX-License-Identifier: MIT
"""lcdctl stream."""

import json
import os
import select
import subprocess

import pytest

from harness import LCDCTL, PATIENCE, SIM_20X4, wait_for, wait_until_equal
from streams import read_until, terminal_fixture  # noqa: F401

TWO = SIM_20X4 + SIM_20X4.replace("front", "back")


class Stream:
    def __init__(self, spawn, daemon, *flags):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        self.process = spawn([LCDCTL, *flags, "stream"], env=daemon.client_env, bufsize=0, **pipes)

    def send(self, *lines):
        self.process.stdin.write("".join(f"{line}\n" for line in lines).encode())

    def do(self, *lines):
        """Returns once they have been answered."""
        self.send(*lines, "hello")
        self.prints("protocol=")
        self.prints("\n")

    def prints(self, text):
        return read_until(self.process.stdout.fileno(), text)

    def warns(self, text):
        return read_until(self.process.stderr.fileno(), text)

    def end(self):
        errors = self.process.communicate(timeout=PATIENCE)[1]
        return self.process.returncode, errors.decode()


def test_each_line_shows_as_it_comes_and_stays(daemon, client, spawn):
    stream = Stream(spawn, daemon)
    stream.send('text t "Котёл 62°C"')
    wait_until_equal(client.lines, ["Котёл 62°C"])
    stream.send("", "  # a comment", "text t two\r")
    wait_until_equal(client.lines, ["two"])
    assert stream.end() == (0, "")
    assert [widget["owner"] for widget in client.table("widgets")] == ["lcdctl"]


def test_a_refused_line_is_reported_and_the_rest_go_on(daemon, client):
    lines = ["text a 1", "txet b 2", "text c " + "x" * 30000, "text d \0 y=3", "text e 5 y=1"]
    errors = daemon.lcdctl("stream", input="\n".join(lines), status=1).stderr.splitlines()
    assert client.lines() == ["1", "5"]
    assert [error.split(": ")[1] for error in errors] == ["line 2", "line 3", "line 4"]
    assert "txet" in errors[0] and "too long" in errors[1] and "NUL" in errors[2]


def test_replies_and_events_are_printed_while_the_input_is_silent(daemon, client, spawn):
    stream = Stream(spawn, daemon)
    stream.send("subscribe keys", "text t Hello", "sync", "dump")
    assert stream.prints("\n") == "Hello".ljust(20) + "\n"
    stream.do()
    client.do("key Up")
    assert stream.prints("\n") == "key name=Up\n"


def test_json_has_a_line_for_each_reply_refusal_and_event(daemon):
    script = 'displays\nnope\nsubscribe menus\nmenu m "A\\nB"\nkey Enter\n'
    output = daemon.lcdctl("--json", "stream", input=script, status=1).stdout
    displays, refusal, event = map(json.loads, output.splitlines())
    assert (displays[0]["cols"], refusal["error"], event["item"]) == (20, "unknown", "A")


def test_a_batch_shows_at_its_commit(daemon, client, spawn):
    stream = Stream(spawn, daemon)
    stream.do("begin", "text a 1", "text b 2 y=1")
    assert client.lines() == []
    stream.do("commit")
    assert client.lines() == ["1", "2"]


@pytest.mark.parametrize("bad", ["nope", "commit now", "text c " + "x" * 30000], ids=len)
def test_a_bad_line_voids_its_batch_alone(daemon, client, bad):
    script = f"begin\ntext a 1\n{bad}\ntext b 2 y=1\ncommit\nbegin\ntext d 4 y=2\ncommit\n"
    errors = daemon.lcdctl("stream", input=script, status=1).stderr
    assert "line 3: " in errors and "line 5: " in errors and errors.count("\n") == 2
    assert client.lines() == ["", "", "4"]


def test_a_batch_that_is_never_committed_is_pointed_out(daemon, client):
    assert "inside a batch" in daemon.lcdctl("stream", input="begin\ntext a 1\n", status=1).stderr
    assert client.lines() == []


def test_lines_wait_for_a_daemon_that_is_away_and_choices_hold(start, spawn):
    daemon = start(TWO)
    stream = Stream(spawn, daemon)
    stream.send("hello name=sensors")
    stream.prints("\n")
    stream.do("keep first", "keep mine", "use front", "use back", "graph g 1", "remove g")
    daemon.stop()
    stream.send("log l one", "log l two")
    stream.warns("Retrying.\n")
    client = daemon.start().connect()
    wait_until_equal(lambda: client.lines("back"), ["one", "two"])
    (widget,) = client.table("widgets")
    assert (widget["owner"], widget["client"]) == ("mine", "sensors")
    assert stream.end() == (0, "")


def test_a_batch_is_whole_across_a_restart(start, spawn):
    daemon = start(TWO)
    stream = Stream(spawn, daemon)
    stream.do("begin", "log l once y=2", "commit", "begin", "text a 1", "use back", "text b 2")
    daemon.stop()
    client = daemon.start().connect()
    stream.do("text c 3 y=1")
    assert client.lines("back") == []
    stream.do("commit", "sync")
    assert (client.lines(), client.lines("back")) == (["1", "", "once"], ["2", "3"])


@pytest.mark.parametrize("bad", ["nope", "text b \0"], ids=["refused", "unreadable"])
def test_a_void_batch_stays_void_across_a_restart(daemon, spawn, bad):
    stream = Stream(spawn, daemon)
    stream.do("begin", "text a 1", bad)
    daemon.stop()
    client = daemon.start().connect()
    stream.do("commit", "text c 3 y=1", "sync")
    assert client.lines() == ["", "3"]


def test_a_silent_stream_subscribes_again_after_a_restart(daemon, spawn):
    stream = Stream(spawn, daemon)
    stream.do("subscribe keys", 'menu m "A\\nB"', "subscribe menus")
    daemon.stop()
    stream.warns("Retrying.\n")
    client = daemon.start().connect()

    def is_heard():
        client.do("key F1")
        return select.select([stream.process.stdout], [], [], 0.1)[0]

    wait_for(is_heard)
    client.do("key Enter")
    assert "key name=F1" in stream.prints("item=A")


def test_the_end_of_the_input_waits_for_a_restart(daemon, spawn):
    stream = Stream(spawn, daemon)
    stream.do()
    daemon.stop()
    stream.send("text t last")
    stream.process.stdin.close()
    stream.warns("Retrying")
    client = daemon.start().connect()
    assert stream.process.wait(PATIENCE) == 0
    assert client.lines() == ["last"]


def test_on_a_terminal_lines_wait_for_the_daemon_and_ctrl_d_ends_the_wait(daemon, spawn, terminal):
    args = [LCDCTL, "stream"]
    process = spawn(args, env=daemon.client_env, stdin=terminal.far_end, stderr=subprocess.PIPE)

    def type_while_away(keys):
        daemon.stop()
        read_until(process.stderr.fileno(), "Retrying.\n")
        os.write(terminal.fd, keys)

    os.write(terminal.fd, b"log l one\n")
    wait_until_equal(daemon.connect().lines, ["one"])
    type_while_away(b"log l two\nlog l three\n")
    wait_until_equal(daemon.start().connect().lines, ["one", "two", "three"])
    type_while_away(b"log l four\n\4")
    assert process.wait(PATIENCE) == 3


def test_a_widget_that_does_not_show_is_pointed_out_once(daemon, spawn):
    stream = Stream(spawn, daemon)
    stream.do("text seen 1", "begin", "text lost 1 y=4")
    stream.do("commit")
    assert '"lost" is outside' in stream.warns("\n")
    stream.do("text lost 2")
    stream.send('text "also lost" 1 x=20')
    status, errors = stream.end()
    assert status == 0 and errors.count("\n") == 1 and '"also lost" is outside' in errors


@pytest.mark.parametrize("address", ["pi:13666", "[::1]:80", "tcp://pi"])
def test_a_network_address_points_to_ssh(daemon, address):
    for flags, env in (["-s", address], {}), ([], {"LCDMUX_SOCKET": address}):
        errors = daemon.lcdctl(*flags, "print", "x", env=env, status=3).stderr
        assert "no TCP" in errors and "ssh HOST lcdctl stream" in errors


def test_a_socket_may_be_named_like_an_address(daemon, monkeypatch):
    monkeypatch.chdir(daemon.folder)
    (daemon.folder / "lcd:1").symlink_to(daemon.socket)
    daemon.lcdctl("-s", "lcd:1", "print", "x")


def test_a_quiet_request_is_refused_and_holds_nothing_up(daemon, spawn):
    stream = Stream(spawn, daemon)
    stream.send("quiet text t one")
    stream.do("text t two")
    status, errors = stream.end()
    assert status == 1 and 'line 1: no verb "quiet"' in errors
