# SPDX-License-Identifier: MIT
"""Puts client/python within reach of the tests, and of the programs that they run."""

import importlib
import sys

import pytest

from harness import PATIENCE, ROOT

FOLDER = ROOT / "client/python"
sys.path.insert(0, str(FOLDER))
lcdmux = importlib.import_module("lcdmux")


def python_env(daemon):
    return {**daemon.client_env, "PYTHONPATH": str(FOLDER), "PYTHONDONTWRITEBYTECODE": "1"}


@pytest.fixture(name="connect")
def connect_fixture():
    clients = []

    def connect(daemon, **options):
        clients.append(lcdmux.connect(daemon.socket, **{"timeout": PATIENCE, **options}))
        return clients[-1]

    yield connect
    for client in clients:
        client.close()
