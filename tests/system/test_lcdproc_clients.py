# SPDX-License-Identifier: MIT
"""Debian's own LCDproc clients, unchanged."""

import os
import re
import socket
import subprocess
import threading

import pytest

from harness import PATIENCE, SIM_20X4, SIM_128X64, find_program, require, wait_for
from lcdproc import hd44780, serve_fixture, server_fixture  # noqa: F401


class Tap:
    """Stands between one client and the server, and keeps what each has said."""

    def __init__(self, server):
        self.listener = server.stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        self.listener.settimeout(PATIENCE)
        self.port = self.listener.getsockname()[1]
        self.server = server
        self.commands, self.replies = bytearray(), bytearray()

    def accept(self):
        client = self.server.stack.enter_context(self.listener.accept()[0])
        server = self.server.connect(hello=False).socket
        for way in (client, server, self.commands), (server, client, self.replies):
            threading.Thread(target=self.copy, args=way, daemon=True).start()

    @staticmethod
    def copy(source, sink, record):
        try:
            while data := source.recv(65536):
                record += data
                sink.sendall(data)
        except OSError:
            pass

    def refusals(self):
        return re.findall(rb"huh\?.*", bytes(self.replies))


def run_monitor(server, folder, spawn, *screens, prefix=()):
    tap = Tap(server)
    on_by_default = "CPU", "Load", "Memory", "TimeDate", "About", "Iface"
    sections = (f"[{name}]\nActive=false\n" for name in on_by_default)
    (folder / "lcdproc.conf").write_text("".join(sections) + "Interface0=lo\n")
    args = ["-f", "-c", folder / "lcdproc.conf", "-s", "127.0.0.1", "-p", str(tap.port)]
    env = {**os.environ, "LC_ALL": "C"}
    spawn([*prefix, find_program("lcdproc"), *args, *screens], env=env)
    tap.accept()
    return tap


def expect_match(server, pattern):
    def glass():
        return "\n".join(server.rows())

    try:
        wait_for(lambda: re.search(pattern, glass(), re.S))
    except AssertionError:
        pytest.fail(f"{pattern!r} is not in\n{glass()}")


SCREENS = {
    "C": r"Usr.*\d%.*Idl",
    "P": r"0 ?\[.*\]",
    "G": r"CPU",
    "L": r"\d\.\d\d",
    "M": r"Totl.*Free",
    "S": r"\n1 .*\d",
    "D": r"DISKS",
    "I": r"lo.*DL:.*UL:",
    "B": r"AC|Batt",
    "T": r"Up .*\d\d.\d\d.\d\d",
    "O": r"\d\d.\d\d.\d\d",
    "U": r"day.*\d\d.\d\d",
    "K": r"[^ \n].*\n.*\n.*\n.*[^ ]",
    "N": r"\d\d.\d\d",
    "A": r"LCDproc",
}
DISKS = "/etc", "/usr", "/var", "/bin"


@pytest.mark.parametrize(
    "config, screen",
    [pytest.param(SIM_20X4, screen, id=f"20x4-{screen}") for screen in SCREENS]
    + [pytest.param(SIM_128X64, screen, id=f"128x64-{screen}") for screen in "CLKM"]
    + [pytest.param(hd44780("16x2"), screen, id=f"16x2-{screen}") for screen in "GLN"],
)
def test_each_screen_of_the_monitor(serve, folder, spawn, config, screen):
    server = serve(config)
    tap = run_monitor(server, folder, spawn, screen)
    expect_match(server, SCREENS[screen])
    wait_for(lambda: f"listen {screen}\n".encode() in tap.replies, "listen")
    assert re.findall(r"screen_add (.*)", tap.commands.decode("latin1")) == [screen]
    assert tap.refusals() == []
    server.daemon.expect_no_timing_faults()


def test_the_monitor_scrolls_through_its_disks(server, folder, spawn):
    """It lists /etc/fstab, which a container leaves empty, so it gets one of its own."""
    (folder / "fstab").write_text("".join(f"none {path} ext4 rw 0 0\n" for path in DISKS))
    script = 'mount --bind "$0" /etc/fstab && exec "$@"'
    prefix = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, folder / "fstab"]
    if subprocess.run([*prefix, "true"]).returncode:
        pytest.skip("no user namespaces")
    tap = run_monitor(server, folder, spawn, "D", prefix=prefix)
    for shown in DISKS[:3], DISKS[1:]:
        expect_match(server, "DISKS.*" + "".join(rf"\n{path} [^\n]*E[^\n]+F" for path in shown))
    assert tap.refusals() == []


def test_the_monitor_with_all_its_screens_and_its_menu(serve, folder, spawn):
    server = serve("[daemon]\npage_time = 300ms\n" + hd44780("40x4"))
    tap = run_monitor(server, folder, spawn, *SCREENS)
    wait_for(lambda: all(f"screen_add {s}".encode() in tap.commands for s in SCREENS), "screens")
    server.press("Escape Enter")
    expect_match(server, r">CPU +✓")
    server.press("Enter")
    wait_for(lambda: b"screen_del C" in tap.commands, "the screen to go")
    assert tap.refusals() == []


LCDEXEC_CONF = """
[lcdexec]
Shell=/bin/sh
[MainMenu]
Entry=Greet
Entry=More
[Greet]
DisplayName="Greet"
Exec="echo hello > {out}; while test -e {out}; do sleep 0.05; done"
Feedback=yes
[More]
DisplayName="More"
Entry=Report
[Report]
DisplayName="Report"
Exec="true"
Parameter=SLIDER
Parameter=RING
Parameter=NUMBER
Parameter=WORD
Parameter=CHECK
Parameter=HOST
[SLIDER]
Type=Slider
Value=5
MinValue=0
MaxValue=10
[RING]
Type=Ring
String=one
String=two
[NUMBER]
Type=Numeric
Value=5
MinValue=0
MaxValue=10
[WORD]
Type=Alpha
AllowedChars="XYZ"
Value=X
[CHECK]
Type=Checkbox
Value=off
[HOST]
Type=IP
Value=10.0.0.1
"""


@pytest.fixture
def lcdexec(server, folder, spawn):
    tap = Tap(server)
    (folder / "lcdexec.conf").write_text(LCDEXEC_CONF.format(out=folder / "out"))
    args = ["-f", "-c", folder / "lcdexec.conf", "-a", "127.0.0.1", "-p", str(tap.port)]
    spawn([find_program("lcdexec"), *args])
    tap.accept()
    wait_for(
        lambda: b"Apply" in tap.commands
        and tap.replies.count(b"\n") == tap.commands.count(b"\n"),
        "its menu",
    )
    yield tap
    assert tap.refusals() == []


def test_lcdexec_runs_a_command_and_reports_on_it(server, folder, lcdexec):
    server.press("Escape Enter")
    expect_match(server, r">Greet\n More >")
    server.press("Enter")
    out = folder / "out"
    wait_for(lambda: out.exists() and out.read_text() == "hello\n", "the command")
    out.unlink()  # lcdexec misses the end of a command that ends at once
    expect_match(server, r"Greet.*finished.*successfully")


def test_lcdexec_takes_parameters_of_every_type(server, lcdexec):
    """Debian 12's lcdexec does nothing on "Apply!", under LCDd too, so this ends at the events."""
    server.press("Escape Enter Down Enter Enter")
    for keys in "Enter Up Up Enter", "Enter", "Enter Down Enter", "Enter Up Enter", "Enter":
        server.press(keys + " Down")
    server.press("Enter Up Enter Down")
    expect_match(server, r">Apply")
    server.press("Enter")
    wait_for(lambda: b"menuevent select" in lcdexec.replies, "the last event")
    values = re.findall(r"menuevent (?:plus|update) \d+ (.*)", lcdexec.replies.decode())
    assert values == ["6", "7", "1", "4", "Y", "on", "110.0.0.1"]


PERL_CLIENT = """
use IO::LCDproc;
my $client = IO::LCDproc::Client->new(name => "perl", host => "127.0.0.1", port => shift);
my $screen = IO::LCDproc::Screen->new(name => "screen", heartbeat => "off");
my $title = IO::LCDproc::Widget->new(name => "title", type => "title");
my $line = IO::LCDproc::Widget->new(name => "line", align => "center", xPos => 1, yPos => 2);
my $bar = IO::LCDproc::Widget->new(name => "bar", type => "hbar", xPos => 1, yPos => 3);
$client->add($screen);
$screen->add($title, $line, $bar);
$client->connect();
$client->initialize();
$title->set(data => "From Perl");
$line->set(data => "count $_") for 1 .. 1000;
$bar->set(data => 15);
<STDIN>;
"""


def test_io_lcdproc_for_perl(server, spawn):
    loaded = subprocess.run([find_program("perl"), "-MIO::LCDproc", "-e1"])
    require(loaded.returncode == 0, "IO::LCDproc")
    perl = spawn(["perl", "-e", PERL_CLIENT, str(server.port)], stdin=subprocess.PIPE)
    server.expect("██ From Perl ███████", "     count 1000", "███")
    perl.stdin.close()
    server.expect("")
