# SPDX-License-Identifier: MIT
import contextlib
import subprocess
import tempfile
from pathlib import Path

import pytest

from harness import LCDMON, SIM_20X4, Daemon
from monitored import FILES, Namespace, put


@pytest.fixture
def folder():
    """A scratch folder whose path is short enough for a socket."""
    with tempfile.TemporaryDirectory(prefix="lcdmux-") as path:
        yield Path(path)


@pytest.fixture
def start(folder):
    """Starts a daemon, which must exit cleanly when the test ends."""
    with contextlib.ExitStack() as stack:

        def start_daemon(config=SIM_20X4, **options):
            daemon = Daemon(folder, config, **options)
            stack.callback(daemon.finish)
            return daemon.start()

        yield start_daemon


@pytest.fixture
def daemon(start):
    """A daemon with one simulated MT-20S4A, on which no timing rule may be broken."""
    daemon = start()
    yield daemon
    if daemon.process:
        daemon.expect_no_timing_faults()


@pytest.fixture
def client(daemon):
    return daemon.connect()


@pytest.fixture
def spawn():
    """subprocess.Popen, for processes that are killed when the test ends."""
    with contextlib.ExitStack() as stack:

        def spawn_process(args, **options):
            process = stack.enter_context(subprocess.Popen(args, **options))
            stack.callback(process.kill)
            return process

        yield spawn_process


@pytest.fixture
def root(folder):
    """A made-up /proc and /sys."""
    for name, text in FILES.items():
        put(folder / "root", name, text)
    return folder / "root"


@pytest.fixture
def namespace(spawn):
    return Namespace(spawn)


@pytest.fixture
def lcdmon(root, folder, spawn):
    """Starts lcdmon on that root, in the scratch folder and perhaps inside a namespace."""

    def start_lcdmon(daemon, *args, inside=None, env=None):
        args = [*(inside.enter if inside else []), LCDMON, "--root", root, *args]
        env = {**daemon.client_env, **(env or {})}
        return spawn(args, env=env, cwd=folder, stderr=subprocess.PIPE, text=True)

    return start_lcdmon
