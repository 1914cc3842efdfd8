"""Choosing a MiniZinc, fetching the embedded one, and `stretch-mzn minizinc`."""

import json
import os
import signal
import socket
import subprocess
import sys
import time

import psutil
import pytest
from support import COMMAND, cli, runtime_with

from stretch_mzn import ToolError
from stretch_mzn._runtime import embedded

ONE_THEN_SILENCE = """array[1..14] of var 1..13: x; var bool: b;
constraint b -> forall(i, j in 1..14 where i < j)(x[i] != x[j]);
constraint not b -> forall(i in 1..14)(x[i] = 1);
solve :: bool_search([b], input_order, indomain_min) satisfy;"""


def test_includes_data_and_output_files_in_folders_with_spaces(here, solver):
    for name, text in {
        "my model/main.mzn": 'include "parts/a.mzn"; include "extra.mzn"; int: n; int: k;',
        "my model/parts/a.mzn": 'include "../b.mzn"; include "stretch_path.mzn";',
        "my model/b.mzn": "array[1..n] of var 1..2: x;",
        "more libs/extra.mzn": "constraint stretch_path(x, [1,2], [k,k], [k,k]) /\\ x[1] = 2;",
        "n.dzn": "n = 4;",
        "k.json": '{"k": 2}',
        "run.mpc": json.dumps({"solver": solver, "all-solutions": True}),
    }.items():
        (here / name).parent.mkdir(parents=True, exist_ok=True)
        (here / name).write_text(text)
    files = ["run.mpc", "-I", "more libs", "my model/main.mzn", "n.dzn", "k.json"]
    cli("minizinc", *files, "-o", "my model/out put.txt")
    assert (
        here / "my model/out put.txt"
    ).read_text() == "x = [2, 2, 1, 1];\n----------\n==========\n"
    cli("minizinc", *files[1:], "--solver", solver, "-c", "--fzn", "a b.fzn", "--ozn", "a b.ozn")
    assert "solve" in (here / "a b.fzn").read_text() and (here / "a b.ozn").exists()


def test_standard_input_and_the_exit_code(here):
    runtime_with("gecode")
    assert "x = 3;" in cli("minizinc", "--solver", "gecode", "-", stdin="var 3..3: x;").stdout
    done = cli("minizinc", "--solver", "gecode", "-", stdin="constraint nothing;", code=1)
    assert "undefined identifier" in done.stderr


def wait_until_gone(processes):
    _, alive = psutil.wait_procs(processes, timeout=20)
    return [process for process in alive if process.status() != psutil.STATUS_ZOMBIE]


def test_solutions_come_as_they_are_found_and_ctrl_c_leaves_no_child(here):
    runtime_with("gecode")
    (here / "m.mzn").write_text(ONE_THEN_SILENCE)
    command = [*COMMAND, "minizinc", "--solver", "gecode", "-a", "m.mzn"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout.readline().startswith("x = [1, 1")
            family = psutil.Process(process.pid).children(recursive=True)
            time.sleep(1)  # native MiniZinc overlooks a signal that comes while it prints
            assert process.poll() is None
            process.send_signal(signal.SIGINT)
            process.wait(20)
        finally:
            process.kill()
    assert wait_until_gone(family) == []


def test_ctrl_c_during_verify_leaves_no_child(here):
    runtime_with("chuffed")
    with subprocess.Popen([*COMMAND, "verify"], stderr=subprocess.PIPE, text=True) as process:
        family = []
        while not any(
            "--serve" in child.cmdline() or "--solver" in child.cmdline() for child in family
        ):
            assert process.poll() is None
            time.sleep(0.1)
            family = [c for c in psutil.Process(process.pid).children(True) if c.is_running()]
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 130
    assert wait_until_gone(family) == []


def test_concurrent_first_uses_after_an_interrupted_one(tmp_path):
    runtime_with("gecode", choice="embedded")
    cache = tmp_path / "stretch-mzn"
    (cache / "fetching" / "engine").mkdir(parents=True)
    (cache / "minizinc-4.5.1").mkdir()
    (cache / "minizinc-4.5.1" / "minizinc.wasm").write_text("cut short")
    # npm still holds the package from the first use, so this needs no network.
    env = os.environ | {"XDG_CACHE_HOME": str(tmp_path), "npm_config_prefer_offline": "true"}
    command = [*COMMAND, "minizinc", "--runtime", "embedded", "--version"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    runs = [subprocess.Popen(command, env=env, **pipes) for _ in range(3)]
    outputs = [run.communicate()[0] for run in runs]
    assert all("version 2.10.0" in output for output in outputs), outputs
    assert sum("Fetching" in output for output in outputs) == 1


def test_no_network_and_no_cache_gives_one_message(tmp_path):
    runtime_with("gecode", choice="embedded")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        env = {
            "XDG_CACHE_HOME": str(tmp_path),
            "npm_config_cache": str(tmp_path / "npm"),
            "npm_config_registry": f"http://127.0.0.1:{closed.getsockname()[1]}/",
            "npm_config_noproxy": "127.0.0.1",
        }
        done = cli("minizinc", "--runtime", "embedded", "--version", code=2, env=env)
    assert len(done.stderr.splitlines()) == 2
    assert "could not fetch minizinc@4.5.1" in done.stderr


def test_a_download_with_another_hash_is_not_used(tmp_path):
    (tmp_path / "package.tgz").write_bytes(b"something else")
    with pytest.raises(ToolError, match="wrong SHA-512"):
        embedded._unpack(tmp_path / "package.tgz", tmp_path)


def test_doctor_with_nothing_on_path():
    runtime_with("chuffed", choice="embedded")
    env = {"PATH": "", "STRETCH_MZN_RUNTIME": "auto"}
    job = json.loads(cli("doctor", "--json", env=env).stdout)["jobs"]["verify"]
    assert job["runtime"] == "embedded" and {"gecode", "chuffed"} <= job["solvers"].keys()
    assert "no `minizinc` on PATH" in cli("doctor", "--runtime", "system", env=env, code=2).stdout


def test_a_runtime_that_is_no_executable():
    assert "'nowhere' is not" in cli("minizinc", "--runtime", "nowhere", code=2).stderr


def test_path_names_the_library():
    assert "stretch_path.mzn" in os.listdir(cli("path").stdout.strip())


def test_importing_the_package_starts_no_process():
    script = """import sys
def refuse(event, arguments):
    assert event not in ("subprocess.Popen", "os.exec", "os.fork", "os.posix_spawn"), arguments
sys.addaudithook(refuse)
import stretch_mzn
print(stretch_mzn.Rules.from_bounds({1: (2, 2)}).count(2, [0, 1]), "minizinc" in sys.modules)"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "2 False\n"
