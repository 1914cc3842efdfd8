"""One stand-alone MiniZinc predicate for a set of rules."""

import re

from .._errors import require
from .._rules.kinds import groups_of
from .._rules.spec import Spec, name_of, ruled_values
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
    require(bool(values), "there is no stretch and no forbidden sequence to emit")
    automaton = whole_automaton(rules)
    symbol = {value: s for s, alike in enumerate(automaton.symbols, 1) for value in alike}
    position = {value: k for k, value in enumerate(values, 1)}
    bounds = [bound for rule in rules.stretches for bound in (rule.min, rule.max or 0)]
    return render(
        "emit.mzn.j2",
        name=name,
        rules=rules,
        sentences=describe_rules(rules),
        names=list(map(name_of, values)),
        numbers=values if all(type(value) is int for value in values) else None,
        symbols=[symbol[value] for value in values],
        free=symbol[Free.other],
        table=[
            [moves.get(s, -1) + 1 for s in range(len(automaton.symbols))]
            for moves in automaton.moves
        ],
        accepting={state + 1 for state in automaton.accepting},
        longest=max([1, *bounds, *map(len, rules.forbid)]),
        groups=[({position[value] for value in rule.values}, rule) for rule in rules.stretches],
        forbid=[[position[group[0]] for group in groups_of(cells)] for cells in rules.forbid],
    )
