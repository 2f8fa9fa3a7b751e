"""The subject protocol with `--send points`, `wkt` or `pixels`, for the adapters in this folder."""

import json
import os
import re
import sys
import time
import traceback
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

Ring = list[list[int]]
Polygons = list[list[Ring]]
Result = TypeVar("Result")
# After any other question's tab come points, a number or a box.
PAIRS = ("union", "intersection", "difference", "xor", "relate", "distance")
# How the names of Python's own files start, and those of generated code, such as `<string>`.
PYTHON_FILES = (os.path.dirname(os.__file__) + "/", "<")
MOST_FRAMES = 30
LONGEST_MESSAGE = 500
# Beside our checkers of contours, a first call warms the caches, as their own loops do.
WARMS_UP = "CONTOURFUZZ_BENCH" in os.environ and os.getenv("CONTOURFUZZ_SHAPE") == "contour"


class Stopwatch:
    """Times a library's own call, apart from converting its input and output.

    Of an answer that does not use it, the whole function is timed.
    """

    nanoseconds = 0

    def __call__(self, call: Callable[[], Result]) -> Result:
        if WARMS_UP:
            call()
        started = time.perf_counter_ns()
        result = call()
        self.nanoseconds = time.perf_counter_ns() - started
        return result


timed = Stopwatch()


def operand(text: str) -> Polygons:
    """Any shape as a list of polygons, whose rings do not repeat their first point."""
    missing = 4 - (len(text) - len(text.lstrip("[")))
    polygons = json.loads("[" * missing + text + "]" * missing)
    return [[ring[:-1] for ring in rings] for rings in polygons]


def rings_of(polygons: Polygons) -> list[Ring]:
    return [ring for rings in polygons for ring in rings]


def parsed(text: str) -> Polygons | str | list[str]:
    """WKT stays a string, and pixels become rows."""
    if text.startswith("["):
        return operand(text)
    return text if text[0].isalpha() else text.split("/")


def place(error: Exception) -> str:
    """The innermost frame in the library, or else in the adapter, as `FILE:LINE`."""
    stack = [(it.f_code.co_filename, line) for it, line in traceback.walk_tb(error.__traceback__)]
    stack = [it for it in stack if "-packages/" in it[0] or not it[0].startswith(PYTHON_FILES)]
    callees = [it for it in stack if it[0] != __file__]
    library = [it for it in callees if os.path.dirname(it[0]) != os.path.dirname(__file__)]
    file, line = (library or callees or stack)[-1]
    # The name must be the same on every machine.
    file = os.path.abspath(file).removeprefix(os.getcwd() + "/")
    file = re.sub(r"\s", "_", re.sub(r".*(site|dist)-packages/|^/.*/", "", file))
    return f"{file}:{line}"


def report(error: Exception) -> str:
    """Prints the stack trace, and returns the answer that tells where the library threw."""
    trace = traceback.format_exception(error, limit=-MOST_FRAMES)
    print("\n".join(part[:LONGEST_MESSAGE].rstrip() for part in trace), file=sys.stderr, flush=True)
    message = f"{type(error).__name__}: {error}".splitlines()[0].replace("\t", " ")
    return f"error {message[:LONGEST_MESSAGE]} at {place(error)}"


def serve(questions: Mapping[str, Callable[..., Any]]) -> None:
    """An argument names the function, where the question does not tell it. `None` skips a case."""
    question = sys.argv[1] if len(sys.argv) > 1 else os.environ.get("CONTOURFUZZ_OP", "")
    if question not in questions:
        sys.exit(f"set CONTOURFUZZ_OP to one of: {', '.join(questions)}")
    read_second = parsed if os.environ.get("CONTOURFUZZ_OP", question) in PAIRS else json.loads
    for line in sys.stdin:
        first, *rest = line.strip().split("\t")
        given = [parsed(first), *map(read_second, rest)]
        timed.nanoseconds, started = 0, time.perf_counter_ns()
        try:
            answer = questions[question](*given)
        except Exception as error:  # noqa: BLE001
            print(report(error), flush=True)
            continue
        nanoseconds = timed.nanoseconds or time.perf_counter_ns() - started
        if answer is None:
            print("skip", flush=True)
        else:
            text = answer if isinstance(answer, str) else json.dumps(answer)
            print(text, nanoseconds, sep="\t", flush=True)
