# SPDX-License-Identifier: MIT
"""lcdmon's run and file."""

import os
import signal
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest

from harness import PATIENCE, find_program, wait_for, wait_until_equal
from monitored import expect_row, put
from streams import read_until


@pytest.mark.parametrize(
    "command, options, lines",
    [
        ("echo Привет", [], ["Привет"]),
        ("echo a; echo b", ["label=X"], ["X a", "b"]),
        ("printf '\\n  19%%\\r\\n\\n'", [], ["19%"]),
        ("printf ' 1 a\\n22 b\\n'", [], [" 1 a", "22 b"]),
        ("echo out; echo err >&2", [], ["out"]),
        ("cat; echo no input", [], ["no input"]),
        ("true", ["label=Song"], ["Song"]),
        ("printf '\\033[31mred\\033[0m\\0\\a\\377'", [], ["red?"]),
        ("printf '%s\\n' '\" y=3 {cpu} %n' clear '`id`'", [], ['" y=3 {cpu} %n', "clear", "`id`"]),
        ("echo 12345678901234567890123", [], ["1234567890123456789…"]),
        ("echo 48312", ["factor=0.001", "unit=°C"], ["48.3°C"]),
        ("echo 48312", ["factor=0.001", "decimals=0"], ["48"]),
        ("echo 0,91", ["factor=100"], ["91.0"]),
        ("echo 12; seq 500", ["as=big", "h=1"], ["12"]),
        ("echo 7", ["factor=2"], ["14"]),
        ("echo 7", ["factor=.5"], ["3.50"]),
        ("echo all; yes '' | head -c 65532", [], ["all"]),
        ("echo ' 50%'", ["as=bar"], ["█" * 10]),
        ("echo 5", ["as=meter", "label=UPS", "unit=V", "max=10", "w=19"], ["UPS █████        5V"]),
    ],
)
def test_what_a_command_prints_is_only_text(daemon, client, lcdmon, command, options, lines):
    lcdmon(daemon, "run", command, *options)
    wait_until_equal(client.lines, lines)
    assert len(client.table("widgets")) == 1


def test_a_field_is_the_first_line_at_its_own_pace(daemon, client, lcdmon, folder):
    put(folder, "fast", "1")
    lcdmon(daemon, "{run 'echo >>runs; echo a; echo b' every=24h}:{file fast}", "every=20ms")
    for value in "123":
        put(folder, "fast", value)
        wait_until_equal(client.lines, ["a:" + value])
    assert (folder / "runs").read_text() == "\n"


@pytest.mark.parametrize(
    "args, complaint",
    [
        (["run", "echo 5; echo broken >&2; exit 3"], "failed with status 3: broken"),
        (["run", "no-such-program"], "status 127"),
        (["run", "kill -SEGV $$"], "status 139"),
        (["run", "printf '\\033]0;x\\a\\033[2Jbad' >&2; false"], "status 1: bad\n"),
        (["run", "echo 5; sleep 1000", "timeout=100ms"], "took longer than its timeout"),
        (["run", "yes", "timeout=1h"], "printed too much"),
        (["run", "yes >&2", "timeout=1h"], "printed too much"),
        (["run", "echo unavailable", "factor=2"], '"unavailable", which is not a number'),
        (["run", "echo 1,234", "as=bar"], "ambiguous"),
        (["run", "echo 1e300", "factor=1e300"], "too large"),
        (["file", "missing"], "cannot read missing: No such file"),
        (["file", "root"], "Is a directory"),
        (["file", "fifo", "timeout=100ms"], "took longer"),
    ],
)
def test_a_failure_shows_dashes_and_says_why(daemon, client, lcdmon, folder, args, complaint):
    os.mkfifo(folder / "fifo")
    monitor = lcdmon(daemon, *args)
    read_until(monitor.stderr.fileno(), complaint)
    wait_until_equal(lambda: "".join(client.rows()).strip(), "--")
    assert monitor.poll() is None


def test_a_file_is_followed_and_a_failure_is_told_once(daemon, client, lcdmon, root):
    monitor = lcdmon(daemon, "file", "/run/state", "every=20ms")
    read_until(monitor.stderr.fileno(), "No such file or directory\n")
    for content in "тепло\r\n".encode("utf-16"), b"\xef\xbb\xbfwarm", b"x" * 10**6:
        put(root, "run/state", content)
        expect_row(client, {0xFF: "тепло", 0xEF: "warm"}.get(content[0], "x" * 19 + "…"))
    (root / "run/state").unlink()
    expect_row(client, "--")
    put(root, "run/state", "back")
    expect_row(client, "back")
    monitor.terminate()
    assert monitor.communicate(timeout=PATIENCE)[1].count("cannot read") == 1


# A child, one that ignores signals, one in a group of its own, and an orphan in its own session.
FAMILY = """
mine='echo $$ >>pids; exec sleep 1000'
sh -c "$mine" &
(trap '' TERM HUP; sh -c "$mine") &
timeout 1000 sh -c "$mine" &
(setsid sh -c "$mine" &)
until [ "$(wc -l <pids)" -ge 4 ]; do sleep 0.05; done
"""


@pytest.mark.skipif(
    not Path("/proc/thread-self/children").exists(), reason="this kernel does not list children"
)
@pytest.mark.parametrize("end", ["timeout", "exit", "reload", "SIGTERM", "SIGKILL"])
def test_a_command_is_ended_with_all_that_it_started(daemon, client, lcdmon, folder, end):
    put(folder, "pids", "")
    put(folder, "family", FAMILY + ("echo done" if end == "exit" else "wait"))
    put(folder, "conf", f"run 'sh family' every=24h timeout={'5s' if end == 'timeout' else '1h'}")
    monitor = lcdmon(daemon, "--config", "conf")
    wait_until_equal(lambda: len((folder / "pids").read_text().split()), 4)
    if end == "reload":
        put(folder, "conf", "mem")
        monitor.send_signal(signal.SIGHUP)
    elif end.startswith("SIG"):
        monitor.send_signal(getattr(signal, end))
    pids = (folder / "pids").read_text().split()
    wait_until_equal(lambda: [pid for pid in pids if Path("/proc", pid).exists()], [])
    expect_row(client, {"timeout": "--", "exit": "done", "reload": "Mem 60%"}.get(end, ""))
    if not end.startswith("SIG"):
        children = Path(f"/proc/{monitor.pid}/task/{monitor.pid}/children")
        wait_until_equal(children.read_text, "")


def test_what_hangs_or_floods_delays_nothing_and_runs_once(daemon, client, lcdmon, folder):
    os.mkfifo(folder / "fifo")
    put(folder, "value", "0")
    put(folder, "conf", """
        run 'echo >>runs; sleep 1000' timeout=1h
        run yes y=1 timeout=1h
        file fifo y=2 timeout=1h
        file value y=3
    """)
    lcdmon(daemon, "--config", "conf", "every=20ms")
    wait_for((folder / "runs").exists)
    for value in "123":
        put(folder, "value", value)
        wait_until_equal(client.lines, ["--", "--", "--", value])
    assert (folder / "runs").read_text() == "\n"


def test_a_disk_that_hangs_delays_nothing(daemon, client, lcdmon, folder, root):
    (root / "hung").mkdir()
    # A FUSE file system with no server behind it, in a mount namespace.
    options = "fd=3,rootmode=40000,user_id=0,group_id=0"
    mount = f'exec 3<>/dev/fuse && mount -i -t fuse -o {options} none root/hung && exec "$@"'
    enter = [find_program("unshare"), "--map-root-user", "--mount", "sh", "-c", mount, "sh"]
    trial = subprocess.run([*enter, "true"], cwd=folder, capture_output=True, text=True)
    if trial.returncode:
        pytest.skip(f"this host mounts no FUSE in a namespace: {trial.stderr.strip()}")
    put(folder, "value", "0")
    put(folder, "conf", """
        disk path=/hung timeout=1h
        disk path=/hung timeout=100ms y=1
        file value y=2
    """)
    monitor = lcdmon(daemon, "--config", "conf", "every=20ms", inside=SimpleNamespace(enter=enter))
    read_until(monitor.stderr.fileno(), 'conf:3: "/hung" took longer than its timeout')
    for value in "123":
        put(folder, "value", value)
        wait_until_equal(client.lines, ["Disk --", "Disk --", value])


def test_a_command_starts_clean_and_nothing_piles_up(daemon, client, lcdmon, folder):
    masks = "grep -c '^Sig[BI].*[1-9a-f]$' /proc/self/status"
    command = f"echo >>runs; ls /proc/self/fd | wc -l; {masks}; true"
    monitor = lcdmon(daemon, "run", command, "every=10ms")
    wait_until_equal(client.lines, ["4", "0"])
    wait_for(lambda: len((folder / "runs").read_text()) > 30)
    assert len(os.listdir(f"/proc/{monitor.pid}/fd")) < 15
