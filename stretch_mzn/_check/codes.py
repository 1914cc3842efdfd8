"""Matches what a cell says with the values of the rules."""

import re
import unicodedata

from .._errors import require
from .._rules.spec import Spec, Value, known_values, name_of


def tidy(text: str) -> str:
    """The text without stray spaces or invisible characters."""
    visible = "".join(char for char in text if unicodedata.category(char) != "Cf")
    return " ".join(unicodedata.normalize("NFC", visible).split())


def _loose(text: str) -> str:
    folded = unicodedata.normalize("NFKC", text).casefold()
    # Spreadsheets restyle hyphens and apostrophes, and give whole numbers decimals.
    plain = re.sub("[\u2010-\u2015\u2212]", "-", folded).replace("\u2019", "'")
    return re.sub(r"^(-?\d+)[.,]0+$", r"\1", plain)


class Codes:
    def __init__(self, rules: Spec) -> None:
        self._exact = {tidy(name_of(value)): value for value in known_values(rules)}
        self._loose: dict[str, list[Value]] = {}
        for name, value in self._exact.items():
            self._loose.setdefault(_loose(name), []).append(value)
        if rules.blank is not None:
            self._exact[""] = rules.blank

    @property
    def names(self) -> list[str]:
        return list(self._exact)

    def _matches(self, cell: str) -> list[Value]:
        # A leading apostrophe keeps a spreadsheet from taking the cell for a formula.
        for text in (cell, cell.removeprefix("'")) if len(cell) > 1 else (cell,):
            if text in self._exact:
                return [self._exact[text]]
            if _loose(text) in self._loose:
                return self._loose[_loose(text)]
        return []

    def __contains__(self, cell: str) -> bool:
        return bool(self._matches(cell))

    def value_of(self, cell: str) -> Value | None:
        """The value that a tidy cell stands for, or None if no rule mentions it."""
        matches = self._matches(cell)
        require(len(matches) < 2, f"{cell!r} could be {' or '.join(map(repr, matches))}")
        return matches[0] if matches else None
