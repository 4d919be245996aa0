# SPDX-License-Identifier: MIT
"""SIGHUP."""

from harness import SIM_20X4, SIM_128X64, needs_root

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
