"""Instances of the `minizinc` package that stay with one runtime."""

import asyncio
import re
import warnings
from asyncio.subprocess import PIPE, Process
from collections.abc import Coroutine, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import fields
from functools import cache
from pathlib import Path
from typing import Any, ClassVar

from . import mends
from .checkers import with_usable_checker
from .minizinc_package import minizinc
from .process import spawn_options
from .selection import Runtime
from .watchman import watched

#: The files that the package has written for the runs that are under way.
_scratch: set[Path] = set()


def _wait_for(coroutine: Coroutine[None, None, Any]) -> Any:
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        return asyncio.run(coroutine)
    # This thread's loop is busy, as in Jupyter, so the work goes to another.
    with asyncio.Runner(loop_factory=asyncio.new_event_loop) as runner:
        loop = runner.get_loop()
        task = loop.create_task(coroutine)
        with ThreadPoolExecutor(1) as pool:
            try:
                return pool.submit(loop.run_until_complete, task).result()
            finally:
                loop.call_soon_threadsafe(task.cancel)
                pool.submit(runner.close).result()


class _Driver(minizinc.Driver):  # type: ignore[misc]
    """It leaves no run behind, and passes on the warnings that a solver prints."""

    #: The tasks that attend the runs. A loop keeps only weak references to its tasks.
    _attending: ClassVar[set[asyncio.Task[None]]] = set()

    async def _create_process(self, args: list[Path | str], solver: str) -> Process:
        options = ["--solver", solver, "--allow-multiple-assignments", "--json-stream"]
        process = await asyncio.create_subprocess_exec(
            self._executable, *options, *map(str, args), stdout=PIPE, stderr=PIPE, **spawn_options()
        )
        scratch = [each for each in args if isinstance(each, Path) and each in _scratch]
        errors, process.stderr = process.stderr, asyncio.StreamReader()
        task = asyncio.create_task(_attend(process, errors, scratch))
        self._attending.add(task)
        task.add_done_callback(self._attending.discard)
        return process


async def _attend(process: Process, errors: Any, scratch: list[Path]) -> None:
    assert process.stderr is not None
    try:
        with watched(process.pid, scratch):
            text = await errors.read()
        process.stderr.feed_data(text)
        for warning in re.findall(
            r"^Warning: ((?:CP-SAT |No solution).*)", text.decode(errors="replace"), re.M
        ):
            warnings.warn(warning, minizinc.error.MiniZincWarning, stacklevel=1)
    except asyncio.CancelledError:  # the caller has stopped reading the solutions
        with suppress(ProcessLookupError):
            process.terminate()
        raise
    except Warning as warning:  # the user's filter has made an error of it
        process.stderr.set_exception(warning)
    finally:
        process.stderr.feed_eof()


class _Instance(minizinc.Instance):  # type: ignore[misc]
    _own_driver: Any

    # `branch()` makes an object of the same class, but passes it no driver.
    def __init__(self, solver: Any, model: Any = None, driver: Any = None) -> None:
        super().__init__(solver, model, driver or self._own_driver)

    def solve(self, *args: Any, **kwargs: Any) -> Any:
        """As in `minizinc.Instance`, but it also works inside a running event loop."""
        return _wait_for(self.solve_async(*args, **kwargs))

    def add_file(self, file: Path | str, parse_data: bool = True) -> None:
        """MiniZinc reads a .dzn file itself: with lark 1, the package takes `[]` for `[None]`."""
        path = Path(file).absolute()
        super().add_file(path, parse_data and path.suffix not in (".dzn", ".mpc"))

    @contextmanager
    def files(self) -> Iterator[list[Path]]:
        with super().files() as files:
            generated = set(files).difference(*(each._includes for each in self._lineage()))
            _scratch.update(generated)
            try:
                yield with_usable_checker(files)
            finally:
                _scratch.difference_update(generated)

    def _lineage(self) -> Iterator[Any]:
        instance = self
        while instance is not None:
            yield instance
            instance = instance._parent


@cache
def _instance_class(executable: Path) -> Any:
    return type("Instance", (_Instance,), {"_own_driver": _Driver(executable)})


def new_instance(runtime: Runtime, solver: str, model: Any) -> Any:
    settings = runtime.solver(solver).settings
    known = {field.name for field in fields(minizinc.Solver)}
    configuration = minizinc.Solver(**{key: settings[key] for key in known & settings.keys()})
    solver = runtime.argument_for(solver)
    configuration._identifier = str(Path(solver).absolute()) if solver.endswith(".msc") else solver
    if _has_code(model):
        return _instance_class(runtime.executable)(configuration, model)
    # The package would analyse the model at once, and its data may be for code that is yet to come.
    output_type, model.output_type = model.output_type, dict
    instance = _instance_class(runtime.executable)(configuration, model)
    instance.output_type = output_type
    return instance


def _has_code(model: Any) -> bool:
    return any(model._code_fragments) or any(
        path.suffix == ".mzn" and ".mzc" not in path.suffixes and path.parent != mends.FOLDER
        for path in model._includes
    )
