"""Choosing a MiniZinc, fetching the embedded one, and `stretch-mzn minizinc`."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
import pytest
from support import COMMAND, ROOT, cli, runtime_with, wait_until_gone

from stretch_mzn import ToolError
from stretch_mzn._runtime import embedded
from stretch_mzn._runtime.selection import system_runtime

ONE_THEN_SILENCE = """array[1..14] of var 1..13: x; var bool: b;
constraint b -> forall(i, j in 1..14 where i < j)(x[i] != x[j]);
constraint not b -> forall(i in 1..14)(x[i] = 1);
solve :: bool_search([b], input_order, indomain_min) satisfy;"""

# A market split: solutions come at once, and no solver proves the best one.
NEVER_OPTIMAL = """array[1..50] of var 0..1: x; array[1..6] of var 0..5000: slack;
function int: weight(int: i, int: j) = (7919 * i + 104729 * j * j + (31 * i + j * j) * i * j)
  mod 97;
constraint forall(i in 1..6)(sum(j in 1..50)(weight(i, j) * x[j]) + slack[i] = 1200);
solve :: int_search(x, input_order, indomain_min) minimize sum(slack);
output ["slack \\(sum(slack))\\n"];"""


@pytest.mark.slow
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


@pytest.mark.slow
def test_standard_input_and_the_exit_code(here):
    runtime_with("gecode")
    assert "x = 3;" in cli("minizinc", "--solver", "gecode", "-", stdin="var 3..3: x;").stdout
    done = cli("minizinc", "--solver", "gecode", "-", stdin="constraint nothing;", code=1)
    assert "undefined identifier" in done.stderr


@pytest.mark.slow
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


def interrupted_in_search(solver, sent, *flags):
    """The output of the embedded MiniZinc, which gets the signal after a second of search."""
    runtime_with(solver, choice="embedded")
    command = [*COMMAND, "minizinc", "--runtime", "embedded", "--solver", solver, "-s", *flags, "-"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, text=True, **pipes) as process:
        try:
            process.stdin.write(NEVER_OPTIMAL)
            process.stdin.close()
            assert any("flatTime" in line for line in process.stdout)
            used = psutil.Process(process.pid).cpu_times
            start = used().user
            while used().user < start + 2 and process.poll() is None:
                time.sleep(0.1)
            process.send_signal(sent)
            assert process.wait(60) == -sent
            return process.stdout.read()
        finally:
            process.kill()


@pytest.mark.slow
@pytest.mark.parametrize("solver", ["gecode", "highs", "cbc"])
def test_ctrl_c_prints_the_best_solution_so_far(solver):
    output = interrupted_in_search(solver, signal.SIGINT, "--output-time")
    (seconds,) = re.findall(r"slack \d+\n% time elapsed: (.*) s\n----------\n", output)
    assert 0 < float(seconds) < 600
    assert "=====" not in output and "limit" not in output and "Time=-" not in output


@pytest.mark.slow
def test_a_terminated_json_stream_ends_with_the_best_solution():
    output = interrupted_in_search("chuffed", signal.SIGTERM, "--output-time", "--json-stream")
    solution, *others = map(json.loads, output.splitlines())
    assert solution["output"]["raw"].startswith("slack") and 0 < solution["time"] < 600_000
    assert {message["type"] for message in others} == {"statistics"}
    assert all(message["statistics"].get("solveTime", 0) < 600 for message in others)


@pytest.mark.slow
def test_ctrl_c_ends_a_compilation():
    executable = runtime_with("gecode", choice="embedded").executable
    model = """constraint trace("begun\\n");
    constraint exists(i, j in 1..1000000 where i + j < 0)(true);"""
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([executable, "-"], text=True, **pipes) as process:
        try:
            process.stdin.write(model)
            process.stdin.close()
            assert process.stderr.readline() == "begun\n"
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == -signal.SIGINT
        finally:
            process.kill()


@pytest.mark.slow
def test_the_embedded_cbc_keeps_a_time_limit():
    runtime_with("cbc", choice="embedded")
    flags = ["--runtime", "embedded", "--solver", "cbc", "--solver-time-limit", "300", "-"]
    assert "==========" not in cli("minizinc", *flags, stdin=NEVER_OPTIMAL).stdout


@pytest.mark.slow
@pytest.mark.parametrize(("depth", "code", "text"), [(1000, 0, "1000"), (10**6, 1, "too deeply")])
def test_deep_recursion_on_the_embedded_runtime(depth, code, text):
    runtime_with("gecode", choice="embedded")
    model = f"""function int: f(int: k) = if k = 0 then 0 else 1 + f(k - 1) endif;
    output [show(f({depth}))];"""
    done = cli("minizinc", "--runtime", "embedded", "-", stdin=model, code=code)
    assert text in done.stdout + done.stderr


@pytest.mark.slow
@pytest.mark.skipif(not os.path.isdir("/dev/shm"), reason="no shared-memory folder")
def test_files_in_shared_memory():
    runtime_with("gecode", choice="embedded")
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder:
        Path(folder, "n.dzn").write_text("n = 3;", encoding="utf-8")
        files = ["-", f"{folder}/n.dzn", "-o", f"{folder}/out"]
        cli("minizinc", "--runtime", "embedded", *files, stdin="int: n; var n..n: x;")
        assert "x = 3;" in Path(folder, "out").read_text(encoding="utf-8")


@pytest.mark.slow
def test_installed_inside_a_javascript_project(tmp_path):
    runtime_with("gecode", choice="embedded")
    (tmp_path / "package.json").write_text('{"type": "module"}')
    scripts = shutil.copytree(ROOT / "stretch_mzn" / "_runtime" / "node", tmp_path / "node")
    node = embedded.node_folder() / "bin" / "node"
    command = [node, scripts / "main.js", embedded._engine_folder(), "[]", "--version"]
    assert "version 2.10.0" in subprocess.check_output(command, text=True)


@pytest.mark.slow
def test_ctrl_c_during_verify_leaves_no_child(here):
    runtime_with("chuffed")
    with subprocess.Popen(
        [*COMMAND, "verify", "--count", "300"], stderr=subprocess.PIPE, text=True
    ) as process:
        assert process.stderr.readline().startswith("verify: ")  # some jobs are done, some are not
        family = psutil.Process(process.pid).children(recursive=True)
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 130
    assert wait_until_gone(family) == []


@pytest.mark.slow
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


@pytest.mark.slow
def test_the_first_use_with_a_home_that_cannot_be_written(tmp_path):
    runtime_with("gecode", choice="embedded")
    # Permissions do not stop root, but nobody can make a folder inside a file.
    (tmp_path / "home").touch()
    env = {
        "XDG_CACHE_HOME": str(tmp_path),
        "HOME": str(tmp_path / "home"),
        "npm_config_cache": str(tmp_path / "home" / ".npm"),
        "npm_config_userconfig": os.environ.get("NPM_CONFIG_USERCONFIG", f"{Path.home()}/.npmrc"),
    }
    assert "2.10.0" in cli("minizinc", "--runtime", "embedded", "--version", env=env).stdout


@pytest.mark.slow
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


@pytest.mark.slow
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


def test_no_run_starts_once_the_program_is_leaving():
    script = """from stretch_mzn._runtime import process, selection
process.end_all_runs()
try:
    process.run_minizinc(selection.Runtime("system", "minizinc"), ["--version"], 60)
except KeyboardInterrupt:
    print("refused")"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "refused\n"


@pytest.mark.parametrize(
    ("variable", "folder"),
    [
        ("HOME", "Applications/MiniZincIDE.app/Contents/Resources"),
        ("HOME", "Applications/MiniZincIDE.app/Contents/Resources/bin"),
        ("ProgramFiles", "MiniZinc"),
        ("ProgramFiles", "MiniZinc 2.8.3 (bundled)"),
        ("LOCALAPPDATA", "Programs/MiniZinc"),
    ],
)
def test_the_bundle_is_found_off_path(tmp_path, monkeypatch, variable, folder):
    executable = tmp_path / folder / "minizinc"
    executable.parent.mkdir(parents=True)
    executable.touch(0o755)
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv(variable, str(tmp_path))
    assert system_runtime().executable == executable
