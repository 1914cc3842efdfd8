"""One stand-alone MiniZinc predicate for a set of rules."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from ..._library.family import THRESHOLDS
from ..._support.errors import require
from ..._support.paths import TEMPLATES
from ..._support.templates import render
from ..judging import describe_rules
from ..misspellings import SHORTEST_MISSPELT, looks_alike, meant_beside
from ..spec import Spec, has_costs, only, rewritten, ruled_values, wraps
from ..values import Value, name_of
from ..whole_costs import require_whole_costs
from .alphabet import Free, whole_automaton

_RESERVED = TEMPLATES / "emit" / "reserved_names.txt"


def emit_predicate(rules: Spec, name: str) -> str:
    require(
        bool(re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name)) and not name.endswith(("_reif", "_imp")),
        f"{name!r} cannot name a predicate: use letters, digits and _, begin with a letter, and "
        "end in neither _reif nor _imp, which MiniZinc keeps for reified predicates",
    )
    require(
        name not in re.sub("#.*", "", _RESERVED.read_text(encoding="utf-8")).split(),
        f"{name!r} cannot name a predicate, as MiniZinc has that name already; try 'my_{name}'",
    )
    values = ruled_values(rules)
    require(bool(values), "there is no rule on a sequence to emit")
    require_whole_costs(rules, "emit")
    names = list(map(name_of, values))
    hard, soft = only(rules, soft=False), only(rules, soft=True)
    return render(
        "emit.mzn.j2",
        p=name,
        thresholds=THRESHOLDS,
        sentences=describe_rules(rules),
        names=names,
        spellings=_spellings(names),
        shortest_misspelt=SHORTEST_MISSPELT,
        meant=[
            (k, spelling)
            for k, value in enumerate(values, 1)
            for spelling in _spellings([name_of(other) for other in _told_apart(rules, value)])
        ],
        numbers=values if all(type(value) is int for value in values) else None,
        wraps=wraps(rules),
        periods={r._period(): r._name() for r in rules._rules if wraps(rules) and r._period() > 1},
        hard=_as_tables(hard, values),
        # On their own the soft rules refuse nothing, so the cost is a function in any context.
        soft=_as_tables(soft, values) if has_costs(rules) else None,
        short=_short_cycle(hard, values) if rules.cyclic else None,
        extras=list(_extra_costs(soft, values)) if rules.cyclic else [],
    )


def _spellings(names: Sequence[str]) -> dict[str, int]:
    """How an enum might spell each name, the likeliest first, with the name's position."""
    spellings = {name: k for k, name in enumerate(names, 1)}
    alike = Counter(map(str.casefold, names))
    for k, name in enumerate(names, 1):
        if alike[name.casefold()] == 1:
            spellings |= dict.fromkeys([name.upper(), name.lower(), name.capitalize()], k)
    return spellings


def _told_apart(rules: Spec, value: Value) -> list[Value]:
    """The values that look like this one, and are meant all the same."""
    others = meant_beside(rules, value) - {value}
    return sorted((other for other in others if looks_alike(value, other)), key=name_of)


def _positions(group: Sequence[Value], values: Sequence[Value]) -> frozenset[int]:
    members = set(group)
    return frozenset(k for k, value in enumerate(values, 1) if value in members)


def _as_tables(rules: Spec, values: Sequence[Value]) -> dict[str, Any]:
    """States and symbols count from 1."""
    automaton = whole_automaton(rules, values)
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
        "skips": any(tracker.ignored for tracker in automaton.trackers),
    }


def _short_cycle(hard: Spec, values: Sequence[Value]) -> dict[str, object] | None:
    """An automaton for each rule that judges a stretch which fills x, and one for the others."""
    parts = []
    for rule in hard._rules:
        if filling := rule._filling(1):
            alone = _as_tables(rewritten(hard, {rule: rule}.get), values)
            fillings = {n: rule._filling(n) for n in range(1, alone["memory"] + 1)}
            allowed = {n for n, each in fillings.items() if each and each.cost is not None}
            parts.append((alone, _positions(filling.group, values), allowed))
    if not parts:
        return None
    others = _as_tables(rewritten(hard, lambda rule: None if rule._filling(1) else rule), values)
    return {"below": max(part[0]["memory"] for part in parts), "parts": parts, "others": others}


def _extra_costs(soft: Spec, values: Sequence[Value]) -> Iterator[tuple[frozenset[int], list[int]]]:
    """For a group that fills x, and each length from 1, what the automaton fails to charge."""
    for rule in soft._rules:
        lengths = range(1, rule._tracker(soft._context).memory + 1)
        if fillings := list(filter(None, map(rule._filling, lengths))):
            extras = [(filling.cost or 0) - filling.charged for filling in fillings]
            yield _positions(fillings[0].group, values), extras
