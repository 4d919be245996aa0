# SPDX-License-Identifier: MIT
"""The virtual machine that scripts/test-kernel prepared, and the glass at the end of its wires."""

import shlex
import socket
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

HERE = Path(__file__).resolve().parent
BUILD = HERE.parents[1] / "build"
MODULES = HERE / "modules.conf"

# Only a failing test ever waits this long.
PATIENCE = 600

KERNEL_ARGUMENTS = [
    "console=ttyS0 quiet panic=-1 systemd.journald.forward_to_console",
    # The console keeps off the frame buffers, so nothing but lcdmuxd ever turns the screen on.
    "fbcon=map:9",
    "modprobe.blacklist=fb_st7789v",
    # The kernel's check of its timer fails on a busy host.
    "no_timer_check",
    # The rest only saves the emulator work.
    "mitigations=off cryptomgr.notests systemd.condition-needs-update=no",
    *(
        f"systemd.mask={unit}"
        for unit in (
            "getty.target",
            "timers.target",
            "e2scrub_reap.service",
            "systemd-journal-flush.service",
            "systemd-random-seed.service",
            "systemd-udev-trigger.service",
        )
    ),
]

T = TypeVar("T")


def wait_until_equal(read: Callable[[], T], expected: T) -> None:
    deadline = time.monotonic() + PATIENCE
    while (value := read()) != expected:
        assert time.monotonic() < deadline, f"{value!r} never became {expected!r}"
        time.sleep(0.2)


@dataclass
class Glass:
    lit: bool
    rows: list[str]


class Machine:
    def __init__(self, folder: Path) -> None:
        self.recording = folder / "recording"
        self.screenshot = folder / "screen.ppm"
        self.agent, theirs = socket.socketpair()
        self.agent.settimeout(PATIENCE)
        options = {
            "-accel": "tcg",
            "-cpu": "qemu64,+rdrand",
            "-m": "768",
            "-display": "none",
            "-kernel": BUILD / "kernel/vmlinuz",
            "-initrd": BUILD / "kernel/initramfs",
            "-append": " ".join(KERNEL_ARGUMENTS),
            "-drive": f"file={folder / 'disk'},format=raw,if=virtio,snapshot=on",
            "-debugcon": f"file:{self.recording}",
            "-serial": f"file:{folder / 'console'}",
            "-chardev": f"socket,id=agent,fd={theirs.fileno()}",
            "-device": "isa-serial,chardev=agent,index=1",
            "-monitor": "stdio",
        }
        words = [str(word) for option in options.items() for word in option]
        words += ["-device", "bochs-display,xres=640,yres=480,romfile="]
        with theirs:
            self.qemu = subprocess.Popen(
                ["qemu-system-x86_64", "-nodefaults", "-no-reboot", *words],
                pass_fds=[theirs.fileno()],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
            )

    def close(self) -> None:
        self.qemu.kill()
        self.qemu.communicate()
        self.agent.close()

    def receive(self) -> str:
        data = bytearray()
        while (byte := self.agent.recv(1)) != b"\0":
            assert byte, "the machine has stopped"
            data += byte
        return data.decode(errors="replace")

    def send(self, command: str) -> None:
        self.agent.sendall(command.encode() + b"\0")

    def run(self, command: str, status: int = 0) -> str:
        """Runs a shell command as root, checks its exit status and returns its output."""
        self.send(command)
        output = self.receive()
        assert int(self.receive()) == status, f"{command}\n{output}"
        return output.strip()

    def run_as(self, user: str, command: str, status: int = 0) -> str:
        become = f"setpriv --reuid={user} --regid={user} --init-groups"
        return self.run(f"{become} sh -ec {shlex.quote(command)}", status)

    def write(self, path: str, text: str) -> None:
        self.run(f"install -D -m 644 <(printf %s {shlex.quote(text)}) {path}")

    def service(self, name: str, unit: str = "lcdmuxd") -> str:
        return self.run(f"systemctl show --value --property={name} {unit}")

    def log(self) -> str:
        return self.run("journalctl --unit=lcdmuxd --output=cat --lines=40")

    def glass(self, display: str) -> Glass:
        """What all the traffic since boot has left on a module. None of it may break a rule."""
        with self.recording.open("rb") as recording:
            output = subprocess.check_output(
                [BUILD / "test/tests/kernel/decode", MODULES, display],
                stdin=recording,
                encoding="utf-8",
            )
        state, *rows = output.splitlines()
        light, _, breach = state.partition(" ")
        assert not breach, f"{display}: {breach}"
        return Glass(light == "lit", rows)

    def screen(self) -> bytes:
        """Asks QEMU for a picture of its screen, and returns the RGB of the one before."""
        picture = self.screenshot.read_bytes() if self.screenshot.exists() else b""
        assert self.qemu.stdin
        self.qemu.stdin.write(f'screendump "{self.screenshot}"\n'.encode())
        self.qemu.stdin.flush()
        return picture[-640 * 480 * 3 :]

    def text(self, display: str = "front") -> list[str]:
        return [row.rstrip() for row in self.glass(display).rows]
