"""A job made ready for MiniZinc."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

#: The method that leaves `stretch_encoding` absent.
DEFAULT = "default"


@dataclass(frozen=True)
class Settings:
    runtime: str
    time_limit: float
    data: Path | None = None


@dataclass(frozen=True)
class Task:
    arguments: Sequence[str | Path]
    #: Judges a solution in MiniZinc's JSON, or with None the claim that there is none.
    is_right: Callable[[Any], bool]
    optimises: bool = False


def encoding_flags(method: str) -> list[str]:
    return [] if method == DEFAULT else ["-D", f'stretch_encoding="{method}"']


def free_search_flags(solver: str) -> list[str]:
    return ["--free-search"] * ("chuffed" in solver)


def copying_flags(settings: Settings, solver: str) -> list[str]:
    """By default Gecode copies its whole state at every eighth node, which takes gigabytes here."""
    if solver != "gecode":
        return []
    if settings.runtime == "embedded":
        return ["--c_d", "100000", "--a_d", "100000"]
    return ["--fzn-flags", "-c-d 100000 -a-d 100000"]
