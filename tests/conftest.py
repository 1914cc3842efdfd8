import json
import shlex
import signal
import sys

import pytest
from support import ROOT, runtime_with

# A background job starts with Ctrl-C ignored, and the processes that tests interrupt inherit that.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(params=["gecode", "chuffed"])
def solver(request):
    runtime_with(request.param)
    return request.param


@pytest.fixture
def here(tmp_path, monkeypatch):
    """An empty working folder, far from the checkout."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture(scope="session")
def cp_sat_configuration(tmp_path_factory):
    rig = ROOT / "tests" / "shared" / "cp_sat"
    folder = tmp_path_factory.mktemp("solvers")
    # Named directly, Python would lose its virtual environment: MiniZinc follows links.
    command = shlex.join([sys.executable, str(rig / "fzn_cp_sat.py")])
    (folder / "fzn-cp-sat").write_text(f'#!/bin/sh\nexec {command} "$@"\n')
    (folder / "fzn-cp-sat").chmod(0o755)
    settings = {
        "id": "cp-sat",
        "name": "CP-SAT for tests",
        "version": "9",
        "tags": ["cp-sat", "cp", "lcg", "int"],
        "executable": str(folder / "fzn-cp-sat"),
        "mznlib": str(rig / "mznlib"),
        # As in the bundle, there is no -n and no -t.
        "stdFlags": ["-a", "-f", "-p", "-r", "-s"],
    }
    path = folder / "cp-sat.msc"
    path.write_text(json.dumps(settings))
    return path


@pytest.fixture
def cp_sat(cp_sat_configuration, monkeypatch):
    """The name of CP-SAT, as tests/shared/cp_sat provides it. Only a native MiniZinc can run it."""
    monkeypatch.setenv("STRETCH_MZN_RUNTIME", "system")
    monkeypatch.setenv("MZN_SOLVER_PATH", str(cp_sat_configuration.parent))
    runtime_with(str(cp_sat_configuration))
    return str(cp_sat_configuration)
