"""A campaign against one function, from inside a test."""

from __future__ import annotations

import json
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._options import Options, flags
from ._program import program
from ._server import Server

if TYPE_CHECKING:
    import sys

    if sys.version_info >= (3, 11):
        from typing import Unpack
    else:
        from typing_extensions import Unpack


class TooLittleTested(Exception):
    """No finding, but most cases were skipped, timed out or could not be graded."""


@dataclass(frozen=True)
class Summary:
    """A run that found nothing. The same seed gives the same cases."""

    seed: int
    cases: int
    answered: int


def check(function: Callable[..., object], /, **options: Unpack[Options]) -> Summary:
    """Calls the function on generated cases, and raises AssertionError if it gets one wrong.

    It is given its operands as nested lists, as dicts with send="geojson", or as strings with
    send="wkt", which is the default for shape="geometry". It returns what an adapter would print, or
    anything with `__geo_interface__`. It runs in forked processes, so it may crash or hang, and what
    it changes is not seen here.

    The keywords are the flags of `contourfuzz diff`. The run stops at its first finding, unless
    `max_findings` says otherwise, and saves nothing without `out`. A bad keyword raises ValueError,
    and a run that shows too little TooLittleTested.
    """
    __tracebackhide__ = True
    if not callable(function):
        raise TypeError(f"check takes a function, and {function!r} is none")
    with tempfile.TemporaryDirectory(prefix="contourfuzz-") as scratch:
        given = {key: value for key, value in options.items() if value is not None}
        send = "wkt" if given.get("shape") == "geometry" else "points"
        settings = {"send": send, "max_findings": 1, "out": Path(scratch, "out"), **given}
        lines, complaints = _run(function, settings, Path(scratch))

    if not lines or "findings" not in lines[-1]:
        raise ValueError(complaints.partition("\n\nUsage")[0].removeprefix("error: "))
    summary = lines[-1]
    if summary["findings"]:
        texts = [line["text"] for line in lines if "finding" in line]
        texts += [f"Hint: {hint}" for hint in summary["hints"]]
        raise AssertionError("\n\n".join([*texts, f"To repeat the run: seed={summary['seed']}"]))
    if summary["interrupted"]:
        raise TooLittleTested("the run was interrupted")
    if summary["errors"]:
        raise TooLittleTested("\n".join(summary["errors"]))
    return Summary(summary["seed"], summary["cases"], summary["subjects"][0]["answered"])


def _run(
    function: Callable[..., object], settings: dict[str, object], scratch: Path
) -> tuple[list[Any], str]:
    """The JSON lines of `diff`, and its standard error."""
    name = getattr(function, "__name__", type(function).__name__)
    with (
        Server(function, settings["send"] in ("points", "geojson")) as server,
        open(scratch / "stdout", "w+", encoding="utf-8") as out,
        open(scratch / "stderr", "w+", encoding="utf-8") as errors,
    ):
        command = [program(), "diff", "--json", f"--exec={name}", f"--socket={server.path}"]
        process = subprocess.Popen(
            command + flags(settings), stdin=subprocess.DEVNULL, stdout=out, stderr=errors
        )
        try:
            while process.poll() is None:
                server.serve_a_moment()
        finally:
            process.kill()
            process.wait()
        out.seek(0)
        errors.seek(0)
        return [json.loads(line) for line in out], errors.read().strip()
