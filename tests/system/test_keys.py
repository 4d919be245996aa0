# SPDX-License-Identifier: MIT
"""Buttons and knobs through libgpiod, and keypads through libevdev, up to clients and glass."""

import contextlib
import errno
import os
import re
import signal
import struct

import pytest

from harness import BUILD, ROOT, SIM_20X4, SIM_128X64, needs_root, wait_for, wait_until_equal
from lcdproc import Server
from standin import COMMON_BACKPACK, MT_20S4A
from standin import kernel_fixture  # noqa: F401

EV_SYN, EV_KEY, EV_REL = 0, 1, 2
KEY_ENTER, KEY_UP, BTN_0, REL_X = 28, 103, 256, 0
UP, DOWN, REPEAT = 0, 1, 2

SLOW_PAGES = "[daemon]\npage_time = 1h\n"
KNOB = "[encoder knob]\ndevice = /dev/gpiochip0\nlines = 20, 21\n"


def button(name, line, more="", device="/dev/gpiochip0"):
    return f"[key {name}]\ndevice = {device}\nline = {line}\n{more}\n"


def turn(chip, clicks, each_edge=lambda: None, lines=(20, 21)):
    """Clockwise for a positive count."""
    for _ in range(abs(clicks)):
        for move in chip.press, chip.release:
            for line in lines if clicks > 0 else reversed(lines):
                move(line)
                each_edge()


def expect_keys(client, *names):
    """These, and no others so far."""
    assert [client.event() for _ in names] == [f"key name={name}" for name in names]
    client.do("key End")
    assert client.event() == "key name=End"


def await_reads(chip, count):
    before = chip.reads()
    wait_for(lambda: chip.reads() >= before + count)


def subscriber(daemon):
    client = daemon.connect()
    client.do("subscribe keys")
    return client


def draw_pages(client, display):
    client.do(f"use {display}", *(f"text {page} {page} page={page}" for page in "abc"))


def expect_page(client, page, display=""):
    wait_until_equal(lambda: client.rows(display)[0].strip(), page)


class Keypad:
    """An input device, played by a named pipe and tests/unit/input/fake_evdev.c."""

    def __init__(self, folder):
        self.path = folder / "keypad"
        self.fd = None
        self.env = {
            "LD_PRELOAD": str(BUILD / "tests/unit/input/libfake-evdev.so"),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
        }

    def key(self, name, code, more=""):
        return f"[key {name}]\ndevice = {self.path}\ncode = {code}\n{more}\n"

    def plug(self):
        os.mkfifo(self.path)
        self.fd = os.open(self.path, os.O_RDWR)

    def unplug(self):
        if self.fd is not None:
            self.path.unlink()
            os.close(self.fd)
            self.fd = None

    def emit(self, kind, code, *values):
        event = struct.Struct("llHHi")
        for value in values:
            os.write(self.fd, event.pack(0, 0, kind, code, value) + event.pack(0, 0, EV_SYN, 0, 0))


@pytest.fixture
def keypad(folder):
    keypad = Keypad(folder)
    yield keypad
    keypad.unplug()


def test_buttons_of_either_polarity_reach_a_subscriber(kernel, start):
    chip = kernel.chip()
    config = SIM_20X4 + button("Up", "!5") + button("Down", "GPIO6", device="pinctrl-bcm2711")
    client = subscriber(start(config, env=kernel.env))
    chip.press(5)
    assert client.event() == "key name=Up"
    chip.release(5)
    chip.press(6, "high")
    assert client.event() == "key name=Down"


def test_a_button_counts_only_once_it_has_settled(kernel, start):
    chip = kernel.chip()
    config = SIM_20X4 + button("Slow", "!5", "debounce = 10s") + button("Up", "!6")
    client = subscriber(start(config, env=kernel.env))
    for _ in range(20):
        chip.press(5)
        client.do("hello")
        chip.release(5)
        client.do("hello")
    chip.press(6)
    assert client.event() == "key name=Up"


def test_a_button_turns_the_pages_of_its_own_display(kernel, start):
    chip = kernel.chip()
    config = SLOW_PAGES + SIM_20X4 + SIM_128X64
    config += button("Back", "!5", "action = previous_page\ndisplay = graph")
    config += button("Next", "!6", "action = next_page")
    client = subscriber(start(config, env=kernel.env))
    for display in ("front", "graph"):
        draw_pages(client, display)
        expect_page(client, "a", display)
    chip.press(5)
    assert client.event() == "key name=Back display=graph"
    expect_page(client, "c", "graph")
    expect_page(client, "a", "front")
    chip.press(6)
    expect_page(client, "a", "graph")
    expect_page(client, "b", "front")


def test_a_long_press_is_another_key_on_the_same_display(kernel, start):
    chip = kernel.chip()
    config = SLOW_PAGES + SIM_20X4 + SIM_128X64 + "[key Back]\naction = previous_page\n"
    config += button("Next", "!5", "action = next_page\ndisplay = graph\nhold = Back")
    client = subscriber(start(config, env=kernel.env))
    for display in ("front", "graph"):
        draw_pages(client, display)
        expect_page(client, "a", display)
    chip.press(5)
    assert client.event() == "key name=Back display=graph"
    expect_page(client, "c", "graph")
    expect_page(client, "a", "front")


def test_a_long_press_stays_on_the_display_of_the_key_that_a_short_one_gives(kernel, start):
    chip = kernel.chip()
    config = SIM_20X4 + SIM_128X64 + button("remote", "!5", "gives = Down\nhold = Back")
    client = subscriber(start(config + "[key Down]\ndisplay = graph\n", env=kernel.env))
    chip.press(5)
    assert client.event() == "key name=Back display=graph"


def test_a_knob_s_name_is_no_key_s(kernel, start):
    chip = kernel.chip()
    config = SIM_20X4 + KNOB.replace("knob", "Down") + "display = front\n"
    client = subscriber(start(config + button("remote", "!5", "gives = Down"), env=kernel.env))
    chip.press(5)
    assert client.event() == "key name=Down"


def test_a_button_wakes_the_backlight(kernel, start):
    chip = kernel.chip()
    lcd = kernel.adapter().pcf8574(0x27, MT_20S4A, **COMMON_BACKPACK)
    config = SIM_20X4.replace("sim", "/dev/i2c-1") + "backlight_timeout = 100ms\n"
    client = start(config + button("Up", "!5", "debounce = off"), env=kernel.env).connect()
    client.do("sync")
    wait_until_equal(lambda: lcd.glass().backlight, "off")
    kernel.forget()
    client.do("subscribe keys", "text t dark", "sync")
    assert lcd.glass().lights == []

    def has_lit():
        """A slow worker may miss so short a light, and then the button is pressed again."""
        chip.press(5)
        assert client.event() == "key name=Up"
        client.do("sync")
        chip.release(5)
        return "on" in lcd.glass().lights

    wait_for(has_lit)


def test_a_busy_line_is_reported_and_taken_once_it_is_free(kernel, start):
    chip = kernel.chip()
    chip.hold(5, "w1-gpio")
    daemon = start(SIM_20X4 + button("Up", "!5"), env=kernel.env)
    client = subscriber(daemon)
    assert "key Up: " in daemon.log() and "w1-gpio" in daemon.log()
    chip.hold(5, "")
    wait_for(lambda: "is back" in daemon.log())
    chip.press(5)
    assert client.event() == "key name=Up"


def test_a_reload_hands_the_line_to_the_new_key(kernel, start):
    chip = kernel.chip()
    daemon = start(SIM_20X4 + button("Old", "!5"), env=kernel.env)
    client = subscriber(daemon)
    daemon.config.write_text(SIM_20X4 + SIM_128X64 + button("New", "!5"))
    daemon.process.send_signal(signal.SIGHUP)
    wait_until_equal(lambda: len(client.do("displays")), 2)
    chip.press(5)
    assert client.event() == "key name=New"
    assert "Retrying" not in daemon.log()


def test_under_simulate_a_key_opens_nothing_and_keeps_its_action(start, folder):
    config = SLOW_PAGES + SIM_20X4 + button("Next", 5, "action = next_page", folder / "absent")
    daemon = start(config, args=["--simulate"])
    client = daemon.connect()
    draw_pages(client, "front")
    expect_page(client, "a")
    client.do("key Next")
    expect_page(client, "b")
    assert "absent" not in daemon.log()


def test_a_fast_spin_loses_no_click(kernel, start):
    chip = kernel.chip()
    daemon = start(SIM_20X4 + KNOB, env=kernel.env)
    client = subscriber(daemon)
    # The edges wait in a queue for each line, and must be put in order again.
    daemon.process.send_signal(signal.SIGSTOP)
    os.waitpid(daemon.process.pid, os.WUNTRACED)
    turn(chip, 3)
    turn(chip, -2)
    daemon.process.send_signal(signal.SIGCONT)
    turn(chip, 200)
    expect_keys(client, *["Down"] * 3, *["Up"] * 2, *["Down"] * 200)


def test_bounce_and_half_a_turn_that_goes_back_give_nothing(kernel, start):
    chip = kernel.chip()
    client = subscriber(start(SIM_20X4 + KNOB + "anticlockwise = Back\n", env=kernel.env))
    for line, level in (20, "low"), (21, "low"), (21, "open"), (20, "open"):
        for bouncing in "low", "open", "low", "open", level:
            chip.press(line, bouncing)
    turn(chip, -1)
    expect_keys(client, "Back")


def test_the_example_s_knob_works_a_menu_and_turns_pages(kernel, start, folder):
    chip = kernel.chip()
    keys = (ROOT / "conf/keys.conf").read_text().replace("/dev/input", str(folder))
    client = start(SLOW_PAGES + SIM_20X4 + keys, env=kernel.env).connect()
    draw_pages(client, "front")
    expect_page(client, "a")
    for clicks, page in (2, "c"), (-1, "b"):
        turn(chip, clicks)
        expect_page(client, page)
    client.do("subscribe menus", r'menu m "A\nB\nC" y=1', "sync")
    for clicks, lines in (2, [" A", " B", ">C"]), (-1, [" A", ">B", " C"]):
        turn(chip, clicks)
        wait_until_equal(client.lines, ["b", *lines])


def test_a_chip_with_edges_is_left_alone(kernel, start):
    chip = kernel.chip()
    slow = kernel.chip(1, label="pcf8574", pcf857x=True)
    config = SIM_20X4 + KNOB + button("Up", "!5") + button("Clock", "!0", device="pcf8574")
    daemon = start(config, env=kernel.env)
    daemon.connect().do("hello")
    before = chip.reads()
    await_reads(slow, 5)
    assert chip.reads() == before
    assert daemon.log().count("read every") == 1


def test_a_button_and_a_knob_without_an_interrupt_are_polled(kernel, start):
    chips = [kernel.chip(number, pcf857x=True) for number in (0, 1)]
    config = SIM_20X4 + KNOB + button("Enter", "!5", device="/dev/gpiochip1")
    daemon = start(config, env=kernel.env)
    client = subscriber(daemon)
    for _ in range(2):
        chips[1].press(5)
        expect_keys(client, "Enter")
        chips[1].release(5)
        await_reads(chips[1], 4)
    turn(chips[0], 2, lambda: await_reads(chips[0], 4))
    turn(chips[0], -1, lambda: await_reads(chips[0], 4))
    expect_keys(client, "Down", "Down", "Up")
    assert re.findall(r"(?:key|encoder) .*every.*", daemon.log()) == [
        "key Enter: /dev/gpiochip1 has no interrupt for it, so it is read every 25 ms",
        "encoder knob: /dev/gpiochip0 has no interrupt for it, so it is read every 2 ms",
    ]


def test_a_polled_chip_s_bus_never_holds_up_the_clients(kernel, start):
    chip = kernel.chip(pcf857x=True)
    client = subscriber(start(SIM_20X4 + button("Up", "!5"), env=kernel.env))
    chip.set_bus(jammed=True)
    try:
        wait_for(chip.is_stuck)
        client.do("text t served")
        assert client.lines() == ["served"]
        chip.press(5)
    finally:
        chip.set_bus()
    expect_keys(client, "Up")


@pytest.mark.parametrize("code", [errno.EREMOTEIO, errno.ENODEV])
def test_a_polled_chip_that_fails_is_logged_once_and_comes_back(kernel, start, code):
    chip = kernel.chip(pcf857x=True)
    daemon = start(SIM_20X4 + button("Up", "!5"), env=kernel.env)
    client = subscriber(daemon)
    chip.set_bus(read_errno=code)
    await_reads(chip, 2)
    chip.set_bus()
    wait_for(lambda: "key Up: /dev/gpiochip0 is back" in daemon.log())
    chip.press(5)
    expect_keys(client, "Up")
    assert [daemon.log().count(text) for text in ("lost", "Retrying", "read every")] == [1, 1, 1]


def test_several_devices_give_one_key_and_share_its_action(kernel, start):
    chip = kernel.chip()
    config = SLOW_PAGES + SIM_20X4 + button("remote", "!5", "gives = Down")
    config += button("odd", "!6", "gives = Down\naction = none")
    client = subscriber(start(config + "[key Down]\naction = next_page\n", env=kernel.env))
    draw_pages(client, "front")
    expect_page(client, "a")
    chip.press(5)
    expect_keys(client, "Down")
    assert client.lines() == ["b"]
    chip.press(6)
    expect_keys(client, "Down")
    assert client.lines() == ["b"]
    client.do("key remote")
    expect_keys(client, "Down")
    assert client.lines() == ["c"]


@needs_root
def test_client_keys_leaves_the_verb_to_root(start):
    daemon = start("[daemon]\nclient_keys = no\n" + SIM_20X4)
    root, user = subscriber(daemon), daemon.connect(uid=1001)
    user.do("text t drawn", "begin")
    assert user.ask("key Enter").startswith("err denied ")
    assert user.ask("commit").startswith("err denied ")
    assert "client_keys = no" in user.ask("key Enter")
    expect_keys(root)
    daemon.reload(SIM_20X4)
    user.do("key Enter")
    expect_keys(root, "Enter")


def test_an_encoder_turns_pages(keypad, start):
    keypad.plug()
    config = SLOW_PAGES + SIM_20X4 + keypad.key("Right", "REL_X+", "action = next_page")
    config += keypad.key("Left", "REL_X-", "action = previous_page")
    client = start(config, env=keypad.env).connect()
    draw_pages(client, "front")
    expect_page(client, "a")
    keypad.emit(EV_REL, REL_X, 2)
    expect_page(client, "c")
    keypad.emit(EV_REL, REL_X, -1)
    expect_page(client, "b")


def test_a_keypad_comes_and_goes(keypad, start):
    daemon = start(SIM_20X4 + keypad.key("Enter", "KEY_ENTER"), env=keypad.env)
    client = subscriber(daemon)
    for failures in (1, 2):
        wait_until_equal(lambda: daemon.log().count("Retrying"), failures)
        keypad.plug()
        keypad.emit(EV_KEY, KEY_ENTER, 1, 0)
        assert client.event() == "key name=Enter"
        keypad.unplug()


def test_a_code_that_the_device_lacks_is_reported(keypad, start):
    keypad.plug()
    config = SIM_20X4 + keypad.key("Enter", "KEY_ENTER") + keypad.key("Play", "KEY_PLAY")
    daemon = start(config, env=keypad.env)
    daemon.connect().do("hello")
    assert f"key Play: {keypad.path} (keypad) never sends that code" in daemon.log()
    assert "key Enter" not in daemon.log()


def test_a_file_that_is_no_input_device_is_reported(keypad, start):
    keypad.path.touch()
    daemon = start(SIM_20X4 + keypad.key("Enter", "KEY_ENTER"))
    daemon.connect().do("hello")
    assert f"key Enter: {keypad.path} is no input device" in daemon.log()


class Hand:
    """Holds down the keys of a keypad, in front of a client that hears keys and menus."""

    def __init__(self, keypad, client):
        self.keypad = keypad
        self.client = client
        client.do("subscribe keys", "subscribe menus")

    @staticmethod
    def config(keypad, enter=""):
        keypad.plug()
        keys = keypad.key("Up", "KEY_UP") + keypad.key("End", "BTN_0")
        return keys + keypad.key("Enter", "KEY_ENTER", enter)

    def move(self, code, *motions):
        """Returns the events that this causes."""
        self.keypad.emit(EV_KEY, code, *motions)
        self.keypad.emit(EV_KEY, BTN_0, DOWN, UP)
        return list(iter(self.client.event, "key name=End"))


def hand_on(keypad, start, display=SIM_20X4, enter=""):
    return Hand(keypad, start(display + Hand.config(keypad, enter), env=keypad.env).connect())


def test_a_held_enter_answers_one_question(keypad, start):
    hand = hand_on(keypad, start)
    hand.client.do(r'menu first "Shutdown\nBack"')
    answers = hand.move(KEY_ENTER, DOWN, REPEAT)
    assert answers == ["menu display=front id=first index=0 item=Shutdown"]
    hand.client.do("remove first")
    assert hand.move(KEY_ENTER, REPEAT) == []
    hand.client.do(r'menu second "Yes\nNo"')
    assert hand.move(KEY_ENTER, REPEAT, REPEAT, UP) == []
    assert hand.move(KEY_ENTER, DOWN, UP) == ["menu display=front id=second index=0 item=Yes"]


def test_up_repeats_in_a_widget_and_enter_only_outside_one(keypad, start):
    hand = hand_on(keypad, start)
    assert hand.move(KEY_ENTER, DOWN, REPEAT, UP) == ["key name=Enter"] * 2
    hand.client.do(r'menu m "A\nB\nC\nD"')
    assert hand.move(KEY_UP, DOWN, REPEAT, UP) == []
    assert hand.client.lines()[2] == ">C"
    hand.client.do('text t T x=9 keys="Up Enter"')
    assert hand.move(KEY_UP, DOWN, REPEAT, UP) == ["key name=Up display=front id=t"] * 2
    assert hand.move(KEY_ENTER, DOWN, REPEAT, UP) == ["key name=Enter display=front id=t"]


@pytest.mark.parametrize("code, name", [(KEY_ENTER, "Enter"), (KEY_UP, "Up")])
def test_a_key_that_was_down_before_the_menu_showed_does_nothing_more(keypad, start, code, name):
    hand = hand_on(keypad, start)
    assert hand.move(code, DOWN) == [f"key name={name}"]
    hand.client.do(r'menu m "A\nB"')
    assert (hand.move(code, REPEAT), hand.client.lines()) == ([], [">A", " B"])
    hand.client.do("remove m")
    assert hand.move(code, REPEAT, UP) == []


def test_nor_does_one_that_counts_when_it_is_let_go(keypad, start):
    hand = hand_on(keypad, start, enter="hold = Escape\nhold_time = 1h")
    assert hand.move(KEY_ENTER, DOWN) == []
    hand.client.do("menu m A")
    assert hand.move(KEY_ENTER, UP) == []
    assert hand.move(KEY_ENTER, DOWN) == []
    hand.client.do("remove m", "menu m A")
    assert hand.move(KEY_ENTER, UP) == []
    assert hand.move(KEY_ENTER, DOWN, UP) == ["menu display=front id=m index=0 item=A"]


def test_a_long_press_answers_a_menu_that_was_there(keypad, start):
    hand = hand_on(keypad, start, enter="hold = Escape\nhold_time = 10ms")
    hand.client.do("menu m A")
    keypad.emit(EV_KEY, KEY_ENTER, DOWN)
    assert hand.client.event() == "menu display=front id=m cancelled=yes"


@pytest.mark.parametrize(
    "code, enter",
    [(KEY_ENTER, ""), (KEY_UP, ""), (KEY_ENTER, "hold = Escape\nhold_time = 1h")],
    ids=["Enter", "Up", "hold"],
)
def test_a_held_key_that_wakes_the_glass_only_wakes_it(keypad, start, code, enter):
    hand = hand_on(keypad, start, SIM_20X4 + "backlight_timeout = 300ms\n", enter)
    hand.client.do(r'menu m "A\nB\nC\nD"')
    wait_until_equal(lambda: hand.client.setting("backlight"), "off")
    assert hand.move(code, DOWN, REPEAT, REPEAT, UP) == []
    assert hand.client.lines()[0] == ">A"


@pytest.fixture
def stack():
    with contextlib.ExitStack() as stack:
        yield stack


def test_in_lcdproc_s_menu_too_enter_counts_once_and_up_repeats(keypad, start, stack):
    server = Server(lambda text: start(text, env=keypad.env), stack, SIM_20X4 + Hand.config(keypad))
    hand, peer = Hand(keypad, server.native), server.connect()
    peer.do("client_set name c", *(f'menu_add_item "" {item} checkbox' for item in "abcd"))
    assert hand.move(KEY_ENTER, DOWN) == ["key name=Enter"]
    peer.do('menu_goto ""')
    assert hand.move(KEY_ENTER, REPEAT, UP) == []
    assert hand.move(KEY_UP, DOWN, REPEAT, UP) + hand.move(KEY_ENTER, DOWN, REPEAT, UP) == []
    assert peer.events("menuevent update") == ["menuevent update c on"]
