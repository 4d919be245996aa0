# SPDX-License-Identifier: MIT
"""The programs under test. Unless told otherwise they drive a 20x4 behind the common backpack."""

import os
import subprocess
import sys

from harness import Daemon, quote
from peers import LCDD_COMMON, LUMA_I2C, Lcdd

I2C_20X4 = "[display d]\nmodel = MT-20S4A\nbus = pcf8574\ndevice = /dev/i2c-1\nrefresh = off\n"


class Lcdmux:
    name = "lcdmux"

    def __init__(self, folder, kernel, config=I2C_20X4):
        self.daemon = Daemon(folder, config, env=kernel.env).start()
        self.process = self.daemon.process
        self.client = self.daemon.connect()
        self.client.do("sync")

    def show(self, rows):
        self.client.do("text t " + quote("\n".join(rows)))

    def close(self):
        self.daemon.finish()


class LcddContender(Lcdd):
    name = "LCDd"

    def __init__(self, folder, kernel):
        wiring = "ConnectionType=i2c\nPort=0x27\nSize=20x4\n" + LCDD_COMMON
        super().__init__(folder, kernel, wiring)
        self.send(*(f"widget_add s r{y} string" for y in range(4)))

    def show(self, rows):
        self.send(*(f'widget_set s r{y} 1 {y + 1} "{row}"' for y, row in enumerate(rows)))


class Program:
    """Any command, on the stand-in if there is a `kernel`."""

    def __init__(self, folder, kernel, *args):
        env = {**os.environ, **(kernel.env if kernel else {})}
        self.process = subprocess.Popen(args, stdin=subprocess.PIPE, env=env, bufsize=0)

    def write(self, data):
        self.process.stdin.write(data)

    def close(self):
        self.process.kill()
        self.process.communicate()


class Luma(Program):
    """A library, so a pipe stands for the request."""

    name = "luma.lcd"
    LOOP = "import sys\nfor line in sys.stdin: lcd.text = line[:-1].replace('|', '\\n')"

    def __init__(self, folder, kernel):
        super().__init__(folder, kernel, sys.executable, "-c", LUMA_I2C + self.LOOP)

    def show(self, rows):
        self.write(("|".join(rows) + "\n").encode())
