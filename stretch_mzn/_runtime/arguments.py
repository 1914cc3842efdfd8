"""What a command line of MiniZinc says, once its parameter files are read as MiniZinc does."""

import json
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

# MiniZinc allows a comma at the end of a list, and Gecode's own file has one.
_STRING_OR_TRAILING_COMMA = re.compile(r'("(?:\\.|[^"\\])*")|,(?=\s*\])')
_ABOUT_A_SOLVER = ("--solver-json", "--help", "-h")
_STOP_BEFORE_SOLVING = (
    "-c",
    "--compile",
    "-e",
    "--model-check-only",
    "--instance-check-only",
    "--model-interface-only",
    "--model-types-only",
)


class Argument(NamedTuple):
    #: The argument before this one.
    flag: str
    text: str
    #: Where a relative path starts.
    folder: Path


def read_settings(path: Path) -> dict[str, Any]:
    """An `.mpc` or `.msc` file. A bad one is empty: MiniZinc reports it better than we could."""
    try:
        text = path.read_text(encoding="utf-8", errors="surrogateescape")
        text = _STRING_OR_TRAILING_COMMA.sub(lambda found: found[1] or "", text)
        settings = json.loads(text, strict=False)
    except OSError, ValueError, RecursionError:
        return {}
    return settings if isinstance(settings, dict) else {}


def expand(arguments: Sequence[str]) -> list[Argument]:
    return list(_expand(arguments, Path(), set()))


def _expand(arguments: Sequence[str], folder: Path, seen: set[Path]) -> Iterator[Argument]:
    for flag, text in zip(["", *arguments], arguments, strict=False):
        yield Argument(flag, text, folder)
        if text.endswith(".mpc") or flag in ("--param-file", "--param-file-no-push"):
            path = folder / text
            if (settings := read_settings(path)) and path.resolve() not in seen:
                seen.add(path.resolve())
                inner = folder if flag == "--param-file-no-push" else path.resolve().parent
                yield from _expand(list(_as_arguments(settings)), inner, seen)


def _as_arguments(settings: dict[str, Any]) -> Iterator[str]:
    for key, given in settings.items():
        flag = key if key.startswith("-") else f"--{key}"
        for value in given if isinstance(given, list) else [given]:
            if value is not False:
                yield from [flag] if value is True else [flag, str(value)]


def named_solver(arguments: Sequence[Argument]) -> str | None:
    flags = ("--solver", *_ABOUT_A_SOLVER)
    return next((argument.text for argument in arguments if argument.flag in flags), None)


def reads_model(arguments: Sequence[Argument]) -> bool:
    return any(
        text.endswith((".mzn", ".mzc")) or text in ("-", "--input-from-stdin")
        for _, text, _ in arguments
    )


def solves(arguments: Sequence[Argument]) -> bool:
    """Compiling for a solver needs its library, and not its program."""
    return not any(
        text in _STOP_BEFORE_SOLVING or flag in _ABOUT_A_SOLVER for flag, text, _ in arguments
    )


def search_folders(arguments: Sequence[Argument]) -> list[Path]:
    return [
        folder / (text if flag in ("-I", "--search-dir") else text[2:])
        for flag, text, folder in arguments
        if flag in ("-I", "--search-dir") or (text.startswith("-I") and text != "-I")
    ]


def solver_tags(name: str) -> set[str]:
    """The name of a solver lists tags, in any case, each with an optional @version."""
    return {tag.partition("@")[0] for tag in name.lower().split(",")}


if __name__ == "__main__":  # for node/options.js
    print(json.dumps([(text, str(folder.absolute())) for _, text, folder in expand(sys.argv[1:])]))
