"""The subject protocol with `--send points` or `pixels`, for the adapters in this folder."""

import json
import os
import sys
import time
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

Ring = list[list[int]]
Polygons = list[list[Ring]]
Result = TypeVar("Result")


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


def serve(questions: Mapping[str, Callable[..., Any]]) -> None:
    """Answers the question that the first argument names. `None` skips a case."""
    if len(sys.argv) != 2 or sys.argv[1] not in questions:
        sys.exit(f"usage: {sys.argv[0]} {'|'.join(questions)}")
    question = sys.argv[1]
    read_second = json.loads if question in ("locate", "offset") else operand
    for line in sys.stdin:
        first, *rest = line.strip().split("\t")
        given = operand(first) if first.startswith("[") else first.split("/")
        try:
            answer = questions[question](given, *map(read_second, rest))
        except Exception as error:  # noqa: BLE001
            answer = f"error {type(error).__name__}: {error}".splitlines()[0]
        if answer is None:
            print("skip", flush=True)
        else:
            text = answer if isinstance(answer, str) else json.dumps(answer)
            print(text, timed.nanoseconds, sep="\t", flush=True)
