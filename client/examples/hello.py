#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Shows a line, and leaves it there for a minute."""

import lcdmux

with lcdmux.connect(keep="python") as lcd:
    lcd.text("hello", "Hello from Python", ttl=60)
    lcd.sync()
