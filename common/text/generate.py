#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Compiles the font, the ROM charts and the substitutes in DATA into the arrays of tables.h.

Usage: generate.py DATA OUTPUT.c
"""

import re
import sys
import unicodedata
from pathlib import Path
from typing import Dict, Iterable, Iterator, List, Tuple

WIDTH = 5
HEIGHT = 8

# The rows of MELT's page 0 that the common Russian ROM lacks.
MELT_ONLY_ROWS = (0x00, 0x10, 0x80, 0x90)

Pattern = Tuple[int, ...]
Chart = Dict[int, str]  # a code's own character, then those it also serves for
LookAlikes = Dict[str, str]  # a character's whole set


class Mistake(Exception):
    """Something wrong in a data file."""


def read_lines(path: Path) -> Iterator[Tuple[str, List[str]]]:
    """The place and the words of each line that is not a comment."""
    for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), 1):
        if not line.startswith("//"):
            yield f"{path}:{number}", [unescape(word) for word in line.split()]


def unescape(word: str) -> str:
    return re.sub(r"U\+([0-9A-F]{4,6})", lambda match: chr(int(match[1], 16)), word)


def read_look_alikes(path: Path) -> LookAlikes:
    sets: LookAlikes = {}
    for place, words in read_lines(path):
        for word in words:
            if any(char in sets for char in word):
                raise Mistake(f"{place}: a character of {word} is in another set too")
            sets.update({char: word for char in word})
    return sets


def read_stand_ins(path: Path) -> Dict[str, str]:
    stand_ins: Dict[str, str] = {}
    for place, words in read_lines(path):
        for word in words:
            if len(word) != 2 or word[0] in stand_ins:
                raise Mistake(f"{place}: {word} must be a new character and its stand-in")
            stand_ins[word[0]] = char = word[1]
            while char in stand_ins:
                if char == word[0]:
                    raise Mistake(f"{place}: the stand-ins of {char} lead back to it")
                char = stand_ins[char]
    return stand_ins


def read_chart(path: Path) -> Chart:
    chart: Chart = {}
    for place, words in read_lines(path):
        if not words:
            continue
        if len(words) != 17 or not re.fullmatch("[0-9A-F]0", words[0]):
            raise Mistake(f"{place}: expected a code such as A0, and sixteen glyphs")
        glyphs = enumerate(words[1:], int(words[0], 16))
        chart.update({code: word for code, word in glyphs if word != "--"})
    return chart


def read_strips(path: Path) -> Iterator[Tuple[str, str, Pattern]]:
    """The place, label and pattern of each drawing."""
    lines = read_lines(path)
    for place, labels in lines:
        if not labels:
            continue
        rows = []
        for _ in range(HEIGHT):
            row_place, row = next(lines, (place, []))
            if len(row) != len(labels) or not all(re.fullmatch("[.#]" * WIDTH, w) for w in row):
                raise Mistake(f"{row_place}: expected {len(labels)} groups of five '.' or '#'")
            rows.append([int(word.replace(".", "0").replace("#", "1"), 2) for word in row])
        for label, pattern in zip(labels, zip(*rows)):
            yield place, label, pattern


def compose(place: str, char: str, drawings: Dict[str, Pattern]) -> Pattern:
    """Lays the mark of `char` over its base letter, in the form "A^" where the mark is above."""
    parts = unicodedata.normalize("NFD", char)
    if len(parts) != 2 or parts[0] not in drawings or "◌" + parts[1] not in drawings:
        raise Mistake(f"{place}: {char} is not a drawn letter and a drawn mark; draw it whole")
    base, mark = drawings[parts[0]], drawings["◌" + parts[1]]
    if not mark[-1]:
        base = drawings.get(parts[0] + "^", base)
    if any(base_row and mark_row for base_row, mark_row in zip(base, mark)):
        raise Mistake(f"{place}: {char} has no room for its mark; draw it whole")
    return tuple(base_row | mark_row for base_row, mark_row in zip(base, mark))


def read_font(data: Path, look_alikes: LookAlikes) -> Dict[str, Pattern]:
    drawings: Dict[str, Pattern] = {}

    def add(place: str, label: str, pattern: Pattern) -> None:
        if label in drawings:
            raise Mistake(f"{place}: {label} or a look-alike of it is drawn already")
        for char in look_alikes.get(label[0], label[0]):
            drawings[char + label[1:]] = pattern

    for place, label, pattern in read_strips(data / "font.txt"):
        add(place, label, pattern)
    for place, words in read_lines(data / "composed.txt"):
        for char in "".join(words):
            add(place, char, compose(place, char, drawings))
    return {label: pattern for label, pattern in drawings.items() if len(label) == 1}


def encodings(chart: Chart, look_alikes: LookAlikes) -> Dict[str, int]:
    """A character's own code, else one that serves for it, else that of a look-alike."""
    codes = {word[0]: code for code, word in chart.items()}
    for code, word in chart.items():
        for char in word[1:]:
            codes.setdefault(char, code)
    for char, code in list(codes.items()):
        for twin in look_alikes.get(char, ""):
            codes.setdefault(twin, code)
    return codes


def braces(values: Iterable[object]) -> str:
    return "{ " + ", ".join(map(str, values)) + " }"


def array(kind: str, name: str, items: Iterable[object]) -> str:
    return f"const {kind} {name}[] = {{\n" + "".join(f"\t{item},\n" for item in items) + "};\n"


def font_tables(font: Dict[str, Pattern]) -> Iterator[str]:
    chars = sorted(font)
    if chars[:95] != [chr(code) for code in range(0x20, 0x7F)]:
        raise Mistake("the font must start with all of printable ASCII")
    lowest = {font[char]: index for index, char in reversed(list(enumerate(chars)))}
    yield array("uint32_t", "font_chars", map(ord, chars))
    yield array("struct pattern", "font_patterns", (braces([braces(font[c])]) for c in chars))
    yield array("uint16_t", "font_by_pattern", (lowest[pattern] for pattern in sorted(lowest)))
    yield f"const size_t font_char_count = {len(chars)};\n"
    yield f"const size_t font_pattern_count = {len(lowest)};\n"


def rom_tables(data: Path, look_alikes: LookAlikes) -> Iterator[str]:
    charts = {path.stem[len("rom-") :]: read_chart(path) for path in sorted(data.glob("rom-*.txt"))}
    charts["russian"] = {c: w for c, w in charts["melt0"].items() if c & 0xF0 not in MELT_ONLY_ROWS}
    tables = []
    for name, chart in charts.items():
        codes = sorted(encodings(chart, look_alikes).items())
        decoded = braces(ord(chart.get(code, "\0")[0]) for code in range(256))
        chars = braces(ord(char) for char, _ in codes)
        fields = [decoded, chars, braces(code for _, code in codes), len(codes)]
        yield f'_Static_assert({len(codes)} <= ROM_MAX_CHARS, "{name} needs more room");'
        tables.append(f"[ROM_{name.upper()}] = {braces(fields)}")
    yield array("struct rom_table", "rom_tables", tables)


def stand_in_tables(stand_ins: Dict[str, str]) -> Iterator[str]:
    chars = sorted(stand_ins)
    yield array("uint32_t", "stand_in_from", map(ord, chars))
    yield array("uint32_t", "stand_in_to", (ord(stand_ins[char]) for char in chars))
    yield f"const size_t stand_in_count = {len(chars)};\n"


def main(data: Path, output: Path) -> None:
    look_alikes = read_look_alikes(data / "look-alikes.txt")
    parts = [
        '/* Made by generate.py. */\n#include "common/text/tables.h"\n',
        *font_tables(read_font(data, look_alikes)),
        *rom_tables(data, look_alikes),
        *stand_in_tables(read_stand_ins(data / "stand-ins.txt")),
    ]
    output.write_text("\n".join(parts), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        main(Path(sys.argv[1]), Path(sys.argv[2]))
    except Mistake as mistake:
        sys.exit(str(mistake))
