"""Serves a function to the native program. `src/subject/process/served.rs` has the protocol.

Each connection gets two forks. The worker calls the function. Its parent watches it, and reports
how it ended.
"""

from __future__ import annotations

import contextlib
import os
import select
import signal
import socket
import tempfile
import time
import warnings
from collections.abc import Callable

from ._worker import TIME_SIGNALS, answer_cases

TICK = 0.01


class Server:
    def __init__(self, function: Callable[..., object], takes_json: bool) -> None:
        self._function, self._takes_json = function, takes_json
        self._watchers: set[int] = set()
        # The path of a socket must be short.
        is_short = len(tempfile.gettempdir()) < 70
        self._folder = tempfile.TemporaryDirectory(dir=None if is_short else "/tmp")
        self.path = os.path.join(self._folder.name, "socket")
        self._listener = socket.socket(socket.AF_UNIX)
        self._listener.bind(self.path)
        self._listener.listen(128)

    def __enter__(self) -> Server:  # noqa: PYI034, since `Self` needs Python 3.11
        return self

    def __exit__(self, *_: object) -> None:
        for watcher in self._watchers:
            with contextlib.suppress(OSError):
                os.killpg(watcher, signal.SIGKILL)
            with contextlib.suppress(OSError):
                os.waitpid(watcher, 0)
        self._listener.close()
        self._folder.cleanup()

    def serve_a_moment(self) -> None:
        self._watchers -= {it for it in self._watchers if os.waitpid(it, os.WNOHANG)[0]}
        # `select` would refuse the high descriptors of a large test run.
        waiting = select.poll()
        waiting.register(self._listener, select.POLLIN)
        if not waiting.poll(2_000 * TICK):
            return
        with self._listener.accept()[0] as connection:
            connection.settimeout(None)
            watcher = _fork(lambda: self._watch(connection))
        self._watchers.add(watcher)
        # Here too, so that the group exists before it may have to be killed.
        with contextlib.suppress(OSError):
            os.setpgid(watcher, watcher)

    def _watch(self, connection: socket.socket) -> None:
        os.setpgid(0, 0)
        self._listener.close()
        cases = connection.makefile("r", encoding="utf-8")
        most_memory = int(cases.readline()) << 20
        worker = _fork(lambda: answer_cases(self._function, self._takes_json, cases, connection))
        connection.sendall(f"\0{_ending(worker, most_memory)}\n".encode())


def _fork(run: Callable[[], None]) -> int:
    """The child never returns into the test runner."""
    with warnings.catch_warnings():
        # Of threads in this process, which the child does without.
        warnings.simplefilter("ignore", DeprecationWarning)
        child = os.fork()
    if child == 0:
        try:
            run()
        finally:
            os._exit(0)
    return child


def _ending(worker: int, most_memory: int) -> str:
    """Waits for the worker. What it shares with the test runner does not count as its memory."""
    inherited = _resident_bytes(os.getppid())
    while True:
        ended, status = os.waitpid(worker, os.WNOHANG)
        if ended:
            is_late = os.WIFSIGNALED(status) and os.WTERMSIG(status) in TIME_SIGNALS
            return "time" if is_late else str(status)
        if _resident_bytes(worker) - inherited > most_memory:
            os.kill(worker, signal.SIGKILL)
            os.waitpid(worker, 0)
            return "memory"
        time.sleep(TICK)


def _resident_bytes(process: int) -> int:
    """Known on Linux only."""
    try:
        with open(f"/proc/{process}/statm", encoding="ascii") as sizes:
            return int(sizes.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0
