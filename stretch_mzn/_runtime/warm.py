"""A `minizinc.Driver` that sends its runs to embedded engines which stay alive between them."""

import asyncio
import subprocess
from pathlib import Path
from typing import Any

from .._minizinc import minizinc
from .workers import borrowed


class _EndedProcess:
    """As much of `asyncio.subprocess.Process` as `minizinc.Instance` reads."""

    def __init__(self, done: subprocess.CompletedProcess[bytes]) -> None:
        self._code = done.returncode
        self.stdout, self.stderr = asyncio.StreamReader(), asyncio.StreamReader()
        for stream, data in ((self.stdout, done.stdout), (self.stderr, done.stderr)):
            stream.feed_data(data)
            stream.feed_eof()

    async def wait(self) -> int:
        return self._code

    def terminate(self) -> None:
        pass


class WarmDriver(minizinc.Driver):  # type: ignore[misc]
    """Solutions arrive when a run ends, so this is for batches; users get a plain Driver."""

    def __init__(self, executable: Path) -> None:
        self._executable = executable

    async def _create_process(self, args: list[Any], solver: str) -> _EndedProcess:
        arguments = ["--solver", solver, "--json-stream", *map(str, args)]
        with borrowed(self._executable) as worker:
            return _EndedProcess(await asyncio.to_thread(worker.run, arguments))
