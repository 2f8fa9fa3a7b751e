"""All that travels from the test to a worker: the function, and the settings of its modules."""

from __future__ import annotations

import pickle
from collections.abc import Callable

from ._copier import ADVICE, Copier, copying_code_of
from ._import_hook import SettingsHook
from ._origins import project_modules, test_module_names
from ._settings import settings_of


def pack(function: Callable[..., object], caller: str) -> bytes:
    """`caller` names the module that called `check`. Raises TypeError for what cannot be copied."""
    tests = test_module_names(caller)
    with copying_code_of(tests):
        copier = Copier(tests)
        pickled = copier.pickled(function, "the function")
        modules = {**project_modules(), **copier.imported_modules}
        settings = {name: settings_of(modules[name], tests) for name in modules.keys() - tests}
    return pickle.dumps((pickled, settings))


def unpack(parcel: bytes) -> Callable[..., object]:
    """Raises TypeError if the copy cannot be loaded."""
    pickled, settings = pickle.loads(parcel)
    hook = SettingsHook(settings)
    hook.install()
    try:
        with hook.importing():
            function: Callable[..., object] = pickle.loads(pickled)
    except BaseException as error:
        if ADVICE in str(error):
            raise
        cause = f"{type(error).__name__}: {error}"
        raise TypeError(f"a new process cannot load the function ({cause}). {ADVICE}") from error
    return function
