# SPDX-License-Identifier: MIT
"""Pictures for tests of dot displays."""

import random


def show_random_bitmap(client, display, width, height, seed):
    choices = random.Random(seed).choices
    dots = ["".join(choices("#.", k=width)) for _ in range(height)]
    size = (width + 7) // 8
    bits = (row.replace("#", "1").replace(".", "0").ljust(size * 8, "0") for row in dots)
    data = b"".join(int(row, 2).to_bytes(size, "big") for row in bits)
    client.do(f"bitmap rows {width}x{height} {data.hex()} display={display}")
    return dots
