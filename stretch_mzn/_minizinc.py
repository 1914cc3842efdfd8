"""The `minizinc` package, imported without its complaint that no MiniZinc is on PATH.

Importing it runs the executable, so import this module only inside functions that need it.
"""

import warnings
from collections.abc import Callable
from typing import Any

with warnings.catch_warnings():
    warnings.simplefilter("ignore", RuntimeWarning)
    import minizinc

__all__ = ["dzn_parser", "minizinc"]


def dzn_parser() -> Callable[[str], Any]:
    # The grammar is compiled on import, which only readers of .dzn files should pay for.
    from minizinc.dzn import parse_dzn

    return parse_dzn  # type: ignore[no-any-return]
