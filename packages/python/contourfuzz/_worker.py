"""The process that calls the function: a line in, a line out."""

from __future__ import annotations

import faulthandler
import json
import resource
import signal
import socket
import sys
from collections.abc import Callable, Iterable
from typing import Any

from ._thrown import error_answer, trace_lines

# Left to their defaults, these end the process even inside native code.
TIME_SIGNALS = (signal.SIGPROF, signal.SIGALRM)


def answer_cases(
    function: Callable[..., object],
    takes_json: bool,
    cases: Iterable[str],
    connection: socket.socket,
) -> None:
    # A crash is a finding, and needs no dump.
    faulthandler.disable()
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    # Under a debugger or a coverage tool, a case would be late for their sake.
    sys.settrace(None)
    for number in TIME_SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    for case in cases:
        seconds, *parts = case.rstrip("\n").split("\t")
        arguments = [_argument(part, takes_json, index) for index, part in enumerate(parts)]
        # Waiting for a busy machine is no hang, so the clock gets longer than the processor.
        signal.setitimer(signal.ITIMER_PROF, float(seconds))
        signal.setitimer(signal.ITIMER_REAL, 2 * float(seconds) + 0.2)
        try:
            reply = _one_line(_as_text(function(*arguments)))
        except BaseException as error:  # noqa: BLE001
            trace = "\t".join(_one_line(line).expandtabs() for line in trace_lines(error))
            reply = f"{_one_line(error_answer(error))}\0trace\t{trace}"
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.setitimer(signal.ITIMER_REAL, 0)
        connection.sendall(f"{reply}\n".encode(errors="replace"))


def _one_line(text: str) -> str:
    return text.replace("\n", " ").replace("\0", " ")


def _argument(text: str, takes_json: bool, index: int) -> object:
    """Points to locate, a distance and a box are JSON, however the operand is spelt."""
    return json.loads(text) if takes_json or (index > 0 and not text[0].isalpha()) else text


def _as_text(result: object) -> str:
    return result if isinstance(result, str) else json.dumps(result, default=_plain)


def _plain(value: Any) -> object:
    if hasattr(value, "__geo_interface__"):
        return value.__geo_interface__
    if hasattr(value, "tolist"):
        return value.tolist()
    return float(value) if hasattr(value, "__float__") else list(value)
