"""Rotating workforce instances in the `.dzn` form of the MiniZinc Challenge."""

from typing import Any

from ..._support.errors import require
from ..kinds.span import Stretch
from ..rotation import Rotation
from ..spec import Spec
from ..values import require_count
from .dzn_syntax import literal, parse_assignments

OFF = "-"


def parse_dzn(text: str) -> Spec:
    data = parse_assignments(text)
    shifts, days = _number(data, "nb_shifts", 1), _number(data, "week_length", 1)
    names = _names(data, shifts)
    demand = _array(data, "temp_req", shifts * days)
    least, most = (_array(data, f"shift_block_{end}", shifts) for end in ("min", "max"))
    stretches = [
        *(Stretch([name], *bounds) for name, *bounds in zip(names, least, most, strict=True)),
        Stretch(names, _number(data, "min_work"), _number(data, "max_work")),
        Stretch([OFF], _number(data, "min_daysoff"), _number(data, "max_daysoff")),
    ]
    rotation = Rotation(
        _number(data, "nb_workers", 1),
        {name: demand[s * days : (s + 1) * days] for s, name in enumerate(names)},
        OFF,
    )
    return Spec(stretches, forbid=_forbidden(data, names), cyclic=True, rotation=rotation)


def _field(data: dict[str, str], name: str) -> Any:
    require(name in data, f"`{name}` is missing")
    return literal(data[name], name)


def _number(data: dict[str, str], name: str, least: int = 0) -> int:
    require_count(_field(data, name), name, least)
    return int(_field(data, name))


def _array(data: dict[str, str], name: str, size: int, kind: type = int) -> list[Any]:
    items = _field(data, name)
    require(isinstance(items, list), f"{name} must be written out as an array, not {items!r}")
    rows = [item for item in items if isinstance(item, list)]
    if rows:
        shape = (_field(data, "nb_shifts"), {_field(data, "week_length")})
        require(
            (len(items), set(map(len, rows))) == shape,
            f"{name} needs a row for each shift and a column for each weekday",
        )
        items = [cell for row in rows for cell in row]
    require(len(items) == size, f"{name} has {len(items)} entries, but needs {size}")
    for item in items:
        require(type(item) is kind, f"{name} holds {item!r}, which is no {kind.__name__}")
    return list(items)


def _names(data: dict[str, str], shifts: int) -> list[str]:
    names: list[str] = _array(data, "shift_name", shifts, str)
    require(
        len({*names, OFF}) == shifts + 1,
        f"shift_name holds a name twice, or {OFF!r}, which stands for a day off",
    )
    return names


def _forbidden(data: dict[str, str], names: list[str]) -> list[list[str]]:
    count = _number(data, "nb_forbidden")
    before, after = (_array(data, f"forbidden_{side}", count) for side in ("before", "after"))
    for shift in before + after:
        require(
            1 <= shift <= len(names), f"a forbidden sequence names shift {shift}, of {len(names)}"
        )
    gaps = _array(data, "forbidden_daysoff", count, bool)
    return [
        [names[first - 1], *[OFF] * gap, names[last - 1]]
        for first, gap, last in zip(before, gaps, after, strict=True)
    ]
