# SPDX-License-Identifier: MIT
"""lcdctl image play=. A stand-in for the daemon notes every frame, which a display may skip."""

import io
import itertools
import random
import socket
import struct
import subprocess
import time

import pytest
from PIL import Image, ImageSequence

from harness import LCDCTL, PATIENCE, SIM_128X64, SIM_OLED, needs_decoder
from harness import wait_for, wait_until_equal

pytestmark = needs_decoder("GIF")

BLACK, WHITE, CLEAR = range(3)
KEEP, ERASE, RESTORE = 1, 2, 3
PALETTE = bytes(3) + b"\xff" * 3 + b"\x80" * 3 + bytes(3)


def frame(box, pixels, disposal=KEEP, delay_cs=2):
    """Written by hand, since Pillow chooses boxes and transparency by itself."""
    control = struct.pack("<3sBHBx", b"!\xf9\4", disposal << 2 | 1, delay_cs, CLEAR)
    # With seven bits a colour each code is a byte, while the table is cleared in time.
    runs = (bytes([128, *pixels[at : at + 100]]) for at in range(0, len(pixels), 100))
    blocks = b"".join(bytes([len(run)]) + run for run in runs) + b"\1\x81\0"
    return control + struct.pack("<c4HxB", b",", *box, 7) + blocks


def gif(size, frames, trailer=b";"):
    return struct.pack("<6s2HBxx", b"GIF89a", *size, 0x81) + PALETTE + b"".join(frames) + trailer


def filled(size, colour, **options):
    return frame((0, 0, *size), [colour] * (size[0] * size[1]), **options)


def as_pillow_reads(data):
    """Each frame's dark pixels, as the hex of a bitmap."""
    for image in ImageSequence.Iterator(Image.open(io.BytesIO(data))):
        paper = Image.new("RGBA", image.size, "white")
        paper.alpha_composite(image.convert("RGBA"))
        yield paper.convert("L").point(lambda grey: 255 * (grey < 128), "1").tobytes().hex()


@pytest.fixture
def play(folder, spawn):
    """Yields the hex of each bitmap that lcdctl sends, and then checks how it ended."""

    def frames_sent(data, *options, piped=False, complaint=""):
        (folder / "a.gif").write_bytes(data)
        (folder / "socket").unlink(missing_ok=True)
        with socket.socket(socket.AF_UNIX) as server:
            server.settimeout(PATIENCE)
            server.bind(str(folder / "socket"))
            server.listen()
            source = spawn(["cat", folder / "a.gif"], stdout=subprocess.PIPE) if piped else None
            args = [LCDCTL, "-s", folder / "socket", "image", "-" if piped else folder / "a.gif"]
            stdin = source and source.stdout
            process = spawn([*args, *options], stdin=stdin, stderr=subprocess.PIPE, text=True)
            with server.accept()[0] as peer, peer.makefile() as lines:
                peer.settimeout(PATIENCE)
                for verb, *words in map(str.split, lines):
                    if verb == "displays":
                        peer.sendall(b"= name=d width=256 height=256 kind=dots cell_width=6\n")
                    peer.sendall(b"ok\n")
                    if verb == "bitmap":
                        yield words[2].lower()
        assert complaint in process.stderr.read()
        assert process.wait(PATIENCE) == bool(complaint)

    return frames_sent


@pytest.mark.parametrize("seed", range(4))
def test_disposal_and_transparency_give_what_pillow_reads(play, seed):
    chance = random.Random(seed)
    frames = [frame((0, 0, 24, 16), chance.choices([BLACK, WHITE, CLEAR], k=24 * 16))]
    for disposal in chance.sample([KEEP, ERASE, RESTORE] * 5, 15):
        x, y = chance.randrange(20), chance.randrange(12)
        w, h = chance.randint(3, 24 - x), chance.randint(3, 16 - y)
        frames.append(frame((x, y, w, h), chance.choices([BLACK, WHITE, CLEAR], k=w * h), disposal))
    data = gif((24, 16), frames)
    assert list(play(data, "play=once")) == list(as_pillow_reads(data))


@pytest.mark.parametrize("options", [{}, {"interlace": True}, {"optimize": True}], ids=str)
def test_what_pillow_saves_plays_as_it_reads_it(play, options):
    images = [Image.new("RGB", (40, 30), "white") for _ in range(4)]
    for step, (image, colour) in enumerate(zip(images, ["black", "navy", "maroon", "indigo"])):
        image.paste(colour, (step * 7, step * 3, step * 7 + 12, step * 3 + 20))
    file = io.BytesIO()
    images[0].save(file, "GIF", save_all=True, append_images=images[1:], duration=20, **options)
    expected = list(as_pillow_reads(file.getvalue()))
    assert list(play(file.getvalue(), "play=once", "dither=no")) == expected
    assert len(set(expected)) == 4


STEPS = [frame((x, 0, 1, 1), [BLACK]) for x in range(3)]


@pytest.mark.parametrize("piped", [False, True])
def test_a_loop_starts_each_round_on_a_clear_picture(play, piped):
    frames = play(gif((8, 1), STEPS), "play=loop", piped=piped)
    assert list(itertools.islice(frames, 7)) == ["80", "c0", "e0"] * 2 + ["80"]


def test_a_loop_too_long_to_keep_is_read_again(play):
    data = gif((256, 256), [frame((n, 0, 1, 1), [BLACK]) for n in range(130)])
    frames = list(itertools.islice(play(data, "play=loop"), 133))
    assert frames[130:] == frames[:3] and len(set(frames)) == 130


def test_no_frame_comes_before_its_time(play):
    delays_cs = [30, 0, 20]  # none at all counts as ten
    data = gif((8, 1), [frame((0, 0, 1, 1), [BLACK], delay_cs=delay) for delay in delays_cs])
    start = time.monotonic()
    times = [time.monotonic() - start for _ in play(data, "play=once")]
    assert times[1] >= 0.29 and times[2] >= 0.39 and time.monotonic() - start >= 0.59


def test_odd_files_play_as_in_a_browser(play):
    for trailer in b"", b"\0\0rubbish":
        assert list(play(gif((8, 1), STEPS, trailer), "play=once")) == ["80", "c0", "e0"]
    beyond = [frame((6, 0, 4, 2), [BLACK] * 8, ERASE), frame((9, 9, 1, 1), [BLACK], ERASE)]
    assert list(play(gif((8, 1), STEPS[:1] + beyond), "play=once")) == ["80", "83", "80"]


def test_a_file_that_is_cut_short_plays_as_far_as_it_goes(play):
    data = gif((8, 1), STEPS)[:-6]
    assert list(play(data, "play=loop", complaint="cut short")) == ["80", "c0"]


@pytest.mark.parametrize("data", [gif((8, 1), STEPS[:1]), b"P1 8 1 10000000"], ids=["gif", "pbm"])
def test_a_still_picture_is_simply_shown(play, data):
    assert list(play(data, "play=loop")) == ["80"]


def test_on_an_oled_the_background_stays_dark_from_a_blank_first_frame(start):
    oled = start(SIM_OLED)
    spot = frame((2, 2, 4, 1), [WHITE] * 4)
    for first in BLACK, CLEAR:
        (oled.folder / "a.gif").write_bytes(gif((8, 8), [filled((8, 8), first), spot]))
        assert oled.lcdctl("image", oled.folder / "a.gif", "play=once").stderr == ""
        assert [row.rstrip(".") for row in oled.connect().dots() if "#" in row] == ["..####"]


def test_a_loop_shares_the_display_and_outlives_the_daemon(start, spawn):
    daemon = start(SIM_128X64)
    (daemon.folder / "a.gif").write_bytes(gif((8, 8), [filled((8, 8), n) for n in (BLACK, WHITE)]))
    client = daemon.connect()
    client.do("text t Heading row=a")
    spawn([LCDCTL, "image", daemon.folder / "a.gif", "play=loop", "row=b"], env=daemon.client_env)
    for row in "#" * 8, "." * 8, "#" * 8:
        wait_until_equal(lambda: client.dots()[8][:8], row)
    daemon.stop()
    client = daemon.start().connect()
    for row in "#" * 8, "." * 8, "#" * 8:
        wait_for(lambda: client.dots()[0][:8] == row)


def test_an_animation_that_does_not_show_is_pointed_out_once(daemon):
    (daemon.folder / "a.gif").write_bytes(gif((8, 1), STEPS))
    errors = daemon.lcdctl("image", daemon.folder / "a.gif", "play=once", "y=4").stderr
    assert errors.count("\n") == 1 and "outside" in errors
    errors = daemon.lcdctl("image", daemon.folder / "a.gif", "play=loop", "nope=1", status=1).stderr
    assert errors.count("\n") == 1 and "nope" in errors
