"""The `minizinc` package, without its warning where no MiniZinc is on PATH: we bring our own."""

import warnings

__all__ = ["minizinc"]

with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
    import minizinc
