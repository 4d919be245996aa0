# SPDX-License-Identifier: MIT
"""lcdmux_choose() against the real daemon, through tests/unit/input/chooser.c."""

import errno
import select
import signal
import subprocess

import pytest

from harness import BUILD, SIM_20X4, SIM_128X64, wait_for, wait_until_equal
from streams import read_until


@pytest.fixture
def choose(spawn):
    def start_chooser(daemon, *requests, options=("title=Sure?", "selected=0")):
        args = [BUILD / "tests/unit/input/chooser", *options, *requests]
        return spawn(args, env=daemon.client_env, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    return start_chooser


def result(chooser):
    number, _, message = read_until(chooser.stdout.fileno(), "\n").strip().partition(" ")
    return int(number), message


def test_of_two_with_one_kept_name_the_one_on_top_gets_the_answer(daemon, client, choose):
    lower = choose(daemon, "keep k", options=("title=Lower", "selected=1"))
    wait_until_equal(client.lines, ["Lower", " Yes", ">No"])
    upper = choose(daemon, "keep k")
    wait_until_equal(client.lines, ["Sure?", ">Yes", " No"])
    client.do("key Enter")
    assert result(upper) == (0, "")
    assert client.lines() == ["Lower", " Yes", ">No"]
    client.do("key Enter")
    assert result(lower) == (1, "")
    assert client.table("widgets") == []


def test_a_killed_one_leaves_no_menu_and_keeps_the_rest(daemon, client, choose):
    chooser = choose(daemon, "keep k", "text t kept")
    wait_until_equal(client.lines, ["Sure?", ">Yes", " No"])
    chooser.kill()
    wait_until_equal(client.lines, ["kept"])


def test_a_daemon_that_restarts_has_no_menu_left(daemon, client, choose):
    chooser = choose(daemon, "keep k", "text t kept")
    wait_until_equal(client.lines, ["Sure?", ">Yes", " No"])
    daemon.stop()
    assert result(chooser)[0] == -errno.ENOTCONN
    assert daemon.start().connect().lines() == ["kept"]


def test_in_a_batch_it_is_an_error(daemon, choose):
    number, message = result(choose(daemon, "begin", options=("title=T", "ttl=10ms")))
    assert number == -errno.EINVAL and "inside a batch" in message


@pytest.mark.parametrize("option", ["expire=hide", "expire=remove"])
def test_the_end_of_the_ttl_cancels(daemon, client, choose, option):
    assert result(choose(daemon, options=(option, "ttl=10ms")))[0] == -errno.ECANCELED
    assert client.table("widgets") == []


@pytest.mark.parametrize("expected", [0, -errno.EINTR], ids=["answer", "signal"])
def test_it_leaves_nothing_on_another_display(start, choose, expected):
    daemon = start(SIM_20X4 + SIM_128X64)
    client = daemon.connect()
    chooser = choose(daemon, options=("title=T", "display=graph"))
    wait_for(lambda: client.lines("graph"))

    def has_returned():
        if expected:
            chooser.send_signal(signal.SIGUSR1)
        else:
            client.do("key Enter")
        return select.select([chooser.stdout], [], [], 0)[0]

    wait_for(has_returned)
    assert (result(chooser)[0], client.table("widgets")) == (expected, [])
