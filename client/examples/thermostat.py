#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Up and Down move a bar, and Enter opens a menu. It outlives a restart of the daemon."""

import lcdmux

PRESETS = {"Night": 45, "Day": 62}

with lcdmux.connect() as lcd:
    degrees = PRESETS["Day"]
    keys = lcd.events("keys")
    lcd.bar("boiler", degrees, label="Котёл", unit="°", row="boiler")
    for event in keys:
        key = event.get("name", "")
        if key == "Enter" and (index := lcd.choose(PRESETS, title="Preset", ttl=15)) is not None:
            degrees = list(PRESETS.values())[index]
        degrees += {"Up": 1, "Down": -1}.get(key, 0)
        lcd.bar("boiler", degrees)
