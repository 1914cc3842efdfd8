"""The library inside the `minizinc` package's own models and instances."""

import copy
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._support.errors import require
from .._support.paths import LIBRARY
from .options import fixed_encoding

if TYPE_CHECKING:
    import minizinc

# A parameter file reaches every run of MiniZinc, whereas an -I option misses the analysis run.
_SEARCH_PATH = LIBRARY / "stretch_mzn.mpc"
_File = str | os.PathLike[str]


def add_library(model: minizinc.Model) -> None:
    """Lets `model` include the library. Call it before making an Instance of the model."""
    from .._runtime import mends
    from .._runtime.checkers import with_usable_checker
    from .._runtime.minizinc_package import minizinc

    require(hasattr(model, "add_file"), f"add_library takes a minizinc.Model, not {model!r}")
    _add_search_path(model)
    if driver := minizinc.default_driver:
        _add_files(model, mends.for_compiler(driver.parsed_version))
    model._includes = with_usable_checker(model._includes)


def _add_files(model: minizinc.Model, files: Iterable[Path]) -> None:
    for file in files:
        if file not in model._includes:
            model.add_file(file, parse_data=False)


def _add_search_path(model: minizinc.Model) -> None:
    if _SEARCH_PATH not in model._includes:
        model.add_file(_SEARCH_PATH, parse_data=False)
        # The package gives MiniZinc an empty model only if there is no file at all.
        model.add_string("")


def instance(
    model: _File | Iterable[_File] | minizinc.Model | None = None,
    solver: _File = "gecode",
    *,
    encoding: str | None = None,
    runtime: _File | None = None,
) -> minizinc.Instance:
    """A `minizinc.Instance` in which the library can be included.

    Args:
        model: a file, several files (data too), or a `minizinc.Model`, which is left unchanged.
            Without one, add code with `add_string` or `add_file`.
        solver: a name, a list of tags or an .msc file, as `minizinc --solver` takes them.
        encoding: a value for `stretch_encoding`. With None or "auto", the library picks.
        runtime: "auto", "system", "embedded" or the path of an executable.
    """
    from .._runtime.instances import new_instance
    from .._runtime.selection import select

    require(isinstance(solver, str | os.PathLike), f"solver must be a name, not {solver!r}")
    solver = os.fspath(solver)
    encoding = fixed_encoding(encoding)
    own = _own_model(model)
    _add_search_path(own)
    if encoding is not None:
        own["stretch_encoding"] = encoding
    selected = select(runtime, [solver])
    _add_files(own, selected.mends(solver))
    return new_instance(selected, solver, own)


def _own_model(model: _File | Iterable[_File] | minizinc.Model | None) -> minizinc.Model:
    from .._runtime.minizinc_package import minizinc

    if isinstance(model, minizinc.Model):
        own = copy.copy(model)
        own._enum_map, own.output_type = dict(model._enum_map), model.output_type
        return own
    files: list[Any] = [] if model is None else [model]
    if isinstance(model, Iterable) and not isinstance(model, str):
        files = list(model)
    for file in files:
        require(
            isinstance(file, str | os.PathLike),
            f"a value of type {type(file).__name__} is no file name",
        )
        require(os.path.isfile(file), f"there is no file {os.fspath(file)[:200]!r}")
    return minizinc.Model([Path(file).absolute() for file in files])
