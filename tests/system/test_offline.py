# SPDX-License-Identifier: MIT
"""What clients see of a module that is damaged, missing or back."""

import pytest

from harness import SIM_20X4, SIM_128X64, fields, wait_for, wait_until_equal

MISSING = "[display gone]\nmodel = MT-16S2H\nbus = pcf8574\ndevice = /nonexistent/i2c-9\n"


def test_a_module_missing_at_start_is_logged_once_and_spares_the_others(start):
    daemon = start(MISSING + SIM_20X4)
    client = daemon.connect()
    client.do("text t unseen")
    assert client.ask("sync").startswith("err offline gone: ")
    client.do("use front", "text t seen")
    assert client.lines() == ["seen"]
    gone, front = client.table("displays")
    assert (gone["state"], front["state"]) == ("offline", "online")
    assert "/nonexistent/i2c-9" in gone["reason"]
    wait_for(lambda: int(client.table("stats")[0]["errors"]) >= 3, "retries")
    assert daemon.log().count("gone: ") == 1
    assert client.ask("fault plug display=gone").startswith("err unsupported")


@pytest.mark.parametrize("config", [SIM_20X4, SIM_128X64], ids=["cells", "dots"])
def test_the_newest_picture_returns_with_the_module(start, config):
    daemon = start(config)
    client = daemon.connect()
    client.do("text t old", "sync", "subscribe state", "fault unplug", "refresh")
    assert client.ask("sync").startswith("err offline")
    assert fields(client.event())["state"] == "offline"
    client.do("text t newer", "text t newest", "fault plug")
    assert client.lines() == ["newest"]
    assert fields(client.event())["state"] == "online"
    assert len(daemon.log().splitlines()) == 3


def test_a_flapping_module_does_not_fill_the_log(daemon, client):
    for _ in range(12):
        client.do("fault unplug", "refresh")
        assert client.ask("sync").startswith("err offline")
        client.do("fault plug", "sync")
    assert daemon.log().count("Retrying") == 5
    assert daemon.log().count("keeps failing") == 1


@pytest.mark.parametrize("display", ["20x4", "16x2", "12x2", "128x64"])
def test_refresh_repairs_before_sync_answers(start, display):
    client = start(None).connect()
    client.do(f"use {display}", "text t Жёлудь", "bar b 33 y=1")
    good = client.dots()
    client.do("fault brownout")
    assert client.dots() != good
    client.do("refresh")
    assert client.dots() == good


def test_the_background_repair_needs_no_client(start):
    client = start(SIM_20X4 + "refresh = 1s\n").connect()
    client.do("text t hello", "sync", "fault brownout", "sync")
    wait_until_equal(client.lines, ["hello"])
    wait_for(lambda: client.table("stats")[0]["repairs"] != "0")


def test_a_repair_finishes_under_a_stream_of_frames(daemon, client):
    client.do("text t 0123456789012345678901234 scroll=loop step=10ms")
    wait_for(lambda: int(client.table("stats")[0]["frames"]) > 10, "the stream")
    before = int(client.table("stats")[0]["repairs"])
    client.do("refresh", "sync")
    assert int(client.table("stats")[0]["repairs"]) > before


def test_sync_keeps_to_the_displays_that_were_changed(start):
    config = SIM_20X4 + MISSING
    daemon = start(config)
    client = daemon.connect()
    client.do("text t x display=gone")
    assert [client.ask("sync").split()[:2] for _ in range(2)] == [["err", "offline"]] * 2
    client.do("text t y")
    daemon.reload(MISSING + SIM_20X4)
    assert client.ask("sync") == "ok"


def test_a_fault_comes_before_the_frame_that_follows_it(client):
    client.do("sync")
    client.send("begin\nfault unplug\ntext t B\ncommit\nsync")
    assert [client.reply()[1].split()[0] for _ in range(5)] == ["ok"] * 4 + ["err"]
