"""Embedded engines that stay alive between runs."""

import atexit
import json
import os
import queue
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .._errors import ToolError

_idle: "queue.LifoQueue[Worker]" = queue.LifoQueue()
_alive: "set[Worker]" = set()


class Worker:
    def __init__(self, executable: Path) -> None:
        self._owner = os.getpid()
        self._process = subprocess.Popen(
            [executable, "--serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        _alive.add(self)

    @property
    def usable(self) -> bool:
        return self._owner == os.getpid() and self._process.poll() is None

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
        if self._owner == os.getpid():
            with self._process:
                self._process.kill()


@atexit.register
def _stop_all() -> None:
    for worker in list(_alive):
        worker.stop()


def _take(executable: Path) -> Worker:
    while True:
        try:
            worker = _idle.get_nowait()
        except queue.Empty:
            return Worker(executable)
        if worker.usable:
            return worker
        worker.stop()


@contextmanager
def borrowed(executable: Path) -> Iterator[Worker]:
    worker = _take(executable)
    try:
        yield worker
    except BaseException:  # cancellation too: killing the worker is the only way to stop it
        worker.stop()
        raise
    _idle.put(worker)
