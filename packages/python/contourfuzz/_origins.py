"""Whose code a file or a module is: Python's, an installed library's, the project's or a test's."""

from __future__ import annotations

import os
import re
import sys
from types import ModuleType

INSTALLED = re.compile(r".*(site|dist)-packages/")


def with_slashes(path: str) -> str:
    return path.replace(os.sep, "/")


def is_inside(file: str, folder: str) -> bool:
    return os.path.normcase(file).startswith(os.path.normcase(os.path.join(folder, "")))


def is_installed(file: str) -> bool:
    return INSTALLED.match(with_slashes(file)) is not None


def is_from_python(file: str) -> bool:
    """The standard library, or generated code such as `<string>`."""
    # Installed packages may lie inside the folder of the standard library.
    is_standard = is_inside(file, os.path.dirname(os.__file__)) and not is_installed(file)
    return is_standard or file.startswith("<")


def is_from_contourfuzz(file: str) -> bool:
    return is_inside(file, os.path.dirname(__file__))


def file_of(module: ModuleType) -> str:
    return str(namespace_of(module).get("__file__") or "<built-in>")


def namespace_of(module: ModuleType) -> dict[str, object]:
    # `vars` would make a lazy module load itself.
    namespace: dict[str, object] = object.__getattribute__(module, "__dict__")
    return namespace


def project_modules() -> dict[str, ModuleType]:
    """The loaded modules that are neither Python's nor installed. Test modules are among them."""
    modules = {}
    for name, module in sys.modules.copy().items():
        if issubclass(type(module), ModuleType) and namespace_of(module).get("__name__") == name:
            file = file_of(module)
            if not (is_from_python(file) or is_installed(file) or is_from_contourfuzz(file)):
                modules[name] = module
    return modules


def test_module_names(caller: str) -> set[str]:
    """The modules that a worker must not or cannot import, so that their code has to be copied."""
    names = {"__main__"}
    # The caller may be Python itself, as with `assertRaises`.
    if caller in sys.modules and not is_from_python(file_of(sys.modules[caller])):
        names.add(caller)
    for name, module in project_modules().items():
        loader = type(namespace_of(module).get("__loader__"))
        is_loaded_by_pytest = loader.__module__.startswith("_pytest.")
        # A package that holds a pytest plugin is loaded by pytest too.
        is_test = is_loaded_by_pytest and re.search(r"(^|\.|_)(conf)?test", name)
        is_package = "__path__" in namespace_of(module)
        if (is_test and not is_package) or not _is_on_the_path(name.partition(".")[0]):
            names.add(name)
    return names


def _is_on_the_path(name: str) -> bool:
    """Whether a new import of this top-level name would find the module that is loaded."""
    for finder in sys.meta_path:
        spec = finder.find_spec(name, None) if hasattr(finder, "find_spec") else None
        if spec is not None:
            loaded = getattr(sys.modules.get(name), "__file__", None)
            return os.path.realpath(spec.origin or "") == os.path.realpath(loaded or "")
    return False
