# SPDX-License-Identifier: MIT
"""The LCDproc server's lines, limits and life."""

import itertools
import socket
import subprocess
from pathlib import Path

import pytest

from harness import LCDMUXD, PATIENCE, SIM_20X4, SIM_128X64, wait_for, wait_until_equal
from lcdproc import Peer, free_port, hd44780, serve_fixture, server_fixture  # noqa: F401


def test_it_is_off_without_its_section(daemon, client):
    client.do("hello")
    descriptors = {str(fd.readlink()) for fd in Path(f"/proc/{daemon.process.pid}/fd").iterdir()}
    tcp = Path(f"/proc/{daemon.process.pid}/net/tcp").read_text().splitlines()[1:]
    assert not descriptors & {f"socket:[{line.split()[9]}]" for line in tcp}


def test_lines_end_in_any_way_and_may_come_in_pieces(server):
    peer = server.connect()
    peer.socket.sendall(b"noop\rnoop\0noop\r\n\n \t \nno")
    assert [peer.read_line() for _ in range(3)] == ["noop complete"] * 3
    assert peer.ask("op") == ["noop complete"]
    assert peer.ask("noop " + "x" * 16379) == ["noop complete"]
    assert peer.ask("noop " + "x" * 16380) == ["huh? a line may have at most 16384 bytes"]
    assert peer.ask("info")[0].startswith("lcdmux ")
    peer.send("bye\nnoop")
    assert peer.reader.read() == b""


def test_a_name_cannot_forge_a_line(server):
    peer = server.connect()
    assert peer.ask("a\\nsuccess") == ['huh? Invalid command "a?success"']
    peer.do('client_set name "\x1b[2J\xff"', "screen_add \xe9\\nkey\\ A")
    assert peer.event() == "listen \xe9?key A"
    assert server.native.table("widgets")[0]["client"] == "?[2J?"


def test_a_client_that_never_reads_is_neither_blocked_nor_dropped(server):
    peer = server.connect()
    peer.screen("s", "string 1 1 start")
    assert peer.event() == "listen s"
    hello_count = 150000  # 10 MB of replies, which is more than any socket holds
    peer.send(b"hello\n" * hello_count + b"widget_set s w0 1 1 end")
    server.expect("end")
    peer.socket.shutdown(socket.SHUT_WR)
    replies = peer.reader.read().decode().splitlines()
    assert set(replies) - {"success"} == {peer.greeting}
    assert len(replies) < hello_count


def fill(peer, command):
    """Repeats a command with rising numbers. Returns how often it worked, and the refusal."""
    for count in itertools.count():
        replies = peer.ask(command.format(count, count + 1))
        if replies != ["success"]:
            return count, replies[0]
        assert count < 1000


@pytest.mark.parametrize(
    "command, most, refusal, cure",
    [
        ("screen_add {}", 63, "at most 64 screens", "screen_del 0"),
        ("widget_add s w{} string", 511, "at most 512 widgets", "widget_del s w0"),
        ("widget_add s {1} frame -in {0}", 8, "at most 8 deep", None),
        ("client_add_key {}", 128, "at most 128 keys", "client_del_key 0"),
        ("key_add s {}", 128, "at most 128 keys", "key_del s 0"),
        ('menu_add_item "" {} action', 512, "at most 512 menu items", "menu_del_item 0"),
    ],
)
def test_counts_are_limited(server, command, most, refusal, cure):
    peer = server.connect()
    peer.do("client_set name c", "screen_add s", "widget_add s 0 frame")
    count, reply = fill(peer, command)
    assert count == most and reply.startswith("huh? ") and refusal in reply
    if cure:
        peer.do(cure, command.format(count))


@pytest.mark.parametrize(
    "command", ["screen_add {}", "widget_add s {}_ string", "client_add_key {}",
                'menu_add_item "" {} action _', 'menu_add_item "" {} ring -strings _'],
)  # fmt: skip
def test_whatever_is_stored_is_charged(server, command):
    long = "x" * 16000
    command = command.replace("{}_", "{}" + long).replace(" _", " " + long)
    peer = server.connect()
    peer.do("client_set name c")
    peer.screen("s", "string 1 1 kept")
    count, reply = fill(peer, command if long in command else command + long)
    assert 30 <= count <= 32 and "512 KiB" in reply
    assert "512 KiB" in peer.ask(f"widget_set s w0 1 1 {long}")[0]
    server.expect("kept")
    server.connect().screen("s", f"string 1 1 {long}")


def test_a_widget_that_finds_no_room_in_the_scene_stays_as_it_was(server):
    peer = server.connect()
    peer.screen("s", "pbar 1 1 4 1000 a", *["pbar 1 2 4 0"] * 170)
    assert "at most 512 widgets" in peer.ask("widget_set s w0 1 1 8 0 b c")[0]
    server.expect("a███", "[  ]")


def wake_ups(daemon):
    status = Path(f"/proc/{daemon.process.pid}/status").read_text()
    return [line for line in status.splitlines() if "ctxt_switches" in line]


def test_nothing_ticks_while_the_showing_screen_is_still(server):
    peer = server.connect()
    peer.screen("still", "title Short", "scroller 1 2 9 2 h 1 fits", "scroller 1 9 2 9 h 1 below")
    peer.screen("behind", "scroller 1 1 2 1 h 1 moves", options="-priority 255 -heartbeat on")
    assert peer.event() == "listen still"

    def sleeps_for_a_heartbeat():
        before = wake_ups(server.daemon)
        with pytest.raises(subprocess.TimeoutExpired):
            server.daemon.process.wait(1.1)
        return wake_ups(server.daemon) == before

    wait_for(sleeps_for_a_heartbeat, "the daemon to rest")


def test_a_port_that_is_taken_stops_the_start(folder):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        address = f"127.0.0.1:{taken.getsockname()[1]}"
        (folder / "conf").write_text(f"[lcdproc]\nlisten = {address}\n" + SIM_20X4)
        args = [LCDMUXD, "--config", folder / "conf", "--socket", folder / "socket"]
        result = subprocess.run(args, capture_output=True, text=True, timeout=PATIENCE)
    assert result.returncode == 1
    assert f"{address}: Address already in use; stop LCDd" in result.stderr
    assert not (folder / "socket").exists()


def test_a_port_that_is_taken_leaves_the_old_configuration(server):
    server.connect().screen("s", "string 1 1 old")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        server.daemon.reload(server.section(taken.getsockname()[1]) + hd44780("16x2"))
    assert "Address already in use" in server.daemon.log()
    assert "wid 20" in server.connect().greeting
    server.expect("old")


def test_clients_stay_when_the_address_changes(server):
    peer = server.connect()
    old_port, server.port = server.port, free_port()
    server.daemon.reload(server.section() + SIM_20X4)
    with pytest.raises(ConnectionRefusedError):
        Peer(old_port)
    server.connect()
    peer.screen("s", "string 1 1 here")
    server.expect("here")
    assert "warning" not in server.daemon.log()


@pytest.mark.skipif(not Path("/proc/net/if_inet6").exists(), reason="the kernel has no IPv6")
def test_the_new_address_may_overlap_the_old(server):
    server.daemon.reload(server.section(host="[::ffff:127.0.0.1]") + SIM_20X4)
    assert f"clients on [::ffff:127.0.0.1]:{server.port}" in server.daemon.log()
    server.connect()


def test_screens_follow_a_reload_to_another_size_or_display(server):
    peer = server.connect()
    peer.screen("s", "title Hi", options="-backlight off")
    server.daemon.reload(server.section() + hd44780("16x2"))
    server.expect("██ Hi ██████████")
    server.daemon.reload(server.section() + "display = graph\n" + hd44780("16x2") + SIM_128X64)
    wait_until_equal(lambda: server.rows("graph"), ["██ Hi ███████████████"])
    server.expect("")
    assert server.state("backlight") == "on"
    server.daemon.reload(server.section() + SIM_20X4)
    server.expect("██ Hi ██████████████")
    assert server.state("backlight") == "off"


def test_a_reload_that_lists_another_display_first_changes_nothing(server):
    peer = server.connect()
    peer.screen("s", "string 1 1 here", options="-backlight on -cursor under")
    assert peer.event() == "listen s"
    server.native.do("use front", "set backlight=off cursor=off")
    server.daemon.reload(server.section() + SIM_128X64 + SIM_20X4)
    assert (server.rows(), server.rows("graph")) == (["here"], [""])
    assert server.state("backlight", "cursor") == "off off"
    assert "wid 20" in peer.ask("hello")[0] and peer.events() == []


def test_a_reload_turns_it_off_and_on(server):
    peer = server.connect()
    peer.do("client_set name c", "screen_add s", 'menu_add_item "" a alpha', "menu_goto a")
    server.daemon.reload(SIM_128X64)
    peer.reader.read()
    with pytest.raises(ConnectionRefusedError):
        server.connect()
    server.daemon.reload(server.section() + SIM_20X4)
    server.connect().screen("s", "string 1 1 back")
    server.expect("back")


def test_it_warns_when_it_listens_beyond_loopback(folder, spawn):
    """In a network namespace with no way in."""
    isolated = ["unshare", "--map-root-user", "--net"]
    if subprocess.run([*isolated, "true"]).returncode:
        pytest.skip("no user namespaces; tests/unit/lcdproc has the check itself")
    (folder / "conf").write_text("[lcdproc]\nlisten = 0.0.0.0\n" + SIM_20X4)
    args = [*isolated, LCDMUXD, "--config", folder / "conf", "--socket", folder / "socket"]
    log = spawn(args, stderr=subprocess.PIPE, text=True).stderr
    lines = itertools.takewhile(lambda line: "listening on" not in line, log)
    assert "warning: 0.0.0.0:13666 is open to the network" in "".join(lines)
