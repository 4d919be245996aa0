# SPDX-License-Identifier: MIT
"""No client can stall or exhaust the daemon. docs/reliability.md states these numbers."""

import resource
import select
from pathlib import Path

import pytest

from harness import SIM_20X4, SIM_128X64, fields, needs_root, wait_for, wait_until_equal

LONG = "x" * 16000


def count_accepted(client, requests):
    """Sends requests until one is refused, which must be for a limit."""
    for count, line in enumerate(requests):
        if (reply := client.ask(line)) != "ok":
            assert reply.startswith("err limit "), reply
            return count, reply
    raise AssertionError("no limit was reached")


def fill_user(client):
    names = ((f"keep k{n}", *(f"text t{i} {LONG}" for i in range(7))) for n in range(100))
    return count_accepted(client, (line for lines in names for line in lines))[1]


def flood_until_blocked(client, line):
    """Writes without reading until the daemon, alive and idle, takes no more."""
    client.socket.setblocking(False)
    sent = 0
    while select.select([], [client.socket], [], 1)[1]:
        sent += client.socket.send((line * 1000)[sent % len(line) :])
        assert sent < 20_000_000, "the daemon never stopped reading"
    client.socket.setblocking(True)
    return sent // len(line)


def test_a_line_may_have_20_kib(client):
    line = "text t ".ljust(20480, "x")
    assert client.ask(line + "\r") == "ok"
    for length in [20481, 20482, 20483, 3_000_000]:
        assert client.ask("text t ".ljust(length, "y")).startswith("err limit")
    assert client.lines() == ["x" * 20]


@pytest.mark.parametrize(
    "request_for, most",
    [
        (lambda n: f"text t{n} x", 512),
        (lambda n: f'glyph "\\u{{{0xE000 + n:X}}}" 0000000000000001', 64),
        (lambda n: f"page p{n}", 64),
    ],
)
def test_an_owner_has_only_so_many_things(daemon, client, request_for, most):
    assert count_accepted(client, map(request_for, range(1000)))[0] == most
    client.do(request_for(0))
    daemon.connect().do(request_for(most))


def test_a_user_keeps_only_so_many_names(client):
    lines = (line for n in range(200) for line in [f"keep k{n}", "text t x"])
    assert count_accepted(client, lines)[0] == 2 * 128
    client.do("clear", "keep k0", "keep another")


def test_one_owner_cannot_use_up_its_user(daemon, client):
    count, reply = count_accepted(client, (f"text t{n} {LONG}" for n in range(100)))
    assert count == 8 and "an owner" in reply
    client.do(f"text t0 {LONG}")
    daemon.connect().do(f"text t {LONG}")


@needs_root
def test_one_user_cannot_use_up_everyones(daemon):
    assert "a user may hold" in fill_user(daemon.connect(uid=1001))
    other = daemon.connect(uid=1002)
    other.do(f"text t room{LONG}")
    assert other.lines() == ["room" + "x" * 16]


@needs_root
def test_all_users_together_hold_only_so_much(daemon):
    for uid in [1001, 1002]:
        assert "a user may hold" in fill_user(daemon.connect(uid=uid))
    assert "all users together" in fill_user(daemon.connect(uid=1005))


def test_a_batch_is_bounded_and_gives_its_memory_back(client):
    for line, most in [("text t x", 2048), (f"text t {LONG}", 16)] * 5:
        client.do("begin")
        assert count_accepted(client, [line] * 3000)[0] == most
        assert client.ask("commit").startswith("err limit")
    assert client.lines() == []
    client.do("begin", "text t fits", "commit")
    assert client.lines() == ["fits"]


def test_a_batch_that_cannot_begin_applies_nothing(client):
    fill_user(client)
    assert client.ask("keep k0") == "ok" and client.ask("begin").startswith("err limit")
    assert client.ask("clear").startswith("err limit")
    assert client.ask("commit").startswith("err limit")
    client.do("remove t0")


def test_logs_and_graphs_forget_their_oldest(start):
    client = start(SIM_128X64).connect()
    for n in range(300):
        client.do(f"log l {n}{LONG} h=4 w=5", f"graph g {n // 172} y=7 min=0 max=1")
    assert client.lines()[:4] == ["297xx", "298xx", "299xx", ""]
    assert client.dots()[-1] == "#" * 128


def test_a_client_that_never_reads_is_slowed_and_loses_nothing(daemon, client):
    deaf = daemon.connect()
    count = flood_until_blocked(deaf, b"dump\n")
    client.do("text t alive")
    assert client.lines() == ["alive"]
    assert all(deaf.reply()[1].startswith("ok") for _ in range(count))


def test_a_subscriber_that_never_reads_is_told_what_it_lost(daemon, client):
    deaf = daemon.connect()
    deaf.do("subscribe keys")
    for _ in range(100):
        client.send("\n".join([f"key {'k' * 64}"] * 100))
        assert {client.reply()[1] for _ in range(100)} == {"ok"}
    deaf.do("hello")
    assert deaf.events[-1] == "lost" and len(deaf.events) < 10000


def test_a_long_list_comes_whole_with_no_event_inside(daemon, client):
    for name in range(6):
        client.send("\n".join([f"keep k{name}"] + [f"text t{n} x" for n in range(500)]))
        assert {client.reply()[1] for _ in range(501)} == {"ok"}
    client.do("subscribe keys")
    client.send("widgets")
    first = client.read_line()
    daemon.connect().do("key Up")
    rest, status = client.reply()
    names = [(widget["owner"], widget["id"]) for widget in map(fields, [first, *rest])]
    assert names == [(f"k{name}", f"t{n}") for name in range(6) for n in range(500)]
    assert (status, client.event()) == ("ok", "key name=Up")


@needs_root
def test_connections_are_limited_for_each_user_and_in_all(daemon):
    resource.setrlimit(
        resource.RLIMIT_NOFILE, (2048, resource.getrlimit(resource.RLIMIT_NOFILE)[1])
    )
    daemon.connect().do("hello")
    for uid, count, reason in [(1001, 960, "a user may"), (1002, 63, "at most 1024")]:
        for _ in range(count):
            daemon.connect(uid=uid).do("hello")
        refusal = daemon.connect(uid=uid).read_line()
        assert refusal.startswith("err limit") and reason in refusal
    for client in daemon.clients[1:]:
        client.close()
    daemon.clients[0].do("sync")
    wait_for(lambda: len(list(Path(f"/proc/{daemon.process.pid}/fd").iterdir())) < 100)


def test_running_out_of_descriptors_sleeps_and_recovers(start):
    daemon = start(SIM_20X4 + "refresh = off\n")
    pid = daemon.process.pid
    first = daemon.connect()
    first.do("sync")
    resource.prlimit(pid, resource.RLIMIT_NOFILE, (40, 40))
    others = [daemon.connect() for _ in range(50)]
    wait_for(lambda: "cannot accept" in daemon.log())
    # A loop that spins is never seen asleep.
    wait_until_equal(lambda: Path(f"/proc/{pid}/stat").read_text().split()[2], "S")
    first.do("text t alive", "sync")
    for client in others[:-1]:
        client.close()
    assert others[-1].lines() == ["alive"]
    assert daemon.log().count("cannot accept") == 1


def test_an_owner_that_the_release_had_room_for_still_fits(client):
    client.do("keep full", *(f"text t{n} {'x' * 140} page={'p' * 64}" for n in range(512)))
    assert len(client.table("widgets")) == 512
