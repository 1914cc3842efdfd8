"""The `minizinc` package, imported without its complaint that no MiniZinc is on PATH.

Importing it runs the executable, so import this module only inside functions that need it.
"""

import warnings

with warnings.catch_warnings():
    warnings.simplefilter("ignore", RuntimeWarning)
    import minizinc

__all__ = ["minizinc"]
