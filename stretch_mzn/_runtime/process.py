"""Runs MiniZinc once, and ends the run from outside if it goes on for too long.

The embedded MiniZinc takes a second or two to start, so its workers stay alive between runs.
"""

import atexit
import json
import os
import queue
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import psutil

from .._support.errors import ToolError
from .selection import Runtime
from .watchman import watched

#: A worker follows a run's output with a line that has this mark, the exit code and the errors.
_END_OF_RUN = b"\0"
_SOLUTION = b'{"type": "solution"'
_Worker = subprocess.Popen[bytes]
_idle_workers: queue.LifoQueue[_Worker] = queue.LifoQueue()
_workers: set[_Worker] = set()
_is_leaving = threading.Event()


@dataclass(frozen=True)
class Finished:
    code: int
    #: It was ended from outside, so its code and its errors mean nothing.
    stopped: bool
    stdout: str
    stderr: str

    @cached_property
    def _stream(self) -> list[dict[str, Any]]:
        found = []
        for line in self.stdout.split("\n"):
            with suppress(ValueError):
                found.append(json.loads(line, strict=False))
        return [message for message in found if isinstance(message, dict)]

    def messages(self, kind: str) -> list[dict[str, Any]]:
        """The entries of one type in MiniZinc's JSON stream."""
        return [message for message in self._stream if message.get("type") == kind]

    @property
    def statuses(self) -> set[str]:
        return {message["status"] for message in self.messages("status")}

    @property
    def statistics(self) -> dict[str, Any]:
        return {k: v for m in self.messages("statistics") for k, v in m["statistics"].items()}

    @property
    def error(self) -> str:
        """What went wrong, or nothing."""
        errors = self.messages("error")
        if self.stopped or not (errors or self.code or "ERROR" in self.statuses):
            return ""
        if errors:
            return str(errors[0].get("message", errors[0].get("what"))).strip()
        return self.stderr.strip() or f"MiniZinc ended with code {self.code} and no message"


def kill_children(pid: int) -> bool:
    """Whether it had any. The deepest go first, so that each parent can tidy up."""
    children = []
    with suppress(psutil.Error):
        children = psutil.Process(pid).children(recursive=True)
    for child in reversed(children):
        with suppress(psutil.Error):
            child.kill()
            child.wait(0.5)
    return bool(children)


def end_all_runs() -> None:
    """For a program that is about to exit. Its threads start no more runs."""
    _is_leaving.set()
    # A run that was just starting may add a child after the first look.
    for _ in range(2):
        kill_children(os.getpid())


def spawn_options() -> dict[str, Any]:
    """The options of `Popen` for MiniZinc.

    On Windows it gets a hidden console of its own. It ends a late solver by a Ctrl-C to its whole
    console, which would end this program too. Elsewhere it goes on ignoring SIGPIPE, as Python
    does, so that it lives to end its solver once nobody reads what it prints.
    """
    if sys.platform == "win32":
        hidden = subprocess.STARTUPINFO(
            dwFlags=subprocess.STARTF_USESHOWWINDOW, wShowWindow=subprocess.SW_HIDE
        )
        return {"creationflags": subprocess.CREATE_NEW_CONSOLE, "startupinfo": hidden}
    return {"restore_signals": False}


def run_minizinc(
    runtime: Runtime,
    arguments: Sequence[str],
    seconds: float | None,
    at_most: int | None = None,
    scratch: Sequence[str] = (),
) -> Finished:
    """Stops the run after `seconds`, or after `at_most` solutions, and keeps what it printed.

    Should this process die, the run ends, and the `scratch` folders are removed.
    """
    if _is_leaving.is_set():
        raise KeyboardInterrupt
    try:
        if runtime.name == "embedded":
            return _run_on_worker(runtime.executable, arguments, seconds, at_most, scratch)
        with (
            tempfile.TemporaryFile() as errors,
            subprocess.Popen(
                [runtime.executable, *arguments],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=errors,
                **spawn_options(),
            ) as process,
            watched(process.pid, scratch),
        ):
            lines, stopped = _read(process, seconds, at_most)
            code = process.wait()
            errors.seek(0)
            return Finished(code, stopped, _text(lines), _text(errors))
    except OSError as error:
        raise ToolError(f"cannot run {runtime.executable}: {error}") from error


def _text(lines: Iterable[bytes]) -> str:
    return b"".join(lines).decode(errors="replace")


def _read(
    process: subprocess.Popen[bytes], seconds: float | None, at_most: int | None
) -> tuple[list[bytes], bool]:
    """The lines of one run, and whether the process had to be killed."""
    stopped = threading.Event()

    def stop() -> None:
        stopped.set()
        # Once its solver is dead, a native MiniZinc removes its temporary files and exits.
        if kill_children(process.pid):
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.5)
        process.kill()

    watchdog = threading.Timer(seconds or threading.TIMEOUT_MAX, stop)
    watchdog.daemon = True
    lines, solutions = [], 0
    try:
        watchdog.start()
        for line in process.stdout or ():
            lines.append(line)
            solutions += line.startswith(_SOLUTION)
            if solutions == at_most:
                stop()
            if solutions == at_most or line.startswith(_END_OF_RUN):
                break
    except BaseException:  # Ctrl-C too
        stop()
        raise
    finally:
        watchdog.cancel()
    watchdog.join()
    return lines, stopped.is_set()


def _run_on_worker(
    executable: Path,
    arguments: Sequence[str],
    seconds: float | None,
    at_most: int | None,
    scratch: Sequence[str],
) -> Finished:
    worker = _take_worker(executable)
    assert worker.stdin is not None
    job = json.dumps({"args": arguments, "cwd": os.getcwd()})
    with watched(worker.pid, scratch):
        os.write(worker.stdin.fileno(), job.encode() + b"\n")
        lines, stopped = _read(worker, seconds, at_most)
    if stopped or not (lines and lines[-1].startswith(_END_OF_RUN)):
        _dismiss(worker)
        return Finished(1, stopped, _text(lines), "the embedded MiniZinc stopped without an answer")
    _idle_workers.put(worker)
    ending = json.loads(_text([lines.pop().removeprefix(_END_OF_RUN)]))
    return Finished(ending["code"], False, _text(lines), ending["stderr"])


def _take_worker(executable: Path) -> _Worker:
    with suppress(queue.Empty):
        # After a fork, the parent's workers look dead to the child, which so starts its own.
        while (worker := _idle_workers.get_nowait()).poll() is not None:
            _dismiss(worker)
        return worker
    pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
    worker = subprocess.Popen([executable, "--serve"], stdin=pipe, stdout=pipe, stderr=nowhere)
    _workers.add(worker)
    return worker


def _dismiss(worker: _Worker) -> None:
    _workers.discard(worker)
    worker.kill()
    worker.wait()


@atexit.register
def _dismiss_all() -> None:
    for worker in list(_workers):
        _dismiss(worker)
