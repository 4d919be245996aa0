# SPDX-License-Identifier: MIT
"""model = framebuffer, on the kernel stand-in and on the simulator."""

import pytest

from framebuffer import ABGR8888, MONO01, MONO10, PALETTE, RGB565, XRGB8888, Framebuffer
from framebuffer import POWERDOWN, UNBLANK
from harness import ROOT, wait_for, wait_until_equal
from lcdproc import Peer, free_port
from pictures import show_random_bitmap
from standin import kernel_fixture  # noqa: F401

TFT = "[display tft]\nmodel = framebuffer\ndevice = /dev/fb1\n"
SIMULATED = TFT.replace("/dev/fb1", "sim")
AMBER_ON_BLUE = "foreground = amber\nbackground = 0x000080\n"


@pytest.fixture
def run(kernel, start):
    return lambda keys="refresh = off\n": start(TFT + keys, env=kernel.env).connect()


def size(client):
    (display,) = client.table("displays")
    return "{width}x{height} {cols}x{rows} {state}".format(**display)


def zoomed(dots, zoom, on, off):
    line = [[on if dot == "#" else off for dot in row for _ in range(zoom)] for row in dots]
    return [pixels for pixels in line for _ in range(zoom)]


@pytest.mark.parametrize(
    "form, on, off",
    [
        (MONO10, 1, 0),
        (MONO01, 0, 1),
        (RGB565, 0xFD60, 0x0010),
        (XRGB8888, 0xFFB000, 0x000080),
        (ABGR8888, 0xFF00B0FF, 0xFF800000),
    ],
    ids=["MONO10", "MONO01", "RGB565", "XRGB8888", "ABGR8888"],
)
def test_every_pixel_in_each_format(kernel, run, form, on, off):
    screen = Framebuffer(kernel, 150, 66, form, padding=5, top=2)
    client = run("zoom = 3\nrefresh = off\n" + AMBER_ON_BLUE)
    for seed in range(2):
        dots = show_random_bitmap(client, "tft", 50, 22, seed)
        assert [row[:50] for row in client.dots()] == dots
        assert screen.pixels() == zoomed(dots, 3, on, off)
    assert screen.written() == list(range(66)) and not screen.blanked()


@pytest.mark.parametrize(
    "pixels, keys, dots",
    [
        ((128, 32), "", "128x32 21x4"),
        ((256, 64), "", "256x64 42x8"),
        ((320, 240), "", "160x120 26x15"),
        ((1920, 1080), "", "240x135 40x16"),
        ((320, 240), "zoom = 1", "256x240 42x30"),
        ((320, 240), "zoom = 200", "10x8 1x1"),
        ((320, 240), "rotate = 90\nsize = 64x64", "120x160 20x20"),
    ],
)
def test_the_size_comes_from_the_device(kernel, run, pixels, keys, dots):
    Framebuffer(kernel, *pixels)
    client = run(keys)
    assert size(client) == f"{dots} online"
    client.do("text t A")
    assert client.lines() == ["A"]


def test_what_the_dots_leave_over_is_an_even_margin_of_background(kernel, run):
    screen = Framebuffer(kernel, 34, 35, XRGB8888)
    run("zoom = 4\n" + AMBER_ON_BLUE).do("bitmap all 8x8 " + "ff" * 8, "sync")
    dots = ["." * 34] + ["." + "#" * 32 + "."] * 32 + ["." * 34] * 2
    assert screen.pixels() == zoomed(dots, 1, 0xFFB000, 0x000080)


@pytest.mark.parametrize(
    "form, lines, calls", [(RGB565, [6, 7, 40, 41, 42, 43], 2), (MONO10, range(6, 44), 1)]
)
def test_only_changed_rows_are_written_and_with_one_bit_at_once(kernel, run, form, lines, calls):
    screen = Framebuffer(kernel, 128, 64, form)
    client = run("zoom = 2\nrefresh = off\n")
    client.do("text t stays y=1", "sync")
    before = int(client.table("stats")[0]["transfers"])
    screen.scribble()
    client.do("begin", "bitmap a 1x1 80 y=3px", "bitmap b 1x2 8080 y=20px", "commit", "sync")
    assert screen.written() == list(lines)
    assert int(client.table("stats")[0]["transfers"]) - before == calls


@pytest.mark.parametrize("setting", ["power", "backlight"])
def test_dark_is_black_and_blanked(kernel, run, setting):
    screen = Framebuffer(kernel, 64, 16)
    client = run(AMBER_ON_BLUE)
    client.do("text t old", f"set {setting}=off", "sync", "text t new", "refresh", "sync")
    assert screen.blanked() and screen.pixels() == [[0] * 64] * 16
    client.do(f"set {setting}=on")
    assert client.lines() == ["new"]
    assert not screen.blanked() and screen.pixels() == zoomed(client.dots(), 1, 0xFD60, 0x0010)
    assert screen.blankings() == [UNBLANK, POWERDOWN, UNBLANK]


def test_only_a_change_between_lit_and_dark_blanks(kernel, run):
    screen = Framebuffer(kernel, 64, 16)
    client = run("start_backlight = off\nrefresh = off\n")
    for setting in "invert=yes", "power=off", "backlight=on", "power=on", "invert=no":
        client.do(f"set {setting}", "sync")
    assert screen.blankings() == [POWERDOWN, UNBLANK]


# A call takes 16 KiB. That leaves one line over at 256x33, and holds but one at 2560 pixels.
@pytest.mark.parametrize("width, height", [(64, 16), (256, 33), (2560, 16)])
@pytest.mark.parametrize("form, white", [(RGB565, 0xFFFF), (XRGB8888, 0xFFFFFF)])
def test_a_change_one_pixel_high_shows_at_once(kernel, run, width, height, form, white):
    screen = Framebuffer(kernel, width, height, form)
    client = run("zoom = 1\nrefresh = off\n")

    def lit_lines():
        return [y for y, line in enumerate(screen.pixels()) if white in line]

    for y in 0, 7, height - 1:
        client.do(f"bar rule 100 y={y}px h=1px", "sync")
        assert lit_lines() == [y]
    screen.scribble()
    client.do("refresh", "sync")
    assert lit_lines() == [height - 1] and screen.written() == list(range(height))


def test_a_repair_undoes_another_program_s_drawing_and_depth_and_never_blanks(kernel, run):
    screen = Framebuffer(kernel, 256, 128)
    client = run()
    dots = show_random_bitmap(client, "tft", 256, 128, 1)
    client.do("sync")
    for form, white in (RGB565, 0xFFFF), (XRGB8888, 0xFFFFFF):
        screen = Framebuffer(kernel, 256, 128, form)
        client.do("refresh", "sync")
        assert screen.pixels() == zoomed(dots, 1, white, 0) and screen.blankings() == []


def test_a_device_that_comes_late_goes_and_returns_in_another_size(kernel, run):
    port = free_port()
    client = run(f"size = 96x16\nrefresh = 20ms\n[lcdproc]\nlisten = 127.0.0.1:{port}\n")
    client.do("text t end y=1 align=right")
    peer = Peer(port)
    peer.ask("hello")
    peer.screen("s", "title Hi")
    assert "/dev/fb1" in client.ask("sync") and size(client) == "96x16 16x2 offline"
    for width, cols in (128, 21), (64, 10):
        screen = Framebuffer(kernel, width, 32, MONO10)
        wait_until_equal(lambda: size(client), f"{width}x32 {cols}x4 online")
        assert client.lines() == ["██ Hi ".ljust(cols, "█"), "end".rjust(cols)]
        assert screen.pixels() == zoomed(client.dots(), 1, 1, 0)
        screen.unplug()
        wait_for(lambda: "offline" in size(client))
    peer.close()


def test_a_reload_keeps_the_size_that_was_found(kernel, start):
    screen = Framebuffer(kernel, 64, 16)
    daemon = start(TFT + "refresh = off\n", env=kernel.env)
    client = daemon.connect()
    client.do("text t stays", "sync")
    screen.scribble()
    daemon.reload(TFT + "refresh = off\nexit_text = bye\n")
    assert (client.lines(), size(client), screen.written()) == (["stays"], "64x16 10x2 online", [])


def test_what_cannot_be_drawn_on_is_named_and_left_alone(kernel, start, folder):
    screen = Framebuffer(kernel, 64, 16, PALETTE)
    (folder / "file").write_text("precious")
    config = TFT + TFT.replace("tft", "file").replace("/dev/fb1", str(folder / "file"))
    client = start(config, env=kernel.env).connect()
    assert "64x16 at 8 bits a pixel; with fbset" in client.ask("sync")
    client.do("use file")
    assert "is no frame buffer" in client.ask("sync")
    assert (screen.written(), (folder / "file").read_text()) == ([], "precious")


def test_the_example_draws_and_dims(kernel, start):
    screen, dimmer = Framebuffer(kernel, 320, 240), kernel.dimmer("soc:backlight", 100)
    client = start((ROOT / "conf/framebuffer.conf").read_text(), env=kernel.env).connect()
    client.do("text t Hello", "set backlight=40%")
    assert client.lines() == ["Hello"]
    assert screen.pixels() == zoomed(client.dots(), 2, 0xFD60, 0)
    assert dimmer.levels() == (40, 0)


def test_a_backlight_that_only_switches(kernel, run):
    Framebuffer(kernel, 64, 16)
    switch = kernel.dimmer("fb_st7789v", maximum=0)
    client = run(f"backlight = {switch.path}\n")
    for level, written in ("off", (0, 4)), ("1%", (0, 0)), ("off", (0, 4)), ("on", (0, 0)):
        client.do(f"set backlight={level}", "sync")
        assert switch.levels() == written


@pytest.mark.parametrize("fault", ["garble", "mode", "strobe", "brownout", "plug"])
def test_a_simulated_one_heals(start, fault):
    keys = "size = 250x122\nzoom = 3\nrefresh = off\n" + AMBER_ON_BLUE
    client = start(SIMULATED + keys).connect()
    client.do("text t Жёлудь")
    assert (client.lines(), size(client)) == (["Жёлудь"], "83x40 13x5 online")
    good = client.dots()
    client.do(f"fault {fault}")
    assert client.dots() != good
    client.do("refresh")
    wait_until_equal(lambda: client.ask("sync"), "ok")
    assert client.dots() == good


def test_a_simulated_one_is_offline_while_unplugged(start):
    client = start(SIMULATED).connect()
    client.do("sync", "fault unplug", "text t new")
    assert client.ask("sync").startswith("err offline")
    client.do("fault plug")
    assert client.lines() == ["new"]
