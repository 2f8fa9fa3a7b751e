"""The subject protocol with `--send points`, `wkt` or `pixels`, for the adapters in this folder."""

import json
import os
import sys
import time
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

Ring = list[list[int]]
Polygons = list[list[Ring]]
Result = TypeVar("Result")
# After any other question's tab come points, a number or a box.
PAIRS = ("union", "intersection", "difference", "xor", "relate", "distance")


class Stopwatch:
    """Times a library's own call, apart from converting its input and output."""

    nanoseconds = 0

    def __call__(self, call: Callable[[], Result]) -> Result:
        # Under `bench` a first call warms the caches, as the harness's own loops do.
        if "CONTOURFUZZ_BENCH" in os.environ:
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


def serve(questions: Mapping[str, Callable[..., Any]]) -> None:
    """An argument names the function, where the question does not tell it. `None` skips a case."""
    question = sys.argv[1] if len(sys.argv) > 1 else os.environ.get("CONTOURFUZZ_OP", "")
    if question not in questions:
        sys.exit(f"set CONTOURFUZZ_OP to one of: {', '.join(questions)}")
    read_second = parsed if os.environ.get("CONTOURFUZZ_OP", question) in PAIRS else json.loads
    for line in sys.stdin:
        first, *rest = line.strip().split("\t")
        given = parsed(first)
        try:
            answer = questions[question](given, *map(read_second, rest))
        except Exception as error:  # noqa: BLE001
            answer = f"error {type(error).__name__}: {error}".splitlines()[0]
        if answer is None:
            print("skip", flush=True)
        else:
            text = answer if isinstance(answer, str) else json.dumps(answer)
            print(text, timed.nanoseconds, sep="\t", flush=True)
