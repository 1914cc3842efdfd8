"""What each FlatZinc constraint implies for a linear program. Leaving one out is always safe."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from math import inf
from typing import Any

from ..bounds import Call
from .linear import ONE, Keys, Sum, added

_TRUE: Sum = {ONE: 1}


class Terms(ABC):
    """What the terms of the FlatZinc stand for."""

    keys: Keys

    @abstractmethod
    def sum_of(self, term: int) -> Sum: ...

    @abstractmethod
    def by_value(self, term: int) -> dict[int, Sum] | None:
        """Whether it has each of its values, where that costs no new variable."""


class Unknown(Exception):
    """Nothing is known to follow from the constraint."""


def _not(literal: Sum) -> Sum:
    return added([(-1, literal)], 1)


def comparison(call: Call) -> tuple[str, list[int], list[int], int, list[int]] | None:
    """As a relation between a weighted sum and a total, with its Boolean if it has one."""
    name, arguments = call
    match name.split("_"), arguments:
        case ["int" | "bool", "lin", relation, *_], [weights, terms, total, *flag]:
            return relation, [*weights, -1], [*terms, total], 0, flag
        case ["int" | "bool", "eq" | "ne" | "le" | "lt" as relation, *_], [a, b, *flag]:
            return relation, [1, -1], [a, b], 0, flag
        case ["bool", "xor"], [a, b, *flag]:
            return "ne", [1, -1], [a, b], 0, flag
        case ["bool", "not"], [a, b]:
            return "eq", [1, 1], [a, b], 1, []
        case ["int", "plus"], [a, b, total]:
            return "eq", [1, 1, -1], [a, b, total], 0, []
    return None


def equation(call: Call, terms: Terms, without: int | None = None) -> Sum | None:
    """A sum that is 0, if the constraint says just that. One variable may be left out of it."""
    if not (found := comparison(call)) or found[0] != "eq" or found[4]:
        return None
    parts = zip(found[1], found[2], strict=True)
    return added(((w, terms.sum_of(term)) for w, term in parts if term is not without), -found[3])


def inequalities(call: Call, terms: Terms) -> list[Sum]:
    """Sums that are at most 0."""
    if found := comparison(call):
        return list(_compared(terms, *found))
    return list(_of_others(call, terms))


def _compared(
    terms: Terms, relation: str, weights: list[int], parts: list[int], total: int, flag: list[int]
) -> Iterator[Sum]:
    holds = terms.sum_of(flag[0]) if flag else _TRUE
    fails = _not(holds)
    if relation == "ne":
        holds, fails = fails, holds
    if relation in ("eq", "ne") and (pair := _pair(terms, weights, parts, total)):
        for value in pair[0].keys() | pair[1].keys():
            a, b = (each.get(value, {}) for each in pair)
            yield added([(1, a), (-1, b), (1, holds)], -1)
            yield added([(1, a), (1, b), (1, fails)], -2)
        return
    if relation == "ne" and not flag:
        raise Unknown
    excess = added(zip(weights, map(terms.sum_of, parts), strict=True), (relation == "lt") - total)
    yield from _if(terms, holds, excess)
    if relation in ("eq", "ne"):
        yield from _if(terms, holds, added([(-1, excess)]))
    else:
        yield from _if(terms, fails, added([(-1, excess)], 1))


def _pair(
    terms: Terms, weights: list[int], parts: list[int], total: int
) -> tuple[dict[int, Sum], dict[int, Sum]] | None:
    """The two sides value by value, if the comparison is between two such terms."""
    if parts[2:] == [0] and type(parts[2]) is int:
        weights, parts = weights[:2], parts[:2]
    if total or sorted(weights) != [-1, 1]:
        return None
    a, b = map(terms.by_value, parts)
    return (a, b) if a and b else None


def _if(terms: Terms, condition: Sum, excess: Sum) -> Iterator[Sum]:
    """The excess is at most 0 where the condition holds."""
    if condition == _TRUE:
        yield excess
    elif condition and 0 < (most := terms.keys.range_of(excess)[1]) < inf:
        yield added([(1, excess), (most, condition)], -most)


def _of_others(call: Call, terms: Terms) -> Iterator[Sum]:
    def sums(parts: list[Any]) -> list[Sum]:
        return list(map(terms.sum_of, parts))

    def negated(parts: list[Any]) -> list[Sum]:
        return list(map(_not, sums(parts)))

    match call:
        case "bool_clause" | "bool_clause_reif", [plain, others, *flag]:
            yield from _any(sums(plain) + negated(others), *sums(flag or [1]))
        case ("array_bool_or", [parts, flag]) | ("bool_or", [*parts, flag]):
            yield from _any(sums(parts), terms.sum_of(flag))
        case ("array_bool_and", [parts, flag]) | ("bool_and", [*parts, flag]):
            yield from _any(negated(parts), *negated([flag]))
        case ("array_int_maximum", [most, parts]) | ("int_max", [*parts, most]):
            yield from (added([(1, part), (-1, terms.sum_of(most))]) for part in sums(parts))
        case ("array_int_minimum", [least, parts]) | ("int_min", [*parts, least]):
            yield from (added([(-1, part), (1, terms.sum_of(least))]) for part in sums(parts))
        case "int_abs", [part, size]:
            for sign in (1, -1):
                yield added([(sign, terms.sum_of(part)), (-1, terms.sum_of(size))])
        case "int_times", parts:
            yield from _product(terms, *sums(parts))
        case "set_in", [part, (least, *_, most)]:
            yield added([(1, terms.sum_of(part))], -most)
            yield added([(-1, terms.sum_of(part))], least)
        case "fzn_all_different_int", [parts] if all(cells := list(map(terms.by_value, parts))):
            for value in set[int]().union(*filter(None, cells)):
                yield added(((1, cell.get(value, {})) for cell in filter(None, cells)), -1)
        case _:
            raise Unknown


def _any(literals: list[Sum], holds: Sum) -> Iterator[Sum]:
    yield added([(1, holds), *((-1, literal) for literal in literals)])
    if holds != _TRUE:
        yield from (added([(1, literal), (-1, holds)]) for literal in literals)


def _product(terms: Terms, a: Sum, b: Sum, result: Sum) -> Iterator[Sum]:
    """McCormick's envelope, which is exact where one factor is a Boolean."""
    for sign_a, end_a in zip((1, -1), terms.keys.range_of(a), strict=True):
        for sign_b, end_b in zip((1, -1), terms.keys.range_of(b), strict=True):
            if abs(end_a) < inf and abs(end_b) < inf:
                sign = sign_a * sign_b
                parts = [(sign * end_b, a), (sign * end_a, b), (-sign, result)]
                yield added(parts, -sign * end_a * end_b)
