# SPDX-License-Identifier: MIT
"""Debian's LCDd and luma.lcd, set to drive a module on the kernel stand-in's /dev/i2c-1."""

import os
import socket
import subprocess
from pathlib import Path

from harness import find_program, wait_for

LCDD_CONF = """
[server]
DriverPath={drivers}/
Driver=hd44780
Bind=127.0.0.1
Port={port}
User={user}
ServerScreen=blank
Heartbeat=off
Hello=" "
[hd44780]
Device=/dev/i2c-1
Backlight=yes
{wiring}
"""

LUMA_I2C = """
from luma.core.interface.serial import pcf8574
from luma.lcd.device import hd44780

lcd = hd44780(pcf8574(port=1, address=0x27), width=20, height=4)
"""

# luma wants something like RPi.GPIO, so give it that much on libgpiod's own bindings.
LUMA_GPIO = """
import gpiod

class Gpio:
    LOW, HIGH, OUT = 0, 1, None
    chip = gpiod.Chip("/dev/gpiochip0")
    lines = dict()

    def setwarnings(self, wanted):
        pass

    def setup(self, pin, direction):
        if hasattr(gpiod, "LineSettings"):
            output = gpiod.LineSettings(direction=gpiod.line.Direction.OUTPUT)
            request = self.chip.request_lines(dict([(pin, output)]))
            self.lines[pin] = lambda level: request.set_value(pin, gpiod.line.Value(level))
        else:
            line = self.chip.get_line(pin)
            line.request("luma", gpiod.LINE_REQ_DIR_OUT)
            self.lines[pin] = line.set_value

    def output(self, pin, level):
        self.lines[pin](level)

gpio = Gpio()
"""

LCDD_COMMON = """
i2c_line_RS=0x01
i2c_line_RW=0x02
i2c_line_EN=0x04
i2c_line_BL=0x08
i2c_line_D4=0x10
i2c_line_D5=0x20
i2c_line_D6=0x40
i2c_line_D7=0x80
BacklightInvert=yes
"""


def lcdd_drivers():
    return next(Path(find_program("LCDd")).resolve().parents[1].glob("lib/*/lcdproc"))


class Lcdd:
    """LCDd, and a client of it whose screen "s" is in front."""

    def __init__(self, folder, kernel, wiring):
        with socket.create_server(("127.0.0.1", 0)) as placeholder:
            port = placeholder.getsockname()[1]
        config = folder / "LCDd.conf"
        lcdd = find_program("LCDd")
        drivers = lcdd_drivers()
        user = Path("/proc/self").owner()
        config.write_text(LCDD_CONF.format(drivers=drivers, port=port, user=user, wiring=wiring))
        self.process = subprocess.Popen(
            [lcdd, "-f", "-s", "0", "-c", config],
            env={**os.environ, **kernel.env},
            stderr=subprocess.DEVNULL,
        )
        self.connection = socket.socket()
        self.connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        wait_for(lambda: self._connect(port), "LCDd")
        self.send("hello", "screen_add s", "screen_set s -priority foreground -heartbeat off")

    def _connect(self, port):
        assert self.process.poll() is None
        return self.connection.connect_ex(("127.0.0.1", port)) == 0

    def send(self, *lines):
        self.connection.sendall("".join(line + "\n" for line in lines).encode())

    def close(self):
        self.connection.close()
        self.process.kill()
        self.process.wait()
