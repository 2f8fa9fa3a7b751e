"""Pickles a function for a worker. The code of tests is copied, and all other code is imported."""

from __future__ import annotations

import contextlib
import functools
import importlib
import io
import marshal
import reprlib
import sys
import threading
from collections.abc import Iterator
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any

import cloudpickle

from ._origins import namespace_of

ADVICE = (
    "check runs a copy of the function in a new process. Create the object inside the function, "
    "or at the top level of a module that is no test, and refer to it as `module.name`."
)
CACHED_FUNCTION = type(functools.lru_cache(len))
LOCKS = {type(threading.Lock()): threading.Lock, type(threading.RLock()): threading.RLock}
# By name, so that no worker has to import them.
EXECUTOR = "concurrent.futures.thread.ThreadPoolExecutor"
THREAD_POOL = "multiprocessing.pool.ThreadPool"
# Through this, the `self` of a `TestCase` holds the whole test runner.
UNITTEST_OUTCOME = "unittest.case._Outcome"
# Where an executor keeps its initializer, which depends on the version of Python.
EXECUTOR_SETUP = ("_initializer", "_initargs", "_create_worker_context")


def type_name(value: object) -> str:
    return f"{type(value).__module__}.{type(value).__qualname__}"


def is_pool_or_lock(value: object) -> bool:
    return type_name(value) in (EXECUTOR, THREAD_POOL) or type(value) in LOCKS


@contextlib.contextmanager
def copying_code_of(tests: set[str]) -> Iterator[None]:
    """Makes cloudpickle copy the functions and classes of these modules, for a while."""
    names = tests - cloudpickle.list_registry_pickle_by_value()
    modules = [sys.modules[name] for name in names if name in sys.modules]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


class Copier(cloudpickle.Pickler):  # type: ignore[misc]
    """Pickles one value."""

    def __init__(self, tests: set[str]) -> None:
        self._output = io.BytesIO()
        super().__init__(self._output)
        self._tests = tests
        # For the message of a failure: the object at hand, and the names of objects by their `id`.
        self._latest: object = None
        self._names: dict[int, str] = {}
        self.imported_modules: dict[str, ModuleType] = {}

    def pickled(self, value: object, description: str) -> bytes:
        try:
            self.dump(value)
        except Exception as error:
            culprit = f"{reprlib.repr(self._latest)} of type {type_name(self._latest)}"
            if id(self._latest) in self._names:
                culprit = f"`{self._names[id(self._latest)]}`, {culprit}"
            raise TypeError(
                f"{description} cannot be copied because of {culprit} ({error}). {ADVICE}"
            ) from error
        return self._output.getvalue()

    def reducer_override(self, value: Any) -> Any:
        kind = type(value)
        self._note(value)
        if kind is CodeType:
            # cloudpickle drops the file's name, which the place of an exception needs.
            return marshal.loads, (marshal.dumps(value),)
        if kind in LOCKS:
            return LOCKS[kind], ()
        if type_name(value) == EXECUTOR:
            setup = {key: item for key, item in vars(value).items() if key in EXECUTOR_SETUP}
            return kind, (value._max_workers, value._thread_name_prefix), setup
        if type_name(value) == THREAD_POOL:
            return kind, (value._processes, value._initializer, value._initargs)
        if type_name(value) == UNITTEST_OUTCOME:
            return type(None), ()
        if kind is CACHED_FUNCTION and not self._is_importable(value):
            return _new_cached_function, (value.__wrapped__, value.cache_parameters())
        if kind is object:
            return self._reduce_sentinel(value)
        if kind is FunctionType:
            return self._reduce_function(value)
        return super().reducer_override(value)

    def _reduce_function(self, function: FunctionType) -> Any:
        home = function.__globals__.get("__name__", "")
        is_from_test = home in self._tests
        if self._is_importable(function) and not is_from_test:
            return NotImplemented
        if (
            is_from_test
            or getattr(sys.modules.get(home), "__dict__", 0) is not function.__globals__
        ):
            # Not left to cloudpickle's choice: a wrapper may bear the name of what it replaces.
            return self._dynamic_function_reduce(function)
        # A library's closure, or a function that the test has replaced, shares its module's globals.
        keys = ("__name__", "__qualname__", "__defaults__", "__kwdefaults__", "__dict__")
        state = closure_of(function), {key: getattr(function, key) for key in keys}
        return _new_function, (function.__code__, home), state, None, None, _fill_function

    def _reduce_sentinel(self, sentinel: object) -> Any:
        """A library compares its `object()` by identity, so a copy would not do."""
        for name, module in sys.modules.copy().items():
            if name not in self._tests and issubclass(type(module), ModuleType):
                for key, value in namespace_of(module).items():
                    if value is sentinel:
                        return getattr, (module, key)
        return NotImplemented

    def _is_importable(self, function: Any) -> bool:
        found: object = sys.modules.get(function.__module__)
        for part in function.__qualname__.split("."):
            found = getattr(found, part, None)
        return found is function and function.__module__ not in self._tests

    def _note(self, value: Any) -> None:
        """Records the module that the value comes from, and the names of what the value holds."""
        self._latest = value
        if issubclass(type(value), ModuleType):
            module = value.__name__
        else:
            module = getattr(value, "__module__", None) if callable(value) else None
            held = getattr(value, "__dict__", {})
            if type(value) is FunctionType:
                used = value.__globals__.keys() & value.__code__.co_names
                held = {**{name: value.__globals__[name] for name in used}, **closure_of(value)}
            for name, item in held.items():
                self._names.setdefault(id(item), name)
        if isinstance(module, str) and isinstance(sys.modules.get(module), ModuleType):
            self.imported_modules[module] = sys.modules[module]


def closure_of(function: FunctionType) -> dict[str, object]:
    values = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        # A variable may have no value yet.
        with contextlib.suppress(ValueError):
            values[name] = cell.cell_contents
    return values


def _new_cached_function(function: FunctionType, parameters: dict[str, Any]) -> object:
    return functools.lru_cache(**parameters)(function)


def _new_function(code: CodeType, module: str) -> FunctionType:
    cells = tuple(CellType() for _ in code.co_freevars)
    return FunctionType(code, vars(importlib.import_module(module)), closure=cells)


def _fill_function(function: FunctionType, state: tuple[dict[str, Any], dict[str, Any]]) -> None:
    """A step of its own, since a closure may hold the function itself."""
    closure, attributes = state
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        if name in closure:
            cell.cell_contents = closure[name]
    for key, value in attributes.items():
        setattr(function, key, value)
