# SPDX-License-Identifier: MIT
"""What goes wrong in the field, on real device paths. The daemon is never told of a fault."""

import errno
import signal
import time

import pytest

from harness import PATIENCE, wait_for, wait_until_equal
from setups import bench_fixture  # noqa: F401
from setups import I2C_SETUPS, PI_4_BITS, SETUPS, on_backpack, on_gpio, section, sized
from standin import kernel_fixture  # noqa: F401

BACKPACK = SETUPS["20x4-pcf8574"]
FOUR_BITS = ["20x4-pcf8574", "20x4-gpio4", "16x2-mcp23008", "40x4-gpio4"]

# No ROM has Ґ, so it takes a glyph slot. The braces put a MELT module on its second page.
ROWS = ("Ґанок {62°C}", "second")


def picture(lcd):
    glass = lcd.glass(ROWS)
    names = "rows dots codes patterns page cursors power backlight contrast"
    return {name: getattr(glass, name) for name in names.split()}


def wait_for_picture(lcd, right):
    wait_until_equal(lambda: picture(lcd), right)


def show_between_repairs(bench, lcd):
    """Returns the picture, but not that of the moment in which a repair is in one-line mode."""

    def whole():
        now = picture(lcd)
        return tuple(row.rstrip() for row in now["rows"][:2]) == ROWS and now

    bench.client.do('text rows "%s\\n%s"' % ROWS, "sync")
    return wait_for(whole, "the picture")


def repairs(bench):
    return int(bench.client.table("stats")[0]["repairs"])


@pytest.mark.parametrize("name", SETUPS)
def test_one_repair_undoes_each_fault(bench, name):
    lcd = bench.run(SETUPS[name])
    bench.show(lcd, *ROWS)
    right = picture(lcd)
    for seed, fault in enumerate(["garble", "mode", "strobe", "brownout", "plug"] * 2):
        lcd.inject(fault, seed)
        assert fault == "strobe" or picture(lcd) != right
        if seed % 2:
            bench.client.do('text rows "sent blind"', "sync")
            bench.client.do('text rows "%s\\n%s"' % ROWS, "sync")
        bench.client.do("refresh", "sync")
        assert picture(lcd) == right, (fault, seed)


@pytest.mark.parametrize("name", ["20x4-pcf8574", "16x2-gpio8"])
def test_a_relay_changes_two_cells_and_lights_the_cursor(bench, name):
    lcd = bench.run(SETUPS[name], "refresh = 1s")
    right = show_between_repairs(bench, lcd)
    bench.kernel.forget()
    lcd.stray(0x81, b"#?", 0x0F)
    assert lcd.glass().changes > 0
    wait_for_picture(lcd, right)
    assert (lcd.glass().blanks, lcd.glass().lights) == (0, [])


def test_frames_bring_on_no_repair_that_is_far_off(bench):
    lcd = bench.run(SETUPS["20x4-pcf8574"], "refresh = 1h")
    for word in "one", "two", "three":
        bench.show(lcd, word)
    assert repairs(bench) == 0


@pytest.mark.parametrize("name", SETUPS)
def test_a_repair_neither_clears_nor_blinks(bench, name):
    lcd = bench.run(SETUPS[name])
    bench.show(lcd, *ROWS)
    bench.kernel.forget()
    bench.client.do("refresh", "sync")
    glass = lcd.glass()
    assert repairs(bench) == 1
    assert (glass.blanks, glass.lights) == (0, [])
    if glass.dots:
        assert glass.changes == 0


@pytest.mark.parametrize("name", FOUR_BITS)
def test_a_stray_pulse_turns_later_text_to_junk_until_the_repair(bench, name):
    lcd = bench.run(SETUPS[name])
    bench.show(lcd, "before")
    lcd.inject("strobe")
    assert lcd.glass().half_pending
    bench.client.do('text rows "afterwards"', "sync")
    assert lcd.rows("afterwards") != ["afterwards"]
    bench.client.do("refresh", "sync")
    assert lcd.rows("afterwards") == ["afterwards"]


@pytest.mark.parametrize("name", SETUPS)
def test_the_picture_returns_after_a_brown_out_with_no_client_acting(bench, name):
    lcd = bench.run(SETUPS[name], "refresh = 1s")
    right = show_between_repairs(bench, lcd)
    bench.kernel.forget()
    lcd.inject("brownout")
    assert lcd.glass().blanks >= 1
    wait_for_picture(lcd, right)


@pytest.mark.parametrize("name", [*FOUR_BITS, "16x2-gpio8", "16x2-mcp23017", "12s2-gpio8"])
def test_killed_at_any_edge_of_e_and_started_again(bench, name):
    """In the address and in the data; with E high, and between two nibbles."""
    lcd = bench.run(SETUPS[name])
    pending = []
    for edges in 1, 2, 3, 5, 6:
        bench.show(lcd, *ROWS)
        lcd.kill_after(edges)
        bench.client.send("text rows killed x=1")
        assert bench.daemon.process.wait(PATIENCE) == -signal.SIGKILL
        pending.append(lcd.glass().half_pending)
        bench.client = bench.daemon.start().connect()
    bench.show(lcd, *ROWS)
    assert any(pending) == (name in FOUR_BITS)


def test_exec_time_cures_a_clone_that_needs_twice_the_time(bench):
    setup = on_backpack(*sized(16, 2, slowness=2))
    hurried = bench.run(setup)
    bench.client.do('text rows "a slow clone"', "sync")
    assert "busy" in hurried.glass().breaches
    bench.daemon.stop()
    bench.kernel.modules.remove(hurried)

    patient = setup.attach(bench.bus, address=0x26)
    bench.start(section(on_backpack(*sized(16, 2), address=0x26), "exec_time = 120us"))
    bench.show(patient, "a slow clone")


def test_exec_time_cures_a_slow_clone_on_gpio(bench):
    lcd = bench.run(on_gpio(*sized(16, 2, slowness=2), **PI_4_BITS), "exec_time = 120us")
    bench.show(lcd, *ROWS)


@pytest.mark.parametrize("nack", [errno.ENXIO, errno.EREMOTEIO], ids=errno.errorcode.get)
def test_the_log_says_where_the_backpack_really_is(bench, nack):
    lcd = bench.run(BACKPACK, options={"nack_errno": nack}, address=0x3F)
    assert bench.client.ask('text t "accepted"') == "ok"
    bench.offline_reason()
    assert "no answer from 0x27 on /dev/i2c-1; a backpack answers at 0x3f" in bench.daemon.log()
    assert lcd.glass().strobes == 0


def outage_lines(bench):
    return [line for line in bench.daemon.log().splitlines() if line.startswith("front:")]


def test_a_loose_contact_costs_two_log_lines(bench):
    lcd = bench.run(BACKPACK, options={"hz": 100000, "nack_errno": errno.EREMOTEIO})
    bench.show(lcd, "before")
    lcd.unplug_after(6)
    bench.client.do('text rows "cut off in a character"')
    bench.offline_reason()
    assert lcd.glass().half_pending
    end = time.monotonic() + 5
    while time.monotonic() < end:
        bench.client.do(f'text rows "{time.monotonic()}"')
        time.sleep(0.005)
    bench.client.do('text rows "the newest"')
    lcd.reconnect()
    lcd.expect("the newest")
    wait_for(lambda: "back online" in bench.daemon.log())
    assert len(outage_lines(bench)) == 2


@pytest.mark.parametrize("name", I2C_SETUPS)
def test_the_newest_picture_returns_with_the_module(bench, name):
    lcd = bench.run(SETUPS[name])
    bench.show(lcd, "before")
    lcd.inject("unplug")
    bench.client.do('text rows "lost"')
    assert "/dev/i2c-1" in bench.offline_reason()
    bench.client.do('text rows "the newest"')
    lcd.inject("plug")
    lcd.expect("the newest")


@pytest.mark.parametrize("code", [errno.EIO, errno.EAGAIN], ids=errno.errorcode.get)
def test_an_adapter_that_fails_for_a_while(bench, code):
    lcd = bench.run(BACKPACK)
    bench.show(lcd, "before")
    bench.bus.set(fail_errno=code)
    bench.client.do('text rows "the newest"')
    assert "0x27" in bench.offline_reason()
    bench.bus.set(fail_errno=0)
    lcd.expect("the newest")


def test_an_adapter_that_appears_after_the_daemon(bench):
    bench.start(section(BACKPACK, "start_text = at last"))
    assert "/dev/i2c-1" in bench.offline_reason()
    bench.attach(BACKPACK).expect("at last")


def test_readback_notices_an_unplugged_gpio_module(bench):
    lcd = bench.run(on_gpio(*sized(16, 2), rw=23, **PI_4_BITS), "readback = yes")
    bench.show(lcd, "before")
    lcd.inject("unplug")
    bench.client.do('text rows "the newest"')
    assert "power" in bench.offline_reason()
    lcd.inject("plug")
    lcd.expect("the newest")


def test_a_dead_display_leaves_its_neighbour_alone(bench):
    lcd = bench.attach(BACKPACK)
    bench.start(section(on_backpack(*sized(16, 2), address=0x26), name="dead") + section(BACKPACK))
    bench.offline_reason()
    for number in range(5):
        bench.show(lcd, f"alive {number}", display="front")


def test_a_stalled_bus_does_not_hold_up_another(bench, kernel):
    """The other display is done many times over before one transfer has left the slow wire."""
    slow = kernel.adapter(1, hz=400000)
    stalled = BACKPACK.attach(slow)
    lcd = SETUPS["20x4-gpio4"].attach(kernel.chip(0))
    other = section(SETUPS["20x4-gpio4"], name="other")
    bench.start(section(BACKPACK) + other)
    bench.show(stalled, "before")
    kernel.forget()
    slow.set(hz=1)
    bench.daemon.connect().do('text rows "minutes on the wire"')
    wait_for(lambda: slow.traffic().transfers)
    for number in range(5):
        bench.show(lcd, f"alive {number}", display="other")
    assert slow.traffic().free_ns > time.monotonic_ns()
    bench.daemon.kill()
    kernel.modules.remove(stalled)


@pytest.mark.parametrize("name", [name for name in SETUPS if name != "ssd1306"])  # it would sleep
def test_a_backlight_that_is_off_never_lights(bench, name):
    lcd = bench.run(SETUPS[name], "start_backlight = off")
    bench.show(lcd, *ROWS)
    bench.client.do("refresh", "sync")
    bench.daemon.stop()
    bench.client = bench.daemon.start().connect()
    bench.show(lcd, "restarted")
    # A PCF8574 wakes with the light on, and then the only change is to off.
    assert lcd.glass().lights in ([], ["off"])
    assert lcd.glass().backlight == "off"
