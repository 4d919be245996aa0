# SPDX-License-Identifier: MIT
"""One connection to the daemon, for one thread. Whatever ends it is an OSError."""

from __future__ import annotations

import socket
from collections import deque
from collections.abc import Callable, Sequence

from ._protocol import Error, Event, Reply, Request, fields

# The daemon stops reading a client with 16 KiB of unread replies, beyond what the socket holds.
PIPELINE_DEPTH = 32
LONGEST_LINE = 1 << 20
FOREIGN = "the other end does not speak the lcdmux protocol"


class Connection:
    def __init__(self, path: str, timeout: float | None, on_event: Callable[[Event], None]) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        self._on_event = on_event
        self._lines: deque[bytes] = deque()
        self._partial = b""
        try:
            self.socket.settimeout(timeout)
            self.socket.connect(path)
        except OSError:
            self.socket.close()
            raise

    def close(self) -> None:
        # A forked child has the descriptor too, and would keep the widgets on the glass.
        self.socket.shutdown(socket.SHUT_RDWR)
        self.socket.close()

    def exchange(self, requests: Sequence[Request]) -> list[Reply | Error]:
        answers: list[Reply | Error] = []
        for start in range(0, len(requests), PIPELINE_DEPTH):
            group = requests[start : start + PIPELINE_DEPTH]
            try:
                self.socket.sendall(b"".join(map(Request.encode, group)), socket.MSG_NOSIGNAL)
            except BrokenPipeError:
                pass  # Its last words may tell why.
            answers += [self._read_answer() for _ in group]
        return answers

    def ask(self, request: Request) -> Reply:
        (answer,) = self.exchange([request])
        if isinstance(answer, Error):
            raise answer
        return answer

    def receive(self) -> None:
        """Waits for more, so the socket should be readable."""
        try:
            received = self.socket.recv(65536)
        except socket.timeout:
            raise TimeoutError("the daemon does not answer") from None
        if not received:
            raise ConnectionError("the daemon closed the connection")
        *lines, self._partial = (self._partial + received).split(b"\n")
        if len(self._partial) > LONGEST_LINE:
            raise ConnectionError(FOREIGN)
        for line in lines:
            if line.startswith(b"! "):
                kind, _, rest = line[2:].decode(errors="replace").partition(" ")
                self._on_event(Event(kind, fields(rest)))
            else:
                self._lines.append(line)

    def _read_answer(self) -> Reply | Error:
        data: list[str] = []
        while True:
            while not self._lines:
                self.receive()
            head, _, rest = self._lines.popleft().decode(errors="replace").partition(" ")
            if head == "ok":
                return Reply(data, fields(rest))
            if head == "err":
                code, _, message = rest.partition(" ")
                return Error(code, message)
            if head != "=":
                raise ConnectionError(FOREIGN)
            data.append(rest)
