"""`install`."""

import hashlib
import json
import subprocess

import pytest
from support import cli, runtime_with

MODEL = """include "stretch_globals.mzn"; array[1..4] of var 1..2: x;
constraint stretch_path(x, [1, 2], [3, 1], [3, 1]) /\\ x[1] = 2;"""


@pytest.mark.parametrize("options", [[], ["--single-file"]])
def test_plain_minizinc_finds_the_copy(here, solver, options):
    cli("install", "my project", *options)
    assert (len(list(here.glob("my project/*.mzn"))) == 1) == bool(options)
    (here / "my project" / "model.mzn").write_text(MODEL)
    command = [runtime_with(solver).executable, "--solver", solver, "my project/model.mzn"]
    assert "x = [2, 1, 1, 1];" in subprocess.check_output(command, text=True)


def test_an_edited_file_is_kept_unless_forced(here):
    cli("install", ".")
    assert "up to date" in cli("install", ".").stdout
    (here / "stretch_path.mzn").write_text("% mine")
    (here / "stretch_circuit.mzn").unlink()
    assert "edited stretch_path.mzn" in cli("install", ".", code=2).stderr
    assert (here / "stretch_path.mzn").read_text() == "% mine"
    assert not (here / "stretch_circuit.mzn").exists()
    assert "2 files" in cli("install", ".", "--force").stdout


def test_an_older_copy_is_replaced(here):
    (here / "stretch_path.mzn").write_bytes(b"% older\r\n")
    digest = hashlib.sha256(b"% older\n").hexdigest()
    (here / ".stretch-mzn.json").write_text(
        json.dumps({"format": 1, "sha256": {"stretch_path.mzn": digest}})
    )
    cli("install", ".")
    assert "predicate stretch_path(" in (here / "stretch_path.mzn").read_text()
