# SPDX-License-Identifier: MIT
"""The statistics screen of oled.py as a luma script. It reads /proc itself, and runs nothing."""

import os
import socket
import time

from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1306
from PIL import ImageFont


def cpu_times():
    with open("/proc/stat") as stat:
        times = [int(word) for word in stat.readline().split()[1:9]]
    return sum(times), times[3] + times[4]


def memory():
    with open("/proc/meminfo") as meminfo:
        total, _, available = (int(meminfo.readline().split()[1]) for _ in range(3))
    return 100 * (total - available) / total


def disk():
    blocks = os.statvfs("/")
    used = blocks.f_blocks - blocks.f_bfree
    return 100 * used / (used + blocks.f_bavail)


def first_number(path):
    with open(path) as file:
        return float(file.read().split()[0])


def main():
    oled = ssd1306(i2c(port=1, address=0x3C))
    font = ImageFont.load_default()
    before = (0, 0)
    while True:
        now = cpu_times()
        total, idle = (a - b for a, b in zip(now, before))
        before = now
        gauges = {"CPU": 100 * (total - idle) / max(total, 1), "Mem": memory(), "Disk": disk()}
        hours = int(first_number("/proc/uptime")) // 3600
        with canvas(oled) as draw:
            draw.text((0, 0), socket.gethostname()[:12], 1, font)
            draw.text((78, 0), time.strftime("%H:%M:%S"), 1, font)
            for y, (label, percent) in zip((16, 24, 32), gauges.items()):
                draw.text((0, y), label, 1, font)
                draw.rectangle((30, y, 30 + round(percent * 0.66), y + 6), 1)
                draw.text((102, y), f"{percent:3.0f}%", 1, font)
            draw.text((0, 48), f"Load {first_number('/proc/loadavg'):.2f}", 1, font)
            draw.text((0, 56), f"Up {hours // 24}d {hours % 24}h", 1, font)
        time.sleep(1 - time.time() % 1)


if __name__ == "__main__":
    main()
