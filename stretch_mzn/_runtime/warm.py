"""A `minizinc.Driver` that sends its runs to embedded engines which stay alive between them."""

import asyncio
import atexit
import json
import os
import queue
import subprocess
from pathlib import Path
from typing import Any

from .._errors import ToolError
from .._minizinc import minizinc

_idle: "queue.LifoQueue[_Worker]" = queue.LifoQueue()
_alive: "set[_Worker]" = set()


class _Worker:
    def __init__(self, executable: Path) -> None:
        self.owner = os.getpid()
        self._process = subprocess.Popen(
            [executable, "--serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        _alive.add(self)

    @property
    def usable(self) -> bool:
        return self.owner == os.getpid() and self._process.poll() is None

    def run(self, arguments: list[str]) -> subprocess.CompletedProcess[bytes]:
        assert self._process.stdin is not None and self._process.stdout is not None
        try:
            job = json.dumps({"args": arguments, "cwd": os.getcwd()})
            os.write(self._process.stdin.fileno(), job.encode() + b"\n")
            reply = json.loads(self._process.stdout.readline())
        except (OSError, ValueError) as error:
            raise ToolError("the embedded MiniZinc stopped without an answer") from error
        return subprocess.CompletedProcess(
            arguments, reply["code"], reply["stdout"].encode(), reply["stderr"].encode()
        )

    def stop(self) -> None:
        _alive.discard(self)
        if self.owner == os.getpid():
            with self._process:
                self._process.kill()


@atexit.register
def _stop_all() -> None:
    for worker in list(_alive):
        worker.stop()


def _take(executable: Path) -> _Worker:
    while True:
        try:
            worker = _idle.get_nowait()
        except queue.Empty:
            return _Worker(executable)
        if worker.usable:
            return worker
        worker.stop()


async def _run_warm(executable: Path, arguments: list[str]) -> subprocess.CompletedProcess[bytes]:
    worker = _take(executable)
    try:
        done = await asyncio.to_thread(worker.run, arguments)
    except BaseException:  # cancellation too: killing the worker is the only way to stop it
        worker.stop()
        raise
    _idle.put(worker)
    return done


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
        return _EndedProcess(await _run_warm(self._executable, arguments))
