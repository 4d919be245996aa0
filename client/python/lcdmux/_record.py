# SPDX-License-Identifier: MIT
"""What an owner has on the displays, as the fewest requests that would put it there again."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field

from ._protocol import Request, seconds

# The verbs that draw, and how many values such a widget holds at most.
WIDGETS = {"text": 1, "bar": 1, "bars": 1, "big": 1, "bitmap": 1, "menu": 1}
WIDGETS.update(graph=256, log=32)
EDITS = {*WIDGETS, "glyph", "remove", "clear", "page", "set"}

# More than the daemon lets an owner have.
MOST_ITEMS = 1024
# A daemon that crashes may not have saved the kept widgets of its last second.
UNSAVED_SECONDS = 2

Key = tuple[str, str, str]  # the kind of item, its display and its name


@dataclass
class Item:
    verb: str
    options: dict[str, str]
    values: deque[tuple[str, ...]]  # the arguments of its latest requests
    updated: float = 0
    unsent: int = 0  # how many of those the daemon lacks
    owed: dict[str, str] = field(default_factory=dict)  # options that the daemon has otherwise

    def request(self) -> Request:
        return Request(self.verb, self.values[-1], self.options)

    def seconds_left(self) -> float | None:
        ttl = seconds(self.options.get("ttl", ""))
        return None if ttl is None else self.updated + ttl - time.monotonic()

    def is_gone(self) -> bool:
        left = self.seconds_left()
        return left is not None and left <= 0 and self.options.get("expire", "").lower() != "hide"

    def replay(self, display: str) -> list[Request]:
        options = {**self.options, "display": display}  # `use` may have chosen another since.
        left = self.seconds_left()
        if left is not None:
            options["ttl"] = f"{max(left * 1000, 1):.0f}ms"
        values = list(self.values)[len(self.values) - self.unsent :]
        return [Request(self.verb, args, options) for args in values]


class Record:
    """The daemon restores a kept owner by itself, so that lacks only what was not delivered."""

    def __init__(self, kept: bool) -> None:
        self.kept = kept
        self.items: dict[Key, Item] = {}  # oldest first, which is their order on the glass
        self.default_display = ""

    def key(self, request: Request) -> Key:
        verb, args, options = request
        display = options.get("display") or self.default_display
        if verb == "glyph" or (verb == "clear" and request.says("all")):
            display = ""
        if verb == "set":
            return verb, display, next((key for key in options if key != "display"), "")
        return "widget" if verb in WIDGETS else verb, display, args[0] if args else ""

    def set_default_display(self, name: str) -> None:
        self.default_display = name
        self.items = {self.key(item.request()): item for item in self.items.values()}

    def find(self, request: Request) -> Item | None:
        """The item that it would update."""
        item = self.items.get(self.key(request))
        return item if item and item.verb == request.verb and not item.is_gone() else None

    def options_after(self, request: Request) -> dict[str, str]:
        item = None if request.says("reset") else self.find(request)
        return {**(item.options if item else {}), "display": "", **request.options}

    def complete(self, requests: list[Request]) -> Iterator[Request]:
        """Adds what is owed to the first update of each widget."""
        seen = set()
        for request in requests:
            item = self.find(request) if self.key(request) not in seen else None
            seen.add(self.key(request))
            if request.verb in ("remove", "clear"):
                seen.update(self._removed_by(request))
            if item and item.owed and not request.says("reset"):
                request = request._replace(options={**item.owed, **request.options})
            yield request

    def note(self, request: Request, delivered: bool) -> None:
        verb, args, options = request
        if verb == "set":
            # One by one, so that a module which cannot do one still gets the others.
            display = options.get("display", "")
            for name in options.keys() - {"display"}:
                self._put(Request(verb, (), {name: options[name], "display": display}), delivered)
        elif verb in ("remove", "clear") or (verb == "glyph" and args[1:] == ("",)):
            for key in self._removed_by(request):
                self.items.pop(key, None)
            if self.kept and not delivered:
                self._put(request, delivered)
        else:
            key = self.key(request)
            if key in self.items and self.items[key].verb != verb:
                # Or a daemon that keeps it would update it, once its own verb has come back.
                self.note(Request("remove", args[:1], {"display": key[1]}), delivered)
            self._put(request, delivered)

    def make_room(self, count: int) -> bool:
        """At need, forgets what has expired, and then what a daemon keeps anyway."""
        if len(self.items) + count <= MOST_ITEMS:
            return True
        for key, item in list(self.items.items()):
            if item.is_gone():
                del self.items[key]
        for key, item in list(self.items.items()):
            if self.kept and not item.unsent and len(self.items) + count > MOST_ITEMS:
                del self.items[key]
        return len(self.items) + count <= MOST_ITEMS

    def lose_daemon(self) -> None:
        for item in self.items.values():
            if not self.kept:
                item.unsent = len(item.values)
            elif item.updated < time.monotonic() - UNSAVED_SECONDS:
                continue
            elif item.values.maxlen == 1:
                item.unsent = 1
            else:
                item.owed = dict(item.options)  # Its values could come to show twice.

    def mark_restored(self, key: Key) -> None:
        item = self.items[key]
        if item.unsent and "ttl" in item.options:
            item.owed["ttl"] = item.options["ttl"]  # It was sent only the rest.
        item.unsent = 0
        if item.verb in ("remove", "clear"):
            del self.items[key]

    def _removed_by(self, request: Request) -> list[Key]:
        own = _, display, name = self.key(request)
        if request.verb == "clear":
            return [key for key in self.items if key[1] == display or not display]
        return [own, ("widget", display, name)] if request.verb == "remove" else [own]

    def _put(self, request: Request, delivered: bool) -> None:
        key = self.key(request)
        options = self.options_after(request)
        options.pop("show", None)  # A page's turn is over by the time of a restart.
        item = self.find(request)
        if not item:
            self.items.pop(key, None)
            self.make_room(1)
            item = Item(request.verb, {}, deque(maxlen=WIDGETS.get(request.verb, 1)))
            self.items[key] = item
        if delivered:
            options.pop("reset", None)
        item.options = options
        item.values.append(request.args)
        item.updated = time.monotonic()
        item.unsent = 0 if delivered else min(item.unsent + 1, len(item.values))
        item.owed = {}
