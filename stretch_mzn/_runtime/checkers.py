"""Lets a solution checker include the library.

MiniZinc runs a checker without the include path. So it gets a copy whose includes are full paths.
"""

import base64
import hashlib
import os
import re
import zlib
from collections.abc import Sequence
from pathlib import Path

from .._support.files import write_atomically
from .._support.paths import LIBRARY
from .arguments import Argument, expand, search_folders
from .cache import cache_error, cache_folder

_STRING, _COMMENT = rb'(?:\\.|[^"\\\n])*', rb"%[^\n]*|/\*.*?\*/"
# The other strings and the comments are matched so as to be skipped.
_INCLUDE = re.compile(
    rb'\binclude(?:\s|%b)*+"(%b)"|"%b"|%b' % (_COMMENT, _STRING, _STRING, _COMMENT), re.DOTALL
)


def usable_checker(arguments: Sequence[Argument]) -> Path | None:
    """A checker to add at the end of the arguments, where it wins, if theirs needs the library."""
    named = [
        folder / text
        for flag, text, folder in arguments
        if text.endswith((".mzc", ".mzc.mzn")) and flag != "--compile-solution-checker"
    ]
    if not named:
        return None
    checker, folders = named[-1].resolve(), [*search_folders(arguments), LIBRARY]
    try:
        sources = _sources(checker, folders)
    except OSError, ValueError, zlib.error:
        return None  # MiniZinc says what is wrong with it
    if not any(
        LIBRARY in included.parents
        for path, source in sources.items()
        for included in _includes(path, source, folders).values()
    ):
        return None
    return _copy(sources, folders)[checker]


def with_usable_checker(files: list[Path]) -> list[Path]:
    checker = usable_checker(expand([str(file) for file in files]))
    return [*files, checker] if checker else files


def _includes(path: Path, source: bytes, folders: list[Path]) -> dict[bytes, Path]:
    """The files that it includes, but for those of MiniZinc's own library."""
    found = {}
    for name in filter(None, _INCLUDE.findall(source)):
        places = (folder / os.fsdecode(name) for folder in [*folders, path.parent])
        if included := next(filter(Path.is_file, places), None):
            found[name] = included.resolve()
    return found


def _sources(checker: Path, folders: list[Path]) -> dict[Path, bytes]:
    """The checker, and the user's own files that it reaches."""
    sources = {}
    waiting = [checker]
    while waiting:
        path = waiting.pop()
        if path not in sources and LIBRARY not in path.parents:
            source = path.read_bytes()
            if source.startswith(b"@"):  # from --compile-solution-checker
                source = zlib.decompress(base64.b64decode(source[1:]), zlib.MAX_WBITS | 32)
            sources[path] = source
            waiting += _includes(path, source, folders).values()
    return sources


def _copy(sources: dict[Path, bytes], folders: list[Path]) -> dict[Path, Path]:
    """The copies outlive this process, which becomes MiniZinc. Each keeps its name and lines."""
    identity = repr((list(sources), [folder.resolve() for folder in folders]))
    root = cache_folder() / "checkers" / hashlib.sha256(identity.encode()).hexdigest()[:16]
    copies = {path: root / str(k) / path.name for k, path in enumerate(sources)}
    try:
        for path, source in sources.items():
            targets = {n: copies.get(p, p) for n, p in _includes(path, source, folders).items()}
            copies[path].parent.mkdir(parents=True, exist_ok=True)
            write_atomically(copies[path], _redirected(source, targets))
    except OSError as error:
        raise cache_error(error) from error
    return copies


def _redirected(source: bytes, targets: dict[bytes, Path]) -> bytes:
    def redirect(found: re.Match[bytes]) -> bytes:
        if found[1] not in targets:
            return found[0]
        path = re.sub(rb'["\\]', rb"\\\g<0>", os.fsencode(targets[found[1]].as_posix()))
        return found[0][: found.start(1) - found.start()] + path + b'"'

    return _INCLUDE.sub(redirect, source)
