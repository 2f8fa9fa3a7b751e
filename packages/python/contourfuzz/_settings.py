"""Carries the top level of a module to a worker: plain values, functions, pools and locks.

Only a fresh import shows which of these the test has changed. So all are pickled, and the worker
takes those that differ from its own.
"""

from __future__ import annotations

import dis
import functools
import pickle
from collections.abc import Iterable
from enum import Enum
from numbers import Number
from pathlib import PurePath
from types import BuiltinFunctionType, FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple

from ._copier import Copier, closure_of, is_pool_or_lock, type_name
from ._origins import file_of, is_from_contourfuzz, is_from_python, namespace_of

PLAIN_TYPES = (type(None), Number, str, bytes, Enum, PurePath)
DEEPEST_NESTING = 5
LEAST_ADDRESS = 1 << 20


class Setting(NamedTuple):
    # Tells functions apart across processes. It is None for a plain value, which has `==`.
    mark: str | None
    # The pickle, or why there is none.
    copy: bytes | TypeError


def settings_of(module: ModuleType, tests: set[str]) -> dict[str, Setting]:
    if is_from_contourfuzz(file_of(module)):
        return {}
    values = {key: value for key, value in namespace_of(module).items() if key[:2] != "__"}
    if is_from_python(file_of(module)):
        # All else there is the state of this process, or a hook of the test runner.
        values = {key: value for key, value in values.items() if _is_from_test(value, tests)}

    settings = {}
    for name, value in values.items():
        if _may_be_address(name, value):
            continue
        is_plain = _is_plain(value)
        if is_plain or callable(value) or is_pool_or_lock(value):
            mark = None if is_plain else _mark(value)
            try:
                copy = Copier(tests).pickled(value, f"`{module.__name__}.{name}`")
                settings[name] = Setting(mark, copy)
            except TypeError as error:
                settings[name] = Setting(mark, error)

    # A flag such as `is_ready` must not arrive without the handle or the table that it stands for.
    copied = {name for name, setting in settings.items() if isinstance(setting.copy, bytes)}
    modules = {name for name, value in values.items() if issubclass(type(value), ModuleType)}
    left_behind = values.keys() - copied - modules
    for assigned, used in _globals_of_functions(module):
        if used & left_behind:
            settings = {name: settings[name] for name in settings.keys() - assigned}
    return settings


def apply_settings(module: ModuleType, settings: dict[str, Setting]) -> None:
    """Raises TypeError if the test has replaced a function with what cannot be copied."""
    namespace = namespace_of(module)
    for name, (mark, copy) in settings.items():
        fresh = namespace.get(name)
        if mark is not None and mark == _mark(fresh):
            continue
        if isinstance(copy, bytes):
            value = pickle.loads(copy)
            is_same = type(value) is type(fresh) and _is_plain(fresh) and value == fresh
            if not is_same or name not in namespace:
                namespace[name] = value
        elif callable(fresh):
            raise copy


def _is_plain(value: Any, depth: int = DEEPEST_NESTING) -> bool:
    if type(value) is dict:
        return _is_plain([*value, *value.values()], depth)
    if issubclass(type(value), tuple) or type(value) in (list, set, frozenset):
        return depth > 0 and all(_is_plain(item, depth - 1) for item in value)
    return issubclass(type(value), PLAIN_TYPES)


def _may_be_address(name: str, value: object) -> bool:
    """A handle from native code means nothing in another process."""
    return name.startswith("_") and type(value) is int and value >= LEAST_ADDRESS


def _is_from_test(value: Any, tests: set[str]) -> bool:
    if type(value) is FunctionType:
        return value.__globals__.get("__name__") in tests
    return type(value).__module__ in (*tests, "unittest.mock")


def _mark(value: Any) -> str:
    kind = type(value)
    if kind is FunctionType:
        code = value.__code__
        place = f"{value.__globals__.get('__name__')}.{code.co_name}:{code.co_firstlineno}"
        return f"{place} with {_plain_parts(closure_of(value).values())}"
    if kind is MethodType:
        attributes = getattr(value.__self__, "__dict__", {})
        return f"{_mark(value.__func__)} of {_plain_parts(attributes.values())}"
    if kind is functools.partial:
        arguments = [*value.args, *value.keywords.items()]
        return f"{_mark(value.func)} with {_plain_parts(arguments)}"
    if kind is BuiltinFunctionType or issubclass(kind, type):
        return f"{getattr(value, '__module__', None)}.{value.__qualname__}"
    return type_name(value)


def _plain_parts(values: Iterable[object]) -> list[object]:
    return [value for value in values if _is_plain(value)]


def _globals_of_functions(module: ModuleType) -> list[tuple[set[str], set[str]]]:
    """For each function and method that assigns globals: those, and all the globals that it uses."""
    namespace = namespace_of(module)
    members: list[Any] = list(namespace.values())
    for value in namespace.values():
        if issubclass(type(value), type):
            members += vars(value).values()
    store = dis.opmap["STORE_GLOBAL"]
    groups = []
    for member in members:
        is_own = type(member) is FunctionType and member.__globals__ is namespace
        # Looking at the bytes first saves taking most functions apart.
        if is_own and store in member.__code__.co_code[::2]:
            steps = [step for step in dis.get_instructions(member) if "GLOBAL" in step.opname]
            assigned = {step.argval for step in steps if step.opcode == store}
            groups.append((assigned, {step.argval for step in steps}))
    return groups
