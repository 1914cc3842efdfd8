"""A Python process that is killed while it solves leaves no process and no file behind."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from support import runtime_with, wait_until_gone

#: Twenty cells that must all differ, among nineteen values.
PIGEONS = """array[1..20] of var 1..19: x; var 0..1: y;
constraint forall(i, j in 1..20 where i < j)(x[i] * x[i] + y != x[j] * x[j] + y);"""
CALLS = {
    "solve": "S.solve(S.Rules(windows=[S.Window([1], 90, 45, 45)]), 900, [0, 1, 2], "
    "all_solutions=True, solver=solver)",
    "instance": f"i = S.instance(solver=solver); i.add_string({PIGEONS!r}); i.solve()",
    "thread": f"i = S.instance(solver=solver); i.add_string({PIGEONS!r}); "
    "import threading; threading.Thread(target=i.solve).start()",
}


def busy_descendants(process):
    """All of them, once one has worked for long enough to be a solver."""
    while process.poll() is None:
        time.sleep(0.1)
        try:
            found = psutil.Process(process.pid).children(recursive=True)
            is_watched = any("watchman" in each.cmdline() for each in found)
            if is_watched and max(each.cpu_times().user for each in found) > 3:
                return found
        except psutil.Error:
            continue
    raise AssertionError("it ended by itself")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("call", "solver", "number"),
    [
        ("solve", "gecode", signal.SIGTERM),
        ("solve", "cp-sat", signal.SIGTERM),
        ("instance", "gecode", signal.SIGTERM),
        ("instance", "cp-sat", signal.SIGTERM),
        ("thread", "gecode", signal.SIGKILL),
    ],
)
def test_nothing_is_left(tmp_path, call, solver, number):
    runtime_with(solver)
    script = f"import stretch_mzn as S; solver = {solver!r}; {CALLS[call]}"
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-c", script], env=environment) as process:
        descendants = busy_descendants(process)
        words = [word for each in descendants for word in each.cmdline()]
        assert list(tmp_path.iterdir())
        process.send_signal(number)
    assert process.returncode == -number
    assert not wait_until_gone(descendants)
    assert not list(tmp_path.iterdir())
    assert not [word for word in words if word.endswith(".fzn") and Path(word).exists()]
