"""Matches what a cell says with the values of the rules."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from ..._rules.spec import Spec, Value, known_values, name_of
from ..._support.errors import require
from .grid import tidy

_TIME = re.compile(r"\b(\d\d?):(\d\d)(?::00)?(?: ?([ap])\.?m\b\.?)?")
_TOKEN = re.compile(r"\d+(?:[.,:]\d+)*|[^\W\d_]+|\S")
_TICKS = frozenset({"x", "v", "ok", "0", "1", "y", "n", "yes", "no", "true", "false"})
_NUMBER = re.compile(r"[-+]?\d+(?:[.,:]\d+)* ?[%h]?")
_ERROR = re.compile(r"#(?:N/[ADV]|NV|[^\W\d_][\w/¡¿]*[!?]|[¡¿].*|#+)|Err:\d+", re.IGNORECASE)


def _on_the_clock(time: re.Match[str]) -> str:
    hour = int(time[1])
    if time[3]:
        hour = hour % 12 + (12 if time[3] == "p" else 0)
    return f"{hour:02}:{time[2]}"


def loose(text: str) -> str:
    """The text without what spreadsheets restyle: case, dashes, apostrophes, decimals, times."""
    folded = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    plain = re.sub(" ?[-\u2010-\u2015\u2212] ?", "-", folded).replace("\u2019", "'")
    return re.sub(r"^(-?\d+)[.,]0+$", r"\1", _TIME.sub(_on_the_clock, plain))


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_tick(cell: str) -> bool:
    return cell.casefold() in _TICKS or not any(map(str.isalnum, cell))


def is_lost(cell: str) -> bool:
    """Whether a spreadsheet failed to give the cell a value."""
    return cell[:1] in "#=E" and bool(_ERROR.fullmatch(cell) or re.match("=[^=]", cell))


class Codes:
    """`cell in codes` holds if the rules know the cell's text. A blank is not among them."""

    def __init__(self, rules: Spec) -> None:
        self.blank = rules.blank
        self._exact = {tidy(name_of(value)): value for value in known_values(rules)}
        self._exact |= {tidy(text): value for text, value in dict(rules.codes).items()}
        self._loose: dict[str, list[Value]] = {}
        for name, value in self._exact.items():
            alike = self._loose.setdefault(loose(name), [])
            if value not in alike:
                alike.append(value)
        self._longest = max(map(len, self._loose), default=0)
        self._matches = cache(self._find)
        self.is_shift = cache(self._is_shift)

    def _find(self, cell: str) -> list[Value]:
        if cell in self._exact:
            return [self._exact[cell]]
        # A leading apostrophe keeps a spreadsheet from taking the cell for a formula.
        is_quoted = 1 < len(cell) < 200 and cell.startswith("'")
        return self._loose.get(loose(cell)) or (self._find(cell[1:]) if is_quoted else [])

    def __contains__(self, cell: str) -> bool:
        return bool(cell and self._matches(cell))

    def count(self, cells: Iterable[str]) -> int:
        return sum(map(bool, map(self._matches, filter(None, cells))))

    def _is_shift(self, cell: str) -> bool:
        """Whether it is a code other than that of a day off, perhaps with a mark."""
        is_short = len(cell) < self._longest + 3 and not (cell.isalnum() or is_number(cell))
        values = self._matches(cell) or (self.inside(cell) if is_short else [])
        return bool(cell) and any(value != self.blank for value in values)

    def is_held(self, cell: str) -> bool:
        """Whether a cell must be judged. A 0 for a day off is too like a total for that."""
        return self.is_shift(cell) or (cell in self and not self.is_amount(cell))

    def is_off(self, cell: str) -> bool:
        return self._matches(cell) == [self.blank]

    def is_amount(self, cell: str) -> bool:
        """Whether it is a number that may be a total, as a time of the rules may not."""
        return is_number(cell) and not (":" in cell and cell in self)

    def meaning(self, cell: str) -> Value:
        """Equal for two spellings of one code, whether or not the rules know it."""
        return found[0] if (found := self._matches(cell)) else loose(cell)

    def value_of(self, cell: str) -> Value | None:
        """The value that a tidy cell stands for, or None if no rule mentions it."""
        matches = self._matches(cell) if cell else [] if self.blank is None else [self.blank]
        require(len(matches) < 2, f"{cell!r} could be {' or '.join(map(repr, matches))}")
        return matches[0] if matches else None

    def inside(self, cell: str) -> list[Value]:
        """The codes that an unknown cell seems to be made of: one in N*, two in D+N or DN."""
        text = loose(cell)[:200]
        tokens = list(_TOKEN.finditer(text))
        found, done = [], 0
        for index, token in enumerate(tokens):
            ends = (last.end() for last in reversed(tokens[index : index + self._longest]))
            parts = (text[token.start() : end] for end in ends)
            # A code such as - or / is mere punctuation beside letters and digits.
            known = (p for p in parts if p in self._loose and any(map(str.isalnum, p)))
            if token.start() >= done and (part := next(known, "")):
                found.append(self._loose[part][0])
                done = token.start() + len(part)
        for cut in range(1, len(text)) if text.isalpha() and not found else ():
            if text[:cut] in self._loose and text[cut:] in self._loose:
                return [self._loose[text[:cut]][0], self._loose[text[cut:]][0]]
        return found
