#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""No library needed: shows a line on a bare socket, and leaves it there for a minute."""

import os
import socket

with socket.socket(socket.AF_UNIX) as lcd:
    lcd.connect(os.environ.get("LCDMUX_SOCKET", "/run/lcdmux/lcdmux.sock"))
    lcd.sendall(b'keep python\ntext hello "Hello from Python" ttl=1m\nsync\n')
    lcd.shutdown(socket.SHUT_WR)
    print(lcd.makefile().read(), end="")
