"""Gives each code its value, and refuses codes that would hide a violation."""

import json
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from ..._rules.misspellings import refuse_misspellings
from ..._rules.spec import Spec, Value, known_values, name_of
from ..._support.errors import InputError, require
from .codes import Codes, is_lost, loose
from .keywords import OFF, words_of
from .sheet import Block

_ADD_BLANK = 'put a line such as blank = "OFF" at the top of the rules file'
_MOST_DOUBTS = 50


def find_meanings(
    blocks: Sequence[Block], codes: Codes, rules: Spec
) -> tuple[dict[str | None, Value], dict[str, int]]:
    """The value of each text, and how often each code that no rule mentions appears."""
    counts = Counter(chain.from_iterable(row for block in blocks for row in block.rows))
    values: dict[str | None, Value] = {}
    spellings: dict[str, str] = {}
    unknown = Counter[str]()
    for cell in filter(None, counts):
        value = codes.value_of(cell)
        if value is None and is_lost(cell):
            what = "a formula with no value; save the file from a spreadsheet"
            what = what if cell.startswith("=") else "an error; mend it"
            raise InputError(f"{_where(blocks, cell)} is {cell}, {what}, or type the code")
        if value is None:
            value = spellings.setdefault(cell.casefold(), cell)
            unknown[value] += counts[cell]
        values[cell] = value
    held = [*values.values(), *([] if codes.blank is None else [codes.blank])]
    refuse_misspellings(rules, dict.fromkeys(held), "the roster")
    present = {values[cell] for cell in counts if cell in codes}.intersection(known_values(rules))
    absent = [value for value in known_values(rules) if value not in {*present, codes.blank}]
    has_no_shift = bool(absent) and present <= {codes.blank}
    require(not has_no_shift or bool(present or unknown), "it holds no shift")
    is_foreign = has_no_shift and (not present or len(unknown) > 1)
    _refuse_doubtful(blocks, codes, unknown, counts.total() - counts[""], absent, is_foreign)
    if all(block.lists_shifts for block in blocks):
        blank = rules.rotation.off if codes.blank is None and rules.rotation else codes.blank
        if blank is None and absent:
            raise InputError(
                f"it lists only shifts, and never {name_of(absent[0])}, so a day with no entry "
                f"could be that; {_ADD_BLANK}"
            )
        values[""] = "" if blank is None else blank
    elif codes.blank is not None:
        values[""] = codes.blank
    elif counts[""]:
        raise InputError(
            f"{_where(blocks, '')} is a blank cell, and the rules do not say what a blank means; "
            f"fill it in, or {_ADD_BLANK}"
        )
    return values, dict(unknown)


def _where(blocks: Sequence[Block], cell: str) -> str:
    for block in (block for block in blocks if cell or not block.lists_shifts):
        for row in (row for row, cells in enumerate(block.rows) if cell in cells):
            day = block.rows[row].index(cell)
            return f"{block.locate(row, day)} ({block.names[row]}, {block.days[day].label})"
    return "a day with no entry"


def _refuse_doubtful(
    blocks: Sequence[Block],
    codes: Codes,
    unknown: Counter[str],
    total: int,
    absent: list[Value],
    is_foreign: bool,
) -> None:
    """Names them all at once, each with a line for the rules that makes no day off a shift."""
    lines: list[str] = []
    for cell, times in unknown.most_common():
        parts, is_off = codes.inside(cell), OFF.occur_in(cell) or cell.lower().endswith("off")
        if not parts and (is_foreign or (times > 1 and 20 * times >= total)):
            parts = [value for value in absent if _abbreviates(cell, name_of(value))][:1]
        parts = parts or [value for value in absent if _may_be_garbled(cell, name_of(value))][:1]
        if (parts or is_foreign) and len(lines) < _MOST_DOUBTS:
            is_one_shift = len(parts) == 1 and len(words_of(cell)) < 2 and not is_off
            meant = parts[0] if is_one_shift else cell
            meant = codes.blank if is_off and codes.blank is not None else meant
            looks = f" looks like {' and '.join(map(name_of, parts[:2]))}" if parts else ""
            line = " = ".join(json.dumps(_plain(x), ensure_ascii=False) for x in (cell, meant))
            lines.append(f"\n  {line}  # {_where(blocks, cell)}{looks}")
    names = sorted({name for block in blocks for name in block.names})
    hint = f" If these are people, say instead what {', '.join(names)} mean."
    require(
        not lines,
        "some codes are not in the rules, but may stand for shifts that are. Add these lines "
        "under [codes] in the rules file, and correct the right side to the shift that is meant. "
        "A code that equals itself is no shift of the rules."
        + (hint if is_foreign and len(names) < min(9, len(unknown)) else "")
        + "".join(lines),
    )


def _plain(value: Value) -> int | str:
    return value if isinstance(value, int) else name_of(value)


def _may_be_garbled(a: str, b: str) -> bool:
    """The wrong code page changes only the accents of a word, or else its whole script."""
    plain = {text.encode("ascii", "ignore").lower() for text in (a, b)}
    scripts = {unicodedata.name(max(text, default=" "), "")[:3] for text in (a, b)}
    return not (a.isascii() or b.isascii()) and len(plain) == 1 and (any(plain) or len(scripts) > 1)


def _abbreviates(a: str, b: str) -> bool:
    short, long = sorted((loose(a), loose(b)), key=len)
    return short.isalpha() and long.startswith(short) and len(long) > len(short) + 1
