import pytest
from support import runtime_with


@pytest.fixture(params=["gecode", "chuffed"])
def solver(request):
    runtime_with(request.param)
    return request.param


@pytest.fixture
def here(tmp_path, monkeypatch):
    """An empty working folder, far from the checkout."""
    monkeypatch.chdir(tmp_path)
    return tmp_path
