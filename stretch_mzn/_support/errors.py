"""The errors that users are meant to read."""

from collections.abc import Iterable
from difflib import get_close_matches


class StretchError(Exception):
    """The base of this package's errors. Its message names the cause."""


class InputError(StretchError, ValueError):
    """Malformed rules, files or arguments."""


class ToolError(StretchError):
    """MiniZinc, a solver or another tool is missing or has failed."""


class TimeLimitError(StretchError, TimeoutError):
    """The time limit came before the answer. It says nothing of whether solutions exist."""


def require(condition: bool, message: str) -> None:
    if not condition:
        raise InputError(message)


def require_known(kind: str, name: object, known: Iterable[str]) -> None:
    known = list(known)
    if name not in known:
        close = get_close_matches(str(name).lower(), known, n=1, cutoff=0.55)
        advice = f"did you mean {close[0]!r}?" if close else f"use one of {', '.join(known)}"
        raise InputError(f"unknown {kind} {name!r}; {advice}")
