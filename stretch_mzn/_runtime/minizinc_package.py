"""The `minizinc` package, imported so that what is on PATH cannot stop it.

On import, the package runs the `minizinc` on PATH to make its default driver, and fails or hangs if
that one is broken. Here the default driver is made when somebody asks for it, which we never do.
"""

import shutil
import sys
import threading
import warnings
from typing import Any

__all__ = ["minizinc"]


def _default_driver(name: str) -> Any:
    if name != "default_driver":
        raise AttributeError(f"module 'minizinc' has no attribute {name!r}")
    minizinc.default_driver = minizinc.Driver.find()
    return minizinc.default_driver


def _import_without_driver() -> None:
    which, importer = shutil.which, threading.current_thread()

    def blind_which(*args: Any, **kwargs: Any) -> Any:
        return None if threading.current_thread() is importer else which(*args, **kwargs)

    shutil.which = blind_which
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", RuntimeWarning)
            import minizinc
    finally:
        shutil.which = which
    if minizinc.default_driver is None:
        del minizinc.default_driver
        minizinc.__getattr__ = _default_driver


if "minizinc" not in sys.modules:
    _import_without_driver()

import minizinc  # noqa: E402
