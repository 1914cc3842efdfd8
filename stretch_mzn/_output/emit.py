"""One stand-alone MiniZinc predicate for a set of rules."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from .._automaton.product import Automaton
from .._errors import require
from .._family import THRESHOLDS
from .._rules.kinds import Penalty, Price, groups_of
from .._rules.spec import Spec, has_costs, ruled_values, without_costs, wraps
from .._rules.values import Value, name_of
from .._rules.wording import describe_rules
from .._templates import render
from .alphabet import Free, whole_automaton

_RESERVED = """
    ann annotation any array bool case constraint default diff div else elseif endif enum false
    float function if in include int intersect let list maximize minimize mod not of op opt output
    par predicate record regular satisfy set solve string subset superset symdiff test then true
    tuple type union var where xor
"""


def emit_predicate(rules: Spec, name: str) -> str:
    require(
        bool(re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name)) and name not in _RESERVED.split(),
        f"{name!r} cannot name a predicate: use letters, digits and _, and no word of MiniZinc's",
    )
    values = ruled_values(rules)
    require(bool(values), "there is no rule on a sequence to emit")
    names = list(map(name_of, values))
    hard = whole_automaton(without_costs(rules), values)
    # On their own the soft rules refuse nothing, so the cost is a function in any context.
    soft = whole_automaton(replace(rules, stretches=(), forbid=(), rests=(), strict=False), values)
    charging: list[Penalty | Price] = [*rules.penalties, *rules.prices]
    return render(
        "emit.mzn.j2",
        p=name,
        thresholds=THRESHOLDS,
        sentences=describe_rules(rules),
        names=names,
        spellings=_spellings(names),
        numbers=values if all(type(value) is int for value in values) else None,
        wraps=wraps(rules),
        hard=_as_tables(hard, values),
        soft=_as_tables(soft, values) if has_costs(rules) else None,
        short=_short_cycle(rules, values) if rules.cyclic and rules.stretches else None,
        filling=[(_positions(rule.values, values), rule) for rule in charging if rules.cyclic],
    )


def _spellings(names: Sequence[str]) -> dict[str, int]:
    """How an enum might spell each name, the likeliest first, with the name's position."""
    spellings = {name: k for k, name in enumerate(names, 1)}
    alike = Counter(map(str.casefold, names))
    for k, name in enumerate(names, 1):
        if alike[name.casefold()] == 1:
            spellings |= dict.fromkeys([name.upper(), name.lower(), name.capitalize()], k)
    return spellings


def _positions(group: Sequence[Value], values: Sequence[Value]) -> frozenset[int]:
    members = set(group)
    return frozenset(k for k, value in enumerate(values, 1) if value in members)


def _as_tables(automaton: Automaton, values: Sequence[Value]) -> dict[str, object]:
    """States and symbols count from 1."""
    symbol = {value: s for s, alike in enumerate(automaton.symbols, 1) for value in alike}
    states, symbols = range(len(automaton.moves)), range(len(automaton.symbols))
    return {
        "symbols": [symbol[value] for value in values],
        "free": symbol[Free.other],
        "next": [[moves.get(s, -1) + 1 for s in symbols] for moves in automaton.moves],
        "moves": [
            (q + 1, s + 1, to + 1, automaton.costs[q].get(s, 0))
            for q in states
            for s, to in automaton.moves[q].items()
        ],
        "accepting": {q + 1 for q in automaton.accepting},
        "end_costs": [automaton.accepting.get(q, 0) for q in states],
        "memory": automaton.memory,
    }


def _short_cycle(rules: Spec, values: Sequence[Value]) -> dict[str, object]:
    """The hard rules over numbered groups, for the lengths at which one stretch may fill x."""
    numbers: dict[frozenset[int], int] = {}

    def number(group: Sequence[Value]) -> int:
        return numbers.setdefault(_positions(group, values), len(numbers) + 1)

    return {
        "length": max(max(rule._least, rule._most or 0) for rule in rules.stretches),
        "stretches": [(number(rule.values), rule) for rule in rules.stretches],
        "forbid": [list(map(number, groups_of(pattern))) for pattern in rules.forbid],
        "rests": [(number(rule.after), number(rule.values), rule) for rule in rules.rests],
        "groups": list(numbers),
    }
