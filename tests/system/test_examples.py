# SPDX-License-Identifier: MIT
"""The programs in client/examples."""

import os
import re
import subprocess
import sys

from harness import BUILD, LCDCTL, LCDMON, PATIENCE, ROOT, wait_for, wait_until_equal
from python_package import python_env

SOURCES = ROOT / "client/examples"
PROGRAMS = BUILD / "client/examples"


def test_killing_the_c_program_removes_only_its_text(daemon, client, spawn):
    daemon.lcdctl("print", "Привет, мир", "y=1")
    hello = spawn([PROGRAMS / "hello"], env=daemon.client_env)
    wait_until_equal(lambda: client.rows()[2].strip(), "Hello from C")
    hello.kill()
    wait_until_equal(lambda: "".join(client.rows()).strip(), "Привет, мир")


def test_the_shortest_example_is_under_twenty_lines():
    assert len((SOURCES / "hello.c").read_text().splitlines()) < 20


def test_the_widget_takes_keys_and_outlives_the_daemon(daemon, client, spawn):
    def shows(degrees):
        return re.fullmatch(f"Котёл █████.* {degrees}°", client.rows()[0])

    spawn([PROGRAMS / "widget"], env=daemon.client_env)
    wait_for(lambda: shows(62))
    client.do("key Up")
    wait_for(lambda: shows(63))
    daemon.kill()
    client = daemon.start().connect()
    wait_for(lambda: shows(63))


def test_the_python_client(daemon, client):
    args = [sys.executable, SOURCES / "hello.py"]
    subprocess.run(args, env=python_env(daemon), timeout=PATIENCE, check=True)
    assert client.rows()[0].strip() == "Hello from Python"


def test_the_python_thermostat_takes_keys_and_a_choice(daemon, client, spawn):
    def shows(degrees):
        return re.fullmatch(f"Котёл █.* {degrees}°", client.rows()[0])

    spawn([sys.executable, SOURCES / "thermostat.py"], env=python_env(daemon))
    wait_for(lambda: shows(62))
    client.do("key Up")
    wait_for(lambda: shows(63))
    client.do("key Enter")
    wait_until_equal(client.lines, ["Preset", ">Night", " Day"])
    client.do("key Enter")
    wait_for(lambda: shows(45))


def test_the_shell_dashboard_draws_and_clears_up(daemon, client, spawn):
    env = {**daemon.client_env, "PATH": f"{LCDCTL.parent}:{LCDMON.parent}:{os.environ['PATH']}"}
    dashboard = spawn([SOURCES / "dashboard.sh"], env=env)
    try:
        wait_until_equal(lambda: len(client.table("widgets")), 5)
        assert [row.split()[0] for row in client.rows()] == ["Server", "CPU", "Mem", "Up"]
    finally:
        dashboard.terminate()
    wait_until_equal(lambda: client.table("widgets"), [])
