# SPDX-License-Identifier: MIT
"""Events that wait for the program. Each kind has a queue, so a flood of frames loses no key."""

from __future__ import annotations

import itertools
import socket
import threading
from collections import deque
from collections.abc import Collection

from ._protocol import Event

MOST_OF_A_KIND = 1024


class Inbox:
    def __init__(self) -> None:
        self._queues: dict[str, deque[tuple[int, Event]]] = {}  # none is empty
        self._serials = itertools.count()
        self._changed = threading.Condition()
        self._closed = False
        # It holds one byte while any event waits.
        self.readable, self._writable = socket.socketpair()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._writable.close()
            self.readable.close()
            self._changed.notify_all()

    def put(self, event: Event) -> None:
        with self._changed:
            if not self._queues:
                self._writable.send(b"!")
            queue = self._queues.setdefault(event.kind, deque())
            if len(queue) == MOST_OF_A_KIND:
                dropped, _ = queue.popleft()
                self._queues.setdefault("lost", deque([(dropped, Event("lost", {}))]))
            queue.append((next(self._serials), event))
            self._changed.notify_all()

    def take(self, kinds: Collection[str], timeout: float | None) -> Event | None:
        """The oldest of these kinds, or with none of any. None after `timeout` or close()."""

        def waiting() -> list[str]:
            return [kind for kind in self._queues if not kinds or kind in kinds or kind == "lost"]

        with self._changed:
            found = self._changed.wait_for(lambda: self._closed or waiting(), timeout)
            if self._closed or not found:
                return None
            kind = min(waiting(), key=lambda kind: self._queues[kind][0][0])
            _, event = self._queues[kind].popleft()
            if not self._queues[kind]:
                del self._queues[kind]
            if not self._queues:
                self.readable.recv(1)
            return event
