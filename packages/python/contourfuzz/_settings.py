"""Carries the top level of a module to a worker: plain values, functions, pools and locks.

Only a fresh import shows which of these the test has changed. So all are pickled, and the worker
takes those that differ from its own.
"""

from __future__ import annotations

import dis
import functools
import pickle
from enum import Enum
from numbers import Number
from pathlib import PurePath
from types import BuiltinFunctionType, FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple

from ._copier import Copier, is_pool_or_lock, type_name
from ._origins import file_of, is_from_contourfuzz, is_from_python, namespace_of

PLAIN_TYPES = (type(None), Number, str, bytes, Enum, PurePath)
DEEPEST_NESTING = 5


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
        is_plain = _is_plain(value)
        if is_plain or callable(value) or is_pool_or_lock(value):
            mark = None if is_plain else _mark(value)
            try:
                copy = Copier(tests).pickled(value, f"`{module.__name__}.{name}`")
                settings[name] = Setting(mark, copy)
            except TypeError as error:
                settings[name] = Setting(mark, error)

    # A flag such as `is_open` must not arrive without the handle that was set together with it.
    copied = {name for name, setting in settings.items() if isinstance(setting.copy, bytes)}
    left_behind = values.keys() - copied
    for names in _assigned_together(module):
        if names & left_behind:
            settings = {name: settings[name] for name in settings.keys() - names}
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


def _is_from_test(value: Any, tests: set[str]) -> bool:
    if type(value) is FunctionType:
        return value.__globals__.get("__name__") in tests
    return type(value).__module__ in (*tests, "unittest.mock")


def _mark(value: Any) -> str:
    kind = type(value)
    if kind is FunctionType:
        code = value.__code__
        return f"{value.__globals__.get('__name__')}.{code.co_name}:{code.co_firstlineno}"
    if kind is MethodType:
        return _mark(value.__func__)
    if kind is functools.partial:
        arguments = [*value.args, *value.keywords.items()]
        return f"{_mark(value.func)} with {[item for item in arguments if _is_plain(item)]}"
    if kind is BuiltinFunctionType or issubclass(kind, type):
        return f"{getattr(value, '__module__', None)}.{value.__qualname__}"
    return type_name(value)


def _assigned_together(module: ModuleType) -> list[set[str]]:
    """For each function and method of the module, the globals that it assigns."""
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
            steps = dis.get_instructions(member)
            groups.append({step.argval for step in steps if step.opcode == store})
    return groups
