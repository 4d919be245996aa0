# SPDX-License-Identifier: MIT
"""Between Python's values and the protocol's lines."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from datetime import timedelta
from decimal import Decimal
from numbers import Real
from typing import NamedTuple

DISCONNECTED = "disconnected"
MAX_LINE_BYTES = 20 * 1024
TIME_OPTIONS = {"ttl", "step", "pause", "time"}
UNITS = {"us": 1e-6, "ms": 1e-3, "s": 1, "m": 60, "h": 3600}

# No escape stands for a NUL, or for the surrogates that Python makes of bytes that are no UTF-8.
NO_CHARACTER = re.compile("[\0\ud800-\udfff]")
SPECIAL = re.compile(r'["\\\x01-\x1f\x7f]')
ESCAPE = re.compile(r"\\(?:u\{(\w+)\}|(.))")
WORD = re.compile(r'(?:(\w+)=)?("(?:[^"\\]|\\.)*"|[^ ]+)')


class Error(Exception):
    """A refusal, in the daemon's words. `code` is the protocol's, or "disconnected"."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code

    def __str__(self) -> str:
        return str(self.args[1])


class Event(dict[str, str]):
    """The fields of an event. `kind` is "key", "menu", "page", "frame", "state" or "lost"."""

    def __init__(self, kind: str, fields: Mapping[str, str]) -> None:
        super().__init__(fields)
        self.kind = kind

    def __bool__(self) -> bool:
        return True

    def __repr__(self) -> str:
        return f"Event({self.kind!r}, {super().__repr__()})"


class Reply(NamedTuple):
    data: list[str]  # the "=" lines, as they came
    fields: dict[str, str]  # of the "ok" line


class Request(NamedTuple):
    verb: str
    args: tuple[str, ...]
    options: dict[str, str]

    @classmethod
    def of(cls, verb: str, /, *args: object, **options: object) -> Request:
        spelled = {key: spell_option(verb, key, value) for key, value in options.items()}
        return cls(verb, tuple(map(spell, args)), spelled)

    def encode(self) -> bytes:
        words = (self.verb, *self.args, *map("=".join, self.options.items()))
        return " ".join(map(quote, words)).encode() + b"\n"

    def says(self, flag: str) -> bool:
        return self.options.get(flag, "").lower() in ("yes", "on", "true", "1")

    def denies(self, flag: str) -> bool:
        return bool(self.options.get(flag)) and not self.says(flag)


def spell(value: object) -> str:
    if isinstance(value, (Real, Decimal)) and not isinstance(value, int):
        return f"{float(value):.15g}"
    text = value.decode(errors="replace") if isinstance(value, bytes) else str(value)
    return NO_CHARACTER.sub("\ufffd", text)


def spell_number(value: object) -> str:
    return spell(int(value) if isinstance(value, bool) else value)


def spell_option(verb: str, key: str, value: object) -> str:
    if not key.isidentifier():
        raise Error("unknown", f"{verb} has no option {key!r}")
    if value is None:
        return ""
    if isinstance(value, bool):
        return (("off", "on") if verb == "set" else ("no", "yes"))[value]
    if isinstance(value, timedelta):
        return f"{spell(value.total_seconds())}s"
    if key in TIME_OPTIONS and isinstance(value, (Real, Decimal)):
        return f"{spell(value)}s"
    if isinstance(value, (list, tuple, set, frozenset)):
        return " ".join(map(spell, value))
    return spell(value)


def spell_items(items: Iterable[object]) -> str:
    """A menu's. A string is taken to have one on each line already."""
    if isinstance(items, str):
        return items
    lines = [spell(item) for item in items]
    if any("\n" in line for line in lines):
        raise Error("syntax", "a menu's item cannot hold a line break")
    return "".join(line + "\n" for line in lines)


def seconds(time: str) -> float | None:
    """None for what is no time, which is the daemon's to refuse."""
    match = re.fullmatch(r"\+?((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) *([a-z]+)", time.lower())
    return float(match[1]) * UNITS[match[2]] if match and match[2] in UNITS else None


def quote(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        char = match[0].replace("\n", "n")
        return f"\\{char}" if char in '"\\n' else f"\\u{{{ord(char):x}}}"

    return f'"{SPECIAL.sub(escape, text)}"'


def unquote(word: str) -> str:
    def unescape(match: re.Match[str]) -> str:
        return chr(int(match[1], 16)) if match[1] else match[2].replace("n", "\n")

    return ESCAPE.sub(unescape, word[1:-1]) if word.startswith('"') else word


def fields(line: str) -> dict[str, str]:
    return {key: unquote(value) for key, value in WORD.findall(line) if key}
