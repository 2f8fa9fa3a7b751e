"""The subject protocol with `--send points`, for the adapters in this folder."""

import json
import sys
import time
from collections.abc import Callable, Mapping
from typing import Any

Ring = list[list[int]]


class Stopwatch:
    """Times a library's own call, apart from converting its input and output."""

    nanoseconds = 0

    def __enter__(self) -> None:
        self.started = time.perf_counter_ns()

    def __exit__(self, *_: object) -> None:
        self.nanoseconds = time.perf_counter_ns() - self.started


timed = Stopwatch()


def serve(questions: Mapping[str, Callable[..., Any]]) -> None:
    """Answers the question that the first argument names. `None` skips a case."""
    if len(sys.argv) != 2 or sys.argv[1] not in questions:
        sys.exit(f"usage: {sys.argv[0]} {'|'.join(questions)}")
    for line in sys.stdin:
        # The last point of a closed word repeats its first.
        rings = [json.loads(word)[:-1] for word in line.split("\t")]
        answer = questions[sys.argv[1]](*rings)
        if answer is None:
            print("skip", flush=True)
        else:
            text = answer if isinstance(answer, str) else json.dumps(answer)
            print(text, timed.nanoseconds, sep="\t", flush=True)
