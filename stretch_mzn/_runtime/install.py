"""Copies the library into a user's folder, in place of any older copy, and keeps edits safe."""

import hashlib
import json
import posixpath
import re
from contextlib import suppress
from pathlib import Path

from .._support.errors import InputError, require
from .._support.files import read_bytes, write_output
from .._support.paths import LIBRARY

#: The hash of each file as it was installed. It tells an older copy from an edited one.
MANIFEST = ".stretch-mzn.json"
SINGLE_FILE = "stretch_globals.mzn"
_FORMAT = 1
_ENGINE_FOLDER = "stretch_internal"
#: Anybody can write a manifest, so it is believed only about names that the library could have.
_LIBRARY_NAME = re.compile(
    rf"({_ENGINE_FOLDER}/\w+|(fzn_)?(forced_shift_)?stretch\w*)\.(mzn|mpc)", re.ASCII
)
_INCLUDE = re.compile(r'^include "(.+)";[ \t]*\n?', re.MULTILINE)


def install_library(folder: Path, single_file: bool, force: bool) -> tuple[list[str], list[str]]:
    """Returns the names of the files that it wrote, and of those that it removed."""
    require(folder.resolve() != LIBRARY, f"{folder} is the library itself")
    separate = library_files()
    joined = {SINGLE_FILE: _joined(separate)}
    files = joined if single_file else separate
    wanted = dict(_digests(files))
    recorded = _read_manifest(folder / MANIFEST)
    unedited = {*recorded.items(), *_digests(separate), *_digests(joined)}
    present = {
        name: _digest(read_bytes(folder / name))
        for name in sorted({name for name, _ in unedited})
        if (folder / name).is_file()
    }
    to_write = [name for name in files if present.get(name) != wanted[name]]
    to_remove = [
        name
        for name, digest in present.items()
        if name not in files and (name in recorded or (name, digest) in unedited)
    ]
    changed = to_write + to_remove
    edited = [name for name in changed if name in present and (name, present[name]) not in unedited]
    require(
        force or not edited,
        f"nothing was written, since {folder} holds an edited {', '.join(edited)}; "
        "move your edits elsewhere, or discard them with --force",
    )
    _require_no_obstacle(folder, changed)
    _replace(folder, {name: files[name] for name in to_write}, to_remove)
    if recorded != wanted:
        manifest = {"format": _FORMAT, "sha256": wanted}
        write_output(folder / MANIFEST, json.dumps(manifest, indent=1) + "\n")
    return to_write, to_remove


def library_files() -> dict[str, str]:
    """The text of each file, by its path inside the library."""
    paths = sorted(path for path in LIBRARY.rglob("*") if path.suffix in (".mzn", ".mpc"))
    return {path.relative_to(LIBRARY).as_posix(): path.read_text("utf-8") for path in paths}


def _require_no_obstacle(folder: Path, names: list[str]) -> None:
    for name in names:
        path = folder / name
        require(not path.is_dir(), f"nothing was written, since {path} is a folder")
        if path.parent != folder:
            require(
                not (path.parent.is_symlink() or path.parent.is_file()),
                f"nothing was written, since {path.parent} is a file or a link, not a folder",
            )


def _replace(folder: Path, files: dict[str, str], obsolete: list[str]) -> None:
    try:
        for name, text in files.items():
            path = folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_symlink():  # what it points to is not part of this copy
                path.unlink()
            write_output(path, text)
        for name in obsolete:
            (folder / name).unlink()
    except OSError as error:
        raise InputError(f"cannot change {error.filename}: {error.strerror}") from error
    if any(name.startswith(f"{_ENGINE_FOLDER}/") for name in obsolete):
        with suppress(OSError):  # it stays unless it is empty
            (folder / _ENGINE_FOLDER).rmdir()


def _digest(data: bytes) -> str:
    # Git may change line ends on checkout, which is no edit.
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def _digests(files: dict[str, str]) -> list[tuple[str, str]]:
    return [(name, _digest(text.encode())) for name, text in files.items()]


def _read_manifest(path: Path) -> dict[str, str]:
    """An unreadable manifest is as good as none."""
    try:
        listed = json.loads(read_bytes(path))["sha256"].items()
    except ValueError, KeyError, TypeError, AttributeError, RecursionError:
        return {}
    return {name: str(digest) for name, digest in listed if _LIBRARY_NAME.fullmatch(name)}


def _joined(files: dict[str, str]) -> str:
    standard, bodies = set(), []
    # What modellers call comes first.
    for name in sorted(files, key=lambda name: ("internal" in name, name.startswith("fzn_"))):
        if name.endswith(".mzn"):
            for included in _INCLUDE.findall(files[name]):
                beside = posixpath.normpath(posixpath.join(posixpath.dirname(name), included))
                if included not in files and beside not in files:
                    standard.add(included)
            bodies.append(f"% ---- {name}\n{_INCLUDE.sub('', files[name]).strip()}\n")
    includes = "".join(f'include "{name}";\n' for name in sorted(standard))
    heading = "% Generated by `stretch-mzn install --single-file`: the whole library in one file.\n"
    return "\n".join([heading + includes, *bodies])
