# SPDX-License-Identifier: MIT
"""The command line, the socket, and starting and stopping."""

import grp
import os
import signal
import socket
import stat
import subprocess

import pytest

from harness import LCDMUXD, PATIENCE, SIM_20X4, Client, wait_for


def run(*args):
    return subprocess.run([LCDMUXD, *args], capture_output=True, text=True, timeout=PATIENCE)


def test_help_version_and_wrong_usage():
    assert "--simulate" in run("--help").stdout
    assert run("--version").stdout.startswith("lcdmuxd 0.")
    for args in [
        ["--bogus"],
        ["stray"],
        ["--address", "0x27"],
        ["--probe", "x", "--address", "9x"],
    ]:
        result = run(*args)
        assert result.returncode == 2 and "--help" in result.stderr


def test_check_reads_the_file_and_makes_no_socket(folder):
    config = folder / "conf"
    config.write_text(SIM_20X4)
    result = run("--check", "--config", config, "--socket", folder / "sock")
    assert result.returncode == 0 and "front: MT-20S4A" in result.stdout
    assert list(folder.iterdir()) == [config]
    config.write_text(SIM_20X4 + "adress = 1\n")
    result = run("--check", "--config", config)
    assert result.returncode == 1 and f"{config}:5:" in result.stderr


def test_simulate_runs_a_real_configuration(start):
    config = "[display d]\nmodel = MT-16S2H\nbus = pcf8574\ndevice = /nonexistent/i2c-1\n"
    client = start(config, args=["--simulate"]).connect()
    client.do("text t hello")
    assert client.lines() == ["hello"]


def test_with_no_display_requests_say_what_to_do(start):
    client = start("").connect()
    assert client.do("displays") == []
    for line in ["text t x", "sync", "dump"]:
        assert client.ask(line).startswith("err missing no display is configured")


@pytest.mark.parametrize(
    "given", ["flag env key runtime", "env key runtime", "key runtime", "runtime"]
)
def test_the_socket_path_is_the_first_that_is_given(folder, spawn, given):
    config = folder / "conf"
    config.write_text(f"[daemon]\nsocket = {folder}/key/lcdmux.sock\n" if "key" in given else "")
    env = {**os.environ, "XDG_RUNTIME_DIR": f"{folder}/runtime", "LCDMUX_SOCKET": ""}
    if "env" in given:
        env["LCDMUX_SOCKET"] = f"{folder}/env/lcdmux.sock"
    flag = ["--socket", folder / "flag/lcdmux.sock"] if "flag" in given else []
    daemon = spawn([LCDMUXD, "--config", config, *flag], env=env, stderr=subprocess.PIPE, text=True)
    path = folder / given.split()[0] / "lcdmux.sock"
    assert f"listening on {path}" in daemon.stderr.readline()
    Client(path).close()
    daemon.send_signal(signal.SIGINT)
    assert daemon.wait(PATIENCE) == 0
    assert not path.exists()


def test_signals_work_though_the_parent_ignored_or_blocked_them(start):
    def as_nohup_and_worse():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])

    daemon = start(SIM_20X4)
    daemon.stop()
    daemon.start(preexec_fn=as_nohup_and_worse).connect().do("sync")
    assert "reloaded on" in daemon.reload(SIM_20X4)
    daemon.process.send_signal(signal.SIGINT)
    assert daemon.process.wait(PATIENCE) == 0


def test_the_socket_is_0660_in_its_group_whatever_the_umask(start):
    group = grp.getgrnam("daemon") if os.geteuid() == 0 else grp.getgrgid(os.getgid())
    daemon = start(f"[daemon]\nsocket_group = {group.gr_name}\n")
    for umask in [0o000, 0o077]:
        daemon.stop()
        info = daemon.start(umask=umask).socket.stat()
        assert (stat.S_IMODE(info.st_mode), info.st_gid) == (0o660, group.gr_gid)


def test_a_second_daemon_refuses_to_start(daemon, client):
    result = run("--simulate", "--socket", daemon.socket)
    assert result.returncode == 1 and "already running" in result.stderr
    assert daemon.connect().table("displays")[0]["name"] == "front"


def test_a_stale_socket_is_replaced(daemon):
    daemon.kill()
    assert daemon.socket.exists()
    assert daemon.start().connect().ask("hello").startswith("ok")


def test_what_is_not_a_stale_socket_is_left_alone(folder):
    path = folder / "sock"
    path.write_text("precious")
    result = run("--simulate", "--socket", path)
    assert result.returncode == 1 and "not a socket" in result.stderr
    assert path.read_text() == "precious"

    path.unlink()
    with socket.socket(socket.AF_UNIX) as other:
        other.bind(str(path))
        other.listen()
        assert "already running" in run("--simulate", "--socket", path).stderr
    assert "at most 107 bytes" in run("--simulate", "--socket", folder / ("x" * 120)).stderr


def test_the_start_settings_hold_until_a_client_draws(start):
    client = start(SIM_20X4 + 'start_text = "Загрузка\\n..."\nstart_backlight = off\n').connect()
    assert (client.lines(), client.setting("backlight")) == (["Загрузка", "..."], "off")
    client.do("clear")
    assert (client.lines(), client.setting("backlight")) == ([], "off")


def test_sigterm_ends_it_amid_waiting_clients(daemon):
    waiting, batching = daemon.connect(), daemon.connect()
    batching.do("subscribe frames", "begin", "text t x")
    waiting.send("text t y\nrefresh\nsync\n" * 100)
    wait_for(lambda: batching.table("stats")[0]["repairs"] != "0")
    daemon.stop()
    assert not daemon.socket.exists()
