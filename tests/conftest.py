import signal

import pytest
from support import runtime_with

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


@pytest.fixture
def cp_sat():
    runtime_with("cp-sat")
    return "cp-sat"
