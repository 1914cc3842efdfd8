"""Reading files as people save them, and writing files whole or not at all."""

import os
import uuid
from pathlib import Path

from .errors import InputError

MAX_FILE_BYTES = 50_000_000


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
    return data


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, with Unix line ends, and the encoding that it was read in."""
    import chardet

    encoding = encoding or chardet.detect(data, max_bytes=len(data) + 1)["encoding"] or "utf-8"
    try:
        text = data.decode(encoding)
    except LookupError as error:
        raise InputError(f"{encoding!r} is not the name of a text encoding") from error
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"line {line} is not {encoding} text; save it as UTF-8") from error
    if "\0" in text:
        raise InputError("it is not a text file")
    return text.strip("\ufeff\x1a").replace("\r\n", "\n").replace("\r", "\n"), encoding.lower()


def read_text(path: Path) -> str:
    data = read_bytes(path)
    try:
        return decode(data)[0]
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def write_atomically(path: Path, data: bytes, mode: int = 0o666) -> None:
    if path.exists() and not (path.is_file() or path.is_dir()):  # a pipe or a device
        path.write_bytes(data)
        return
    path = path.resolve()
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(data)
        if path.is_file():
            draft.chmod(path.stat().st_mode | (mode & 0o111))
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def write_output(path: Path, content: str | bytes) -> None:
    try:
        write_atomically(path, content.encode() if isinstance(content, str) else content)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
