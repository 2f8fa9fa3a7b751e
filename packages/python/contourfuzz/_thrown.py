"""What the native program is told of an exception: the message, the place and the stack trace."""

from __future__ import annotations

import os
import re
import traceback

MOST_FRAMES = 30
LONGEST_MESSAGE = 500
# How the names of Python's own files start, and those of generated code, such as `<string>`.
PYTHON_FILES = (os.path.dirname(os.__file__) + "/", "<")


def error_answer(error: BaseException) -> str:
    """`error TYPE: MESSAGE at FILE:LINE`. A function in native code may have no place."""
    message = f"{type(error).__name__}: {error}".splitlines()[0].replace("\t", " ")
    answer = f"error {message[:LONGEST_MESSAGE]}"
    for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
        if _is_under_test(frame.f_code.co_filename):
            return f"{answer} at {_portable_name(frame.f_code.co_filename)}:{line}"
    return answer


def trace_lines(error: BaseException) -> list[str]:
    # The outermost frame is the worker's call of the function.
    stack = error.__traceback__.tb_next if error.__traceback__ else None
    parts = traceback.format_exception(type(error), error, stack, limit=-MOST_FRAMES)
    return [line for part in parts for line in part[:LONGEST_MESSAGE].splitlines()]


def _is_under_test(file: str) -> bool:
    # Installed packages may lie inside the folder of the standard library.
    is_python = file.startswith(PYTHON_FILES) and "-packages/" not in file
    return not is_python and os.path.dirname(file) != os.path.dirname(__file__)


def _portable_name(file: str) -> str:
    """The same on every machine, and without white space."""
    file = os.path.abspath(file).removeprefix(os.getcwd() + "/")
    return re.sub(r"\s", "_", re.sub(r".*(site|dist)-packages/|^/.*/", "", file))
