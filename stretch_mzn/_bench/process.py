"""Times one whole process."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .._runtime.process import Finished, kill_children
from .._support.errors import ToolError
from .jobs import Result

_STOPWATCH = Path(__file__).with_name("stopwatch.py")


def run_timed(command: Sequence[str | Path], limit: float) -> tuple[Finished, Result]:
    """What it printed, and its time and memory. The status is "timeout" until it is judged."""
    if not hasattr(os, "wait4"):
        raise ToolError("bench cannot measure memory on Windows; use WSL")
    with tempfile.NamedTemporaryFile("r", encoding="utf-8") as report:
        with subprocess.Popen(
            [sys.executable, "-I", "-S", _STOPWATCH, report.name, *command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as stopwatch:
            try:
                stopped, (stdout, stderr) = False, stopwatch.communicate(timeout=limit)
            except subprocess.TimeoutExpired:
                kill_children(stopwatch.pid)
                stopped, (stdout, stderr) = True, stopwatch.communicate()
        figures = report.read().split()
    if not figures:  # as after Ctrl-C, which is no result to keep
        raise ToolError(f"could not time {command[0]}: {stderr.strip()[-200:]}")
    seconds, cpu_seconds, megabytes, code = map(float, figures)
    timing = Result("timeout", seconds, megabytes, cpu_seconds=cpu_seconds)
    return Finished(int(code), stopped, stdout, stderr), timing
