"""Times one whole process, and reads what MiniZinc says of a run."""

import json
import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from .._errors import ToolError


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
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=out, stderr=err)
        timer = threading.Timer(limit, _kill_tree, [process.pid])
        timer.daemon = True
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        stdout, stderr = (file.read().decode(errors="replace") for file in (out, err))
    megabytes = usage.ru_maxrss / (2**20 if psutil.MACOS else 2**10)
    return Finished(seconds, megabytes, process.returncode, seconds >= limit, stdout, stderr)


def _kill_tree(pid: int) -> None:
    with suppress(psutil.Error):
        root = psutil.Process(pid)
        for process in (*root.children(recursive=True), root):
            with suppress(psutil.Error):
                process.kill()
