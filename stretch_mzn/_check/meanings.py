"""Gives each text in the cells its value, and refuses those that would pass unjudged by mistake."""

import json
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from .._errors import InputError
from .._rules.spec import Spec, Value, known_values, name_of
from .codes import Codes, is_lost, loose
from .layouts.block import Block

#: What a list leaves out, where the rules have no name for a day off.
NO_SHIFT = ""


class Meanings(NamedTuple):
    values: dict[str, Value]
    #: How often each code that no rule mentions appears.
    unknown: dict[str, int]


def find_meanings(blocks: Sequence[Block], codes: Codes, rules: Spec) -> Meanings:
    counts = Counter(chain.from_iterable(row for block in blocks for row in block.rows))
    has_blanks = counts.pop("", None) is not None
    values: dict[str, Value] = {}
    spellings: dict[str, str] = {}
    unknown = Counter[str]()
    for cell, times in counts.items():
        value = codes.value_of(cell)
        if value is None:
            _refuse_lost(blocks, cell)
            value = spellings.setdefault(cell.casefold(), cell)
            unknown[value] += times
        values[cell] = value
    present = set(known_values(rules)).intersection(
        values[cell] for cell in counts if cell in codes
    )
    absent = [
        value for value in known_values(rules) if value not in present and value != codes.blank
    ]
    for cell in unknown:
        _refuse_lookalike(blocks, cell, codes)
    _refuse_other_vocabulary(
        blocks, unknown, counts.total(), present - {codes.blank}, absent, present
    )
    if all(block.lists_shifts for block in blocks):
        values[""] = _unlisted(codes, rules, absent)
    elif codes.blank is not None:
        values[""] = codes.blank
    elif has_blanks:
        raise _blank_cell(blocks)
    return Meanings(values, dict(unknown))


def _find(blocks: Sequence[Block], cell: str) -> tuple[Block, int, int]:
    return next(
        (block, row, cells.index(cell))
        for block in blocks
        for row, cells in enumerate(block.rows)
        if cell in cells and (cell or not block.lists_shifts)
    )


def _where(blocks: Sequence[Block], cell: str) -> str:
    block, row, day = _find(blocks, cell)
    return f"{block.locate(row, day)} ({block.names[row]}, {block.days[day].label})"


def _line(cell: str, value: Value) -> str:
    """A line for the rules file."""
    meant = value if isinstance(value, int) else name_of(value)
    return " = ".join(json.dumps(text, ensure_ascii=False) for text in (cell, meant))


def _refuse_lost(blocks: Sequence[Block], cell: str) -> None:
    if is_lost(cell) and cell.startswith("="):
        raise InputError(
            f"{_where(blocks, cell)} is the formula {cell} with no value; "
            "open the file in a spreadsheet and save it, or type the code"
        )
    if is_lost(cell):
        raise InputError(f"{_where(blocks, cell)} is the error {cell}; mend it, or type the code")


def _refuse_lookalike(blocks: Sequence[Block], cell: str, codes: Codes) -> None:
    if parts := codes.inside(cell):
        shown = " and ".join(map(name_of, parts[:2]))
        looks = f"two codes, {shown}" if len(parts) > 1 else f"{shown} with a mark"
        raise InputError(
            f"{cell!r} in {_where(blocks, cell)} looks like {looks}; say what it means under "
            f"[codes] in the rules file: {_line(cell, parts[-1])}, or {_line(cell, cell)} to "
            "leave it free"
        )


def _refuse_other_vocabulary(
    blocks: Sequence[Block],
    unknown: Counter[str],
    total: int,
    shifts: set[Value],
    absent: list[Value],
    present: set[Value],
) -> None:
    """The roster says Night where the rules say N, or the other way round."""
    guesses = {
        cell: value
        for cell, _ in unknown.most_common(50)
        for value in absent
        if _abbreviates(loose(cell), loose(name_of(value)))
    }
    if absent and not shifts and (not present or len(unknown) > 1 or guesses):
        if not unknown:
            raise InputError("it holds no shift")
        usual = [cell for cell, _ in unknown.most_common(8)]
        example = next(iter(guesses), usual[0])
        names = [name for block in blocks for name in block.names]
        may_be_shifts = len(names) < min(9, len(unknown))
        raise InputError(
            f"none of its codes ({', '.join(usual)}) is among the rules' shifts "
            f"({', '.join(map(name_of, absent[:12]))}); say what they mean under [codes] in the "
            f"rules file, as in {_line(example, guesses.get(example, absent[0]))}"
            + f". If those are people, say there what {', '.join(names)} mean"
            * may_be_shifts
        )
    for cell, value in guesses.items():
        if 20 * unknown[cell] >= total and unknown[cell] > 1:
            raise InputError(
                f"{cell!r} fills {unknown[cell]} cells, such as {_where(blocks, cell)}, and the "
                f"rules' {name_of(value)} fills none; say what it means under [codes] in the "
                f"rules file: {_line(cell, value)}, or {_line(cell, cell)} to leave it free"
            )


def _abbreviates(a: str, b: str) -> bool:
    short, long = sorted((a, b), key=len)
    return short.isalpha() and long.startswith(short) and len(long) > len(short) + 1


def _unlisted(codes: Codes, rules: Spec, absent: list[Value]) -> Value:
    if codes.blank is not None:
        return codes.blank
    if rules.rotation is not None:
        return rules.rotation.off
    if absent:
        raise InputError(
            f"it lists only shifts, and never {name_of(absent[0])}, so a day with no entry could "
            'be that; put a line such as blank = "OFF" at the top of the rules file'
        )
    return NO_SHIFT


def _blank_cell(blocks: Sequence[Block]) -> InputError:
    block, row, day = _find(blocks, "")
    return InputError(
        f"{block.grid.row_name(block.place(row, day)[0])} ({block.names[row]!r}) has a blank cell "
        f"on day {block.days[day].label!r}, in {block.locate(row, day)}, and the rules do not say "
        "what a blank means; "
        'fill it in, or put a line such as blank = "OFF" at the top of the rules file'
    )
