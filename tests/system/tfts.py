# SPDX-License-Identifier: MIT
"""Pictures in colour, as rows of 0xRRGGBB."""

from harness import fields


def rounded(picture):
    """To the bits that RGB565 has."""
    return [[color & 0xF8FCF8 for color in row] for row in picture]


def turned(picture, degrees=90):
    """Clockwise."""
    for _ in range(degrees // 90):
        picture = [list(row) for row in zip(*reversed(picture))]
    return picture


def zoomed(picture, zoom):
    return [[color for color in row for _ in range(zoom)] for row in picture for _ in range(zoom)]


def colors(client, display=""):
    """The colour that each dot shows, once the glass has all that this connection sent."""
    client.do("sync")
    picture = []
    while rows := client.do(f"dump colors from={len(picture)} display={display}"):
        for row in rows:
            dots = row.split()[0]
            runs = (run.split(":") for run in fields(row)["colors"].split(","))
            pairs = [pair for count, *pair in runs for _ in range(int(count))]
            bits = f"{int(dots, 16):0{len(dots) * 4}b}"
            picture.append([int(pair[bit == "0"], 16) for pair, bit in zip(pairs, bits)])
    return picture
