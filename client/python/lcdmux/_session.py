# SPDX-License-Identifier: MIT
"""
What outlives a connection. One thread owns the socket and the records, and the program's threads
hand it their requests. So replies cannot be mixed up, not even by Ctrl-C or a signal handler, and
a restart is noticed while the program sleeps.
"""

from __future__ import annotations

import contextlib
import logging
import os
import select
import signal
import socket
import threading
import time
from concurrent.futures import Future
from queue import Empty, SimpleQueue

from ._connection import Connection
from ._inbox import Inbox
from ._protocol import DISCONNECTED, MAX_LINE_BYTES, Error, Event, Reply, Request, fields
from ._record import EDITS, MOST_ITEMS, Record

RETRY_SECONDS = 0.25
# These can be left for the next connection.
DEFERRABLE = {*EDITS, "use", "subscribe"}
CLOSED = "the client is closed"

log = logging.getLogger("lcdmux")


class Session:
    def __init__(self, path: str, timeout: float | None, reconnects: bool = True) -> None:
        """Connects, or raises OSError."""
        self.path = path
        self.timeout = timeout
        self.online = threading.Event()  # also set at the end, for those who wait
        self.closed = False
        self.displays: list[dict[str, str]] = []  # as last heard
        self.record = self._own = Record(kept=False)
        self._choices: dict[str, Request] = {}  # hello, use, keep and subscribe
        self._reconnects = reconnects
        self._reason = ""  # for having no connection
        self._retry_at = 0.0
        self._pid = os.getpid()
        self._jobs: SimpleQueue[tuple[list[Request], bool, Future[Reply]]] = SimpleQueue()
        self._connection: Connection | None = None
        self.inbox = Inbox()
        try:
            self._connect()
        except BaseException:
            self._disconnect(CLOSED)
            self.inbox.close()
            raise
        self._woken, self._wake = socket.socketpair()
        self._wake.setblocking(False)
        self._thread = threading.Thread(target=self._run, name="lcdmux", daemon=True)
        self._thread.start()

    # For the program's threads.

    def submit(self, requests: list[Request], batch: bool = False) -> Reply:
        """Like attempt(), but what needs the daemon waits for it."""
        start = time.monotonic()
        while True:
            try:
                return self.attempt(requests, batch)
            except Error as error:
                left = None if self.timeout is None else start + self.timeout - time.monotonic()
                may_return = not self.closed and os.getpid() == self._pid
                may_wait = error.code == DISCONNECTED and may_return and (left is None or left > 0)
                if not (may_wait and self.online.wait(left)):
                    raise error.with_traceback(None) from None  # without the thread's frames

    def attempt(self, requests: list[Request], batch: bool = False) -> Reply:
        """Returns the last reply or raises the first refusal."""
        if os.getpid() != self._pid:
            raise Error(DISCONNECTED, "a forked process needs a connection of its own")
        future: Future[Reply] = Future()
        self._jobs.put((requests, batch, future))
        if self.closed:
            self._refuse_jobs()
        self._wake_thread()
        return future.result()

    def stop(self) -> None:
        if os.getpid() == self._pid:
            self.closed = True
            self._wake_thread()

    def close(self) -> None:
        self.stop()
        self._thread.join(self.timeout)

    def _wake_thread(self) -> None:
        with contextlib.suppress(OSError):  # It is awake already, or has ended.
            self._wake.send(b"!", socket.MSG_NOSIGNAL)

    def _refuse_jobs(self) -> None:
        with contextlib.suppress(Empty):
            while True:
                self._jobs.get_nowait()[2].set_exception(Error(DISCONNECTED, CLOSED))

    # The thread.

    def _run(self) -> None:
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        try:
            while not self.closed and (self._connection or self._reconnects):
                self._step()
        finally:
            self.closed = True
            self._disconnect(CLOSED)
            self._refuse_jobs()
            self._wake.close()
            self._woken.close()
            self.inbox.close()
            self.online.set()

    def _step(self) -> None:
        poll = select.poll()
        poll.register(self._woken, select.POLLIN)
        if self._connection:
            poll.register(self._connection.socket, select.POLLIN)
        ready = dict(poll.poll(None if self._connection else RETRY_SECONDS * 1000))
        if ready.pop(self._woken.fileno(), None):
            self._woken.recv(4096)
        try:
            if self._connection and ready:
                self._connection.receive()
            elif not self._connection and time.monotonic() >= self._retry_at:
                self._connect()
                log.info("connected to %s again", self.path)
        except (OSError, Error) as error:
            self._disconnect(error)
        for _ in range(self._jobs.qsize()):
            self._do_job()

    def _do_job(self) -> None:
        with contextlib.suppress(Empty):
            requests, batch, future = self._jobs.get_nowait()
            try:
                future.set_result(self._carry_out(requests, batch))
            except Exception as error:
                future.set_exception(error)

    def _carry_out(self, requests: list[Request], batch: bool) -> Reply:
        if self._connection:
            sent = list(self.record.complete(requests))
            if batch:
                sent = [Request.of("begin"), *sent, Request.of("commit")]
            try:
                answers = self._connection.exchange(sent)
            except OSError as error:
                self._disconnect(error)
            else:
                for answer in answers:
                    if isinstance(answer, Error):
                        raise answer
                    reply = answer
                for request in requests:
                    self._note(request, reply)
                return reply
        self._check_deferrable(requests)
        for request in requests:
            self._note(request, None)
        return Reply([], {})

    def _check_deferrable(self, requests: list[Request]) -> None:
        if not self._reconnects or any(request.verb not in DEFERRABLE for request in requests):
            raise Error(DISCONNECTED, self._reason)
        if any(len(request.encode()) > MAX_LINE_BYTES for request in requests):
            raise Error("limit", f"a line may have at most {MAX_LINE_BYTES} bytes")
        adding = (request for request in requests if request.verb not in ("remove", "clear"))
        new = {self.record.key(request) for request in (requests if self.record.kept else adding)}
        if not self.record.make_room(sum(key not in self.record.items for key in new)):
            raise Error("limit", f"at most {MOST_ITEMS} things can wait for the daemon")

    def _note(self, request: Request, reply: Reply | None) -> None:
        if request.verb in EDITS:
            record = self._own if request.denies("kept") else self.record
            record.note(request, delivered=reply is not None)
        elif request.verb == "subscribe":
            self._choices[f"subscribe {request.args}"] = request
        elif request.verb in ("use", "keep") or (request.verb == "hello" and request.options):
            self._choices[request.verb] = request
        if request.verb == "keep":
            self.record = Record(kept=True)
            self.record.set_default_display(self._own.default_display)
        if request.verb == "displays" and reply:
            self.displays = [fields(line) for line in reply.data]

    def _on_event(self, event: Event) -> None:
        # A key that a widget takes starts its ttl again.
        if "id" in event and "cancelled" not in event:
            item = self.record.items.get(("widget", event.get("display", ""), event["id"]))
            if item:
                item.updated = time.monotonic()
        self.inbox.put(event)

    def _disconnect(self, reason: object) -> None:
        if self.online.is_set() and not self.closed:
            log.info("lost %s: %s", self.path, reason)
            self._own.lose_daemon()
            self.record.lose_daemon()
        if self._connection:
            self._connection.close()
        self._connection = None
        self._reason = f"no connection to {self.path}: {reason}"
        self._retry_at = time.monotonic() + RETRY_SECONDS
        self.online.clear()

    def _connect(self) -> None:
        connection = self._connection = Connection(self.path, self.timeout, self._on_event)
        self.displays = [fields(line) for line in connection.ask(Request.of("displays")).data]
        for key, choice in list(self._choices.items()):
            if choice.verb != "keep" and not self._send_again(connection, [choice]):
                del self._choices[key]
        self._own.lose_daemon()  # The last attempt may have got half way.
        self._restore(connection, self._own)
        if self.record.kept:
            connection.ask(self._choices["keep"])
            self._restore(connection, self.record)
        self.online.set()

    def _restore(self, connection: Connection, record: Record) -> None:
        record.set_default_display(self.displays[0]["name"] if self.displays else "")
        for key, item in list(record.items.items()):
            if not item.is_gone() and self._send_again(connection, item.replay(key[1])):
                record.mark_restored(key)
            else:
                del record.items[key]

    def _send_again(self, connection: Connection, requests: list[Request]) -> bool:
        """Returns whether the daemon took any. No call is there to raise a refusal in."""
        refusals = [answer for answer in connection.exchange(requests) if isinstance(answer, Error)]
        if refusals and requests[0].verb != "remove":
            what = " ".join((requests[0].verb, *requests[0].args[:1]))
            log.warning("lcdmux could not restore %r: %s", what, refusals[0])
        return not refusals or len(refusals) < len(requests)
