"""What all commands share."""

import os
import subprocess
import sys
import time

import pytest
from support import COMMAND, cli, runtime_with
from typer.main import get_command
from typer.testing import CliRunner

from stretch_mzn._cli.app import app


@pytest.mark.parametrize("command", [[], *([name] for name in get_command(app).commands)], ids=str)
def test_help_shows_no_value_for_a_flag(command):
    page = CliRunner().invoke(app, [*command, "--help"]).output
    assert "--help" in page and "bool" not in page.lower() and "list[" not in page


@pytest.mark.slow
def test_a_number_of_thousands_of_digits():
    assert "--seed" in cli("verify", "--seed", "9" * 5000, code=2).stderr


def path_that_raises(error, **env):
    script = f"""from stretch_mzn._cli import main, setup
class Broken:
    def __str__(self):
        raise {error}
setup.LIBRARY = Broken()
main()"""
    command = [sys.executable, "-c", script, "path"]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | env)


# Typer answers an EOFError with 1, and a panic in Rust is a BaseException.
@pytest.mark.slow
@pytest.mark.parametrize("error", ["KeyError(3)", "MemoryError", "EOFError", "BaseException"])
def test_an_unexpected_error_is_no_verdict(error):
    done = path_that_raises(error)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert done.stderr.splitlines()[-1].startswith("stretch-mzn: unexpected error")


def test_a_traceback_on_request():
    done = path_that_raises("KeyError(3)", STRETCH_MZN_TRACEBACK="1")
    assert done.returncode == 2 and "in __str__" in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("arguments", [["path"], ["--help"]], ids=str)
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_output_that_nobody_reads_is_no_verdict(arguments, unbuffered):
    reading, writing = os.pipe()
    os.close(reading)
    env = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    done = subprocess.run([*COMMAND, *arguments], stdout=writing, stderr=subprocess.PIPE, env=env)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device that is always full")
def test_output_to_a_full_disk():
    with open("/dev/full", "w", encoding="utf-8") as full:
        done = subprocess.run([*COMMAND, "path"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2 and len(done.stderr.splitlines()) == 1
    assert "No space left" in done.stderr


@pytest.mark.slow
def test_a_dask_scheduler_that_dies(here):
    from distributed import Client

    runtime_with("gecode")
    options = ["--host", "127.0.0.1", "--port", "0", "--no-dashboard", "--scheduler-file", "at"]
    options += ["--dashboard-address", "127.0.0.1:0"]
    start = [sys.executable, "-m", "distributed.cli.dask_scheduler", *options]
    with subprocess.Popen(start, stderr=subprocess.DEVNULL) as scheduler:
        try:
            with Client(scheduler_file="at", timeout=120) as client:
                command = ["verify", "--count", "3", "--solver", "gecode"]
                command += ["--scheduler", client.scheduler.address]
                run = subprocess.Popen([*COMMAND, *command], stderr=subprocess.PIPE, text=True)
                # With no worker, the jobs wait at the scheduler.
                while not client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks)):
                    assert run.poll() is None
                    time.sleep(0.1)
        finally:
            scheduler.kill()
    try:
        errors = run.communicate(timeout=120)[1]
    finally:
        run.kill()
    assert run.returncode == 2 and errors.startswith("stretch-mzn: lost the Dask scheduler")
    assert len(errors.splitlines()) == 1
