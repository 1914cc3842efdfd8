"""Copies the library into a user's folder, and leaves edited files alone."""

import hashlib
import json
import re
from pathlib import Path

from ._errors import InputError, require
from ._files import read_bytes, write_output
from ._paths import LIBRARY

#: The hash of each file as it was installed. It tells an older copy from an edited one.
MANIFEST = ".stretch-mzn.json"
SINGLE_FILE = "stretch_globals.mzn"
_FORMAT = 1
_INCLUDE = re.compile(r'^include "(.+)";\n', re.MULTILINE)


def install_library(folder: Path, single_file: bool, force: bool) -> list[str]:
    """Returns the names of the files that it wrote."""
    require(folder.resolve() != LIBRARY, f"{folder} is the library itself")
    files = {path.name: path.read_text(encoding="utf-8") for path in sorted(LIBRARY.iterdir())}
    if single_file:
        files = {SINGLE_FILE: _joined({n: text for n, text in files.items() if n.endswith(".mzn")})}
    wanted = {name: _digest(text.encode()) for name, text in files.items()}
    present = {n: _digest(read_bytes(folder / n)) for n in files if (folder / n).exists()}
    installed = _read_manifest(folder / MANIFEST)
    edited = [n for n, digest in present.items() if digest not in (wanted[n], installed.get(n))]
    require(
        force or not edited,
        f"nothing was written, since {folder} holds an edited {', '.join(edited)}; "
        "--force overwrites edits",
    )
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from error
    stale = [name for name in files if present.get(name) != wanted[name]]
    for name in stale:
        write_output(folder / name, files[name])
    if installed | wanted != installed:
        manifest = {"format": _FORMAT, "sha256": installed | wanted}
        write_output(folder / MANIFEST, json.dumps(manifest, indent=1) + "\n")
    return stale


def _digest(data: bytes) -> str:
    # Git may change line ends on checkout, which is no edit.
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def _read_manifest(path: Path) -> dict[str, str]:
    """With no readable manifest, every file that differs counts as edited."""
    try:
        return dict(json.loads(read_bytes(path))["sha256"])
    except (ValueError, KeyError, TypeError):
        return {}


def _joined(files: dict[str, str]) -> str:
    standard = {name for text in files.values() for name in _INCLUDE.findall(text)} - files.keys()
    bodies = []
    # What modellers call comes first.
    for name in sorted(files, key=lambda name: ("internal" in name, name.startswith("fzn_"))):
        if name != SINGLE_FILE:
            bodies.append(f"% ---- {name}\n{_INCLUDE.sub('', files[name]).strip()}\n")
    includes = "".join(f'include "{name}";\n' for name in sorted(standard))
    heading = "% The whole stretch family in one file, written by `stretch-mzn install`.\n"
    return "\n".join([heading + includes, *bodies])
