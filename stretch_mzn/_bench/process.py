"""Times one whole process, and reads what MiniZinc says of a run."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from .._errors import ToolError

_STOPWATCH = Path(__file__).with_name("stopwatch.py")


@dataclass(frozen=True)
class Finished:
    seconds: float
    megabytes: float
    code: int
    killed: bool
    stdout: str
    stderr: str

    def messages(self, kind: str) -> list[dict[str, Any]]:
        """The entries of one type in MiniZinc's JSON stream."""
        found = []
        for line in self.stdout.splitlines():
            with suppress(ValueError, AttributeError):
                if (message := json.loads(line)).get("type") == kind:
                    found.append(message)
        return found

    @property
    def statistics(self) -> dict[str, Any]:
        return {k: v for m in self.messages("statistics") for k, v in m["statistics"].items()}


def run_timed(command: Sequence[str | Path], limit: float) -> Finished:
    if not hasattr(os, "wait4"):
        raise ToolError("bench cannot measure memory on Windows; use WSL")
    with tempfile.NamedTemporaryFile("r") as report:
        with subprocess.Popen(
            [sys.executable, "-I", "-S", _STOPWATCH, report.name, *command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as stopwatch:
            try:
                stdout, stderr = stopwatch.communicate(timeout=limit)
                killed = False
            except subprocess.TimeoutExpired:
                _kill_children(stopwatch.pid)
                stdout, stderr = stopwatch.communicate()
                killed = True
        figures = report.read().split()
    if not figures:  # as after Ctrl-C, which is no result to keep
        raise ToolError(f"could not time {command[0]}: {stderr.strip()[-200:]}")
    return Finished(float(figures[0]), float(figures[1]), int(figures[2]), killed, stdout, stderr)


def _kill_children(pid: int) -> None:
    """The deepest first, so that each parent learns its child's peak memory."""
    with suppress(psutil.Error):
        for process in reversed(psutil.Process(pid).children(recursive=True)):
            with suppress(psutil.Error):
                process.kill()
                process.wait(1)
