# SPDX-License-Identifier: MIT
"""SIGHUP."""

import grp
import os
import random
import tempfile
from pathlib import Path

import pytest

from harness import SIM_20X4, SIM_128X64, needs_root
from standin import MT_20S4A, Kernel

SIM_16X2 = SIM_20X4.replace("MT-20S4A", "MT-16S2H")


def test_a_bad_configuration_leaves_the_old_running(daemon, client):
    client.do("text t before")
    log = daemon.reload(SIM_128X64 + SIM_16X2 + "adress = 0x27\n")
    assert "lcdmux.conf:8:" in log and "old configuration stays" in log
    assert [display["model"] for display in client.table("displays")] == ["MT-20S4A"]
    assert client.lines() == ["before"]


def test_an_unchanged_module_is_not_disturbed(start):
    config = SIM_20X4 + "refresh = off\n"
    daemon = start(config)
    client = daemon.connect()
    client.do("use front", "text t before", "sync")
    before = client.table("stats")
    daemon.reload(SIM_128X64 + config + "exit_text = bye\n")
    assert client.lines() == ["before"]
    assert client.table("stats display=front") == before
    client.do("text t new display=graph")
    assert client.lines("graph") == ["new"]


def test_a_changed_display_keeps_its_widgets(daemon, client):
    client.do("subscribe state", "text t end align=right", "set cursor=line cursor_y=3", "sync")
    client.events.clear()
    daemon.reload(SIM_16X2)
    assert client.lines() == ["end".rjust(16)]
    assert client.setting("cursor_y") == "0"
    assert client.event() == "state display=front state=online"


def test_widgets_made_for_dots_survive_a_change_to_cells(start):
    daemon = start(SIM_128X64.replace("graph", "front"))
    client = daemon.connect()
    client.do("keep k", "text t hi x=7px y=9px scale=2 invert=yes", "set backlight=half invert=yes")
    daemon.reload(SIM_20X4)
    assert (client.lines(), client.setting("backlight")) == (["", " hi"], "on")
    client.do("text t ho")
    daemon.stop()
    assert daemon.start().connect().lines() == ["", " ho"]
    assert "set it aside" not in daemon.log()


@needs_root
def test_the_sockets_group_follows_the_configuration(daemon):
    own = daemon.socket.stat().st_gid
    daemon.reload("[daemon]\nsocket_group = daemon\n" + SIM_20X4)
    assert daemon.socket.group() == "daemon"
    daemon.reload(SIM_20X4)
    assert daemon.socket.stat().st_gid == own


def test_a_removed_display_takes_its_widgets_and_spoils_batches_on_it(start):
    daemon = start(SIM_128X64 + SIM_20X4)
    client, batcher = daemon.connect(), daemon.connect()
    client.do("keep k", "text t stays display=front", "text t goes", "sync", "subscribe state")
    batcher.do("use graph", "begin", "text t late")
    daemon.reload(SIM_20X4)
    assert client.event() == "state display=graph state=removed"
    assert batcher.ask("commit").startswith("err missing")
    assert [widget["display"] for widget in client.table("widgets")] == ["front"]
    assert client.lines() == ["stays"]


def test_a_waiting_sync_outlives_reloads(daemon, client):
    client.send("\n".join(f"text t {n}\nrefresh\nsync" for n in range(10)))
    for config in [SIM_16X2, SIM_20X4 + SIM_128X64, SIM_20X4]:
        daemon.reload(config)
    assert {client.reply()[1] for _ in range(30)} == {"ok"}
    assert client.lines() == ["9"]


def test_the_default_display_is_bound_at_first_use(daemon, client):
    idle = daemon.connect()
    client.do("text t one y=1")
    daemon.reload(SIM_128X64 + SIM_20X4)
    client.do("text t two")
    idle.do("text t new")
    assert (client.lines(), idle.lines()) == (["", "two"], ["new"])
    assert client.lines("front") == ["", "two"]
    chooser = daemon.connect()
    chooser.do("use front")
    daemon.reload(SIM_128X64)
    assert chooser.ask("text t three").startswith('err missing no display "front"')
    client.do("text t three y=1")
    assert client.lines() == ["new", "three"]


@pytest.mark.parametrize("successor", ["", SIM_128X64.replace("graph", "other")])
def test_sync_for_a_removed_display_fails(start, successor):
    daemon = start(SIM_20X4 + SIM_128X64)
    client, bystander = daemon.connect(), daemon.connect()
    client.do("text t here", "text t there display=graph")
    bystander.do("text u here y=1", "key K display=front")
    daemon.reload(SIM_20X4 + successor)
    assert client.ask("sync").startswith("err missing")
    assert client.lines() == bystander.lines() == ["here", "here"]


@pytest.mark.parametrize("line", ["refresh", "key K", "fault garble"])
def test_a_batch_applies_nothing_if_any_of_it_has_lost_its_display(start, line):
    daemon = start(SIM_20X4 + SIM_128X64)
    client = daemon.connect()
    client.do("begin", "text t half", f"{line} display=graph")
    daemon.reload(SIM_20X4)
    assert client.ask("commit").startswith("err missing")
    assert client.lines() == []


@pytest.mark.parametrize("seed", range(4))
def test_a_reload_that_leaves_a_displays_keys_alone_changes_nothing_on_it(start, seed):
    """Its neighbours come, go and change places, on its own adapter too."""
    section = "[display {}]\nmodel = MT-20S4A\nbus = pcf8574\ndevice = /dev/i2c-1\n"
    section += "address = {}\nrefresh = off\n"
    ours = section.format("front", 0x27) + "start_text = Hello\n"
    others = [section.format(f"n{address}", address) for address in (0x20, 0x21)]
    others += [SIM_128X64, "[key Next]\naction = next_page\n", "[daemon]\nsocket_group = {}\n"]
    others[-1] = others[-1].format(grp.getgrgid(os.getgid()).gr_name)
    chance = random.Random(seed)
    with tempfile.TemporaryDirectory() as folder, Kernel(Path(folder)) as kernel:
        bus = kernel.adapter(1, hz=400000)
        pins = dict(rs=0, rw=1, e=2, backlight=3, data=(4, 5, 6, 7))
        lcd, *_ = [bus.pcf8574(address, MT_20S4A, **pins) for address in (0x27, 0x20, 0x21)]
        daemon = start(ours, env=kernel.env)
        client = daemon.connect()
        client.do("text a first page=a", "text b second page=b", "page b time=1h show=yes")
        client.do("set cursor=line", "text n 0 y=3", "sync", "subscribe state", "subscribe pages")

        def state():
            queries = ["stats display=front", "widgets display=front", "claims display=front"]
            return client.lines(), client.ask("dump"), [client.do(query) for query in queries]

        for number in range(1, 8):
            before = state()
            sections = [ours, *chance.sample(others, chance.randint(0, len(others)))]
            client.do("begin", f"text n {number}")
            daemon.reload("".join(chance.sample(sections, len(sections))))
            daemon.connect().do("use front", "sync")
            client.do("abort")
            assert state() == before
            client.do(f"text n {number}", "sync")
            lcd.expect("second", "", "", str(number))
        assert [event for event in client.events if "display=front" in event] == []
        daemon.stop()
