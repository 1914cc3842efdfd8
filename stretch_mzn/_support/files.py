"""Reading files as people save them, and writing files whole or not at all."""

import codecs
import os
import re
import uuid
from pathlib import Path

from .errors import InputError

MAX_FILE_BYTES = 50_000_000
# Western text has its accents among plain letters. Other code pages cannot be told apart.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\"'][\x80-\xff]{2}[\"']")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
    return data


def unicode_encoding(data: bytes) -> str | None:
    """The Unicode encoding that the bytes are in, or None if they are in a legacy code page."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if data.isascii():
        return "utf-8"
    # Mostly UTF-8 with a stray byte is damaged UTF-8: a code page would garble every accent.
    readable = data.decode("utf-8", errors="ignore")
    accents = len(readable) - len(readable.encode("ascii", errors="ignore"))
    return "utf-8" if accents >= len(data) - len(readable.encode()) else None


def decode(data: bytes, encoding: str, path: Path) -> str:
    """The text, with Unix line ends."""
    try:
        text = data.decode(encoding)
    except LookupError as error:
        raise InputError(f"{encoding!r} is not the name of a text encoding") from error
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"line {line} of {path} is not {encoding}; save it as UTF-8") from error
    if "\0" in text:
        raise InputError(f"{path} is not a text file")
    return text.strip("\ufeff\x1a").replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path) -> str:
    data = read_bytes(path)
    fallback = "utf-8" if _NOT_WESTERN.search(data) else "cp1252"
    return decode(data, unicode_encoding(data) or fallback, path)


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
