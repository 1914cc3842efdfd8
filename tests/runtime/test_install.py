"""`install`."""

import hashlib
import json
import subprocess

import pytest
from support import cli, runtime_with

from stretch_mzn import InputError
from stretch_mzn._runtime.install import install_library, library_files

MODEL = """include "stretch_globals.mzn"; array[1..4] of var 1..2: x;
constraint stretch_path(x, [1, 2], [3, 1], [3, 1]) /\\ x[1] = 2;"""


@pytest.mark.slow
@pytest.mark.parametrize("options", [[], ["--single-file"]])
def test_plain_minizinc_finds_the_copy(here, solver, options):
    cli("install", "my project", *options)
    assert (len(list(here.glob("my project/*.mzn"))) == 1) == bool(options)
    (here / "my project" / "model.mzn").write_text(MODEL)
    command = [runtime_with(solver).executable, "--solver", solver, "my project/model.mzn"]
    assert "x = [2, 1, 1, 1];" in subprocess.check_output(command, text=True)


@pytest.mark.slow
def test_an_edited_file_is_kept_unless_forced(here):
    cli("install", ".")
    assert "up to date" in cli("install", ".").stdout
    (here / "stretch_path.mzn").write_text("% mine")
    (here / "stretch_circuit.mzn").unlink()
    assert "edited stretch_path.mzn" in cli("install", ".", code=2).stderr
    assert (here / "stretch_path.mzn").read_text() == "% mine"
    assert not (here / "stretch_circuit.mzn").exists()
    assert "2 files" in cli("install", ".", "--force").stdout


def record(folder, files):
    hashes = {name: hashlib.sha256(text.encode()).hexdigest() for name, text in files.items()}
    (folder / ".stretch-mzn.json").write_text(json.dumps({"format": 1, "sha256": hashes}))


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())


def contents(folder):
    files = (path for path in folder.rglob("[!.]*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in files}


OLDER = {
    "stretch_path.mzn": "% older\n",
    "stretch_internal_gone.mzn": "% gone\n",
    "stretch_internal/gone.mzn": "% gone too\n",
}
USERS_OWN = {"model.mzn": "% a", "stretch_mine.mzn": "% b", "stretch_internal/notes.mzn": "% c"}


def test_an_older_copy_goes_whole_and_nothing_else_does(here):
    write(here, {name: text.replace("\n", "\r\n") for name, text in OLDER.items()} | USERS_OWN)
    record(here, OLDER)
    assert "Removed 2 files" in cli("install", ".").stdout
    assert contents(here) == library_files() | USERS_OWN
    manifest = json.loads((here / ".stretch-mzn.json").read_text())
    assert manifest["format"] == 1 and manifest["sha256"].keys() == library_files().keys()


def test_an_edited_file_that_the_library_no_longer_has(here):
    edited = OLDER | {"stretch_internal_gone.mzn": "% mine"}
    write(here, edited)
    record(here, OLDER)
    with pytest.raises(InputError, match="edited stretch_internal_gone"):
        install_library(here, single_file=False, force=False)
    assert contents(here) == edited
    install_library(here, single_file=False, force=True)
    assert contents(here) == library_files()


@pytest.mark.parametrize("has_manifest", [True, False])
def test_switching_to_a_single_file_and_back(here, has_manifest):
    for single_file in (False, True, False):
        install_library(here, single_file, force=False)
        if single_file:
            assert [path.name for path in here.glob("[!.]*")] == ["stretch_globals.mzn"]
        else:
            assert contents(here) == library_files()
        if not has_manifest:
            (here / ".stretch-mzn.json").unlink()


def test_a_manifest_cannot_remove_what_is_not_the_librarys(here):
    victims = {"stretch_outside.mzn": "% a", "project/model.mzn": "% b", "project/a/b.mzn": "% c"}
    write(here, victims)
    claims = {
        "../stretch_outside.mzn": "% a",
        "stretch_internal/../../stretch_outside.mzn": "% a",
        str(here / "stretch_outside.mzn"): "% a",
        "model.mzn": "% b",
        "a/b.mzn": "% c",
    }
    record(here / "project", claims)
    install_library(here / "project", single_file=False, force=True)
    assert victims.items() <= contents(here).items()


def test_nothing_is_changed_through_a_link(here):
    outside = {"gone.mzn": OLDER["stretch_internal/gone.mzn"], "path.mzn": "% older\n"}
    write(here / "outside", outside)
    project = here / "project"
    project.mkdir()
    record(project, OLDER)
    (project / "stretch_path.mzn").symlink_to(here / "outside" / "path.mzn")
    (project / "stretch_internal").symlink_to(here / "outside")
    with pytest.raises(InputError, match="a link"):
        install_library(project, single_file=False, force=True)
    (project / "stretch_internal").unlink()
    install_library(project, single_file=False, force=False)
    assert contents(here / "outside") == outside and contents(project) == library_files()
