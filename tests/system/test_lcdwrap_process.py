# SPDX-License-Identifier: MIT
"""lcdwrap as a parent: its words, what it refuses to run, signals and the exit status."""

import os
import pty
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from harness import BUILD, LCDCTL, PATIENCE, ROOT, find_program, wait_for
from wrapping import LCD, LCDWRAP, OBEY, expect_lines, wrap_fixture  # noqa: F401


def script(folder, name, text):
    path = folder / name
    path.write_text(text)
    path.chmod(0o755)
    return path


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_words_input_output_and_status_are_the_program_s(daemon, wrap):
    program = wrap(daemon, "y=1", "--", "sh", "-c", 'cat; echo "$@" >&2; exit 7', "-", "-d", "x=1")
    program.stdin.write("through")
    assert program.end(status=7) == ("through", "-d x=1\n")


@pytest.mark.parametrize(
    "args, status, message",
    [
        ([], 2, "name the program"),
        (["y=1", "--"], 2, "name the program"),
        (["--keep", "true"], 2, "after the NAME of --keep"),
        (["y=1", "-d", "front", "true"], 2, "-d must come first"),
        (["--user", "root", "true"], 2, "--keep"),
        (["--frob", "true"], 2, "unknown option --frob"),
        (["--keep=k", "-xj", "true"], 2, "unknown option -x;"),
        (["--", "y=1"], 127, "y=1: command not found"),
        (["./missing"], 127, "No such file"),
        (["./lcdmux.conf"], 126, "Permission denied"),
        (["-s", "nowhere", "echo", "started"], 3, "start the daemon"),
        (["-s", "pi:13666", "echo", "started"], 3, "lcdmux has no TCP"),
    ],
)
def test_what_keeps_it_from_starting(daemon, wrap, args, status, message):
    output, errors = wrap(daemon, *args).end(status)
    assert output == "" and message in errors


@pytest.mark.parametrize(
    "command, name",
    [
        (["./stats.py"], "stats.py"),
        (["env", "A=1", sys.executable, "-u", "./stats.py", "more"], "stats.py"),
        ([sys.executable, "-m", "stats"], "stats"),
        (['./"\n' + "я" * 40], '"?' + "я" * 23),
    ],
)
def test_its_page_is_named_after_the_program(daemon, client, wrap, command, name):
    for file in "stats.py", '"\n' + "я" * 40:
        script(daemon.folder, file, f"#!{sys.executable}\n{LCD}start(); put('hi'){OBEY}")
    program = wrap(daemon, *command)
    expect_lines(client, "hi")
    assert client.table("displays")[0]["page"] == f"{name}[{program.pid}]"


@pytest.mark.parametrize(
    "source, flags, reason",
    [
        ("", ["-static"], "linked statically"),
        ("", ["-static-pie", "-fPIE"], "linked statically"),
        # As a Go program that uses cgo is marked.
        (r'_Alignas(16) char info[] = "\xff Go buildinf:";', [], "written in Go"),
    ],
)
def test_a_program_that_the_library_cannot_enter_is_refused(daemon, wrap, source, flags, reason):
    source += '#include <stdio.h>\nint main(void) { return puts("started"); }'.replace("#", "\n#")
    program = daemon.folder / "program"
    compiler = [find_program("cc"), "-xc", "-", "-o", program, *flags]
    subprocess.run(compiler, input=source, text=True, check=True)
    for command in program, script(daemon.folder, "script", f"#! {program} -x\n"):
        output, errors = wrap(daemon, command).end(status=1)
        assert output == "" and f"{program} is {reason}" in errors


def test_a_program_that_gains_rights_or_is_for_another_machine_is_refused(daemon, wrap):
    program = Path(shutil.copy(find_program("true"), daemon.folder / "sudo"))
    program.chmod(0o4700)
    assert "sudo before lcdwrap" in wrap(daemon, program).end(status=1)[1]
    program.chmod(0o700)
    image = bytearray(program.read_bytes())
    image[4] ^= 3  # 32 bits for 64, or 64 for 32
    program.write_bytes(image)
    assert "another processor or word size" in wrap(daemon, program).end(status=1)[1]


@pytest.mark.parametrize("name", ["HUP", "INT", "QUIT", "TERM", "USR1", "USR2"])
def test_a_signal_is_passed_on(daemon, wrap, name):
    number = signal.Signals["SIG" + name]
    # A handler in Python would wait, if the signal came just before a read began.
    code = f"import ctypes; libc = ctypes.CDLL(None); libc.signal({number.value}, libc._exit)"
    program = wrap(daemon, python=code)
    program.do("")
    program.send_signal(number)
    assert program.wait(PATIENCE) == number


def test_it_dies_as_the_program_did_and_takes_its_children_along(daemon, wrap):
    program = wrap(daemon, "sh", "-c", "sh -c 'sleep 999 & echo $!; wait'; true")
    sleeper = int(program.stdout.readline())
    program.terminate()
    program.end(status=-signal.SIGTERM)
    assert not is_running(sleeper)


def test_the_program_ends_if_lcdwrap_is_killed(daemon, wrap):
    program = wrap(daemon, "sh", "-c", "echo $$; exec sleep 999")
    sleeper = int(program.stdout.readline())
    program.kill()
    wait_for(lambda: not is_running(sleeper), "the program's end")


def test_one_that_goes_on_without_lcdwrap_gets_errors_and_does_not_hang(daemon, wrap):
    program = wrap(daemon, python=LCD + "import signal; signal.signal(15, signal.SIG_IGN)")
    program.do("start()")
    program.send_signal(signal.SIGSTOP)
    print(repr("print(flush=True); port(0)"), file=program.stdin, flush=True)
    program.stdout.readline()
    program.kill()
    assert "Input/output error" in program.end(status=-signal.SIGKILL)[1]


def test_ctrl_c_comes_once(daemon, spawn):
    """SIGUSR1 goes the same way after it, so by then a second one would have come."""
    code = """import os, signal
wanted = {signal.SIGINT, signal.SIGUSR1}
signal.pthread_sigmask(signal.SIG_BLOCK, wanted)
print("ready", flush=True)
while (info := signal.sigwaitinfo(wanted)).si_signo == signal.SIGINT:
    print("from", info.si_pid, flush=True)"""
    master, slave = pty.openpty()
    command = ["setsid", "--ctty", LCDWRAP, sys.executable, "-c", code]
    program = spawn(command, env=daemon.client_env, stdin=slave, stdout=subprocess.PIPE)
    assert program.stdout.readline() == b"ready\n"
    program.send_signal(signal.SIGSTOP)  # so that two could not merge into one
    os.write(master, b"\3")
    assert program.stdout.readline() == b"from 0\n"
    program.send_signal(signal.SIGCONT)
    program.send_signal(signal.SIGUSR1)
    assert program.communicate(timeout=PATIENCE)[0] == b""
    os.close(master)
    os.close(slave)


def test_a_stalled_daemon_does_not_stall_the_program(daemon, client, wrap):
    program = wrap(daemon, python=LCD + "start(); put('before')")
    expect_lines(client, "before")
    daemon.process.send_signal(signal.SIGSTOP)
    try:
        program.do("for n in range(30): put(f'during {n}', 0)")
    finally:
        daemon.process.send_signal(signal.SIGCONT)
    expect_lines(client, "during 29")


def test_only_who_knows_the_secret_is_heard(daemon, client, wrap):
    program = wrap(daemon, python=LCD + "start(); put('a')")
    program.do("""import socket, struct
name, secret = os.environ["LCDWRAP_CHIP"].split()[:2]
other = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
def letter(code, secret, length=4):
    strobes = bytes(half | 9 | e for half in (code & 0xF0, code << 4 & 0xF0) for e in (4, 0))
    other.sendto(struct.pack("=QHH", secret, 0, length) + strobes, "\\0" + name)
letter(ord("x"), int(secret, 16) ^ 1)
letter(ord("y"), int(secret, 16), length=9000)
letter(ord("b"), int(secret, 16))""")
    expect_lines(client, "ab")


def test_it_finds_its_library_in_a_folder_of_any_name_and_leaves_no_file(daemon, client, wrap):
    home = daemon.folder / "my: tools"
    home.mkdir()
    for file in LCDWRAP, LCDWRAP.with_name("liblcdwrap.so"):
        shutil.copy(file, home)
    before = set(daemon.folder.rglob("*"))
    env = {"LD_LIBRARY_PATH": str(BUILD / "client/lib"), "TMPDIR": str(daemon.folder)}
    program = wrap(daemon, python=LCD + "start(); put('hi')", env=env, lcdwrap=home / "lcdwrap")
    expect_lines(client, "hi")
    program.end()
    expect_lines(client)
    assert set(daemon.folder.rglob("*")) == before


@pytest.mark.parametrize(
    "line, offers",
    [
        ("--dis", ["--display"]),
        ("-d f", ["front"]),
        ("wir", ["wiring="]),
        ("y = 1 i2c_", ["i2c_hz="]),
        ("model = sh", ["sh1106"]),
        ("-d front y = 1 lcdwra", ["lcdwrap"]),
        ("python3 lcdmux.c", ["lcdmux.conf"]),
        ("python3 --dis", []),
    ],
)
def test_completion(daemon, line, offers):
    code = (
        '. "$0"; COMP_WORDS=(lcdwrap "$@"); COMP_CWORD=$#; '
        '_lcdmux lcdwrap "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"'
    )
    env = {**daemon.client_env, "PATH": f"{LCDCTL.parent}:{LCDWRAP.parent}:/usr/bin:/bin"}
    args = ["bash", "-c", code, ROOT / "client/completion.bash", *line.split()]
    assert subprocess.check_output(args, env=env, cwd=daemon.folder, text=True).split() == offers
