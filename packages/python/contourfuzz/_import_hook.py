"""Gives each module its settings when a worker imports it, so that no module is imported in vain."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Iterator, Sequence
from importlib.machinery import ModuleSpec, SourceFileLoader
from types import ModuleType

from ._settings import Setting, apply_settings


class SettingsHook:
    def __init__(self, settings: dict[str, dict[str, Setting]]) -> None:
        self._waiting = settings
        self._depth = 0

    def install(self) -> None:
        sys.meta_path.insert(0, self)

    @contextlib.contextmanager
    def importing(self) -> Iterator[None]:
        """Settings wait for the outermost import to end, as they may refer to any module."""
        self._depth += 1
        try:
            yield
            while self._depth == 1 and (loaded := self._waiting.keys() & sys.modules.keys()):
                name = min(loaded)
                apply_settings(sys.modules[name], self._waiting.pop(name))
        finally:
            self._depth -= 1

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in self._waiting:
            return None
        for finder in sys.meta_path:
            if finder is self or not hasattr(finder, "find_spec"):
                continue
            spec = finder.find_spec(name, path, target)
            if spec is not None:
                if isinstance(spec.loader, SourceFileLoader):
                    load = self.importing()(spec.loader.exec_module)
                    spec.loader.exec_module = load  # type: ignore[method-assign]
                return spec
        return None
