# SPDX-License-Identifier: MIT
"""A machine for lcdmon to look at: made-up files, and real interfaces in a namespace."""

import os
import re
import subprocess
import sys

import pytest

from harness import BUILD, PATIENCE, find_program, require, wait_until_equal


def net_dev(received, sent, interface="eth0"):
    rest = " 0" * 7
    counts = {"lo": (9, 9), "eth0": (1000, 1000), "wlan0": (0, 0), interface: (received, sent)}
    rows = (f" {name}:{rx}{rest} {tx}{rest}\n" for name, (rx, tx) in counts.items())
    return "Inter-|\n face |\n" + "".join(rows)


FILES = {
    "proc/stat": "cpu  20 4 6 60 6 2 1 1 9 9\ncpu0 1\ncpu1 1\nintr 5\n",
    "proc/loadavg": "0.52 0.40 0.30 1/100 999\n",
    "proc/meminfo": (
        "MemTotal: 1000 kB\nMemFree: 10 kB\nMemAvailable: 400 kB\n"
        "SwapCached: 7 kB\nSwapTotal: 800 kB\nSwapFree: 600 kB\n"
    ),
    "proc/uptime": "274500.12 9.00\n",
    "proc/net/dev": net_dev(1000, 1000),
    "sys/class/thermal/thermal_zone0/type": "acpitz\n",
    "sys/class/thermal/thermal_zone0/temp": "27800\n",
    "sys/class/thermal/thermal_zone1/type": "cpu-thermal\n",
    "sys/class/thermal/thermal_zone1/temp": "48312\n",
    "sys/class/thermal/thermal_zone2/type": "acpitz\n",
    "sys/class/thermal/thermal_zone2/temp": "31000\n",
    "sys/class/hwmon/hwmon0/name": "lm75\n",
    "sys/class/hwmon/hwmon0/temp1_input": "-5600\n",
    "sys/class/hwmon/hwmon0/temp1_label": "Outside\n",
    "sys/class/hwmon/hwmon1/name": "nct6775\n",
    "sys/class/hwmon/hwmon1/temp1_input": "40000\n",
    "sys/class/hwmon/hwmon1/temp2_input": "52000\n",
    "sys/class/hwmon/hwmon1/fan1_input": "0\n",
    "sys/class/hwmon/hwmon1/fan2_input": "1250\n",
}


def put(root, name, text):
    """Replaces a file in one step, so that nobody reads half of it."""
    (root / name).parent.mkdir(parents=True, exist_ok=True)
    (root / "new").write_bytes(text if isinstance(text, bytes) else text.encode())
    (root / "new").replace(root / name)


def add_drive(root, number, name, celsius):
    """A disk with its sensor, as drivetemp or the NVMe driver has it."""
    hwmon = f"sys/class/hwmon/hwmon{number}"
    is_nvme = name.startswith("nvme")
    put(root, f"{hwmon}/device/{'' if is_nvme else 'block/'}{name}/size", "1\n")
    put(root, f"{hwmon}/name", "nvme\n" if is_nvme else "drivetemp\n")
    put(root, f"{hwmon}/temp1_input", f"{celsius}000\n")


def font(size):
    """The section of a font called f."""
    path = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
    require(os.path.exists(path), path)
    require("face_none.c" not in (BUILD / "compile_commands.json").read_text(), "FreeType")
    return f"[font f]\nfile = {path}\nsize = {size}\n"


def preloading(module):
    """The environment for one of those in tests/unit/client."""
    return {
        "LD_PRELOAD": str(BUILD / f"tests/unit/client/lib{module}.so"),
        "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
    }


def expect_row(client, text, row=0):
    wait_until_equal(lambda: client.rows()[row].rstrip(), text)


def blocks(rows):
    """With the partial ends of bars alike."""
    return [re.sub("[▏▎▍▌▋▊▉]", "▌", row) for row in rows]


class Namespace:
    """A network, a host name and mounts of a test's own, joined to nothing outside."""

    def __init__(self, spawn):
        self.ip_program = find_program("ip")
        unshare = [find_program("unshare"), "--map-root-user", "--net", "--uts", "--mount"]
        pipes = {name: subprocess.PIPE for name in ("stdin", "stdout", "stderr")}
        holder = spawn([*unshare, "sh", "-c", "echo; exec cat"], **pipes)
        if not holder.stdout.readline():
            pytest.skip(f"this host allows no namespaces: {holder.stderr.read().decode().strip()}")
        self.enter = [find_program("nsenter"), f"--target={holder.pid}", "--user", "--net", "--uts"]
        self.enter += ["--mount", "--wd=.", "--preserve-credentials"]
        self.ip("link set lo up")

    def run(self, *args, **options):
        return subprocess.run(
            [*self.enter, *args], capture_output=True, text=True, timeout=PATIENCE, **options
        )

    def ip(self, *commands):
        result = self.run(self.ip_program, "-batch", "-", input="\n".join(commands))
        if re.search("Unknown device type|not supported|IPv6 is disabled", result.stderr):
            pytest.skip(f"this host's kernel cannot: {result.stderr.strip()}")
        assert result.returncode == 0, result.stderr

    def link(self, name, *addresses):
        """An interface whose cable ends in one called peer-NAME."""
        self.ip(
            f"link add name {name} type veth peer name peer-{name[:10]}",
            f"link set peer-{name[:10]} up",
            f"link set {name} up",
            *(f"address add {a} dev {name} {'nodad' * (':' in a)}" for a in addresses),
        )

    def mount(self, *args):
        result = self.run("mount", *args)
        if result.returncode:
            pytest.skip(f"this host mounts nothing in a namespace: {result.stderr.strip()}")

    def python(self, code):
        self.run(sys.executable, "-c", code, check=True)

    def rename(self, host):
        self.python(f"import socket; socket.sethostname({host!r})")
