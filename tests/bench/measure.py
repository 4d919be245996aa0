# SPDX-License-Identifier: MIT
"""What the groups of the benchmark share."""

import contextlib
import tempfile
from pathlib import Path

from contenders import Lcdmux
from standin import Kernel

REPEATS = 15


def table(heading, rows):
    print("\n| " + " | ".join(heading) + " |\n" + "|---" * len(heading) + "|")
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)


@contextlib.contextmanager
def bench(contender, wire, *config):
    """Yields a running contender, and what `wire` made of the stand-in."""
    with tempfile.TemporaryDirectory() as folder, Kernel(Path(folder)) as kernel:
        wired = wire(kernel)
        with contextlib.closing(contender(Path(folder), kernel, *config)) as program:
            yield program, *wired
        if contender is Lcdmux:
            kernel.expect_no_breaches()


def proc_sum(pid, file, key):
    lines = (line for path in Path(f"/proc/{pid}").glob(file) for line in path.open())
    return sum(int(line.split()[1]) for line in lines if line.startswith(key))
