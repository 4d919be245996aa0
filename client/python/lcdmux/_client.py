# SPDX-License-Identifier: MIT
"""The verbs."""

from __future__ import annotations

import contextlib
import os
import sys
import threading
import time
import weakref
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, SupportsFloat

from ._geometry import Geometry
from ._protocol import DISCONNECTED, Error, Event, Reply, Request
from ._protocol import fields, seconds, spell_items, spell_number, unquote
from ._record import EDITS
from ._session import CLOSED, RETRY_SECONDS, Session

if TYPE_CHECKING:
    from PIL.Image import Image

SYSTEM_SOCKET = "/run/lcdmux/lcdmux.sock"
TOP_PRIORITY = 1000000
ON_A_DISPLAY = {*EDITS, "dump", "refresh", "fault"} - {"glyph"}
PART_OF_A_BATCH = {*EDITS, "refresh", "key", "fault"}


def program_name() -> str:
    name = os.path.basename(sys.argv[0] if sys.argv else "")
    name = "".join(filter(str.isprintable, name)).encode()[:64].decode(errors="ignore")
    return name if name not in ("", "-", "-c") else "python"


def socket_paths(given: str | os.PathLike[str] | None) -> list[str]:
    path = given or os.environ.get("LCDMUX_SOCKET")
    if path:
        return [os.path.abspath(path)]
    folder = os.environ.get("XDG_RUNTIME_DIR")
    return [f"{folder}/lcdmux.sock", SYSTEM_SOCKET] if folder else [SYSTEM_SOCKET]


def open_session(paths: list[str], wait: float | None, timeout: float | None) -> Session:
    start = time.monotonic()
    while True:
        failures = []
        for path in paths:
            try:
                return Session(path, timeout)
            except OSError as error:
                failures.append(f"{path} ({error.strerror or error})")
                # No socket yet, a stale one, a daemon that is just ending, or a full backlog.
                temporary = isinstance(error, (FileNotFoundError, ConnectionError, BlockingIOError))
                if isinstance(error, (BlockingIOError, TimeoutError)):
                    break  # A user's daemon that is only busy must not send us to the system's.
        if not temporary or (wait is not None and time.monotonic() - start >= wait):
            raise Error(DISCONNECTED, "cannot connect to " + " or to ".join(failures))
        time.sleep(0.05)


def connect(
    socket: str | os.PathLike[str] | None = None,
    display: str | None = None,
    keep: str | None = None,
    *,
    wait: float | None = 1,
    timeout: float | None = 30,
) -> Client:
    """
    Waits up to `wait` seconds for a daemon that is not there yet. Later calls wait up to `timeout`
    for one that is silent or restarting. None is for ever.
    """
    client = Client(open_session(socket_paths(socket), wait, timeout))
    with contextlib.ExitStack() as on_failure:
        on_failure.callback(client.close)
        client.hello(name=program_name())
        if display:
            client.use(display)
        if keep:
            client.keep(keep)
        on_failure.pop_all()
    return client


class Batch(threading.local):
    requests: list[Request] | None = None


class Client:
    """
    Made by connect(), and shared by any number of threads. An option is a string as the protocol
    has it, a number, a bool, or None for its default. A number for a time is seconds.
    """

    def __init__(self, session: Session) -> None:
        self._session = session
        self._display = ""
        self._batch = Batch()
        self._questions: set[Session] = set()
        weakref.finalize(self, session.stop).atexit = False

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Takes away the widgets that are not kept, and ends events() and choose() everywhere."""
        self._session.close()
        for question in list(self._questions):
            question.close()

    @property
    def connected(self) -> bool:
        return self._session.online.is_set() and not self._session.closed

    def request(self, verb: str, /, *args: object, **options: object) -> Reply:
        """Any request. One that goes into a batch, or waits for the daemon, has an empty reply."""
        request = self._on_display(Request.of(verb, *args, **options))
        if verb in ("begin", "commit", "abort"):
            raise Error("syntax", f"use batch() in place of {verb}")
        if verb == "quiet":
            raise Error("syntax", "this request awaits a reply, so it cannot be quiet")
        if verb in ("sync", "keep"):
            self._refuse_in_batch(verb)
        if self._batch.requests is not None and verb in PART_OF_A_BATCH:
            self._batch.requests.append(request)
            return Reply([], {})
        reply = self._session.submit([request])
        if verb == "use":
            self._display = request.args[0]
        return reply

    @contextlib.contextmanager
    def batch(self) -> Iterator[None]:
        """
        What this thread draws inside shows in one frame, or after an exception not at all. It is
        sent at the end, so that is where a refusal is raised. Other threads carry on meanwhile.
        """
        outer = self._batch.requests
        requests = self._batch.requests = []
        try:
            yield
        finally:
            self._batch.requests = outer
        if outer is not None:
            outer += requests
        elif requests:
            self._session.submit(requests, batch=True)

    # Widgets

    def text(self, id: str, text: object, /, **options: object) -> None:
        self.request("text", id, text, **options)

    def big(self, id: str, text: object, /, **options: object) -> None:
        self.request("big", id, text, **options)

    def log(self, id: str, line: object, /, **options: object) -> None:
        self.request("log", id, line, **options)

    def bar(self, id: str, value: SupportsFloat, /, **options: object) -> None:
        self.request("bar", id, spell_number(value), **options)

    def bars(self, id: str, values: Iterable[SupportsFloat] | str, /, **options: object) -> None:
        numbers = values if isinstance(values, str) else " ".join(map(spell_number, values))
        self.request("bars", id, numbers, **options)

    def graph(self, id: str, sample: SupportsFloat | None, /, **options: object) -> None:
        """None or NaN adds a gap."""
        number = spell_number(sample)
        self.request("graph", id, "-" if sample is None or number == "nan" else number, **options)

    def menu(self, id: str, items: Iterable[object], /, **options: object) -> None:
        self.request("menu", id, spell_items(items), **options)

    def bitmap(self, id: str, width: int, height: int, bits: bytes, /, **options: object) -> None:
        """Rows from the top, each padded to whole bytes, with the high bit left."""
        self.request("bitmap", id, f"{width}x{height}", bytes(bits).hex(), **options)

    def image(
        self,
        id: str,
        image: Image,
        /,
        *,
        dither: bool = True,
        invert: bool | None = None,
        **options: object,
    ) -> None:
        """Fits a Pillow image to its place. `invert` says whether the light pixels are the dots."""
        from ._image import to_dots

        if not (image.width and image.height):
            raise Error("range", "the image has no size")
        request = self._on_display(Request.of("bitmap", id, **options))
        place = self._session.record.options_after(request)
        dots = to_dots(image, self.geometry(place["display"]), place, dither, invert)
        self.bitmap(id, dots.width, dots.height, dots.tobytes(), **options)

    def glyph(self, char: str, rows: Iterable[int] | None, /) -> None:
        """Gives a private-use character eight rows of five dots, top first. None forgets it."""
        self.request("glyph", char, "" if rows is None else "".join(f"{row:02x}" for row in rows))

    def remove(self, id: str, /, **options: object) -> None:
        self.request("remove", id, **options)

    def clear(self, **options: object) -> None:
        self.request("clear", **options)

    # Displays

    def page(self, name: str, /, **options: object) -> None:
        self.request("page", name, **options)

    def set(self, **settings: object) -> None:
        self.request("set", **settings)

    def use(self, display: str, /) -> None:
        """For all threads."""
        self.request("use", display)

    def keep(self, name: str, /, **options: object) -> None:
        self.request("keep", name, **options)

    def sync(self) -> None:
        """Returns once the glass shows all that was drawn."""
        self.request("sync")

    def refresh(self, **options: object) -> None:
        self.request("refresh", **options)

    def key(self, name: str, /, **options: object) -> None:
        self.request("key", name, **options)

    def fault(self, kind: str, /, **options: object) -> None:
        self.request("fault", kind, **options)

    # Queries

    def hello(self, **options: object) -> dict[str, str]:
        return self.request("hello", **options).fields

    def module(self, **options: object) -> list[dict[str, str]]:
        return list(map(fields, self.request("module", **options).data))

    def dump(self, dots: bool = False, **options: object) -> list[str]:
        """The rows as text, or with `dots` in hex."""
        return list(map(unquote, self.request("dump", *["dots"] * dots, **options).data))

    def displays(self) -> list[dict[str, str]]:
        return list(map(fields, self.request("displays").data))

    def widgets(self, **options: object) -> list[dict[str, str]]:
        return list(map(fields, self.request("widgets", **options).data))

    def claims(self, **options: object) -> list[dict[str, str]]:
        return list(map(fields, self.request("claims", **options).data))

    def stats(self, **options: object) -> list[dict[str, str]]:
        return list(map(fields, self.request("stats", **options).data))

    def geometry(self, display: str | None = None) -> Geometry:
        """Of the current display by default. While the daemon is away, as it was last heard."""
        with contextlib.suppress(Error):
            self._session.attempt([Request.of("displays")])
        known = {line["name"]: line for line in self._session.displays}
        default = self._session.record.default_display
        name = display or self._display or (default if default in known else next(iter(known), ""))
        if name not in known:
            raise Error("missing", f'no display "{name}"' if name else "no display is configured")
        return Geometry.of(known[name])

    # Events

    def subscribe(self, *topics: str) -> None:
        for topic in topics:
            self.request("subscribe", topic)

    def events(self, *topics: str, timeout: float | None = None) -> Iterator[Event]:
        """
        Subscribes to the topics and yields their events, or with none those of all subscriptions.
        It ends when none has come for `timeout` seconds, which may be 0, or at close().
        """
        self.subscribe(*topics)
        kinds = {topic.lower().removesuffix("s") for topic in topics}
        return iter(lambda: self._session.inbox.take(kinds, timeout), None)

    def fileno(self) -> int:
        """Readable while an event waits for events(). It stays the same across restarts."""
        return self._session.inbox.readable.fileno()

    def choose(self, items: Iterable[object], /, **options: object) -> int | None:
        """Covers the display with a menu. Returns the index, or None for Escape or the `ttl`."""
        self._refuse_in_batch("choose")
        options = {"prio": TOP_PRIORITY, "wake": True, **options, "expire": "remove"}
        menu = self._on_display(Request.of("menu", "choose", spell_items(items), **options))
        ttl = seconds(menu.options.get("ttl", ""))
        start = time.monotonic()
        while not self._session.closed:
            answer = self._ask(menu)
            if answer is not None:
                return int(answer["index"]) if "index" in answer else None
            time.sleep(RETRY_SECONDS)
            if ttl is not None:
                left = start + ttl - time.monotonic()
                if left < 0.001:
                    return None
                menu.options["ttl"] = f"{left:.3f}s"
        raise Error(DISCONNECTED, CLOSED)

    def _ask(self, menu: Request) -> Event | None:
        """
        On a connection of its own, so that the menu is never kept, and no other thread clears it or
        takes its answer. Returns None if that is lost.
        """
        items = list(self._session.record.items.values())
        glyphs = [item.request() for item in items if item.verb == "glyph"]
        try:
            question = Session(self._session.path, self._session.timeout, reconnects=False)
        except OSError:
            return None
        self._questions.add(question)
        try:
            hello = Request.of("hello", name=program_name())
            question.attempt([hello, Request.of("subscribe", "menus"), *glyphs, menu])
            answer = None if self._session.closed else question.inbox.take({"menu"}, None)
            with contextlib.suppress(Error):
                question.attempt([Request.of("clear", all=True)])
            return answer
        except Error as error:
            if error.code != DISCONNECTED:
                raise
            return None
        finally:
            self._questions.discard(question)
            question.close()

    def _on_display(self, request: Request) -> Request:
        if request.verb in ON_A_DISPLAY and self._display and not request.options.get("display"):
            request.options["display"] = self._display
        return request

    def _refuse_in_batch(self, what: str) -> None:
        if self._batch.requests is not None:
            raise Error("syntax", f"{what} cannot be inside a batch")
