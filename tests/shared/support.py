"""What the tests share: solvers and the command line."""

import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import psutil
import pytest

from stretch_mzn import ToolError
from stretch_mzn._runtime.arguments import expand, reads_model
from stretch_mzn._runtime.minizinc_package import minizinc
from stretch_mzn._runtime.process import run_minizinc
from stretch_mzn._runtime.selection import requested, select
from stretch_mzn._runtime.solving import Request, run
from stretch_mzn._support.paths import LIBRARY
from stretch_mzn._verify.batches import judge
from stretch_mzn._verify.compare import Trial

ROOT = Path(__file__).resolve().parents[2]
INSTANCES = ROOT / "instances"
COMMAND = [sys.executable, "-m", "stretch_mzn"]
#: Each would break out of MiniZinc, DOT, HTML or a spreadsheet if it were not kept as text.
AWKWARD_NAMES = ['Fr\u00fch "A"', "<b>&amp;</b>", "=1+1", "back\\(slash)"]
_NOT_IN_DEBIAN_12 = {"chuffed", "highs", "coin-bc"}


def missing(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def runtime_with(*solvers, choice=None):
    try:
        return select(choice, solvers)
    except ToolError as error:
        if requested(choice) == "system" and set(solvers) <= _NOT_IN_DEBIAN_12:
            pytest.skip(f"{error}. The run on the embedded MiniZinc has this test")
        missing(str(error))


def public_data(name):
    root = os.environ.get("STRETCH_MZN_DATA")
    if not root or not Path(root, name).is_dir():
        pytest.skip(f"set STRETCH_MZN_DATA to a folder that holds the public data set {name}")
    return Path(root, name)


def outcome_of(model, solver="gecode", goal="all", library=LIBRARY):
    request = Request(model, solver, goal, time_limit=120, library=library, is_mended=False)
    outcome = run(runtime_with(solver), request)
    # The tools' own models print only numbers, but those of the tests have enums and sets too.
    decoded = json.loads(json.dumps(outcome.solutions), cls=minizinc.json.MZNJSONDecoder)
    return replace(outcome, solutions=decoded)


def solutions_of(model, solver="gecode", library=LIBRARY):
    outcome = outcome_of(model, solver, library=library)
    assert outcome.status == "complete", outcome.error
    return outcome.solutions


def sequences_of(model, solver="gecode", library=LIBRARY):
    return sorted(tuple(solution["x"]) for solution in solutions_of(model, solver, library))


def verdict_on(case, solver="gecode", library=None):
    return judge(Trial((case,), solver, runtime_with(solver).name, 120, library))[0]


def cli(*arguments, code=0, env=None, stdin=None):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        input=stdin,
        env=os.environ | (env or {}),
        timeout=300,
    )
    assert "Traceback" not in done.stderr
    assert done.returncode == code, done.stdout + done.stderr
    return done


def warm(solver, *arguments, library=LIBRARY):
    """As `cli("minizinc", ...)`, but an embedded MiniZinc need not start each time."""
    runtime = runtime_with(solver)
    words = ["--solver", runtime.argument_for(solver), *arguments]
    if reads_model(expand(list(map(str, words)))):
        words += ["-I", library, *runtime.mends(solver)]
    done = run_minizinc(runtime, list(map(str, words)), 300)
    assert done.code == 0, done.stdout + done.stderr
    return replace(done, stdout=done.stdout.rstrip("\n") + "\n")


def wait_until_gone(processes):
    _, alive = psutil.wait_procs(processes, timeout=20)
    return [process for process in alive if process.status() != psutil.STATUS_ZOMBIE]
