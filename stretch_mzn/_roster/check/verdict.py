"""Judges a roster that is plain or declared. Of any other, it says what would declare it."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ..._rules.spec import Spec
from ..._support.errors import InputError
from ..read.hints import Hints, Unclear, Unsupported
from ..read.roster import Roster, read_roster
from .plain import objections
from .report import Report

#: One flag may bring up the need for another, so a file is read again up to this many times.
_MOST_READINGS = 8
_MOST_SHOWN = 5
_FLAGS = {"sheets": "sheet", "history_sheets": "history-sheet"}
_SUPPORTED = """That layout is not supported. This one is, with a column for each day:
  Name,2027-03-01,2027-03-02,2027-03-03
  Ann,D,D,N
  Bob,N,OFF,D"""


class NotPlain(InputError):
    """`flags` are those to add, and `report` is what the roster then gives."""

    def __init__(self, reasons: Sequence[str], flags: list[str], report: Report) -> None:
        self.flags, self.report, sheet = flags, report, report.as_sheet()
        found = [remark.text for remark in sheet.faults[:_MOST_SHOWN]]
        reading = [*report.notes, *found, f"{sheet.title}."]
        super().__init__(
            "\n  ".join(
                ["there is no verdict, as it is not plain how to read this roster:", *reasons]
            )
            + "\n  ".join([f"\nWith {shlex.join(flags)}, it would say:", *reading])
        )


@dataclass
class Check:
    roster: Path
    rules: Spec
    hints: Hints = field(default_factory=Hints)
    history: Path | None = None
    history_sheets: Sequence[str] = ()
    first_day: str | None = None

    def report(self) -> Report:
        """Raises NotPlain with flags that it has tried itself, so that they are sure to work."""
        check, reasons, flags = self, list[str](), list[str]()
        try:
            for _ in range(_MOST_READINGS):
                current, earlier, against = check._read()
                if current and not against:
                    report = Report(
                        current, self.rules, self.hints.rotation, earlier, self.first_day
                    )
                    break
                reasons += (str(each) for each in against if str(each) not in reasons)
                for name, value in (item for each in against for item in each.hints.items()):
                    check = check._with(name, value, flags)
            else:
                raise Unsupported(reasons.pop())
        except InputError as error:
            example = [_SUPPORTED] if isinstance(error, Unsupported) else []
            tried = [f"With {shlex.join(flags)}: {error}" if flags else str(error)]
            raise InputError("\n".join([*reasons, *tried, *example])) from error
        if flags:
            raise NotPlain(reasons, flags, report)
        return report

    def _read(self) -> tuple[Roster | None, Roster | None, list[Unclear]]:
        current, against = self._read_one(self.roster, self.hints)
        if against or not self.history:
            return current, None, against
        hints = replace(self.hints, sheets=self.history_sheets, area=None)
        earlier, against = self._read_one(self.history, hints)
        for each in (each for each in against if "sheets" in each.hints):
            each.hints = {"history_sheets": each.hints["sheets"]}
        return current, earlier, against

    def _read_one(self, path: Path, hints: Hints) -> tuple[Roster | None, list[Unclear]]:
        try:
            roster = read_roster(path, self.rules, hints)
        except Unclear as objection:
            return None, [objection]
        return roster, [Unclear(f"{path}: {each}", **each.hints) for each in objections(roster)]

    def _with(self, name: str, value: Any, flags: list[str]) -> Check:
        """The same with one more hint, which it also adds to the flags."""
        owner = self if name == "history_sheets" else self.hints
        flag, known = "--" + _FLAGS.get(name, name).replace("_", "-"), getattr(owner, name)
        if isinstance(value, list):
            new = [each for each in dict.fromkeys(value) if each not in known]
            value = [*known, *new]
        else:  # what the user has said stands
            new, value = ([value], value) if known is None else ([], known)
        flags += (word for each in new for word in (flag, str(each)))
        if owner is self:
            return replace(self, history_sheets=value)
        return replace(self, hints=replace(self.hints, **{name: value}))
