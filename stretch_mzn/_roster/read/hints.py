"""What the user says about a roster file, and the refusals that ask for more."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from ..._support.errors import InputError


class Layout(StrEnum):
    PEOPLE_DOWN = "people-down"
    PEOPLE_ACROSS = "people-across"
    LIST = "list"
    SHIFTS_ACROSS = "shifts-across"
    SHIFTS_DOWN = "shifts-down"


LAYOUTS = {
    Layout.PEOPLE_DOWN: "each row is a person",
    Layout.PEOPLE_ACROSS: "each column is a person",
    Layout.LIST: "each line is one shift",
    Layout.SHIFTS_ACROSS: "each column names who works a shift",
    Layout.SHIFTS_DOWN: "each row names who works a shift",
}


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"
    #: The days follow each other as they stand in the file, whatever their headings say.
    AS_WRITTEN = "as-written"


@dataclass(frozen=True)
class Hints:
    encoding: str | None = None
    delimiter: str | None = None
    sheets: Sequence[str] = ()
    area: str | None = None
    layout: Layout | None = None
    dates: DateOrder | None = None
    #: A column is given by its heading or its letter.
    name_column: str | None = None
    date_column: str | None = None
    shift_column: str | None = None
    name_separator: str | None = None
    #: Rows and columns to leave out, and rows to take for people, by their labels.
    skip: Sequence[str] = ()
    keep: Sequence[str] = ()
    rotation: bool | None = None
    #: Whether weeks may be the rows of a rotation, by the rules or by a flag.
    may_rotate: bool = False


class Unclear(InputError):
    """The file could be read in several ways. `hints` has the fields that declare one of them."""

    def __init__(self, reason: str, **hints: Any) -> None:
        super().__init__(reason)
        self.hints = hints


class Unsupported(InputError):
    """A table does not say who works when, in any layout that is supported."""
