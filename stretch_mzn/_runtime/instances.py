"""Instances of the `minizinc` package that stay with one runtime."""

from functools import cache
from pathlib import Path
from typing import Any

from .._errors import ToolError
from .._minizinc import minizinc
from .selection import Runtime
from .solving import wait_for


@cache
def _instance_class(executable: Path) -> Any:
    own_driver = minizinc.Driver(executable)

    class Instance(minizinc.Instance):  # type: ignore[misc]
        # `branch()` makes an object of the same class, but passes it no driver.
        def __init__(self, solver: Any, model: Any = None, driver: Any = None) -> None:
            super().__init__(solver, model, driver or own_driver)

        def solve(self, *args: Any, **kwargs: Any) -> Any:
            """As in `minizinc.Instance`, but it also works inside a running event loop."""
            return wait_for(self.solve_async(*args, **kwargs))

    return Instance, own_driver


def new_instance(runtime: Runtime, solver: str, model: Any) -> Any:
    instance_class, driver = _instance_class(runtime.executable)
    name, _, version = solver.partition("@")
    tags = {tag.lower(): found for tag, found in driver.available_solvers().items()}
    matches = [found for found in tags.get(name.lower(), ()) if version in ("", found.version)]
    if not matches:
        raise ToolError(f"{runtime} has no solver {solver}; see `stretch-mzn doctor`")
    return instance_class(matches[0], model)
